"""Seeing a board, and writing on it."""

import re
from datetime import datetime

from bot.centre.boards import boards, focus
from bot.centre.core import need_to_know, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.views import mapping
from bot.commands.pipeline.action import Ask
from bot.commands.pipeline.arguments import read_entry, split_fields
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.figures import read_value
from bot.plan.names import name_key, nearest
from bot.plan.schema import Board, BoardField, FieldType, Rank, View, find_id
from bot.understanding.fields import stray_field
from bot.understanding.times import read_time
from store import OfferKind

REMOVE = "remove"
LONGEST_KEY = 80
_NOT_KNOWN = {"unknown", "not known", "tbc"}
_ABOUT_A_LINE = re.compile(
    r"(remove |delete |wipe )?(R?[0-9]{1,9})(?:[; ]+(remove|delete|wipe)(?: yes)?)?", re.IGNORECASE
)
SAME_AS, NEW = "same as", "new row"
_SUMS = {"total", "totals", "all", "overall", "sum"}


def _looking(turn: Turn) -> Centre:
    """Once an incident has closed, its boards can still be read."""
    return turn.centre.within(turn.centre.latest_incident(real=True))


@command(
    "board",
    usage="board [NAME] [KEY; FIELD: VALUE]",
    rank=Rank.OFFICER,
    any_fields=True,
    for_overseers=True,
    when=lambda plan, _: bool(plan.boards),
    paged=True,
)
def board(turn: Turn, text: str = "") -> Message:
    """See a board, or update one of its rows.
    A later value replaces the earlier. A row alone shows its history.
    "unknown" empties a field; "remove: yes" wipes the row; "same as: KEY" merges it into another."""
    if not text:
        return Message("board/all", totals=boards.all_totals(_looking(turn)))
    if not (permissions.is_staff(turn.plan, turn.person) or permissions.is_granted(turn.plan, turn.person, "board")):
        return _totals_only(turn, text)
    dropped = {key: board for key, board in boards.dropped(_looking(turn)).items() if turn.sight.board(key)}
    if old_id := find_id(dropped, text):
        # A renamed board may still answer to its old name, by its title.
        old, new_id = _show_dropped(_looking(turn), old_id, dropped), find_id(turn.plan.boards, text)
        return _show(turn, new_id).then(old) if new_id else old
    board_id, rest = read_entry(text, turn.plan.boards, "board")
    planned = turn.plan.boards[board_id]
    if not rest:
        return _show(turn, board_id)
    permissions.require_rank(turn.plan, turn.person, Rank.OFFICER)
    if planned.shows != View.ROWS:
        raise Refusal("board/read_only", board=planned)
    key, typed = split_fields(
        rest, [*planned.fields, *[mapping.LOCATION] * bool(planned.fields), REMOVE, SAME_AS, NEW], leading=True
    )
    if not planned.fields and not typed:
        return _add_line(turn, board_id, key)
    if stray := stray_field(key):
        raise Refusal("board/unknown_field", board_id=board_id, typed=stray, guess=nearest(stray, planned.fields))
    if not boards.row_key(key) or len(key) > LONGEST_KEY:
        raise Refusal("board/needs_key", board_id=board_id)
    if not typed:
        return _row_history(turn, board_id, key)
    return _update(turn, board_id, " ".join(key.split()), typed)


def _totals_only(turn: Turn, text: str) -> Message:
    """For the level above."""
    board_id, rest = read_entry(text, turn.plan.boards, "board")
    if rest:
        permissions.require_rank(turn.plan, turn.person, Rank.OFFICER)
    return _totals(turn, board_id)


def _totals(turn: Turn, board_id: str) -> Message:
    centre = _looking(turn)
    totals = boards.all_totals(centre).get(board_id)
    return Message("board/only_totals", board_id=board_id, incident=centre.incident, totals=totals)


def _opens(turn: Turn, board_id: str) -> bool:
    """Whether they may see its rows. If those are personal, that they did is logged."""
    planned = turn.plan.boards[board_id]
    if (may_see := turn.sight.board(board_id)) and planned.visible_to is not None:
        need_to_know.note_access(turn.centre, turn.person, turn.centre.words("privacy/opened", what=planned.title))
    return may_see


def _show(turn: Turn, board_id: str) -> Message:
    if not _opens(turn, board_id):
        return _totals(turn, board_id)
    centre, planned = _looking(turn), turn.plan.boards[board_id]
    match planned.shows:
        case View.FOCUS:
            return Message("board/focus", board_id=board_id, incident=centre.incident, points=focus.current(centre))
        case View.ACTIONS:
            return Message(
                "board/actions",
                board_id=board_id,
                incident=centre.incident,
                points=focus.points(centre),
                tasks=focus.actions(centre),
            )
        case View.HISTORY:
            entries = boards.history(centre, planned.of or "")
            return Message("board/history", board_id=board_id, incident=centre.incident, entries=entries, of=planned.of)
    rows = boards.rows(centre, board_id)
    return Message(
        "board/rows",
        board_id=board_id,
        incident=centre.incident,
        rows=list(rows.values()),
        totals=boards.totals(planned, rows),
    )


def _show_dropped(centre: Centre, board_id: str, dropped: dict[str, Board]) -> Message:
    plan, entries = centre.plan.model_copy(update={"boards": dropped}), boards.history(centre, board_id)
    return Message(
        "board/history", board_id=board_id, of=board_id, entries=entries, plan=plan, incident=centre.incident
    )


def _add_line(turn: Turn, board_id: str, text: str) -> Message:
    """A line's number, alone or with "remove", is about that line: it is not news for the board."""
    about = _ABOUT_A_LINE.fullmatch(text)
    if about is None:
        number = boards.add_line(turn.centre, turn.person, board_id, text)
        return Message("board/line_added", board_id=board_id, key=number)
    if about[1] or about[3]:
        raise Refusal("board/cannot_remove", board_id=board_id, key=about[2])
    return _row_history(turn, board_id, about[2])


def _row_history(turn: Turn, board_id: str, key: str) -> Message:
    if not _opens(turn, board_id):
        return _totals(turn, board_id)
    centre = _looking(turn)
    entries, line = boards.history(centre, board_id, key), boards.rows(centre, board_id).get(boards.row_key(key))
    if not (entries or line):
        raise Refusal("board/no_such_row", board_id=board_id, key=key)
    return Message("board/one_row", board_id=board_id, incident=centre.incident, line=line, entries=entries)


def _update(turn: Turn, board_id: str, key: str, typed: dict[str, str]) -> Message:
    centre, planned = turn.centre, turn.plan.boards[board_id]
    before = boards.rows(centre, board_id)
    known = boards.find_row(centre, board_id, key)
    key = known.key if known else key
    may_see = turn.sight.board(board_id)
    if not may_see and typed.keys() & ({SAME_AS, REMOVE} - planned.fields.keys()):
        raise Refusal("privacy/not_your_rows", board=planned)
    alike = [line for line in before.values() if may_see and not known and boards.may_be_one_place(key, line.key)]
    is_meant_as_new = NEW not in planned.fields and bool(typed.pop(NEW, ""))
    if SAME_AS in typed and SAME_AS not in planned.fields:
        kept = boards.find_row(centre, board_id, typed[SAME_AS])
        if known is None or kept is None or kept == known or len(typed) > 1:
            raise Refusal("board/cannot_merge", board_id=board_id)
        boards.merge(centre, turn.person, board_id, known, kept)
        key = kept.key
    elif REMOVE in typed:
        if known is None or typed.keys() != {REMOVE} or name_key(typed[REMOVE]) != "yes":
            raise Refusal("board/cannot_remove", board_id=board_id, key=key)
        boards.write(centre, turn.person, board_id, known.key, {None: None})
    elif name_key(key) in _SUMS and planned.all_totals and known is None and before:
        raise Refusal("board/not_a_place", board=planned, key=key)
    else:
        values: dict[str | None, str | None] = {name: _value(turn, planned, name, text) for name, text in typed.items()}
        if alike and planned.all_totals and not is_meant_as_new:
            fields = "".join(f"; {name}: {text}" for name, text in typed.items())
            choices = [f"board {board_id} {alike[0].key}{fields}", f"board {board_id} {key}{fields}; {NEW}: yes"]
            asking = Message("board/same_place", key=key, other=alike[0], board=planned)
            raise Ask(asking, choices, OfferKind.EITHER, keeps=True)
        boards.write(centre, turn.person, board_id, key, values)
    rows = boards.rows(centre, board_id)
    line = rows.get(boards.row_key(key))
    unset = {name for total in planned.all_totals.values() for name in total.where if line and name not in line.values}
    totals = boards.totals(planned, rows)
    if line and not may_see:
        line = boards.Line(line.key, {name: value for name, value in line.values.items() if name in typed})
    return Message(
        "board/updated",
        board_id=board_id,
        key=key,
        line=line,
        totals=totals,
        lookalike=alike[0].key if alike else None,
        unset=sorted(unset),
    ).then(mapping.echo_of(turn.plan, typed.get(mapping.LOCATION)))


def _value(turn: Turn, planned: Board, name: str, text: str) -> str | None:
    field = planned.fields.get(name, BoardField())
    value = read_value(field, text)
    if field.type == FieldType.TIME:
        readings = (read_time(text, turn.said_at, turn.plan.timezone, past=past) for past in (False, True))
        moment: datetime | None = min(filter(None, readings), key=lambda at: abs(at - turn.said_at), default=None)
        value = moment.isoformat() if moment else None
    if value is None and name_key(text) not in _NOT_KNOWN:
        raise Refusal("board/bad_value", name=name, field=field, typed=text)
    return value
