"""Briefs: an agenda with the facts to hand, and the time-out that asks every action's owner for an update."""

from collections import defaultdict
from datetime import datetime, timedelta

from sqlmodel import col

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.need_to_know import Sight
from bot.centre.core.timers import timer
from bot.centre.documents import autofill
from bot.centre.tasks import task_chase, tasks
from bot.plan.schema import Brief, Fill
from store import Deadline, Event, Incident, Person, SentKind, Task, TimeOut

PLAIN = Brief(title="Briefing", fill=[Fill.INCIDENT, Fill.FOCUS, Fill.TOTALS, Fill.OPEN_TASKS])
"""For a plan that has no briefs of its own."""


def agenda(sight: Sight, brief: Brief, template: str = "brief/agenda") -> Message:
    return Message(template, brief=brief, lines=[line for fill in brief.fill for line in autofill.lines(sight, fill)])


def next_briefing(centre: Centre, incident: Incident) -> datetime | None:
    if centre.plan.briefings is None or incident.running_since is None:
        return None
    moment = incident.running_since
    for spell in centre.plan.briefings.schedule:
        while spell.until is None or moment + spell.every <= incident.running_since + spell.until:
            moment += spell.every
            if moment > centre.now:
                return moment
    return None


def call_time_out(centre: Centre, by: Person, brief: Brief, wait: timedelta) -> Message:
    """While one is running, asking again gives the answers so far, and troubles nobody."""
    if running := centre.last(TimeOut, TimeOut.ends_at > centre.now):
        return _collated(centre, running)
    open_tasks = [task for task in tasks.all_open(centre) if task.assignee]
    if not open_tasks:
        return agenda(Sight.of(centre, by), brief).then(Message("brief/no_actions"))
    asked: dict[int, list[Task]] = defaultdict(list)
    for task in open_tasks:
        for holder in people.without(task_chase.holders(centre, task), by):
            asked[holder.id].append(task)
    time_out = TimeOut(
        person_id=by.id, at=centre.now, ends_at=centre.now + wait, refs=[task.ref for task in open_tasks]
    )
    _collate.at(centre, str(centre.add(time_out).id), time_out.ends_at)
    for holder_id, theirs in asked.items():
        sending.tell(
            centre,
            [centre.session.get_one(Person, holder_id)],
            Message("brief/ask", SentKind.CHASE, tasks=theirs, time_out=time_out),
        )
    logs.write(centre, by, brief.title)
    return agenda(Sight.of(centre, by), brief).then(Message("brief/asked", asked=len(asked), time_out=time_out))


def _collated(centre: Centre, time_out: TimeOut) -> Message:
    said = (col(Event.what).in_(["updated", "done", "declined"]), Event.at >= time_out.at)
    answers = [(centre.get(Task, ref), centre.last(Event, Event.ref == ref, *said)) for ref in time_out.refs]
    sight = Sight.of(centre, time_out.person)
    return Message("brief/collated", answers=[each for each in answers if sight.item(each[0])], time_out=time_out)


@timer("brief.collate")
def _collate(centre: Centre, due: Deadline) -> None:
    time_out = centre.session.get_one(TimeOut, int(due.subject))
    sending.tell(centre, [time_out.person], _collated(centre, time_out))
