"""When the plan's daily times next come round."""

from collections.abc import Iterable
from datetime import UTC, datetime, time, timedelta

from apscheduler.triggers.cron import CronTrigger

from bot.plan.schema import Plan, Rhythm
from store import Incident


def next_time(plan: Plan, times: Iterable[time], after: datetime) -> datetime:
    """The first of these local times of day that is later than `after`, across any change of daylight saving."""
    return min(_next(plan, at, after) for at in times)


def _next(plan: Plan, at: time, after: datetime) -> datetime:
    trigger = CronTrigger(hour=at.hour, minute=at.minute, timezone=plan.timezone)
    local = trigger.get_next_fire_time(None, after + timedelta(seconds=1))
    moment: datetime = local.astimezone(UTC)
    # On the night the clocks go back, a time in the repeated hour counts only the first time round.
    return _next(plan, at, moment) if moment.astimezone(plan.timezone).fold else moment


def next_lead(plan: Plan, times: list[time], leads: Iterable[timedelta], after: datetime) -> datetime:
    """The first moment after `after` that is one of `leads` ahead of one of `times`."""
    return min(next_time(plan, times, after + lead) - lead for lead in leads)


def next_every(start: datetime, every: timedelta, after: datetime) -> datetime:
    """The first whole round from `start` that comes after `after`."""
    return start + every * (max((after - start) // every, 0) + 1)


def next_due(plan: Plan, rhythm: Rhythm, incident: Incident, after: datetime) -> datetime:
    """When a form is next due. Rounds count from when the centre opened."""
    if rhythm.every is None:
        return next_time(plan, rhythm.due, after)
    return next_every(incident.running_since or incident.opened_at, rhythm.every, after)
