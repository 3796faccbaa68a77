"""A table as it was saved: which kind of file it is, and the rows of delimited text."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from bot.errors import UserError

Row = tuple[int, list[str]]
"""Its number, as a spreadsheet would show it, and its cells."""

MOST_ROWS = 50_000
MOST_COLUMNS = 500
TOP_ROWS = 30
"""The header is among these."""
LAST_ROW = 1_048_576
"""Where a spreadsheet ends."""

SAVE_AS = "Open it in a spreadsheet, and save it as Excel Workbook (.xlsx) or CSV UTF-8."
COPY_OUT = "Copy the list into a spreadsheet, and save it as Excel Workbook (.xlsx) or CSV UTF-8."
OTHER_KINDS = {
    rb"\xd0\xcf\x11\xe0": f"an old Office file (.xls), or one with a password. {SAVE_AS} Set no password.",
    rb"%PDF": f"a PDF. {COPY_OUT}",
    rb"\{\\rtf": f"a word processor's document. {COPY_OUT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8": f"a picture. {COPY_OUT}",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "compressed. Unpack it, and import the list inside.",
    rb"(?i)\s*<(\?xml|!doctype|html|table)": f"a web page or XML. {SAVE_AS}",
}


def refuse_other_kinds(path: Path, raw: bytes) -> None:
    for start, what in OTHER_KINDS.items():
        if re.match(start, raw[:200].removeprefix(b"\xef\xbb\xbf")):
            raise UserError(f"{path} is {what}")


def too_long(path: Path) -> UserError:
    return UserError(f"{path} has more than the limit of {MOST_ROWS:,} rows. Split it, and import each part.")


def filled(path: Path, rows: Iterable[list[str]]) -> Iterator[Row]:
    """The rows that hold something."""
    count = 0
    for number, cells in enumerate(rows, 1):
        if len(cells) > MOST_COLUMNS and any(cells[MOST_COLUMNS:]):
            raise UserError(f"{path}, row {number}: more than the limit of {MOST_COLUMNS} columns.")
        if "".join(cells).strip():
            count += 1
            yield number, cells[:MOST_COLUMNS]
        if count > MOST_ROWS + TOP_ROWS or number > LAST_ROW:
            raise too_long(path)


def delimited(path: Path, text: str, score: Callable[[list[str]], int]) -> list[Row]:
    """Split by whichever delimiter makes the header that scores best."""
    delimiters = ",;\t|"
    # Excel obeys this line, and does not show it.
    if declared := re.match(r'"?sep=([^\n" ])"?[,;\t]*\n', text, re.IGNORECASE):
        delimiters, text = declared[1], text[declared.end() :]

    def best_header(delimiter: str) -> int:
        top = csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter, skipinitialspace=True)
        return max(map(score, islice(filter(any, top), TOP_ROWS)), default=0)

    reader = csv.reader(
        io.StringIO(text), delimiter=max(delimiters, key=best_header), skipinitialspace=True, strict=True
    )
    rows: list[Row] = []
    try:
        rows.extend(filled(path, reader))
    except csv.Error as error:
        raise UserError(
            f"{path}, row {rows[-1][0] + 1 if rows else 1}: this cannot be read as CSV ({error}). "
            'Look for a stray " in that row or the next.'
        ) from error
    return rows
