"""Chasing a task: for its acknowledgement, towards its deadline, and when it goes quiet."""

from typing import Any

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.people import Who
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.delivery.contract import Priority
from store import Answer, Call, Deadline, Person, Task, TaskState


def assignee(task: Task) -> Who:
    return Who(task.assignee, task.assignee_title)


def holders(centre: Centre, task: Task) -> list[Person]:
    """Who has the task in hand: the one who took it, or until then everyone asked who has not refused."""
    if task.owner:
        return [task.owner]
    return [call.person for call in recipients.of(centre, task.ref) if call.answer != Answer.NO]


def watchers(centre: Centre, task: Task) -> list[Person]:
    """Who hears how it goes. If the tasker has left the roster, the controllers do."""
    return [task.tasker] if task.tasker.active else people.controllers(centre)


def priority(task: Task) -> Priority:
    return Priority.URGENT if task.urgent else Priority.NORMAL


def message(template: str, task: Task, **facts: Any) -> Message:
    return Message(template, about=task.ref, task=task, **facts)


def tell(
    centre: Centre, task: Task, listeners: list[Person], template: str, *, everywhere: bool = False, **facts: Any
) -> None:
    sending.tell(centre, listeners, message(template, task, **facts), priority(task), everywhere=everywhere)


def await_acknowledgement(centre: Centre, task: Task) -> None:
    times = centre.plan.tasking
    share = times.urgent_share if task.urgent else 1
    _repeat.after(centre, task.ref, times.repeat * share)
    _turn_to_deputies.after(centre, task.ref, times.deputies * share)
    _tell_controllers.after(centre, task.ref, times.controller * share)


def watch_deadline(centre: Centre, task: Task) -> None:
    _nearly_due.cancel(centre, task.ref)
    if task.due_at is None:
        return
    if task.due_at > centre.now:
        _nearly_due.at(centre, task.ref, task.due_at - min(centre.plan.tasking.remind, (task.due_at - centre.now) / 2))
    _overdue.at(centre, task.ref, max(task.due_at, centre.now))


def heard_of(centre: Centre, task: Task) -> None:
    """Restarts the wait for an update."""
    _ask_for_update.after(centre, task.ref, centre.plan.tasking.silence)


def _unacknowledged(centre: Centre, due: Deadline) -> Task | None:
    task = centre.get(Task, due.subject)
    return task if task.state == TaskState.SENT else None


def _call_deputies(centre: Centre, task: Task, missing: list[Call]) -> list[recipients.Cover]:
    def call(absent: Person) -> Message:
        return message("task/deputy", task, absent=absent)

    covers = recipients.call_deputies(centre, missing, call, priority(task), sender=task.tasker)
    for cover in covers:
        for deputy in cover.deputies:
            logs.record(centre, task.ref, "deputy_called", note=deputy.name)
    return covers


@timer("task.repeat")
def _repeat(centre: Centre, due: Deadline) -> None:
    if task := _unacknowledged(centre, due):
        logs.record(centre, task.ref, "repeated")
        again = message("task/again", task)
        recipients.ask(centre, recipients.silent(centre, task.ref), again, priority(task), everywhere=True)
        sending.tell_chats(centre, assignee(task).groups, again, priority(task))


@timer("task.deputies")
def _turn_to_deputies(centre: Centre, due: Deadline) -> None:
    if task := _unacknowledged(centre, due):
        covers = _call_deputies(centre, task, recipients.silent(centre, task.ref))
        deputies = [deputy for cover in covers for deputy in cover.deputies]
        silent = people.without((call.person for call in recipients.silent(centre, task.ref)), *deputies)
        logs.record(centre, task.ref, "escalated", note=task.tasker.name)
        tell(centre, task, watchers(centre, task), "task/unacknowledged", silent=silent, deputies=deputies)


@timer("task.controller")
def _tell_controllers(centre: Centre, due: Deadline) -> None:
    if task := _unacknowledged(centre, due):
        controllers = people.controllers(centre) or watchers(centre, task)
        silent = [call.person for call in recipients.silent(centre, task.ref)]
        logs.record(centre, task.ref, "escalated", note=", ".join(person.name for person in controllers))
        tell(centre, task, controllers, "task/escalated", silent=silent)


@timer("task.unreached")
def _unreached(centre: Centre, due: Deadline) -> None:
    task = _unacknowledged(centre, due)
    if task and (covers := _call_deputies(centre, task, recipients.unreached(centre, task.ref))):
        tell(centre, task, watchers(centre, task), "task/unreached", covers=covers)


@timer("task.nearly-due", by_the_clock=True)
def _nearly_due(centre: Centre, due: Deadline) -> None:
    task = centre.get(Task, due.subject)
    # After a stall the overdue message is right behind this one, and says it all.
    if task.due_at and task.due_at > centre.now:
        tell(centre, task, holders(centre, task), "task/nearly_due")


@timer("task.overdue")
def _overdue(centre: Centre, due: Deadline) -> None:
    task = centre.get(Task, due.subject)
    doers = holders(centre, task)
    tell(centre, task, doers, "task/overdue")
    tell(centre, task, people.without(watchers(centre, task), *doers), "task/overdue_for_tasker")
    _overdue.after(centre, task.ref, centre.plan.tasking.overdue_every)


@timer("task.silent")
def _ask_for_update(centre: Centre, due: Deadline) -> None:
    task = centre.get(Task, due.subject)
    if task.state != TaskState.TAKEN:
        return
    # An overdue task is already being asked after every hour.
    if task.due_at is None or task.due_at > centre.now:
        tell(centre, task, holders(centre, task), "task/ask_update")
    heard_of(centre, task)


recipients.WHEN_UNREACHED[Task.letter] = _unreached
