"""All that has a position."""

from decimal import Decimal

from bot.centre.exports.records import Records, Row
from bot.centre.views import mapping
from bot.formats.printing.paper import Paper

COLUMNS = ("ref", "kind", "status", "time", "place", "latitude", "longitude", "text")


def positions(records: Records) -> Paper:
    rows: list[Row] = [
        {
            "ref": pin.ref,
            "kind": pin.kind,
            "status": str(pin.status),
            "time": pin.at,
            "text": pin.text,
            "place": at.name,
            "latitude": Decimal(f"{at.latitude:.5f}"),
            "longitude": Decimal(f"{at.longitude:.5f}"),
        }
        for pin in mapping.pins(records.sight)
        if (at := pin.position) and not pin.is_real
    ]
    return records.paper("Map", [records.table(COLUMNS, rows)], wide=True)
