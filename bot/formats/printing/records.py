"""What a paper holds for a spreadsheet or another program."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from bot.formats.printing.paper import Cell, Paper, Table


def tables(paper: Paper) -> list[Table]:
    return [paper.data] if paper.data else [part for part in paper.parts if isinstance(part, Table)]


def title_block(paper: Paper) -> dict[str, Cell]:
    mark = {"mark": paper.mark} if paper.mark else {}
    return {**mark, "title": paper.title, "centre": paper.centre, **paper.heading, "printed at": paper.printed_at}


def exact(value: int | Decimal | datetime) -> str:
    """An ISO time with its offset, or a number with no exponent."""
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def points(paper: Paper) -> Iterator[tuple[Decimal, Decimal, dict[str, str]]]:
    """The longitude, latitude and other cells of each row of the first table."""
    table = tables(paper)[0]
    for row in table.rows:
        cells = dict(zip(table.columns, row, strict=True)) | ({"mark": paper.mark} if paper.mark else {})
        east, north = Decimal(str(cells.pop("longitude"))), Decimal(str(cells.pop("latitude")))
        yield (
            east,
            north,
            {name: cell if isinstance(cell, str) else exact(cell) for name, cell in cells.items() if cell},
        )
