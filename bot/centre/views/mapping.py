"""Where reports, tasks and board rows are. It is read from their words each time, so it follows the plan's places."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlmodel import col, func, or_, select, true

from bot.centre.boards import boards
from bot.centre.core import logs, people
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import joining, queue
from bot.centre.tasks import task_chase
from bot.plan.names import name_key
from bot.plan.schema import Plan, View
from bot.understanding import places
from bot.understanding.places import Position
from store import Event, Person, Received, Task, TaskState
from store.batches import in_batches

LOCATED = "located"
LOCATION = "location"
"""The field of any board that says where a row is."""
BEFORE_INCIDENT = timedelta(days=1)
"""The first report comes before anyone activates."""


class Status(StrEnum):
    """The most pressing first."""

    URGENT = "urgent"
    OVERDUE = "overdue"
    WAITING = "waiting"
    IN_HAND = "in hand"
    ON_BOARD = "on a board"
    CLOSED = "closed"


@dataclass(frozen=True)
class Pin:
    ref: str
    """For a row, its key."""
    kind: str
    """`report`, `task`, or the title of a row's board."""
    status: Status
    text: str
    at: datetime | None
    position: Position | None
    board_id: str | None = None
    is_real: bool = False
    """It is shown during an exercise, and is not part of it."""


def _trusted(text: str | None, plan: Plan) -> Position | None:
    position = places.read(text, plan) if text else None
    return None if position and position.is_too_far else position


def _in_message(message: Received, plan: Plan) -> Position | None:
    if message.latitude is not None and message.longitude is not None:
        is_on_earth = abs(message.latitude) <= 90 and abs(message.longitude) <= 180
        return Position(message.latitude, message.longitude) if is_on_earth else None
    return _trusted(message.words, plan)


def _having(centre: Centre, kind: Any, column: Any, values: Sequence[Any], *conditions: Any) -> list[Any]:
    batches = in_batches(values) or [[]]
    return [each for batch in batches for each in centre.all(kind, col(column).in_(batch), *conditions)]


def _placed_by_hand(centre: Centre, refs: Sequence[str]) -> dict[str, Position]:
    events = _having(centre, Event, Event.ref, refs, Event.what == LOCATED)
    return {event.ref: position for event in events if (position := _trusted(event.note, centre.plan))}


def of_reports(centre: Centre, reports: Sequence[Received]) -> dict[str, Position]:
    """By reference. Of all that has been said about one, the latest coordinates count, or else the only place named."""
    messages = [*reports, *_having(centre, Received, Received.joined_id, [report.id for report in reports])]
    said: dict[str, list[Position]] = {}
    for message in sorted(messages, key=lambda each: each.id):
        if position := _in_message(message, centre.plan):
            for ref in {message.ref, f"{Received.letter}{message.joined_id or message.id}"}:
                said.setdefault(ref, []).append(position)
    sure = {
        ref: [each for each in its if not each.name] or (its if len(set(its)) == 1 else []) for ref, its in said.items()
    }
    found = {ref: its[-1] for ref, its in sure.items() if its}
    return found | _placed_by_hand(centre, [report.ref for report in reports])


def given_by_hand(centre: Centre, report: Received) -> str | None:
    """Where the desk has put it, which its own words may not say."""
    event = centre.last(Event, Event.ref == report.ref, Event.what == LOCATED)
    return event.note if event else None


def _of_tasks(centre: Centre, tasks: Sequence[Task]) -> dict[str, Position | None]:
    numbers = [int(task.origin[1:]) for task in tasks if task.origin and task.origin.startswith(Received.letter)]
    reported = of_reports(centre, _having(centre, Received, Received.id, numbers))
    by_hand = _placed_by_hand(centre, [task.ref for task in tasks])

    def position(task: Task) -> Position | None:
        # If it says where, a place in its other words is likely to be where something comes from.
        given = _trusted(task.place, centre.plan) or reported.get(task.origin or "")
        return by_hand.get(task.ref) or given or (None if task.place else _trusted(task.text, centre.plan))

    return {task.ref: position(task) for task in tasks}


def _status_of_task(task: Task, now: datetime) -> Status:
    if task.closed_at:
        return Status.CLOSED
    if task.due_at and task.due_at <= now:
        return Status.OVERDUE
    return Status.URGENT if task.urgent else Status.IN_HAND if task.state == TaskState.TAKEN else Status.WAITING


def _rows(sight: Sight) -> Iterator[Pin]:
    centre = sight.centre
    for key, board in centre.plan.boards.items() if centre.incident else ():
        for line in (
            boards.rows(centre, key).values() if board.fields and board.shows == View.ROWS and sight.board(key) else ()
        ):
            position = _trusted(line.values.get(LOCATION), centre.plan) or _trusted(line.key, centre.plan)
            text = centre.words("board/row", line=line, board=board)
            yield Pin(line.key, board.title, Status.ON_BOARD, text, line.at, position, key)


def _latest(
    sight: Sight, kind: Any, is_open: Any, order: Sequence[Any], most: int | None, *conditions: Any
) -> list[Any]:
    """The open ones in this order, and then those that have closed since just before the incident."""
    centre, incident = sight.centre, sight.centre.incident
    its = or_(centre.in_incident(kind), col(kind.incident_id).is_(None)) if incident else centre.not_elsewhere(kind)
    # Each by a column that has an index.
    moment = col(Received.desk_at if kind is Received else Task.closed_at)
    recent = [moment >= (incident.opened_at if incident else centre.now) - BEFORE_INCIDENT]
    recent += [moment <= incident.closed_at] if incident and incident.closed_at and kind is Received else []
    query = select(kind).where(sight.where(kind), *conditions).limit(most)
    found = [
        *centre.session.exec(query.where(is_open).order_by(*order)),
        *centre.session.exec(query.where(~is_open, its, *recent).order_by(moment.desc())),
    ]
    return list(filter(centre.counts, found))


def pins(sight: Sight, most: int | None = None, *, of_every_incident: bool = False) -> list[Pin]:
    """The most pressing first, with or without a position. `most` limits the reports and the tasks, each."""
    # Asked for as NULL, SQLite would go by that column's index, which holds nearly every message.
    centre, firsts = sight.centre, (func.coalesce(Received.joined_id, 0) == 0, ~col(Received.erased))
    here = {kind: true() if of_every_incident else centre.not_elsewhere(kind) for kind in (Received, Task)}
    reports = _latest(sight, Received, col(Received.unscreened) == true(), queue.ORDER, most, here[Received], *firsts)
    tasks = _latest(sight, Task, col(Task.closed_at).is_(None), (col(Task.urgent).desc(), Task.id), most, here[Task])
    reported, tasked = of_reports(centre, reports), _of_tasks(centre, tasks)
    made_tasks = {task.origin for task in tasks}
    found = [
        Pin(each.ref, "report", status_of_report(each), each.words, each.sent_at, reported.get(each.ref))
        for each in reports
        if each.unscreened or each.ref not in made_tasks
    ]
    found += [
        Pin(each.ref, "task", _status_of_task(each, centre.now), each.text, each.created_at, tasked[each.ref])
        for each in tasks
    ]
    real = {
        each.ref for each in (*reports, *tasks) if centre.scope.exercise and not centre.is_exercise(each.incident_id)
    }
    found = [replace(pin, is_real=True) if pin.ref in real else pin for pin in found]
    return sorted([*found, *_rows(sight)], key=lambda pin: list(Status).index(pin.status))


def status_of_report(report: Received) -> Status:
    return Status.CLOSED if not report.unscreened else Status.URGENT if report.urgent else Status.WAITING


def echo(plan: Plan, position: Position | None) -> Message:
    """Says how a place was read. It is empty if there was none."""
    return Message("map/echo", position=position, bearing=position and places.bearing_of(position, plan))


def echo_of(plan: Plan, text: str | None) -> Message:
    position = places.read(text, plan) if text else None
    return (
        Message("map/unsure") if text and not position and places.is_meant_as_one(text, plan) else echo(plan, position)
    )


def place(centre: Centre, item: Received | Task, by: Person, position: Position, typed: str) -> Message:
    """A report takes its open tasks with it. Their crews also get the words, which may say more than the pin."""
    where = position.name or f"{position.latitude:.5f}, {position.longitude:.5f}"
    told = echo(centre.plan, position).facts
    moved = [item] if isinstance(item, Task) else [item, *joining.actions(centre, item)]
    for each in moved:
        logs.record(centre, each.ref, LOCATED, by, where)
        if isinstance(each, Task) and not each.closed_at:
            crew = people.without(task_chase.holders(centre, each), by)
            more = "" if name_key(typed) == name_key(where) else typed
            task_chase.tell(centre, each, crew, "map/task_placed", by=by, more=more, **told)
    return Message("map/placed", about=item.ref, item=item, also=moved[1:], **told)
