"""One thing, one item: later messages, answers and other reports of the same thing join the first report."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from sqlalchemy import String, cast, literal
from sqlmodel import col, or_, select

from bot.centre.core import logs, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import queue, ranking, rate_limits
from bot.centre.tasks import task_chase, tasks
from bot.delivery.arrivals import ANONYMOUS
from store import ERASED, Person, Received, ReceivedKind, Task, memo

FOLLOWS_WITHIN = timedelta(minutes=10)
FOLLOWS_A_TASK_WITHIN = timedelta(hours=2)
TOO_NEW_TO_HAVE_READ = timedelta(seconds=30)
ADDED = "added"
LOOKS_BACK = 3
"""Commands and answers may have come between a report and its follow-up."""
UNSCREENED_TO_A_CREW = 5
"""For one task, in an hour."""
_REF = literal(Received.letter).concat(cast(col(Received.id), String))


def first_of(centre: Centre, report: Received) -> Received:
    return centre.session.get_one(Received, report.joined_id) if report.joined_id else report


def additions(centre: Centre, first: Received) -> list[Received]:
    return centre.all(Received, Received.joined_id == first.id)


def is_ref_in(column: Any, first: Received) -> Any:
    """Matches the reference of a report, or of any message that has joined it."""
    return or_(column == first.ref, col(column).in_(select(_REF).where(Received.joined_id == first.id)))


def actions(centre: Centre, first: Received) -> list[Task]:
    """The open tasks that were made from any part of it."""
    return centre.all(Task, tasks.OPEN, is_ref_in(Task.origin, first))


def has_one_sender(one: Received, other: Received) -> bool:
    if one.person_id or other.person_id:
        return (one.person_id, one.relay) == (other.person_id, other.relay)
    return one is other or ((one.channel, one.sender) == (other.channel, other.sender) and one.sender != ERASED)


def screened_as(centre: Centre, report: Received) -> Received:
    """Someone else's report of the same thing stands for the whole. A follow-up can be a matter of its own."""
    first = first_of(centre, report)
    return report if has_one_sender(report, first) else first


def waits_with_another(centre: Centre, report: Received) -> bool:
    return report.joined_id is not None and first_of(centre, report).unscreened


def expect(centre: Centre, batch: Sequence[Received]) -> None:
    """If any of these is a report, what they may follow is loaded all at once."""
    _expected(centre).extend(batch)


def _expected(centre: Centre) -> list[Received]:
    return centre.remembered(Centre, "messages that may be follow-ups", list)


def _load_previous(centre: Centre) -> None:
    """Asking for each would also write each out by itself."""
    batch = _expected(centre)
    numbers = []
    for received in batch:
        for row in rate_limits.earlier_than(centre, received)[:LOOKS_BACK]:
            numbers += [row.id] if received.sent_at - row.sent_at <= FOLLOWS_A_TASK_WITHIN else []
            if row.kind == ReceivedKind.REPORT:
                break
    batch.clear()
    if numbers:
        firsts = select(Received.joined_id).where(col(Received.id).in_(numbers)).correlate(None)
        memo.hold(centre.session, centre.all(Received, col(Received.id).in_(numbers) | col(Received.id).in_(firsts)))


def previous(centre: Centre, received: Received) -> Received | None:
    """The same phone's last report. Radio traffic has many callers, so it follows none."""
    if received.relay or received.sender == ANONYMOUS:
        return None
    _load_previous(centre)
    within = FOLLOWS_WITHIN if received.person else FOLLOWS_A_TASK_WITHIN
    for row in rate_limits.earlier_than(centre, received)[:LOOKS_BACK]:
        if abs(received.sent_at - row.sent_at) > within:
            break
        earlier = centre.session.get_one(Received, row.id)
        if earlier.desk_at and earlier.kind != ReceivedKind.ANSWER and not earlier.relay:
            return earlier if earlier.incident_id == received.incident_id else None
    return None


def followed_by(centre: Centre, received: Received) -> Received | None:
    """The report that this follows up. A stranger has only the one matter, so theirs may be a task already."""
    earlier = previous(centre, received)
    if earlier is None:
        return None
    first = first_of(centre, earlier)
    is_fresh = first.unscreened and abs(received.sent_at - earlier.sent_at) <= FOLLOWS_WITHIN
    return first if is_fresh or (received.person is None and _open_actions(centre, first)) else None


def add(centre: Centre, first: Received, addition: Received, *, was_asked_for: bool) -> None:
    """Whoever has a task from the report hears it. Unless it was asked for and they have, it must be screened."""
    _attach(centre, first, addition, addition.person)
    # The buttons under its copies stay as they are, and a stuck phone may have made hundreds of those.
    if first.unscreened:
        centre.changed.discard(first.ref)
    open_actions = _open_actions(centre, first)
    for task in open_actions:
        _pass_on(centre, task, first, addition, None)
    if first.unscreened or not (was_asked_for and open_actions):
        queue.await_screening(centre, first)


def merge(centre: Centre, first: Received, other: Received, by: Person) -> None:
    """The crew of each hears what the other has."""
    staying, moving = [first, *additions(centre, first)], [other, *additions(centre, other)]
    told = [(task, moving) for task in actions(centre, first)] + [(task, staying) for task in actions(centre, other)]
    for message in moving:
        _attach(centre, first, message, by)
    for task, messages in told:
        for message in messages:
            _pass_on(centre, task, first if messages is moving else other, message, by)
    if first.unscreened or (other.urgent and not told):
        queue.await_screening(centre, first)
    memo.forget(centre.session, Task)


def _attach(centre: Centre, first: Received, addition: Received, by: Person | None) -> None:
    addition.joined_id = first.id
    ranking.lift(first, addition)
    logs.record(centre, first.ref, ADDED, by, addition.ref)


def _open_actions(centre: Centre, first: Received) -> list[Task]:
    """Most follow-ups are to reports that have no task, and one look finds that out for a whole batch."""

    def with_tasks() -> set[int]:
        origins = select(Task.origin).where(tasks.OPEN, col(Task.origin).startswith(Received.letter))
        numbers = [int(ref[1:]) for ref in centre.session.exec(origins) if ref]
        joined = select(Received.joined_id).where(col(Received.id).in_(numbers))
        return {*numbers, *filter(None, centre.session.exec(joined) if numbers else ())}

    return actions(centre, first) if first.id in centre.remembered(Task, "origins", with_tasks) else []


def _pass_on(centre: Centre, task: Task, first: Received, addition: Received, by: Person | None) -> None:
    """Words that nobody has screened reach a crew only a few at a time, and never reach the public."""
    facts: dict[str, Any] = {"received": addition, "first": first}
    logs.record(centre, task.ref, task_chase.MORE_REPORTED, by, centre.words("desk/addition", **facts))
    holders = people.without(task_chase.holders(centre, task), addition.person, by)
    if by is None:
        has_room = centre.allowance(f"additions:{task.ref}", UNSCREENED_TO_A_CREW, timedelta(hours=1))
        holders = [one for one in holders if has_room and not permissions.needs_release_to(centre.plan, one)]
    task_chase.tell(centre, task, holders, "desk/more_for_task", **facts)


def part(centre: Centre, report: Received) -> None:
    """Someone else's report takes their later messages with it."""
    first = first_of(centre, report)
    is_anothers = not has_one_sender(report, first)
    later = [each for each in additions(centre, first) if each.id > report.id and has_one_sender(each, report)]
    _split_off(centre, first, [report, *(later if is_anothers else [])])


def part_unread(centre: Centre, first: Received) -> list[Message]:
    """Closing a report must not close what may not have been read with it. Returns the lines that say so."""
    own_score, has_crew = ranking.of_report(centre, first).score, bool(actions(centre, first))

    def is_unread(later: Received) -> bool:
        assert later.desk_at
        is_graver = later.score > own_score and first.score >= later.score and not has_crew
        may_be_unseen = later.bundled or later.desk_at > centre.now - TOO_NEW_TO_HAVE_READ
        return later.desk_at > centre.now or (ranking.is_grave(later) and (may_be_unseen or is_graver))

    unread = list(filter(is_unread, additions(centre, first)))
    if not unread:
        return []
    _split_off(centre, first, unread)
    return [Message("desk/still_to_screen", received=unread[0])]


def _split_off(centre: Centre, first: Received, leaving: list[Received]) -> None:
    new_first, *others = leaving
    new_first.joined_id = None
    for later in others:
        _attach(centre, new_first, later, later.person)
    queue.await_screening(centre, new_first)
    if first.score == new_first.score:
        ranking.rank(centre, first, first.words, urgent=first.urgent and bool(first.relay))
        for later in additions(centre, first):
            ranking.lift(first, later)
    memo.forget(centre.session, Task)
