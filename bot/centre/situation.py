"""The situation at a glance."""

from dataclasses import dataclass
from datetime import datetime

from bot.centre import duty, incidents, notices, recurrence, tasks
from bot.centre.context import Centre
from store import Document, DocumentState, Duty, Incident, Notice, Outage, Task


@dataclass(frozen=True)
class Situation:
    incident: Incident | None
    call_out: Notice | None
    roll: notices.Roll | None
    tasks: list[Task]
    overdue: list[Task]
    on_duty: list[Duty]
    unapproved: list[Document]
    due: list[tuple[datetime, str]]
    """When each form of the daily rhythm is next due, soonest first."""
    shift_change: datetime | None
    outages: list[Outage]


def read(centre: Centre) -> Situation:
    plan, incident, now = centre.plan, centre.incident, centre.now
    call_out = next(reversed(incidents.call_outs(centre, incident)), None)
    open_tasks = tasks.all_open(centre)
    rhythms = [(form.rhythm.due, form.title) for form in plan.forms.values() if form.rhythm and incident]
    return Situation(
        incident=incident,
        call_out=call_out,
        roll=notices.roll(centre, call_out) if call_out else None,
        tasks=open_tasks,
        overdue=[task for task in open_tasks if task.due_at and task.due_at <= now],
        on_duty=duty.everyone(centre),
        unapproved=centre.all(Document, Document.state == DocumentState.SUBMITTED),
        due=sorted((recurrence.next_time(plan, times, now), title) for times, title in rhythms),
        shift_change=recurrence.next_time(plan, plan.shifts.changes, now) if incident and plan.shifts.changes else None,
        outages=centre.all(Outage, Outage.declared),
    )
