"""A paper's first table as CSV, where people's text must stay text."""

import csv
import io
import re
from collections.abc import Sequence

from bot.errors import UserError
from bot.formats.printing.paper import Cell, Paper
from bot.formats.printing.records import exact, tables

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write(paper: Paper) -> bytes:
    table = next(iter(tables(paper)), None)
    if table is None:
        raise UserError(f"{paper.title} is not a table, so it cannot be written as CSV. Ask for PDF, XLSX or JSON.")
    out = io.StringIO()
    # A row is copied out of its file, and a file is renamed, so each row says that it is an exercise's.
    rows: Sequence[Sequence[Cell]] = (
        [[*table.columns, "mark"], *([*row, paper.mark] for row in table.rows)]
        if paper.mark
        else [table.columns, *table.rows]
    )
    csv.writer(out).writerows([_text(cell) for cell in row] for row in rows)
    return out.getvalue().encode(errors="backslashreplace")


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else exact(cell)
    risky = cell.startswith(FORMULA_STARTS) or cell.lstrip().startswith(FORMULA_STARTS)
    # A phone number starts with a plus sign too, but digits alone can do no harm.
    return f"'{cell}" if risky and not re.fullmatch(r"\+[0-9]+", cell) else cell
