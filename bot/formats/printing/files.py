"""A paper as a file."""

import codecs
import re
from dataclasses import dataclass
from importlib import import_module

from bot.formats.printing.paper import Format, Paper

MEDIA_TYPES = {
    Format.PDF: "application/pdf",
    Format.XLSX: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    Format.CSV: "text/csv",
    Format.JSON: "application/json",
    Format.GEOJSON: "application/geo+json",
    Format.KML: "application/vnd.google-earth.kml+xml",
}
LONGEST_NAME = 100


@dataclass(frozen=True)
class File:
    name: str
    media_type: str
    content: bytes


def printed(paper: Paper, format: Format, name: str, *, bom: bool = False) -> File:  # noqa: A002
    """`name` has no extension. `bom` starts a CSV file with the mark without which Excel does not read UTF-8."""
    # A writer is imported when it is first needed, since reportlab and openpyxl are slow to load.
    content: bytes = import_module(f"bot.formats.printing.as_{format}").write(paper)
    start = codecs.BOM_UTF8 if bom and format == Format.CSV else b""
    stem = re.sub(r"[^\w-]+", "-", name)[:LONGEST_NAME].strip("-")
    return File(f"{stem}.{format}", MEDIA_TYPES[format], start + content)
