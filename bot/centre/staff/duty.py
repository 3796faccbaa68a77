"""Who is on duty, for how long, and who must rest."""

from datetime import date, datetime, timedelta

from sqlmodel import col, or_

from bot.centre.core import people, posts, recurrence, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import PersonRetired, SignedIn, on
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from store import Deadline, Duty, Person

_OPEN = col(Duty.ended_at).is_(None)


def current(centre: Centre, person: Person) -> Duty | None:
    return centre.last(Duty, Duty.person_id == person.id, _OPEN)


def everyone(centre: Centre) -> list[Duty]:
    return [duty for duty in centre.all(Duty, _OPEN) if duty.person.active]


def sign_in(centre: Centre, person: Person, *, by_handover: bool = False) -> Duty:
    duty = current(centre, person)
    if duty is None:
        duty = centre.add(Duty(person_id=person.id, incident_id=centre.incident_id, started_at=centre.now))
        posts.changed(centre)
        centre.emit(SignedIn(person))
        _too_long.after(centre, str(duty.id), centre.plan.shifts.longest)
        days = _days_running(centre, person)
        if days >= centre.plan.shifts.days_running and centre.allowance(f"rest:{person.id}", 1, timedelta(hours=20)):
            sending.tell(centre, [person, *_seniors(centre)], Message("duty/needs_rest", person=person, days=days))
    duty.by_handover = duty.by_handover or by_handover
    return duty


def sign_out(centre: Centre, person: Person) -> Duty | None:
    duty = current(centre, person)
    if duty:
        duty.ended_at = centre.now
        posts.changed(centre)
        _too_long.cancel(centre, str(duty.id))
    return duty


@on(PersonRetired)
def _sign_out_leaver(centre: Centre, retired: PersonRetired) -> None:
    sign_out(centre, retired.person)


def _seniors(centre: Centre) -> list[Person]:
    commanders = [each.commander for each in centre.open_incidents if each.commander and each.commander.active]
    return commanders or people.controllers(centre)


def _days_running(centre: Centre, person: Person) -> int:
    """Days in a row, up to today, on which they began a stretch of work."""
    zone = centre.plan.timezone
    recent = centre.all(Duty, Duty.person_id == person.id, Duty.started_at > centre.now - timedelta(days=60))
    worked: set[date] = {duty.started_at.astimezone(zone).date() for duty in recent}
    today, days = centre.now.astimezone(zone).date(), 0
    while today - timedelta(days=days) in worked:
        days += 1
    return days


def hours(centre: Centre, since: datetime, until: datetime) -> list[tuple[Person, timedelta]]:
    """How long each person worked between these times, longest first."""
    worked: dict[int, tuple[Person, timedelta]] = {}
    for duty in centre.all(Duty, Duty.started_at <= until, or_(_OPEN, col(Duty.ended_at) > since)):
        _, so_far = worked.get(duty.person_id, (duty.person, timedelta()))
        worked[duty.person_id] = (
            duty.person,
            so_far + min(duty.ended_at or until, until) - max(duty.started_at, since),
        )
    return sorted(worked.values(), key=lambda entry: -entry[1])


@timer("duty.too-long", of_centre=True)
def _too_long(centre: Centre, due: Deadline) -> None:
    duty = centre.session.get_one(Duty, int(due.subject))
    shifts = centre.plan.shifts
    if duty.by_handover and shifts.changes:
        # Whoever came early to take over reaches their hours just as their own relief is being asked for.
        change_at = recurrence.next_time(centre.plan, shifts.changes, centre.now)
        if change_at - centre.now <= shifts.prompt:
            _too_long.at(centre, due.subject, change_at)
            return
    sending.tell(centre, [duty.person, *_seniors(centre)], Message("duty/too_long", shift=duty))
