"""Telling what is wrong with a contact list or a rota: all of it at once, at a length that can be read."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path

from bot.errors import UserError

Fault = tuple[int, str]

MOST_TOLD = 100
LONGEST_TOLD = 700


class BadRows(Exception):
    def __init__(self, problems: Iterable[Fault]) -> None:
        self.problems = sorted(problems, key=lambda fault: fault[0])

    def in_file(self, path: Path) -> UserError:
        return UserError("\n".join([*told(path, self.problems), "Nobody was imported."]))


def told(path: Path, faults: Sequence[Fault]) -> list[str]:
    lines = [f"{path}, row {number}: {problem[:LONGEST_TOLD]}" for number, problem in faults[:MOST_TOLD]]
    if rest := faults[MOST_TOLD:]:
        lines.append(f"And {len(rest):,} more faults, in {rows_named(number for number, _ in rest)}.")
    return lines


def rows_named(numbers: Iterable[int]) -> str:
    """Such as `rows 2, 5-9`."""
    ordered = sorted(set(numbers))
    runs = [[number for _, number in run] for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0])]
    spans = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs]
    return f"{'rows' if ordered[1:] else 'row'} {some(spans)}"


def some(items: Sequence[str], most: int = MOST_TOLD, between: str = ", ") -> str:
    return between.join(items[:most]) + (f" and {len(items) - most:,} more" if items[most:] else "")
