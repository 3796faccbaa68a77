"""A table of places as GeoJSON (RFC 7946)."""

import json

from bot.formats.printing.paper import Paper
from bot.formats.printing.records import points


def write(paper: Paper) -> bytes:
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [float(east), float(north)]},
            "properties": cells,
        }
        for east, north, cells in points(paper)
    ]
    collection = {"type": "FeatureCollection", "name": f"{paper.mark} {paper.title}".strip(), "features": features}
    return json.dumps(collection, ensure_ascii=False, indent=1).encode(errors="backslashreplace")
