"""Who is on duty."""

from sqlmodel import col

from bot.centre.context import Centre
from store import Duty, Person

_OPEN = col(Duty.ended_at).is_(None)


def current(centre: Centre, person: Person) -> Duty | None:
    return centre.last(Duty, Duty.person_id == person.id, _OPEN)


def everyone(centre: Centre) -> list[Duty]:
    return [duty for duty in centre.all(Duty, _OPEN) if duty.person.active]


def sign_in(centre: Centre, person: Person, *, by_handover: bool = False) -> Duty:
    duty = current(centre, person)
    if duty is None:
        duty = centre.add(Duty(person_id=person.id, incident_id=centre.incident_id, started_at=centre.now))
    duty.by_handover = duty.by_handover or by_handover
    return duty


def sign_out(centre: Centre, person: Person) -> Duty | None:
    duty = current(centre, person)
    if duty:
        duty.ended_at = centre.now
    return duty
