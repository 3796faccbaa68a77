"""Every official warning that arrived, and who answered it."""

from bot.centre.exports.records import Records, Row
from bot.formats.printing.paper import Paper
from store import Bulletin

COLUMNS = (
    "ref",
    "arrived",
    "sender",
    "standing",
    "severity",
    "headline",
    "area",
    "expires",
    "replaced by",
    "answered by",
)


def log(records: Records) -> Paper:
    def row(each: Bulletin) -> Row:
        said = (each.ref, each.created_at, each.sender, each.standing.value, each.severity, each.text, each.area)
        return dict(zip(COLUMNS, (*said, each.expires_at, each.replaced_by, records.name(each.owner_id)), strict=True))

    table = records.table(COLUMNS, [row(each) for each in records.of(Bulletin)])
    return records.paper("Official warnings", [table], wide=True, data=table)
