"""Resource requests: tasks that start with nobody to do them, and need approval first."""

from datetime import datetime
from decimal import Decimal

from bot.centre.core import logs, people, permissions, posts
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.people import Who
from bot.centre.escalation.moves import Tell
from bot.centre.escalation.policy import Policy, Round, Rung, from_plan
from bot.centre.tasks import task_chase, tasks
from bot.centre.tasks.task_chase import message, tell
from store import Person, Task, TaskState


def approvers(centre: Centre, task: Task) -> list[Person]:
    """Who is asked: those whom the plan names, or else the controllers, as far as each may approve this one."""
    named, controllers = people.members(centre, centre.plan.requests.approvers), people.controllers(centre)
    choices = [
        [one for one in some if permissions.is_within_limit(centre.plan, one, task)] for some in (named, controllers)
    ]
    # Taking the other approver's post does not make the asker the only one.
    taken = posts.acting(task.asker) if task.asker else None
    displaced = [taken.holder] if taken and permissions.approves_requests(centre.plan, taken.holder) else []
    others = (
        [*(people.without(some, task.asker) for some in choices), displaced] if centre.plan.requests.not_own else []
    )
    return next(filter(None, [*others, *choices]), controllers)


def awaiting_approval_by(centre: Centre, person: Person) -> list[Task]:
    waiting = centre.all(Task, Task.state == TaskState.REQUESTED)
    return [task for task in waiting if people.among(person, approvers(centre, task))]


def require_may_approve(centre: Centre, task: Task, by: Person) -> None:
    require_decidable(centre, task, by, TaskState.REQUESTED)
    others = people.without(approvers(centre, task), by)
    if not permissions.is_within_limit(centre.plan, by, task):
        raise Refusal("request/over_limit", task=task, limit=permissions.spending_limit(centre.plan, by), others=others)
    if centre.plan.requests.not_own and task.asker_id == by.id and others:
        raise Refusal("request/own", task=task, others=others)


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
    tell(centre, task, approvers(centre, task), "request/to_approve")
    task_chase.watch_deadline(centre, task)
    DECISION.start(centre, task)
    return message("request/made", task, approvers=approvers(centre, task))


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
    DECISION.start(centre, task)
    return message("request/you_approved", task)


def refuse(centre: Centre, task: Task, by: Person, why: str) -> Message:
    tasks.abandon(centre, task, by, why, TaskState.REFUSED)
    tasks.tell_asker(centre, task, "refused", by, why)
    return message("request/you_refused", task)


def withdraw(centre: Centre, task: Task, by: Person, why: str) -> Message:
    """For one that still waits for approval: nobody is at work on it, but its approvers have been asked."""
    reply = tasks.withdraw(centre, task, by, why)
    tell(centre, task, people.without(approvers(centre, task), by, task.tasker), "request/withdrawn", by=by, note=why)
    return reply


def pass_up(centre: Centre, task: Task, by: Person, note: str) -> None:
    """It cannot be met locally: it becomes a task for the level above."""
    if task.state == TaskState.REQUESTED:
        require_may_approve(centre, task, by)
    who = Who.planned(centre.plan, centre.plan.requests.upward or "")
    task.tasker, task.approver = by, task.approver or by
    logs.record(centre, task.ref, "passed_up", by, note)
    tasks.move(centre, task, by, who, centre.translated("request/passed_up", note=note))


def _is_undecided(this: Round) -> bool:
    return bool(this.item.state == TaskState.REQUESTED)


def _is_unassigned(this: Round) -> bool:
    return not _is_undecided(this)


def _controllers(centre: Centre, _task: Task) -> list[Person]:
    return people.controllers(centre)


DECISION = Policy(
    until=lambda task: task.state not in (TaskState.REQUESTED, TaskState.APPROVED),
    say=task_chase.say,
    priority=task_chase.priority,
    rungs=[
        Rung(
            "request.chase",
            task_chase.paced("repeat"),
            [
                Tell(approvers, "request/again", everywhere=True, when=_is_undecided),
                Tell(task_chase.watchers, "request/unassigned", when=_is_unassigned),
            ],
        ),
        Rung(
            "request.escalate",
            task_chase.paced("controller"),
            [
                Tell(_controllers, "request/again", escalates=True, when=_is_undecided),
                Tell(_controllers, "request/unassigned", escalates=True, when=_is_unassigned),
            ],
        ),
    ],
    end=Rung(
        "request.stalled", from_plan("lapses.chases"), [Tell(lambda _centre, task: [task.asker], "request/stalled")]
    ),
)
