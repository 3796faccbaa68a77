"""The shift roster: who is down for each shift, and where the gaps are."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.centre.core import people, recurrence, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from store import Person, Rostered


@dataclass(frozen=True)
class Shift:
    starts_at: datetime
    ends_at: datetime
    people: list[Person]
    gaps: list[str]


def at(centre: Centre, moment: datetime) -> Shift:
    """The shift that this moment falls in."""
    plan = centre.plan
    starts_at = recurrence.next_time(plan, plan.shifts.changes, moment - timedelta(hours=26))
    while (ends_at := recurrence.next_time(plan, plan.shifts.changes, starts_at)) <= moment:
        starts_at = ends_at
    down = [entry.person for entry in centre.all(Rostered, Rostered.starts_at == starts_at) if entry.person.active]
    # A deputy fills the place of the person they stand in for.
    covering = [*down, *(person.deputy_for for person in down if person.deputy_for and person.is_reserve)]
    gaps = [need for need in plan.shifts.needs if not any(people.belongs(plan, person, [need]) for person in covering)]
    return Shift(starts_at, ends_at, down, gaps)


def upcoming(centre: Centre, count: int) -> list[Shift]:
    found = [at(centre, centre.now)]
    while len(found) < count:
        found.append(at(centre, found[-1].ends_at))
    return found


def put_down(centre: Centre, by: Person, person: Person, shift: Shift) -> Message:
    if not people.among(person, shift.people):
        centre.add(Rostered(person_id=person.id, starts_at=shift.starts_at))
        sending.tell(centre, people.without([person], by), Message("shift/yours", shift=shift, by=by))
    neighbours = [at(centre, shift.starts_at - timedelta(seconds=1)), at(centre, shift.ends_at)]
    doubled = any(people.among(person, neighbour.people) for neighbour in neighbours)
    return Message("shift/changed", shift=at(centre, shift.starts_at), doubled=person if doubled else None)


def take_off(centre: Centre, by: Person, person: Person, shift: Shift) -> Message:
    entry = centre.last(Rostered, Rostered.person_id == person.id, Rostered.starts_at == shift.starts_at)
    if entry is None:
        raise Refusal("shift/not_on", person=person, shift=shift)
    centre.session.delete(entry)
    sending.tell(centre, people.without([person], by), Message("shift/not_yours", shift=shift, by=by))
    return Message("shift/changed", shift=at(centre, shift.starts_at), doubled=None)


def prompt_incoming(centre: Centre, change_at: datetime) -> None:
    """A centre that keeps no shift roster is never told of its gaps."""
    shift = at(centre, change_at)
    sending.tell(centre, shift.people, Message("shift/starting", shift=shift))
    if shift.gaps and centre.last(Rostered, Rostered.starts_at > centre.now - timedelta(days=1)):
        sending.tell(centre, people.controllers(centre), Message("shift/gaps", shift=shift))
