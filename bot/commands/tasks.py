"""Setting tasks, moving them and taking them back."""

import re

from bot.centre import permissions, task_chase, tasks
from bot.centre.message import Message
from bot.centre.people import Who
from bot.commands.grammar.addressees import Someone
from bot.commands.grammar.arguments import ATask, NextTime, Urgency
from bot.commands.grammar.times import trailing_deadline
from bot.commands.registry import command
from bot.commands.turn import MANY, Turn
from bot.plan.schema import Rank
from store import Task


def _confirm_if_many(turn: Turn, who: Who, text: str) -> None:
    reached = len(tasks.assignees(turn.centre, turn.person, who))
    if reached >= MANY:
        turn.confirm_by_sms(Message("task/preview", who=who, text=text, reached=reached))


def _set(turn: Turn, task: Task) -> Message:
    return task_chase.message("task/set", task, holders=task_chase.holders(turn.centre, task))


@command(
    "task",
    usage="task WHO TEXT; by: TIME; at: PLACE; priority: urgent",
    example="task police Close the wharf road; by: 14:30",
    rank=Rank.OFFICER,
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
) -> Message:
    """Give work to a group, a position or a person, and have it chased.
    Put a name in quotes. The fields are optional."""
    _confirm_if_many(turn, who, text)
    due_at = by or trailing_deadline(text, turn.said_at, turn.plan.timezone)
    urgent = bool(re.match(r"urgent\b", text, re.IGNORECASE)) if priority is None else priority
    return _set(turn, tasks.create(turn.centre, turn.person, who, text, due_at=due_at, place=at, urgent=urgent))


@command("assign", usage="assign REF WHO", example="assign T5 fire", rank=Rank.OFFICER, when=permissions.sets_tasks)
def assign(turn: Turn, task: ATask, who: Someone) -> Message:
    """Give an open task to someone else."""
    _confirm_if_many(turn, who, task.text)
    tasks.reassign(turn.centre, task, turn.person, who)
    return _set(turn, task)


@command("withdraw", usage="withdraw REF [WHY]", example="withdraw T5 the road is open again", rank=Rank.OFFICER)
def withdraw(turn: Turn, task: ATask, why: str = "") -> Message:
    """Take back a task that is no longer needed."""
    return tasks.withdraw(turn.centre, task, turn.person, why)
