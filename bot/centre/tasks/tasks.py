"""Tasks: setting one, and everything that can then happen to it."""

from datetime import datetime
from typing import Any

from sqlmodel import col, or_, select

from bot.centre.core import logs, news, people, permissions, posts, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, TaskClosed, on
from bot.centre.core.message import AlreadyClosed, BadInput, Message, Refusal
from bot.centre.core.people import Who
from bot.centre.escalation import recipients
from bot.centre.tasks import task_chase
from bot.centre.tasks.task_chase import assignee, holders, message, priority, tell, watchers
from store import Answer, Call, Person, Received, SentKind, Task, TaskState

OPEN = col(Task.closed_at).is_(None)
ROUTINE = ("taken", "updated", "done")
"""News that asks nothing of whoever set the task."""


def all_open(centre: Centre) -> list[Task]:
    return centre.all(Task, OPEN, centre.not_elsewhere(Task))


def held_by(centre: Centre, person: Person) -> list[Task]:
    """The open tasks that this person has taken, or has been asked to take."""
    asked = centre.session.exec(select(Call.ref).where(Call.person_id == person.id, Call.open))
    numbers = [int(ref[1:]) for ref in asked if ref[0] == Task.letter]
    return centre.all(Task, OPEN, or_(Task.owner_id == person.id, col(Task.id).in_(numbers)))


def set_by(centre: Centre, person: Person) -> list[Task]:
    return centre.all(Task, OPEN, Task.tasker_id == person.id)


def for_groups(centre: Centre, groups: list[str]) -> list[Task]:
    return centre.all(Task, OPEN, col(Task.assignee).in_([Who.planned(centre.plan, group).key for group in groups]))


def assignees(centre: Centre, by: Person, who: Who) -> list[Person]:
    """Whom a task for `who` would go to."""
    # A task by name is for whoever has that person's work.
    members = [one if who.names or one.id == by.id else posts.in_place_of(centre, one) for one in who.people(centre)]
    return people.without(members, by) or members


def require_someone(centre: Centre, who: Who) -> list[Person]:
    members = who.people(centre)
    if not members:
        raise BadInput("input/nobody_in", who=who)
    return members


def create(centre: Centre, by: Person, who: Who, text: str, **details: Any) -> list[Task]:
    """One task; or one for each member, where the plan has each of that group answer.

    `details` are further columns of Task. The caller has checked that `by` may set it.
    """
    made = []
    for each in shares_of(centre, by, who):
        made.append(centre.new(Task, text=text, tasker_id=by.id, assigned_at=centre.now, **details))
        _give(centre, made[-1], by, each)
    return made


def shares_of(centre: Centre, by: Person, who: Who) -> list[Who]:
    """Whom each of the tasks that are set for `who` is for."""
    each_answers = any(centre.plan.groups[name].each_answers for name in who.groups if name in centre.plan.groups)
    return (list(map(Who.person, assignees(centre, by, who))) if each_answers else []) or [who]


def _give(centre: Centre, task: Task, by: Person, who: Who, lead: str = "") -> None:
    task.assignee, task.assignee_title, task.assigned_at = who.key, who.title, centre.now
    task.state, task.owner = TaskState.SENT, None
    logs.record(centre, task.ref, "assigned", by, who.title)
    task_chase.watch_deadline(centre, task)
    members = assignees(centre, by, who)
    if people.among(by, members):
        take_up(centre, task, by, "")
        return
    call = task_chase.say(centre, task, "task/call", lead=lead)
    recipients.ask(
        centre,
        [recipients.enter(centre, task.ref, person) for person in members],
        call,
        priority(task),
        everywhere=task.urgent,
    )
    sending.tell_chats(centre, who.groups, call, priority(task))
    task_chase.ACKNOWLEDGEMENT.start(centre, task)


def take_up(centre: Centre, task: Task, person: Person, note: str, arrives_at: datetime | None = None) -> None:
    task.state, task.owner = TaskState.TAKEN, person
    recipients.answer(centre, _call_of(centre, task, person), Answer.YES, note, arrives_at)
    recipients.close_all(centre, task.ref)
    task_chase.UPDATES.start(centre, task)


def _call_of(centre: Centre, task: Task, person: Person) -> Call:
    return recipients.find(centre, task.ref, person) or recipients.enter(centre, task.ref, person)


def _require_open(task: Task) -> None:
    if task.closed_at:
        raise AlreadyClosed("task/closed", about=task.ref, task=task)


def _require_assigned(task: Task) -> None:
    _require_open(task)
    if not task.assignee:
        raise Refusal("request/not_assigned", about=task.ref, task=task)


def _tell_others(
    centre: Centre,
    task: Task,
    listeners: list[Person],
    what: str,
    by: Person,
    note: str,
    *,
    at_once: bool = False,
    **facts: Any,
) -> None:
    """Whoever asked for the work hears each outcome too, but not every acknowledgement."""
    if what in ROUTINE and not (task.urgent or at_once):
        news.tell(centre, people.without(listeners, by), message(f"task/{what}", task, by=by, note=note, **facts))
    else:
        tell(centre, task, people.without(listeners, by), f"task/{what}", by=by, note=note, **facts)
    if (task.asker or task.origin) and (
        what in ("done", "withdrawn", "reassigned", "redated") or (task.is_request and what == "declined")
    ):
        tell_asker(centre, task, what, by, note, *listeners)


def tell_asker(centre: Centre, task: Task, what: str, by: Person, note: str, *already_told: Person) -> None:
    for report, asker in _askers(centre, task):
        if people.among(asker, [by, *already_told]):
            continue
        # They hear what became of it, but nobody's words reach them without release.
        is_withheld = permissions.needs_release_to(centre.plan, asker) and not permissions.releases(centre.plan, by)
        caller = (report.relay or {}).get("from") if report else None
        facts = {"what": what, "by": by, "note": "" if is_withheld else note, "caller": caller, "report": report}
        sending.tell(
            centre, [asker], message("request/outcome", task, **facts).as_kind(SentKind.OUTCOME), priority(task)
        )


def _askers(centre: Centre, task: Task) -> list[tuple[Received | None, Person]]:
    """Everyone on the roster who asked for it or reported it, once each, with their report."""
    if not (task.origin and task.origin.startswith(Received.letter)):
        return [(None, task.asker)] if task.asker else []
    origin = centre.get(Received, task.origin)
    first = centre.session.get_one(Received, origin.joined_id or origin.id)
    reports = [first, *centre.all(Received, Received.joined_id == first.id)]
    # Someone who logs radio traffic passes the outcome on to each caller.
    once = {(each.person_id, (each.relay or {}).get("from")): each for each in reversed(reports)}
    return [(report, report.person) for report in reversed(once.values()) if report.person]


def acknowledge(centre: Centre, task: Task, by: Person, note: str, arrives_at: datetime | None = None) -> Message:
    permissions.require_assignee(centre, by, task)
    _require_open(task)
    if task.state == TaskState.TAKEN:
        return update(centre, task, by, note) if note else message("task/already_taken", task, by=by)
    # Whoever heard the refusal may be about to send someone else.
    was_refused = task.state == TaskState.DECLINED
    take_up(centre, task, by, note, arrives_at)
    logs.record(centre, task.ref, "taken", by, note)
    _tell_others(centre, task, watchers(centre, task), "taken", by, note, at_once=was_refused, arrives_at=arrives_at)
    return message("task/you_took", task, by=by, arrives_at=arrives_at)


def decline(centre: Centre, task: Task, by: Person, note: str) -> Message:
    permissions.require_assignee(centre, by, task)
    _require_open(task)
    recipients.answer(centre, _call_of(centre, task, by), Answer.NO, note)
    logs.record(centre, task.ref, "declined", by, note)
    if task.owner_id == by.id or (task.owner is None and not recipients.silent(centre, task.ref)):
        task.state, task.owner = TaskState.DECLINED, None
        recipients.revoke(centre, [call for call in recipients.of(centre, task.ref) if call.answer != Answer.NO])
    _tell_others(centre, task, watchers(centre, task), "declined", by, note)
    return message("task/you_declined", task)


def update(centre: Centre, task: Task, by: Person, note: str) -> Message:
    permissions.require_may_change_task(centre, by, task)
    _require_open(task)
    if not note:
        raise Refusal("task/update_needs_news", task=task)
    _require_assigned(task)
    directing = permissions.directs_task(centre, by, task) and not people.among(by, holders(centre, task))
    if not directing and task.state != TaskState.TAKEN:
        take_up(centre, task, by, note)
        logs.record(centre, task.ref, "taken", by)
    elif not directing:
        task_chase.UPDATES.start(centre, task)
    logs.record(centre, task.ref, "updated", by, note)
    _tell_others(centre, task, [*watchers(centre, task), *holders(centre, task)], "updated", by, note)
    return message("task/you_updated", task)


def complete(centre: Centre, task: Task, by: Person, note: str) -> Message:
    permissions.require_may_change_task(centre, by, task)
    _require_assigned(task)
    _close(centre, task, by, note, TaskState.DONE)
    return message("task/you_completed", task)


def withdraw(centre: Centre, task: Task, by: Person, note: str) -> Message:
    if not (task.is_request and task.asker_id == by.id):
        permissions.require_directs_task(centre, by, task)
    _close(centre, task, by, note, TaskState.WITHDRAWN)
    sending.tell_chats(centre, assignee(task).groups, message("task/withdrawn", task, by=by, note=note), priority(task))
    return message("task/you_withdrew", task)


def _close(centre: Centre, task: Task, by: Person, note: str, state: TaskState) -> None:
    _require_open(task)
    asked = holders(centre, task)
    abandon(centre, task, by, note, state)
    # One resident's note must not go out to all the others, nor their answer wait for release because of it.
    outsiders = [one for one in people.without(asked, by) if permissions.needs_release_to(centre.plan, one)]
    if outsiders and people.among(by, asked):
        closed = message(f"task/{state}", task, by=by, note="").as_kind(SentKind.CHASE)
        sending.tell(centre, outsiders, closed, priority(task))
        asked = people.without(asked, *outsiders)
    _tell_others(centre, task, [*watchers(centre, task), *asked], state, by, note)


def abandon(centre: Centre, task: Task, by: Person, note: str, state: TaskState = TaskState.WITHDRAWN) -> None:
    """Closes a task and tells nobody."""
    task.state, task.closed_at, task.outcome = state, centre.now, note
    logs.record(centre, task.ref, state, by, note)
    recipients.close_all(centre, task.ref)
    timers.cancel_all(centre, task.ref)
    centre.emit(TaskClosed(task, by))


def reassign(centre: Centre, task: Task, by: Person, who: Who) -> None:
    _require_open(task)
    if task.state == TaskState.REQUESTED:
        raise Refusal("request/not_assigned", about=task.ref, task=task)
    permissions.require_directs_task(centre, by, task)
    permissions.require_may_assign(centre.plan, by, task, who, who.people(centre))
    move(centre, task, by, who)


def move(centre: Centre, task: Task, by: Person, who: Who, lead: str = "") -> None:
    """`lead` opens the call to whoever gets it."""
    relieved = people.without(holders(centre, task), *require_someone(centre, who))
    former_groups = [group for group in assignee(task).groups if group not in who.groups]
    recipients.revoke(centre, recipients.of(centre, task.ref))
    _give(centre, task, by, who, lead)
    _tell_others(centre, task, [*relieved, *watchers(centre, task)], "reassigned", by, "")
    sending.tell_chats(centre, former_groups, message("task/reassigned", task, by=by), priority(task))


def deadline_deciders(centre: Centre, task: Task, by: Person) -> list[Person]:
    """Who must agree to a new deadline; `by` is among them if their own word is enough."""
    if task.asker_id != by.id:
        permissions.require_may_change_task(centre, by, task)
    _require_open(task)
    if named := people.members(centre, centre.plan.tasking.deadline_agreed_by):
        return named
    return [by] if permissions.directs_task(centre, by, task) else watchers(centre, task)


def redate(centre: Centre, task: Task, by: Person, due_at: datetime, why: str, agreed_by: Person | None) -> Message:
    was, task.due_at = task.due_at, due_at
    change = centre.words("task/new_time", was=was, task=task, why=why, agreed_by=agreed_by)
    logs.record(centre, task.ref, "redated", by, change)
    task_chase.watch_deadline(centre, task)
    listeners = people.without([*watchers(centre, task), *holders(centre, task)], agreed_by or by)
    _tell_others(centre, task, listeners, "redated", by, why)
    return message("task/redated", task, by=by, note=why)


def redated_since(centre: Centre, task: Task, moment: datetime) -> bool:
    return any(event.what == "redated" and event.at > moment for event in logs.history(centre, task.ref))


def own_work(centre: Centre, person: Person) -> list[Task]:
    """What a handover moves: tasks that the person has taken, or that nobody else was asked to take."""
    return [task for task in held_by(centre, person) if not people.without(holders(centre, task), person)]


@on(PersonRetired)
def _give_back(centre: Centre, retired: PersonRetired) -> None:
    """What only the leaver had goes back to whoever set it."""
    leaver, by = retired.person, retired.by
    for task in own_work(centre, leaver):
        retired.leftovers.tasks.append(task)
        task.state, task.owner = TaskState.DECLINED, None
        recipients.revoke(centre, recipients.of(centre, task.ref))
        logs.record(centre, task.ref, "released", by, leaver.name)
        tell(centre, task, people.without(watchers(centre, task), by, leaver), "task/released", leaver=leaver)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    for task in centre.all(Task, OPEN, centre.in_incident(Task)) if closed.incident.exercise else ():
        abandon(centre, task, closed.by, closed.reason)


def hand_over(centre: Centre, outgoing: Person, incoming: Person) -> list[Task]:
    """Moves the outgoing person's tasks, and their watch over those they set. Returns all that moved."""
    held, watched = own_work(centre, outgoing), set_by(centre, outgoing)
    for task in held:
        if task.assignee == Who.person(outgoing).key:
            task.assignee, task.assignee_title = Who.person(incoming).key, incoming.name
        recipients.revoke(centre, recipients.of(centre, task.ref))
        take_up(centre, task, incoming, "")
    for task in watched:
        task.tasker = incoming
    moved = list({task.id: task for task in [*held, *watched]}.values())
    for task in moved:
        logs.record(centre, task.ref, "handed_over", outgoing, incoming.name)
    return moved
