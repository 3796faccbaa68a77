"""One thing, one item: later messages, answers and other reports of the same thing join the first report."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlmodel import col, func, select

from bot.centre.core import logs, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import queue, ranking, rate_limits
from bot.centre.tasks import task_chase, tasks
from bot.delivery.arrivals import ANONYMOUS
from store import Event, Person, Received, ReceivedKind, Task

FOLLOWS_WITHIN = timedelta(minutes=10)
TOO_NEW_TO_HAVE_READ = timedelta(seconds=30)
ADDED, QUESTIONED, WROTE_BACK = "added", "questioned", "wrote_back"
IN_THREAD = (ADDED, QUESTIONED, WROTE_BACK)
LONGEST_THREAD = 20
LOOKS_BACK = 3
"""Commands and answers may have come between a report and its follow-up."""
UNSCREENED_TO_A_CREW = 5
"""For one task, in an hour."""


@dataclass(frozen=True)
class Entry:
    at: datetime
    what: str
    by: Person | None
    text: str
    message: Received | None = None


@dataclass(frozen=True)
class Thread:
    """What has been said since a report, in order."""

    about: Received
    entries: list[Entry]
    left_out: int = 0
    """Those before these."""


def first_of(centre: Centre, report: Received) -> Received:
    return centre.session.get_one(Received, report.joined_id) if report.joined_id else report


def waits_with_another(centre: Centre, report: Received) -> bool:
    return report.joined_id is not None and first_of(centre, report).unscreened


def followed_by(centre: Centre, received: Received) -> Received | None:
    """The unscreened report that the same phone has lately sent. Radio traffic has many callers, so it follows none."""
    if received.relay or received.sender == ANONYMOUS:
        return None
    for row in rate_limits.earlier_than(centre, received)[:LOOKS_BACK]:
        if received.sent_at - row.sent_at > FOLLOWS_WITHIN:
            break
        earlier = centre.session.get_one(Received, row.id)
        if earlier.desk_at and earlier.kind != ReceivedKind.ANSWER and not earlier.relay:
            first = first_of(centre, earlier)
            return first if first.unscreened and first.incident_id == received.incident_id else None
    return None


def add(
    centre: Centre, first: Received, addition: Received, *, needs_screening: bool, by: Person | None = None
) -> None:
    """Whoever has a task from the report hears it. With no task, anything urgent puts the report back in the queue."""
    addition.joined_id = first.id
    ranking.lift(first, addition)
    logs.record(centre, first.ref, ADDED, by or addition.person, addition.ref)
    # The buttons under its copies stay as they are, and a stuck phone may have made hundreds of those.
    if first.unscreened and by is None:
        centre.changed.discard(first.ref)
    actions = centre.all(Task, tasks.OPEN, Task.origin == first.ref) if first.ref in _routed(centre) else []
    for task in actions:
        _pass_on(centre, task, first, addition, by)
    if first.unscreened or needs_screening or (addition.urgent and not actions):
        queue.await_screening(centre, first)


def _routed(centre: Centre) -> set[str | None]:
    """Most follow-ups are to reports that have no task, and one query finds that out for a whole batch."""
    origins = select(Task.origin).where(tasks.OPEN)
    return centre.remembered(Task, "origins", lambda: set(centre.session.exec(origins)))


def _pass_on(centre: Centre, task: Task, first: Received, addition: Received, by: Person | None) -> None:
    """Words that nobody has screened reach a crew only a few at a time, and never reach the public."""
    facts: dict[str, Any] = {"received": addition, "first": first}
    logs.record(centre, task.ref, "more_reported", by, centre.words("desk/addition", **facts))
    holders = people.without(task_chase.holders(centre, task), addition.person, by)
    if by is None:
        has_room = centre.allowance(f"additions:{task.ref}", UNSCREENED_TO_A_CREW, timedelta(hours=1))
        holders = [one for one in holders if has_room and not permissions.needs_release_to(centre.plan, one)]
    task_chase.tell(centre, task, holders, "desk/more_for_task", **facts)


def part(centre: Centre, report: Received) -> None:
    report.joined_id = None
    queue.await_screening(centre, report)


def part_unread(centre: Centre, first: Received) -> list[Message]:
    """Closing a report must not close what came too late to have been read. Returns the lines that say so."""
    just_come = col(Received.urgent) & (col(Received.desk_at) > centre.now - TOO_NEW_TO_HAVE_READ)
    unread = centre.all(Received, Received.joined_id == first.id, just_come | (col(Received.desk_at) > centre.now))
    if not unread:
        return []
    part(centre, unread[0])
    for later in unread[1:]:
        add(centre, unread[0], later, needs_screening=True)
    return [Message("desk/still_to_screen", received=unread[0])]


def thread(centre: Centre, report: Received, most: int = LONGEST_THREAD) -> Thread:
    """For a later message, what came before it."""
    first = first_of(centre, report)
    its = (Event.ref == first.ref, col(Event.what).in_(IN_THREAD))
    events = centre.latest(Event, *its, most=most)[::-1]
    total = centre.session.exec(select(func.count()).where(*its)).one() if len(events) == most else len(events)
    entries = [] if first is report else [Entry(first.sent_at, ADDED, first.person, first.words, first)]
    for event in events:
        if event.what != ADDED:
            entries.append(Entry(event.at, event.what, event.person, event.note))
        elif (added := centre.get(Received, event.note)).joined_id == first.id and added is not report:
            entries.append(Entry(added.sent_at, ADDED, added.person, added.words, added))
    return Thread(report, entries, total - len(events))
