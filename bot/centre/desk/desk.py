"""Screening what comes in: as action, information or display; and chasing what nobody has screened."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlmodel import col, func, select, update

from bot.centre.boards import boards
from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import (
    IncidentClosed,
    on,
)
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.core.people import Who
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.centre.tasks import tasks
from bot.delivery.contract import Priority
from store import Answer, Call, Deadline, Person, Received, Task

URGENT_GAP = timedelta(minutes=1)
ROUTINE_GAP = timedelta(minutes=10)
"""Reports that fall due soon after one bundle wait this long for the next."""
_PRESSING = col(Received.urgent) | col(Received.person_id).is_(None)
MOST_ESCALATED = 20
MOST_LISTED = 50


@dataclass(frozen=True)
class Pile:
    """Reports, of which there may be thousands."""

    top: list[Received]
    total: int

    def __len__(self) -> int:
        return self.total


def pile(centre: Centre, *conditions: Any, most: int) -> Pile:
    """Urgent reports are on top, and whatever is from a stranger or a flood is at the bottom."""
    order = (col(Received.can_wait), col(Received.urgent).desc(), col(Received.id))
    top = centre.session.exec(select(Received).where(*conditions).order_by(*order).limit(most))
    return Pile(list(top), centre.session.exec(select(func.count(col(Received.id))).where(*conditions)).one())


def piles(centre: Centre, *conditions: Any, most: int) -> list[Pile]:
    """One for each incident: a stranger's words are real even during an exercise, so cannot share its bundle."""
    incidents = centre.session.exec(select(Received.incident_id).where(*conditions).distinct()).all()
    return [pile(centre, *conditions, Received.incident_id == incident, most=most) for incident in incidents]


def _is_pressing(report: Received) -> bool:
    return report.urgent or report.person_id is None


def await_screening(centre: Centre, report: Received) -> None:
    report.unscreened = True
    wait = centre.plan.screening.urgent if _is_pressing(report) else centre.plan.screening.routine
    report.escalate_at = centre.now + wait
    _escalate.within(centre, "desk", wait)


def unfinished(centre: Centre) -> tuple[dict[str, list[Call]], list[Task]]:
    """Information that nobody has noted, by report; and actions that are still open."""
    unnoted: dict[str, list[Call]] = defaultdict(list)
    for call in centre.all(Call, Call.open, col(Call.ref).startswith(Received.letter)):
        unnoted[call.ref].append(call)
    return unnoted, centre.all(Task, tasks.OPEN, col(Task.origin).startswith(Received.letter))


def actions_from(centre: Centre, report: Received) -> list[Task]:
    return centre.all(Task, tasks.OPEN, Task.origin == report.ref)


def _screened(centre: Centre, report: Received, by: Person, what: str, note: str = "") -> None:
    report.unscreened, report.escalate_at = False, None
    logs.record(centre, report.ref, what, by, note)


def _message(template: str, report: Received, **facts: Any) -> Message:
    return Message(template, about=report.ref, received=report, **facts)


def flag(
    centre: Centre, report: Received, by: Person, *, urgent: bool | None, callback: bool | None, for_sitrep: bool | None
) -> None:
    """None leaves a flag as it is."""
    if (urgent, callback, for_sitrep) == (None, None, None):
        return
    report.urgent = report.urgent if urgent is None else urgent
    report.callback = report.callback if callback is None else callback
    if for_sitrep is not None:
        report.flagged_at = centre.now if for_sitrep else None
    logs.record(centre, report.ref, "flagged", by, centre.words("desk/flags", received=report))


def file(centre: Centre, report: Received, by: Person, note: str = "") -> Message:
    _screened(centre, report, by, "filed", note)
    return _message("desk/filed", report)


def for_action(centre: Centre, report: Received, by: Person, who: Who, instruction: str, **details: Any) -> Task:
    # Two people at the desk may screen the same report, and must not send two trucks.
    twin = centre.last(Task, tasks.OPEN, Task.origin == report.ref, Task.assignee == who.key)
    if twin and (not instruction or twin.tasker_id != by.id):
        raise Refusal("desk/already_routed", about=twin.ref, task=twin)
    text = centre.translated("desk/task_text", received=report, instruction=instruction)
    task = tasks.create(
        centre.resuming(report),
        by,
        who,
        text,
        origin=report.ref,
        asker_id=report.person_id,
        urgent=report.urgent,
        **details,
    )
    _screened(centre, report, by, "routed_action", f"{who.title}, {task.ref}")
    return task


def for_information(centre: Centre, report: Received, by: Person, who: Who, note: str) -> Message:
    readers = people.without(who.people(centre), by)
    if not readers:
        raise BadInput("input/nobody_in", who=who)
    information = _message("desk/information", report, by=by, note=note)
    priority = Priority.URGENT if report.urgent else Priority.NORMAL
    called = [recipients.enter(centre, report.ref, reader, chased=False) for reader in readers]
    for call in called:
        call.party = who.title
    recipients.ask(centre, called, information, priority, everywhere=report.urgent)
    sending.tell_chats(centre, who.groups, information, priority)
    _screened(centre, report, by, "routed_info", who.title)
    return _message("desk/informed", report, who=who, readers=readers)


def for_display(centre: Centre, report: Received, by: Person) -> Message:
    board_id = centre.plan.screening.display
    if board_id is None:
        raise Refusal("desk/no_display")
    boards.write(
        centre.of(report) if report.incident_id else centre, by, board_id, report.ref, {boards.LINE: report.words}
    )
    _screened(centre, report, by, "routed_display")
    return _message("desk/displayed", report, board_id=board_id)


def note(centre: Centre, report: Received, by: Person, words: str) -> Message:
    """ "Noted R12": one reader closes it for their group; at the desk, it means that nothing need be done."""
    if call := recipients.find(centre, report.ref, by):
        recipients.close(centre, [other for other in recipients.of(centre, report.ref) if other.party == call.party])
        recipients.answer(centre, call, Answer.YES, words)
        logs.record(centre, report.ref, "noted", by, words)
        return _message("desk/noted", report)
    if report.unscreened and permissions.screens(centre.plan, by):
        return file(centre, report, by, words)
    raise Refusal("answer/needs_none", ref=report.ref)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if not closed.incident.exercise:
        return
    for report in centre.all(Received, Received.unscreened, centre.in_incident(Received)):
        file(centre, report, closed.by)
    for ref, unnoted in unfinished(centre)[0].items():
        if centre.get(Received, ref).incident_id == closed.incident.id:
            recipients.close(centre, unnoted)


@timer("desk.escalate", of_centre=True)
def _escalate(centre: Centre, due: Deadline) -> None:
    """The desk's deputies, then the controllers, and there it ends. A surge is too many for a deadline each."""
    at_desk, controllers = people.desk(centre), people.controllers(centre)
    deputies = [deputy for person in at_desk for deputy in people.deputies_of(centre, person)]
    ladder = [readers for readers in (deputies, controllers) if readers]
    is_due, told = col(Received.escalate_at) <= centre.now, False
    for rung, readers in enumerate(ladder):
        for reports in piles(centre, is_due, Received.escalations == rung, most=MOST_ESCALATED):
            bundle = Message("desk/unscreened", reports=reports.top, total=reports.total, skipped_deputy=not deputies)
            priority = Priority.URGENT if any(report.urgent for report in reports.top) else Priority.NORMAL
            sending.tell(centre.of(reports.top[0]), readers, bundle, priority)
            told = True
    climb = update(Received).where(is_due).values(escalations=col(Received.escalations) + 1)
    centre.session.exec(climb.where(col(Received.escalations) + 1 >= len(ladder)).values(escalate_at=None))
    waits = centre.plan.screening
    for these, wait, gap in ((_PRESSING, waits.urgent, URGENT_GAP), (~_PRESSING, waits.routine, ROUTINE_GAP)):
        centre.session.exec(climb.where(these).values(escalate_at=centre.now + wait))
        if upcoming := centre.session.exec(select(func.min(Received.escalate_at)).where(these)).one():
            _escalate.within(centre, due.subject, max(upcoming - centre.now, min(gap, wait) if told else timedelta()))
