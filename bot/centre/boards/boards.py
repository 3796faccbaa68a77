"""Boards: keyed rows whose later values replace the earlier, with their history and totals."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from sqlalchemy.orm import joinedload
from sqlmodel import col, select

from bot.centre.core.context import Centre
from bot.centre.core.events import BoardChanged
from bot.centre.core.message import Refusal
from bot.plan.figures import read_value
from bot.plan.names import name_key, nearest
from bot.plan.schema import Board, Total
from store import BoardEntry, Incident, Person

LINE = "*line"
"""The field that holds a line of free text. The star keeps it clear of the plan's fields."""


@dataclass
class Line:
    key: str
    values: dict[str, str] = field(default_factory=dict)
    by: Person | None = None
    at: datetime | None = None


class Totals(dict[str, Decimal]):
    """A board's totals by label, with its title and when the rows behind them were last reported."""

    title: str = ""
    oldest: datetime | None = None
    newest: datetime | None = None


def require_incident(centre: Centre) -> Incident:
    if centre.incident is None:
        raise Refusal("board/no_incident")
    return centre.incident


def row_key(key: str) -> str:
    """ "The Armory" and "armory" are one place, and must not be counted twice."""
    return name_key(key).removeprefix("the ").replace(" ", "")


def may_be_one_place(key: str, other: str) -> bool:
    """One name is within the other, or is a misspelling of it. Names with different numbers never are."""
    if re.findall(r"\d+", key) != re.findall(r"\d+", other):
        return False
    if row_key(key).replace("saint", "st") == row_key(other).replace("saint", "st"):
        return True
    fewer, more = sorted((set(name_key(name).split()) - {"the"} for name in (key, other)), key=len)
    unmatched = [word for word in fewer - more if len(word) < 5 or not nearest(word, more - fewer, cutoff=0.8)]
    return bool(fewer) and not unmatched


def merge(centre: Centre, by: Person, board_id: str, gone: Line, kept: Line) -> None:
    """Of each field, the value that was reported last is kept."""
    keys = (row_key(gone.key), row_key(kept.key))
    last_in = {entry.field: row_key(entry.key) for entry in history(centre, board_id) if row_key(entry.key) in keys}
    later = {
        name: value for name, value in gone.values.items() if name not in kept.values or last_in.get(name) == keys[0]
    }
    write(centre, by, board_id, kept.key, dict(later.items()))
    write(centre, by, board_id, gone.key, {None: kept.key})


def find_row(centre: Centre, board_id: str, key: str) -> Line | None:
    """A row that was merged into another still means that one."""
    lines, last = rows(centre, board_id), next(reversed(history(centre, board_id, key)), None)
    merged_into = last.value if last and last.field is None else None
    return lines.get(row_key(merged_into or key))


def history(centre: Centre, board_id: str, key: str | None = None) -> list[BoardEntry]:
    its = select(BoardEntry).where(BoardEntry.incident_id == centre.incident_id, BoardEntry.board == board_id)
    entries = centre.session.exec(its.options(joinedload(BoardEntry.person)).order_by(col(BoardEntry.id)))  # type: ignore[arg-type]
    return [entry for entry in entries if key is None or row_key(entry.key) == row_key(key)]


def dropped(centre: Centre) -> dict[str, Board]:
    """The boards that were written on in this incident, and that the plan no longer has."""
    gone = (BoardEntry.incident_id == centre.incident_id, col(BoardEntry.board).not_in(list(centre.plan.boards)))
    return {entry.board: Board(title=entry.board) for entry in centre.all(BoardEntry, *gone)}


def rows(centre: Centre, board_id: str) -> dict[str, Line]:
    board, lines = centre.plan.boards[board_id], {}
    for key, values in board.rows.items():
        lines[row_key(key)] = Line(
            key, {name: read_value(board.fields[name], value) or "" for name, value in values.items()}
        )
    for entry in history(centre, board_id):
        if entry.field is None:
            lines.pop(row_key(entry.key), None)
            continue
        line = lines.setdefault(row_key(entry.key), Line(entry.key))
        line.by, line.at = entry.person, entry.at
        line.values = {name: value for name, value in (line.values | {entry.field: entry.value}).items() if value}
    return lines


def write(centre: Centre, by: Person, board_id: str, key: str, values: Mapping[str | None, str | None]) -> None:
    """A value of None is no longer known; a field of None wipes the row, and its value is where it was merged."""
    incident = require_incident(centre)
    for name, value in values.items():
        entry = BoardEntry(
            incident_id=incident.id, board=board_id, key=key, field=name, value=value, person_id=by.id, at=centre.now
        )
        centre.enter(entry)
    centre.emit(BoardChanged(board_id))


def add_line(centre: Centre, by: Person, board_id: str, text: str) -> str:
    """Returns the line's number."""
    key = str(len({entry.key for entry in history(centre, board_id) if entry.key.isdigit()}) + 1)
    write(centre, by, board_id, key, {LINE: text})
    return key


def counts_towards(line: Line, total: Total) -> bool:
    return all(name_key(line.values.get(name, "")) in map(name_key, wanted) for name, wanted in total.where.items())


def totals(board: Board, lines: Mapping[str, Line]) -> Totals:
    """A figure that nobody has reported has no total: "Fatalities: 0" must mean that someone said so."""
    found, times = Totals(), [line.at for line in lines.values() if line.at]
    found.title, found.oldest, found.newest = board.title, min(times, default=None), max(times, default=None)
    for label, total in board.all_totals.items():
        counted = [line for line in lines.values() if counts_towards(line, total)]
        if total.sum is None and lines:
            found[label] = Decimal(len(counted))
        elif total.sum and any(_figure(line, total.sum) is not None for line in lines.values()):
            found[label] = sum((_figure(line, total.sum) or Decimal() for line in counted), Decimal())
    return found


def _figure(line: Line, name: str) -> Decimal | None:
    """The plan may have made this field a number since text was written in it."""
    value = line.values.get(name, "")
    return Decimal(value) if value.lstrip("-").replace(".", "", 1).isdecimal() else None


def all_totals(centre: Centre) -> dict[str, Totals]:
    """By board id, for the boards that have any."""
    counted = {key: totals(board, rows(centre, key)) for key, board in centre.plan.boards.items() if board.all_totals}
    return {key: figures for key, figures in counted.items() if figures}
