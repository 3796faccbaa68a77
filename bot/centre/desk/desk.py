"""Screening what comes in: as action, information or display."""

from collections import defaultdict
from typing import Any

from sqlmodel import col

from bot.centre.boards import boards
from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, on
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.core.people import Who
from bot.centre.desk import board_updates, claims, joining, queue, ranking, threads
from bot.centre.escalation import recipients
from bot.centre.tasks import tasks
from bot.delivery.contract import Priority
from store import Answer, Call, Incident, Person, Received, Task


def require_report(received: Received) -> None:
    if received.desk_at is None:
        raise Refusal("desk/not_a_report", ref=received.ref)


def unfinished(centre: Centre) -> tuple[dict[str, list[Call]], list[Task]]:
    """Information that nobody has noted, by report; and actions that are still open."""
    unnoted: dict[str, list[Call]] = defaultdict(list)
    for call in centre.all(Call, Call.open, col(Call.ref).startswith(Received.letter)):
        unnoted[call.ref].append(call)
    return unnoted, centre.all(Task, tasks.OPEN, col(Task.origin).startswith(Received.letter))


def _leave_queue(report: Received) -> None:
    report.unscreened, report.escalate_at, report.taker = False, None, None


def _screened(centre: Centre, report: Received, by: Person, what: str, note: str = "") -> None:
    # A later message that is screened under its own number is a matter of its own.
    if joining.waits_with_another(centre, report):
        joining.part(centre, report)
    _leave_queue(report)
    logs.record(centre, report.ref, what, by, note)


def _message(template: str, report: Received, **facts: Any) -> Message:
    return Message(template, about=report.ref, received=report, **facts)


def move_to(centre: Centre, report: Received, by: Person, incident: Incident) -> Centre:
    """The messages that have joined it move too."""
    if report.incident_id != incident.id:
        for each in (report, *joining.additions(centre, report)):
            each.incident_id = incident.id
        logs.record(centre.within(incident), report.ref, "placed", by, incident.name)
    return centre.within(incident)


def flag(
    centre: Centre, report: Received, by: Person, *, urgent: bool | None, callback: bool | None, for_sitrep: bool | None
) -> None:
    """None leaves a flag as it is."""
    if (urgent, callback, for_sitrep) == (None, None, None):
        return
    if urgent is not None:
        first = joining.first_of(centre, report)
        for each in {report.id: report, first.id: first}.values() if urgent else [report]:
            ranking.set_by_hand(each, urgent=urgent)
        if first.unscreened:
            queue.await_screening(centre, first)
    report.callback = report.callback if callback is None else callback
    if for_sitrep is not None:
        report.flagged_at = centre.now if for_sitrep else None
    logs.record(centre, report.ref, "flagged", by, centre.words("desk/flags", received=report))


def file(centre: Centre, report: Received, by: Person, note: str = "") -> Message:
    _screened(centre, report, by, "filed", note)
    return _message("desk/filed", report).then(*joining.part_unread(centre, report))


def for_action(centre: Centre, report: Received, by: Person, who: Who, instruction: str, **details: Any) -> list[Task]:
    # Two people at the desk may screen the same report, and must not send two trucks.
    keys = {each.key for each in tasks.shares_of(centre, by, who)}
    twin = next((task for task in reversed(joining.actions(centre, report)) if task.assignee in keys), None)
    if twin and (not instruction or twin.tasker_id != by.id):
        raise Refusal("desk/already_routed", about=twin.ref, task=twin)
    text = centre.translated(
        "desk/task_text", received=report, instruction=instruction, thread=threads.of(centre, report)
    )
    made = tasks.create(
        centre.resuming(report),
        by,
        who,
        text,
        origin=report.ref,
        asker_id=report.person_id,
        urgent=report.urgent,
        **details,
    )
    _screened(centre, report, by, "routed_action", ", ".join([who.title, *(task.ref for task in made)]))
    return made


def for_information(centre: Centre, report: Received, by: Person, who: Who, note: str) -> Message:
    readers = people.without(who.people(centre), by)
    if not readers:
        raise BadInput("input/nobody_in", who=who)
    information = _message("desk/information", report, by=by, note=note, thread=threads.of(centre, report))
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
    return _message("desk/displayed", report, board_id=board_id).then(*joining.part_unread(centre, report))


def to_board(centre: Centre, report: Received, by: Person) -> Message:
    """Accepts the figures that the report gives for a board's row."""
    update = board_updates.in_report(centre, report)
    if update is None:
        raise Refusal("desk/no_figures", received=report)
    boards.write(centre, by, update.board_id, update.key, dict(update.figures.items()))
    figures = centre.words("desk/figures", update=update)
    updated = _message("desk/board_updated", report, update=update)
    # The figure may be the least of what it says.
    if ranking.is_grave(report) or joining.additions(centre, report):
        logs.record(centre, report.ref, "routed_board", by, figures)
        return updated.then(Message("desk/says_more", received=joining.first_of(centre, report)))
    _screened(centre, report, by, "routed_board", figures)
    return updated


def same(centre: Centre, report: Received, by: Person, other: Received) -> Message:
    first = joining.first_of(centre, other)
    if first.id == report.id or report.joined_id == first.id:
        raise Refusal("desk/already_one", received=report, other=other)
    if centre.is_exercise(report.incident_id) != centre.is_exercise(first.incident_id):
        raise Refusal("desk/play_and_real", received=report, other=first)
    joining.merge(centre, first, report, by)
    _leave_queue(report)
    logs.record(centre, report.ref, "joined", by, first.ref)
    return _message("desk/joined", first, other=report, actions=joining.actions(centre, first))


def apart(centre: Centre, report: Received, by: Person) -> Message:
    if report.joined_id is None:
        raise Refusal("desk/not_joined", received=report)
    joining.part(centre, report)
    logs.record(centre, report.ref, "parted", by)
    return _message("desk/parted", report)


def note(centre: Centre, report: Received, by: Person, words: str) -> Message:
    """ "Noted R12": one reader closes it for their group; at the desk, it means that nothing need be done."""
    if call := recipients.find(centre, report.ref, by):
        recipients.close(centre, [other for other in recipients.of(centre, report.ref) if other.party == call.party])
        recipients.answer(centre, call, Answer.YES, words)
        logs.record(centre, report.ref, "noted", by, words)
        return _message("desk/noted", report)
    if (report.unscreened or joining.waits_with_another(centre, report)) and permissions.screens(centre.plan, by):
        claims.require_free(centre, report, by)
        return file(centre, joining.screened_as(centre, report), by, words)
    raise Refusal("answer/needs_none", ref=report.ref)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if not closed.incident.exercise:
        return
    for report in centre.all(Received, Received.unscreened, centre.in_incident(Received)):
        _screened(centre, report, closed.by, "filed")
    for ref, unnoted in unfinished(centre)[0].items():
        if centre.get(Received, ref).incident_id == closed.incident.id:
            recipients.close(centre, unnoted)
