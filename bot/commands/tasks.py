"""Setting tasks and making requests; moving them, changing their deadlines and taking them back."""

import re
from datetime import datetime
from typing import Annotated

from bot.centre.boards import focus
from bot.centre.core import people, permissions
from bot.centre.core.message import AlreadyClosed, BadInput, Message, Refusal
from bot.centre.core.people import Who
from bot.centre.desk import ranking
from bot.centre.notices import notices
from bot.centre.tasks import requests, task_chase, tasks
from bot.centre.views import mapping
from bot.commands.pipeline.addressees import Someone
from bot.commands.pipeline.arguments import Amount, ATask, NextTime, TaskOrNotice, Urgency, unclear
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.figures import highest_price
from bot.plan.schema import Plan, Rank
from bot.understanding.times import UnclearTime, trailing_deadline
from store import Focus, Notice, Person, Task, TaskState


def _focus(turn: Turn, text: str) -> tuple[Focus, str]:
    if not re.fullmatch(r"#?[0-9]{1,4}\.?", text):
        raise BadInput("input/no_such_focus", number=text, points=focus.current(turn.centre))
    return focus.find(turn.centre, int(text.strip("#."))), ""


AFocus = Annotated[Focus, _focus]


def describe_tasking(turn: Turn, who: Who, text: str, due_at: datetime | None) -> None:
    reached = len(tasks.require_someone(turn.centre, who))
    turn.describe(Message("task/preview", who=who, text=text, reached=reached, due_at=due_at))


def was_set(turn: Turn, task: Task) -> Message:
    reply = task_chase.message("task/set", task, holders=task_chase.holders(turn.centre, task))
    return reply.then(mapping.echo_of(turn.plan, task.place))


def were_set(turn: Turn, who: Who, made: list[Task]) -> Message:
    return Message("task/set_for_each", tasks=made, task=made[0], who=who) if made[1:] else was_set(turn, made[0])


def deadline_of(turn: Turn, text: str, by: datetime | None) -> datetime | None:
    try:
        return by or trailing_deadline(text, turn.said_at, turn.plan.timezone)
    except UnclearTime as time:
        raise unclear(time) from None


def _is_urgent(text: str, priority: bool | None) -> bool:
    return ranking.is_urgent(text) if priority is None else priority


@command(
    "task",
    usage="task WHO TEXT; by: TIME; at: PLACE; priority: urgent; focus: NUMBER",
    example="task police Close the wharf road; by: 14:30",
    rank=Rank.OFFICER,
    for_overseers=True,
    when=permissions.sets_tasks,
    asks=("by", "at"),
)
def task(
    turn: Turn,
    who: Someone,
    text: str,
    *,
    by: NextTime | None = None,
    at: str | None = None,
    priority: Urgency | None = None,
    focus_: AFocus | None = None,
) -> Message:
    """Give work to a group, a position or a person, and have it chased.
    Put a name in quotes. The fields are optional."""
    centre = turn.centre
    permissions.require_may_task(turn.plan, turn.person, who, who.people(centre))
    due_at = deadline_of(turn, text, by)
    describe_tasking(turn, who, text, due_at)
    details = {"due_at": due_at, "place": at, "urgent": _is_urgent(text, priority)}
    under = {"focus": focus_.number, "action": focus.next_action(centre, focus_)} if focus_ else {}
    if focus_ and (deciders := people.members(centre, turn.plan.focus.actions_agreed_by)):
        summary = centre.translated("focus/proposed_action", who=who, text=text, point=focus_, due_at=due_at)
        turn.describe(turn.action.proposal.preview if turn.action else None, summary=summary, deciders=deciders)
    return were_set(turn, who, tasks.create(centre, turn.person, who, text, **details, **under))


@command(
    "request",
    usage="request TEXT; by: TIME; at: PLACE; cost: AMOUNT; priority: urgent",
    example="request 200 tarpaulins; at: the hall; by: 15:00",
    rank=Rank.OFFICER,
    asks=("by", "at"),
)
def request(
    turn: Turn,
    text: str,
    *,
    by: NextTime | None = None,
    at: str | None = None,
    cost: Amount | None = None,
    priority: Urgency | None = None,
) -> Message:
    """Ask for resources. You hear each outcome."""
    due_at, urgent = deadline_of(turn, text, by), _is_urgent(text, priority)
    if cost is None and turn.plan.requests.limits:
        cost = highest_price(text)
    if turn.offering:
        turn.describe(Message("request/offer", text=text, due_at=due_at))
    made = requests.make(turn.centre, turn.person, text, due_at=due_at, place=at, cost=cost, urgent=urgent)
    return made.then(mapping.echo_of(turn.plan, at))


def _moves_tasks(plan: Plan, person: Person) -> bool:
    return (
        permissions.sets_tasks(plan, person)
        or permissions.screens(plan, person)
        or permissions.approves_requests(plan, person)
    )


@command("assign", usage="assign REF WHO", example="assign T5 fire", rank=Rank.OFFICER, when=_moves_tasks)
def assign(turn: Turn, task: ATask, who: Someone) -> Message:
    """Give an open task, or an approved request, to someone."""
    describe_tasking(turn, who, task.text, task.due_at)
    tasks.reassign(turn.centre, task, turn.person, who)
    return was_set(turn, task)


def _passes_up(plan: Plan, person: Person) -> bool:
    return bool(plan.requests.upward) and permissions.approves_requests(plan, person)


@command("passup", usage="passup REF [WHY]", example="passup T5 none on the island", rank=Rank.OFFICER, when=_passes_up)
def pass_up(turn: Turn, task: ATask, why: str = "") -> Message:
    """Send a request that cannot be met here to the level above."""
    undone = (TaskState.REQUESTED, TaskState.APPROVED, TaskState.SENT, TaskState.TAKEN, TaskState.DECLINED)
    requests.require_decidable(turn.centre, task, turn.person, *undone)
    turn.confirm_if_forgeable(Message("request/preview", task=task, verb="passup"))
    requests.pass_up(turn.centre, task, turn.person, why)
    return was_set(turn, task)


@command("due", usage="due REF TIME [WHY]", example="due T5 16:00 waiting for fuel", rank=Rank.STAKEHOLDER)
def due(turn: Turn, task: ATask, time: NextTime, why: str = "") -> Message:
    """Change a task's deadline, or ask for that."""
    turn.offer_as("offer/due", task=task, due_at=time)
    summary = turn.centre.translated("release/deadline", task=task, due_at=time, why=why)
    turn.propose(summary=summary, deciders=tasks.deadline_deciders(turn.centre, task, turn.person))
    if turn.released and tasks.redated_since(turn.centre, task, turn.said_at):
        raise Refusal("release/redated", task=task)
    return tasks.redate(turn.centre, task, turn.person, time, why, next(iter(turn.agreed), None))


@command(
    "withdraw",
    usage="withdraw REF [WHY]",
    example="withdraw T5 the road is open again",
    rank=Rank.OFFICER,
    for_overseers=True,
)
def withdraw(turn: Turn, task: TaskOrNotice, why: str = "") -> Message:
    """Take back a task, a request or a notice.
    Whoever had it is told. A notice needs its reason, and is previewed first."""
    if isinstance(task, Notice):
        return _withdraw_notice(turn, task, why)
    turn.offer_as("offer/withdraw", task=task)
    take_back = requests.withdraw if task.state == TaskState.REQUESTED else tasks.withdraw
    return take_back(turn.centre, task, turn.person, why)


def _withdraw_notice(turn: Turn, notice: Notice, why: str) -> Message:
    if notice.sender_id != turn.person.id and not permissions.has_rank(turn.plan, turn.person, Rank.CONTROLLER):
        raise Refusal("notice/not_its_sender", notice=notice)
    if notice.closed_at:
        raise AlreadyClosed("notice/closed", notice=notice)
    if notice.document:
        raise Refusal("notice/is_a_receipt", notice=notice)
    if not why:
        raise BadInput("input/missing", what="reason")
    reached = len(notices.called(turn.centre, notice))
    turn.confirm(Message("notice/withdraw_preview", notice=notice, why=why, reached=reached))
    return notices.withdraw(turn.centre, notice, turn.person, why)
