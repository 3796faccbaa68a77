"""Chasing a task: for its acknowledgement, towards its deadline, and when it goes quiet."""

from datetime import datetime, timedelta
from typing import Any

from bot.centre.core import people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.people import Who
from bot.centre.escalation import recipients
from bot.centre.escalation.moves import AskAgain, CallDeputies, Tell, has_covers, who_is_missing
from bot.centre.escalation.policy import Policy, Round, Rung, When, at_once, from_plan
from bot.delivery.contract import Priority
from store import Answer, Event, Person, Task, TaskState

MORE_REPORTED = "more_reported"
LATEST_REPORTED = 5


def assignee(task: Task) -> Who:
    return Who(task.assignee, task.assignee_title)


def holders(centre: Centre, task: Task) -> list[Person]:
    """Who has the task in hand: the one who took it, or until then everyone asked who has not refused."""
    if task.owner:
        return [task.owner]
    return [call.person for call in recipients.of(centre, task.ref) if call.answer != Answer.NO]


def watchers(centre: Centre, task: Task) -> list[Person]:
    return people.hearing_for(centre, task.tasker, task.assigned_at)


def priority(task: Task) -> Priority:
    return Priority.URGENT if task.urgent else Priority.NORMAL


def message(template: str, task: Task, **facts: Any) -> Message:
    return Message(template, about=task.ref, task=task, **facts)


def tell(
    centre: Centre, task: Task, listeners: list[Person], template: str, *, everywhere: bool = False, **facts: Any
) -> None:
    sending.tell(centre, listeners, message(template, task, **facts), priority(task), everywhere=everywhere)


def say(centre: Centre, task: Task, template: str, **facts: Any) -> Message:
    """Whoever is asked later must have what has been added to its report, which nobody has released."""
    more = (
        centre.latest(Event, Event.ref == task.ref, Event.what == MORE_REPORTED, most=LATEST_REPORTED)
        if task.origin
        else []
    )
    is_withheld = bool(more) and any(
        permissions.needs_release_to(centre.plan, one) for one in assignee(task).people(centre)
    )
    return message(template, task, since=[] if is_withheld else [event.note for event in reversed(more)], **facts)


def paced(key: str) -> When:
    """One of the plan's waits for a tasking, which is shorter for an urgent one."""

    def wait(centre: Centre, task: Task) -> timedelta:
        usual: timedelta = getattr(centre.plan.tasking, key)
        return usual * (centre.plan.tasking.urgent_share if task.urgent else 1)

    return wait


def _controllers(centre: Centre, task: Task) -> list[Person]:
    return people.controllers(centre) or watchers(centre, task)


def _watchers_only(centre: Centre, task: Task) -> list[Person]:
    return people.without(watchers(centre, task), *holders(centre, task))


def _is_in_time(this: Round) -> bool:
    return this.item.due_at is None or this.item.due_at > this.centre.now


def _nearly_due(centre: Centre, task: Task) -> datetime | None:
    if task.due_at is None or task.due_at <= centre.now:
        return None
    return task.due_at - min(centre.plan.tasking.remind, (task.due_at - centre.now) / 2)


def _due(centre: Centre, task: Task) -> datetime:
    return max(task.due_at or centre.now, centre.now)


ACKNOWLEDGEMENT = Policy(
    until=lambda task: task.state != TaskState.SENT,
    say=say,
    priority=priority,
    again="task/again",
    to_deputy=lambda _task: "task/deputy",
    sender=lambda task: task.tasker,
    rungs=[
        Rung("task.repeat", paced("repeat"), [AskAgain(lambda task: assignee(task).groups)]),
        Rung(
            "task.deputies",
            paced("deputies"),
            [CallDeputies(), Tell(watchers, "task/unacknowledged", who_is_missing, escalates=True)],
        ),
        Rung(
            "task.controller",
            paced("controller"),
            [Tell(_controllers, "task/escalated", who_is_missing, escalates=True)],
        ),
    ],
    letter=Task.letter,
    unreached=Rung(
        "task.unreached",
        at_once,
        [CallDeputies(recipients.unreached), Tell(watchers, "task/unreached", who_is_missing, when=has_covers)],
    ),
    end=None,
)

DEADLINE = Policy(
    until=lambda task: task.closed_at is not None,
    say=say,
    priority=priority,
    rungs=[
        # After a stall the overdue message is right behind this one, and says it all.
        Rung("task.nearly-due", _nearly_due, [Tell(holders, "task/nearly_due", when=_is_in_time)], by_the_clock=True),
        Rung(
            "task.overdue",
            _due,
            [Tell(holders, "task/overdue"), Tell(_watchers_only, "task/overdue_for_tasker")],
            every=from_plan("tasking.overdue_every"),
        ),
    ],
    end=Rung(
        "task.long-overdue",
        lambda centre, task: _due(centre, task) + centre.plan.lapses.chases,
        [Tell(watchers, "task/given_up", escalates=True)],
        by_the_clock=True,
    ),
)

UPDATES = Policy(
    until=lambda task: task.state != TaskState.TAKEN,
    say=say,
    priority=priority,
    rungs=[
        # An overdue task is asked after by its deadline's chase.
        Rung(
            "task.silent",
            from_plan("tasking.silence"),
            [Tell(holders, "task/ask_update", when=_is_in_time)],
            every=from_plan("tasking.silence"),
        )
    ],
    end=Rung(
        "task.long-silent",
        lambda centre, _task: centre.plan.tasking.silence + centre.plan.lapses.chases,
        [Tell(watchers, "task/given_up", escalates=True, when=_is_in_time)],
    ),
)


def watch_deadline(centre: Centre, task: Task) -> None:
    if task.due_at:
        DEADLINE.stop(centre, task)
        DEADLINE.start(centre, task)
