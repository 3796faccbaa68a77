"""The boards as they stand, with all that was ever written on them."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from decimal import Decimal, InvalidOperation

from bot.centre.boards import boards
from bot.centre.exports.records import Records, Row, grouped
from bot.formats.printing.paper import Cell, Lines, Paper, Part
from bot.plan.schema import Board, FieldType, View
from store import BoardEntry, Focus

HISTORY = ("board", "row", "field", "value", "change", "time", "by", "incident")
FOCUS = ("number", "text", "set", "by", "closed")


def _field(name: str) -> str:
    return "text" if name == boards.LINE else name


def _value(board: Board, name: str | None, stored: str | None) -> Cell:
    """The plan may have changed a field's type since this was written; then it stays text."""
    kind = board.fields[name].type if name in board.fields else FieldType.TEXT
    with suppress(ValueError, InvalidOperation):
        if stored and kind in (FieldType.NUMBER, FieldType.AMOUNT) and Decimal(stored).is_finite():
            return Decimal(stored)
        if stored and kind == FieldType.TIME and datetime.fromisoformat(stored).tzinfo:
            return datetime.fromisoformat(stored)
    return stored


def _as_it_stands(records: Records, board_id: str, board: Board) -> list[Part]:
    plan = records.plan.model_copy(update={"boards": {board_id: board}})
    lines = boards.rows(replace(records.centre, plan=plan), board_id)
    written = [name for line in lines.values() for name in line.values]
    names = list(dict.fromkeys([*board.fields, *written])) or [boards.LINE]
    key = board.key if board.fields and board.key not in names else "row"
    rows: list[Row] = [
        {_field(name): _value(board, name, line.values.get(name)) for name in names}
        | {key: line.key, "updated": line.at, "updated by": line.by.name if line.by else None}
        for line in lines.values()
    ]
    table = records.table([key, *map(_field, names), "updated", "updated by"], rows, board.title)
    totals = ", ".join(f"{label}: {total}" for label, total in boards.totals(board, lines).items())
    return [table, Lines("", [totals])] if totals else [table]


def copies(records: Records) -> Paper:
    entries = records.of(BoardEntry)
    written = grouped(entries, lambda entry: entry.board)
    planned = {key: board for key, board in records.plan.boards.items() if board.shows == View.ROWS}
    hidden = {key: planned.pop(key) for key in list(planned) if not records.sight.board(key)}
    shown = planned | {key: Board(title=key) for key in written if key not in planned}
    history: list[Row] = [
        {
            "board": shown[entry.board].title,
            "row": entry.key,
            "field": entry.field and _field(entry.field),
            "value": _value(shown[entry.board], entry.field, entry.value),
            "change": "row wiped" if entry.field is None else "cleared" if entry.value is None else "written",
            "time": entry.at,
            "by": records.name(entry.person_id),
            "incident": records.label(entry.incident_id),
        }
        for entry in entries
    ]
    parts = [part for key, board in shown.items() for part in _as_it_stands(records, key, board)]
    totals = boards.all_totals(records.centre)
    parts += [
        Lines(board.title, [records.centre.words("board/totals", totals=totals[key])])
        for key, board in hidden.items()
        if key in totals
    ]
    points: list[Row] = [
        {"number": p.number, "text": p.text, "set": p.at, "by": records.name(p.person_id), "closed": p.closed_at}
        for p in records.of(Focus)
    ]
    changes = records.table(HISTORY, history, "Every change")
    parts += [records.table(FOCUS, points, "Focus points"), changes]
    return records.paper("Boards", parts, {"time of copy": records.centre.now}, wide=True, data=changes)
