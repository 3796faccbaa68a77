"""A paper as a workbook: a sheet for each table, with its header in row 1, and a last sheet for all else."""

import io
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from bot.formats.printing.paper import Boxes, Cell, Chart, Lines, Paper, Table
from bot.formats.printing.records import tables, title_block

LONGEST_CELL = 32_767
LONGEST_TITLE = 31
MOST_DIGITS = 15
"""A spreadsheet rounds a number with more."""
NARROWEST, WIDEST = 8, 70

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_WRAPPED = Alignment(vertical="top", wrap_text=True)
_BOLD, _SHADED = Font(bold=True), PatternFill("solid", fgColor="E4E8EC")


def write(paper: Paper) -> bytes:
    book = Workbook(write_only=True)
    for table in tables(paper):
        _add_sheet(book, paper, table)
    _add_sheet(book, paper, Table(("item", "value"), list(_about(paper)), "About"))
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _about(paper: Paper) -> Iterator[tuple[str, Cell]]:
    yield from title_block(paper).items()
    yield "time zone", str(paper.printed_at.tzinfo)
    for part in [] if paper.data else paper.parts:
        match part:
            case Lines():
                yield from ((part.title, line) for line in part.lines)
            case Boxes():
                yield from ((f"{part.title}: {label}".lstrip(": "), value) for label, value in part.values.items())
            case Chart():
                yield from ((f"{part.title} ({part.unit}): {bar}", Decimal(str(n))) for bar, n in part.bars.items())
    yield from paper.signatures.items()


def _add_sheet(book: Workbook, paper: Paper, table: Table) -> None:
    sheet = book.create_sheet(_title(f"{paper.mark} {table.title or paper.title}", book.sheetnames))
    columns, rows = _spread(table)
    for number, column in enumerate(columns):
        # The filter's arrow covers the end of a header.
        longest = max([len(column) + 2, *(_width(row[number]) for row in rows if number < len(row))])
        sheet.column_dimensions[get_column_letter(number + 1)].width = min(max(longest + 2, NARROWEST), WIDEST)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(rows) + 1}"
    sheet.oddHeader.center.text = paper.mark or None
    header = [_cell(sheet, column) for column in columns]
    for cell in header:
        cell.font, cell.fill = _BOLD, _SHADED
    sheet.append(header)
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])


def _title(wanted: str, taken: Sequence[str]) -> str:
    title = " ".join(re.sub(r"[^\w(),.-]", " ", wanted).split()) or "Sheet"
    options = (f"{title[: LONGEST_TITLE - 4]} {n}" if n > 1 else title[:LONGEST_TITLE] for n in range(1, 1000))
    return next(option for option in options if option.lower() not in map(str.lower, taken))


def _spread(table: Table) -> tuple[list[str], list[list[Cell]]]:
    """Text that is too long for a cell goes on in further columns, after the table's own."""
    rows = [[_pieces(value) for value in row] for row in table.rows]
    most = [max((len(row[number]) for row in rows), default=1) for number in range(len(table.columns))]
    places = [(number, 0) for number in range(len(most))]
    places += [(number, piece) for number, count in enumerate(most) for piece in range(1, count)]
    names = [f"{table.columns[n]} (part {piece + 1})" if piece else table.columns[n] for n, piece in places]
    return names, [[row[n][piece] if piece < len(row[n]) else None for n, piece in places] for row in rows]


def _pieces(value: Cell) -> list[Cell]:
    if not isinstance(value, str) or len(_escaped(value).encode("utf-16-le")) // 2 <= LONGEST_CELL:
        return [value]
    half = len(value) // 2
    return [*_pieces(value[:half]), *_pieces(value[half:])]


def _escaped(text: str) -> str:
    """The format's own way to hold what XML cannot. A spreadsheet turns it back."""
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _width(value: Cell) -> int:
    return len("2000-01-01 00:00") if isinstance(value, datetime) else len(str(value or ""))


def _cell(sheet: Any, value: Cell) -> Any:
    cell = WriteOnlyCell(sheet)
    cell.alignment = _WRAPPED
    if isinstance(value, datetime):
        cell.value, cell.number_format = value.replace(tzinfo=None, microsecond=0), "yyyy-mm-dd hh:mm"
    elif isinstance(value, int | Decimal) and _fits(Decimal(value)):
        places = len(f"{Decimal(value):f}".partition(".")[2])
        cell.value, cell.number_format = value, f"0.{'0' * places}".rstrip(".")
    elif value not in (None, ""):
        # As text, it is not taken for a formula now, nor when someone edits the cell.
        cell.value, cell.number_format = _escaped(str(value)), "@"
        cell.data_type = "s"
    return cell


def _fits(number: Decimal) -> bool:
    return number.is_finite() and len(number.as_tuple().digits) <= MOST_DIGITS
