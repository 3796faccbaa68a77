"""Opening a roster or a rota, whether it was saved as a workbook or as text, and finding its header."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bot.errors import UserError
from bot.formats.textfile import read_bytes
from bot.plan.roster import code_pages, sheets

MOST_MEGABYTES = 20
Score = Callable[[list[str]], int]
"""How much a row looks like the header; 0 if it is none."""


@dataclass(frozen=True)
class Saved:
    path: Path
    raw: bytes
    sheet: tuple[str, list[sheets.Row]] | None = None
    """The title and rows of a workbook's sheet."""
    text: str = ""
    assumed: str | None = None
    """The code page, where the text was not Unicode."""

    def rows(self, score: Score) -> list[sheets.Row]:
        return self.sheet[1] if self.sheet else sheets.delimited(self.path, self.text, score)


def open_table(path: Path, score: Score, country: str | None, encoding: str | None, sheet: str | None) -> Saved:
    """`country` chooses the code page of text that is not Unicode."""
    raw = read_bytes(path, megabytes=MOST_MEGABYTES)
    sheets.refuse_other_kinds(path, raw)
    if raw.startswith(b"PK\x03\x04"):
        from bot.plan.roster.workbooks import read_workbook

        return Saved(path, raw, read_workbook(path, raw, sheet, score))
    if sheet is not None:
        raise UserError(f"{path} is not a workbook, so it has no sheets. Leave out --sheet.")
    return Saved(path, raw, None, *code_pages.read_any(path, raw, country, encoding))


def from_header(rows: list[sheets.Row], score: Score) -> list[sheets.Row]:
    """The header and the rows under it. Empty if no row near the top is one."""
    scores = [score(cells) for _, cells in rows[: sheets.TOP_ROWS]]
    return rows[scores.index(max(scores)) :] if any(scores) else []
