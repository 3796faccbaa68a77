"""Operational periods. The next follows on by itself, so that every record falls in one."""

from datetime import datetime

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from store import Deadline, Incident, Period, Person


def current(centre: Centre) -> Period | None:
    return centre.last(Period, Period.incident_id == centre.incident_id)


def begin(centre: Centre, incident: Incident, starts_at: datetime | None = None) -> None:
    if rules := centre.plan.periods:
        last, starts_at = current(centre), starts_at or centre.now
        number = last.number + 1 if last else 1
        period = Period(incident_id=incident.id, number=number, starts_at=starts_at, ends_at=starts_at + rules.longest)
        _turn.at(centre, str(incident.id), centre.add(period).ends_at - rules.prompt)


def set_end(centre: Centre, by: Person, period: Period, ends_at: datetime) -> None:
    rules = centre.plan.periods
    if rules is None or ends_at > period.starts_at + rules.longest:
        raise Refusal("brief/period_too_long", period=period)
    period.ends_at = ends_at
    _turn.at(
        centre, str(period.incident_id), ends_at - rules.prompt if ends_at - rules.prompt > centre.now else ends_at
    )
    logs.write(centre, by, centre.words("brief/period", period=period))


@timer("period", by_the_clock=True)
def _turn(centre: Centre, due: Deadline) -> None:
    incident, period = centre.incident, current(centre)
    if incident is None or period is None or incident.id != int(due.subject):
        return
    if period.ends_at > centre.now:
        sending.tell(centre, people.controllers(centre), Message("brief/period_ending", period=period))
        _turn.at(centre, due.subject, period.ends_at)
    else:
        begin(centre, incident, period.ends_at)
