"""What is to be printed, before it has a format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from enum import StrEnum

Cell = str | int | Decimal | datetime | None
"""Text always stays text. A time is already in the centre's zone."""


class Format(StrEnum):
    PDF = "pdf"
    XLSX = "xlsx"
    CSV = "csv"
    JSON = "json"
    GEOJSON = "geojson"
    KML = "kml"


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    """In small letters. They are the headers of CSV and XLSX and the keys of JSON, so they never change."""
    rows: Sequence[Sequence[Cell]]
    title: str = ""
    on_paper: Sequence[str] = ()
    """The columns that a PDF has room for, if not all."""


@dataclass(frozen=True)
class Lines:
    title: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Boxes:
    """Labelled values, as on a form."""

    title: str
    values: dict[str, Cell]
    new_page: bool = False


@dataclass(frozen=True)
class Chart:
    """One bar for each label."""

    title: str
    unit: str
    bars: dict[str, Decimal | float]


Part = Table | Lines | Boxes | Chart


@dataclass(frozen=True)
class Paper:
    title: str
    centre: str
    printed_at: datetime
    parts: Sequence[Part]
    heading: dict[str, Cell] = field(default_factory=dict)
    """The title block: incident, number, period and the like."""
    signatures: dict[str, str] = field(default_factory=dict)
    mark: str = ""
    """EXERCISE or DRAFT, shown on every page."""
    wide: bool = False
    data: Table | None = None
    """The same records as one table, for a spreadsheet, where `parts` sets them out as forms."""
    country: str = ""
    """Such as US. It decides between A4 and Letter."""
