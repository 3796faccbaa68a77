"""The rows of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from bot.errors import UserError
from bot.plan.names import did_you_mean
from bot.plan.roster.sheets import LAST_ROW, MOST_ROWS, SAVE_AS, TOP_ROWS, Row, filled, too_long

MOST_UNPACKED_MEGABYTES = 100
UNCALCULATED = "#FORMULA!"


def read_workbook(
    path: Path, raw: bytes, wanted: str | None, score: Callable[[list[str]], int]
) -> tuple[str, list[Row]]:
    """The title and rows of the wanted sheet, else of the only visible one with a header that scores."""
    try:
        has_formulas = _inspect(path, raw)
        # It warns of styles and extensions that it does not know, which do not touch the values.
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(raw), read_only=True, data_only=True, keep_links=False)
            sheet = _choose(path, book.worksheets, wanted, score)
            typed = load_workbook(io.BytesIO(raw), read_only=True)[sheet.title] if has_formulas else None
            return sheet.title, list(filled(path, _rows(sheet, typed)))
    except UserError:
        raise
    # A damaged workbook can raise nearly anything, from the zip, the XML or the values.
    except Exception as error:
        raise UserError(f"{path} is damaged, or is not an Excel workbook. {SAVE_AS}") from error


def _inspect(path: Path, raw: bytes) -> bool:
    """Applies the limits before the slow work of parsing. Returns whether there are formulas."""
    has_formulas = False
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MEGABYTES * 1_000_000:
            raise UserError(f"{path} unpacks to more than the limit of {MOST_UNPACKED_MEGABYTES} MB. Save it as CSV.")
        for part in archive.infolist():
            with archive.open(part) as file:
                # With a size, a part that understates its own is never unpacked further.
                xml = file.read(part.file_size)
            if b"<!ENTITY" in xml.replace(b"\0", b""):
                raise ValueError("XML entities can expand without limit")
            if "worksheets/" in part.filename:
                if len(re.findall(rb"</(?:v|is)>.*?</row>|</(?:v|is)>.*", xml, re.DOTALL)) > MOST_ROWS + TOP_ROWS:
                    raise too_long(path)
                has_formulas |= bool(re.search(rb"</(\w+:)?f>", xml))
    return has_formulas


def _choose(path: Path, sheets: list[Any], wanted: str | None, score: Callable[[list[str]], int]) -> Any:
    if wanted is not None:
        for sheet in sheets:
            if sheet.title.casefold().strip() == wanted.casefold().strip():
                return sheet
        raise UserError(f"{path} has no sheet '{wanted}'.{did_you_mean(wanted, (sheet.title for sheet in sheets))}")
    lists = [
        sheet
        for sheet in sheets
        if sheet.sheet_state == "visible" and any(map(score, islice(filter(any, _rows(sheet)), TOP_ROWS)))
    ]
    if len(lists) > 1:
        titles = ", ".join(sheet.title for sheet in lists[:30])
        raise UserError(f'{path} has people on several sheets: {titles}. Choose one: --sheet "{lists[0].title}"')
    return (lists or sheets)[0]


def _rows(sheet: Any, typed: Any = None) -> Iterator[list[str]]:
    """`typed` is the same sheet with its formulas, which shows those that were saved with no result."""
    # Some programs misstate a sheet's size, and rows would be lost.
    for each in filter(None, (sheet, typed)):
        each.reset_dimensions()
    formulas = typed.iter_rows() if typed else None
    for cells in islice(sheet.iter_rows(), LAST_ROW):
        texts = [_text(cell.value) for cell in cells]
        for place, cell in enumerate(next(formulas) if formulas else ()):
            if cell.data_type == "f" and not texts[place] and cells[place].data_type == "n":
                texts[place] = UNCALCULATED
        yield texts


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else unescape(str(value))
