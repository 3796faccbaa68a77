"""Resource requests: tasks that start with nobody to do them, and need approval first."""

from datetime import datetime
from decimal import Decimal

from bot.centre.core import logs, people, permissions, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.people import Who
from bot.centre.core.timers import timer
from bot.centre.tasks import task_chase, tasks
from bot.centre.tasks.task_chase import message, tell
from store import Deadline, Person, Task, TaskState


def approvers(centre: Centre) -> list[Person]:
    return people.members(centre, centre.plan.requests.approvers) or people.controllers(centre)


def awaiting_approval_by(centre: Centre, person: Person) -> list[Task]:
    return centre.all(Task, Task.state == TaskState.REQUESTED) if people.among(person, approvers(centre)) else []


def make(
    centre: Centre,
    by: Person,
    text: str,
    *,
    due_at: datetime | None,
    place: str | None,
    cost: Decimal | None,
    urgent: bool,
) -> Message:
    if cost is not None and cost < 0:
        raise Refusal("request/negative_cost")
    details = {
        "text": text,
        "due_at": due_at,
        "place": place,
        "urgent": urgent,
        "cost": None if cost is None else str(cost),
    }
    task = centre.new(
        Task,
        is_request=True,
        state=TaskState.REQUESTED,
        tasker_id=by.id,
        asker_id=by.id,
        assigned_at=centre.now,
        **details,
    )
    logs.record(centre, task.ref, "requested", by)
    tell(centre, task, approvers(centre), "request/to_approve")
    task_chase.watch_deadline(centre, task)
    _wait(centre, task)
    return message("request/made", task, approvers=approvers(centre))


def _wait(centre: Centre, task: Task) -> None:
    times = centre.plan.tasking
    share = times.urgent_share if task.urgent else 1
    _chase.after(centre, task.ref, times.repeat * share)
    _escalate.after(centre, task.ref, times.controller * share)


def require_decidable(centre: Centre, task: Task, by: Person, *states: TaskState) -> None:
    if not task.is_request:
        raise Refusal("request/is_a_task", task=task)
    permissions.require_approves_requests(centre.plan, by, task)
    if task.state not in states:
        raise Refusal("request/decided", about=task.ref, task=task)


def approve(centre: Centre, task: Task, by: Person, note: str) -> Message:
    task.state, task.tasker, task.approver = TaskState.APPROVED, by, by
    logs.record(centre, task.ref, "approved", by, note)
    tasks.tell_asker(centre, task, "approved", by, note)
    _wait(centre, task)
    return message("request/you_approved", task)


def refuse(centre: Centre, task: Task, by: Person, why: str) -> Message:
    task.state, task.closed_at = TaskState.REFUSED, centre.now
    logs.record(centre, task.ref, "refused", by, why)
    timers.cancel_all(centre, task.ref)
    tasks.tell_asker(centre, task, "refused", by, why)
    return message("request/you_refused", task)


def withdraw(centre: Centre, task: Task, by: Person, why: str) -> Message:
    """For one that still waits for approval: nobody is at work on it, but its approvers have been asked."""
    reply = tasks.withdraw(centre, task, by, why)
    tell(centre, task, people.without(approvers(centre), by, task.tasker), "request/withdrawn", by=by, note=why)
    return reply


def pass_up(centre: Centre, task: Task, by: Person, note: str) -> None:
    """It cannot be met locally: it becomes a task for the level above."""
    who = Who.planned(centre.plan, centre.plan.requests.upward or "")
    task.tasker, task.approver = by, task.approver or by
    logs.record(centre, task.ref, "passed_up", by, note)
    tasks.move(centre, task, by, who, centre.words("request/passed_up", note=note))


@timer("request.chase")
def _chase(centre: Centre, due: Deadline) -> None:
    task = centre.get(Task, due.subject)
    if task.state == TaskState.REQUESTED:
        tell(centre, task, approvers(centre), "request/again", everywhere=True)
    elif task.state == TaskState.APPROVED:
        tell(centre, task, task_chase.watchers(centre, task), "request/unassigned")


@timer("request.escalate")
def _escalate(centre: Centre, due: Deadline) -> None:
    task = centre.get(Task, due.subject)
    if task.state in (TaskState.REQUESTED, TaskState.APPROVED):
        logs.record(centre, task.ref, "escalated", note=", ".join(person.name for person in people.controllers(centre)))
        tell(
            centre,
            task,
            people.controllers(centre),
            "request/again" if task.state == TaskState.REQUESTED else "request/unassigned",
        )
