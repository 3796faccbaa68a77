"""Writing a table for a spreadsheet, where people's text must stay text."""

import csv
import io
import re

from bot.paperwork.tables import Table
from bot.plan.roster_file import FORMULA_STARTS


def as_csv(table: Table) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(table.columns)
    writer.writerows([_guarded(cell or "") for cell in row] for row in table.rows)
    return out.getvalue()


def _guarded(cell: str) -> str:
    # A phone number starts with a plus sign too, but digits alone can do no harm.
    return f"'{cell}" if cell.lstrip(" ").startswith(FORMULA_STARTS) and not re.fullmatch(r"\+[0-9]+", cell) else cell
