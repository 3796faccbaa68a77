"""Reading a contact list into rows of named cells."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path

from bot.errors import Mistake
from bot.plan.names import name_key
from bot.plan.textfile import read_text

COLUMNS = ("name", "phone", "role", "agency", "groups", "telegram", "slack", "language", "deputy for")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class RosterFile:
    path: Path
    columns: list[str]
    ignored: list[str]
    rows: dict[int, dict[str, str]]
    """By row number, as a spreadsheet would show it."""


def read_roster(path: Path) -> RosterFile:
    text = read_text(path, megabytes=20)
    first_line = next((line for line in text.splitlines() if line.strip()), "")
    reader = csv.reader(
        io.StringIO(text), delimiter=max(",;\t", key=first_line.count), skipinitialspace=True, strict=True
    )
    try:
        filled = [(number, cells) for number, cells in enumerate(reader, 1) if any(cell.strip() for cell in cells)]
    except csv.Error as error:
        raise Mistake(f"{path}, line {reader.line_num}: this cannot be read as CSV ({error}).") from error
    header = filled[0][1] if filled else []
    keys = [name_key(cell) for cell in header]
    if "name" not in keys:
        raise Mistake(f"{path}: the first row must name the columns, such as: {', '.join(COLUMNS)}.")
    if twice := [column for column in COLUMNS if keys.count(column) > 1]:
        raise Mistake(f"{path}: the column '{twice[0]}' is there twice. Remove one.")
    rows = {}
    for number, cells in filled[1:]:
        if any(cell.strip() for cell in cells[len(keys) :]):
            raise Mistake(f"{path}, row {number}: more cells than columns. Put quotes around a cell with a comma.")
        padded = [*cells, *[""] * len(keys)]
        rows[number] = {key: _tidy(cell) for key, cell in zip(keys, padded, strict=False) if key in COLUMNS}
    ignored = [cell.strip() for cell, key in zip(header, keys, strict=True) if key and key not in COLUMNS]
    return RosterFile(path, [key for key in keys if key in COLUMNS], ignored, rows)


def _tidy(cell: str) -> str:
    # Exports guard a would-be formula with an apostrophe, which is no part of the value.
    if cell.startswith("'") and cell[1:].startswith(FORMULA_STARTS):
        cell = cell[1:]
    return " ".join(cell.split())
