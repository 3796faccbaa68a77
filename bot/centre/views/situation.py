"""The situation at a glance."""

from dataclasses import dataclass
from datetime import datetime

from sqlmodel import func, select

from bot.centre.boards import boards, focus
from bot.centre.checklists import checklists
from bot.centre.core import recurrence
from bot.centre.core.context import Centre
from bot.centre.documents import approval, declarations
from bot.centre.incidents import briefs, daily_schedule, incidents, operational_periods
from bot.centre.notices import cascade
from bot.centre.staff import duty
from bot.centre.tasks import tasks
from bot.centre.warnings import bulletins, feed_outages
from store import Bulletin, CheckIn, Document, Duty, FeedOutage, Focus, Incident, Notice, Outage, Period, Received, Task


@dataclass(frozen=True)
class Situation:
    incident: Incident | None
    others: list[Incident]
    call_out: Notice | None
    roll: cascade.Roll | None
    tasks: list[Task]
    overdue: list[Task]
    on_duty: list[Duty]
    unapproved: list[Document]
    due: list[tuple[datetime, str]]
    """When each form of the daily rhythm is next due, soonest first."""
    shift_change: datetime | None
    outages: list[Outage]
    checklists: list[checklists.Progress]
    focus: list[Focus]
    totals: dict[str, boards.Totals]
    declarations: list[Document]
    unscreened: int
    period: Period | None
    briefing: datetime | None
    missing: list[CheckIn]
    warnings: list[Bulletin]
    feed_outages: list[FeedOutage]


def read(centre: Centre) -> Situation:
    plan, incident, now = centre.plan, centre.incident, centre.now
    call_out = next(reversed(incidents.call_outs(centre, incident)), None)
    open_tasks, running = tasks.all_open(centre), daily_schedule.is_running(centre)
    rhythms = [(form.rhythm, form.title) for form in plan.forms.values() if form.rhythm and running]
    return Situation(
        incident=incident,
        others=centre.other_incidents,
        call_out=call_out,
        roll=cascade.roll(centre, call_out) if call_out else None,
        tasks=open_tasks,
        overdue=[task for task in open_tasks if task.due_at and task.due_at <= now],
        on_duty=duty.everyone(centre),
        unapproved=approval.undecided(centre),
        due=sorted((daily_schedule.next_due(centre, rhythm, now), title) for rhythm, title in rhythms),
        shift_change=recurrence.next_time(plan, plan.shifts.changes, now) if running and plan.shifts.changes else None,
        checklists=checklists.progress(centre),
        focus=focus.current(centre),
        totals=boards.all_totals(centre) if incident else {},
        declarations=declarations.in_force(centre),
        unscreened=centre.session.exec(select(func.count()).where(Received.unscreened)).one(),
        period=operational_periods.current(centre),
        briefing=briefs.next_briefing(centre, incident) if incident and running else None,
        missing=centre.all(CheckIn, CheckIn.misses > 1),
        warnings=bulletins.current(centre),
        feed_outages=feed_outages.declared(centre),
        outages=centre.all(Outage, Outage.declared),
    )
