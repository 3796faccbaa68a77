"""Sharing a page's width among a table's columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

LONGEST_WORD = 11
"""In ems. A longer word may be broken."""


@dataclass(frozen=True)
class Column:
    """Widths of its content, in ems."""

    word: float
    """The widest thing that should stay on one line."""
    longest: float
    usual: float


def widths(columns: Sequence[Column], room: float) -> list[float]:
    """No word is broken while there is room, and what is left goes to the columns with the most to say."""
    least = [min(column.word, LONGEST_WORD) for column in columns]

    def at(level: float) -> list[float]:
        pairs = zip(columns, least, strict=True)
        return [max(floor, min(column.longest, level * sqrt(column.usual + 1))) for column, floor in pairs]

    low, high = 0.0, room
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(at(middle)) <= room else (low, middle)
    shares = at(low)
    return [share * room / sum(shares) for share in shares]
