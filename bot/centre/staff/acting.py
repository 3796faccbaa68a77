"""Taking the post of someone who is away, and giving it back. Its open work goes with it each way."""

from datetime import timedelta
from typing import Any

from bot.centre.core import logs, people, permissions, posts, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, PostPassed, on
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.staff import in_command
from store import Acting, Deadline, Incident, Person


def holder_behind(person: Person) -> Person:
    """A reserve has no post of their own, so their deputy stands in for whom they do."""
    seen = {person.id}
    while not posts.own(person) and person.deputy_for and person.deputy_for.id not in seen:
        person = person.deputy_for
        seen.add(person.id)
    return person


def require_free(person: Person, holder: Person) -> None:
    if person.id == holder.id or not (holder.active and posts.own(holder)):
        raise Refusal("post/no_post", holder=holder, person=person)
    if taken := posts.acting(person):
        raise Refusal("post/one_at_a_time", taken=taken)


def take(centre: Centre, person: Person, holder: Person, by: Person, also_told: list[Person]) -> Message:
    """Returns what `person` must be told. Everyone else is told here."""
    former = posts.acted_for(holder)
    giver = former.person if former else holder
    if former:
        centre.session.delete(former)
        centre.session.flush()
    details: dict[str, Any] = {
        "incident_id": centre.incident_id,
        "exercise": centre.scope.exercise,
        "since": centre.now,
    }
    taken = centre.add(Acting(person_id=person.id, holder_id=holder.id, **details))
    facts: dict[str, Any] = {"person": person, "holder": holder, "post": posts.own(holder)[0]}
    logs.write(centre, by, centre.words("post/taken_entry", **facts))
    notes = _pass(centre, PostPassed(holder, giver, person, taken.exercise))
    for reader in {one.id: one for one in people.without([holder, giver, *also_told], person, by)}.values():
        sending.tell(centre, [reader], Message("post/taken", is_holder=reader.id == holder.id, **facts))
    return Message("post/yours", **facts).then(*notes)


def give_back(centre: Centre, taken: Acting, by: Person | None, *, quietly: bool = False) -> Message:
    """Returns what `by` must be told. With `quietly`, the others hear only if work has moved."""
    centre = centre.resuming(taken) if taken.exercise else centre.real()
    person, holder, exercise = taken.person, taken.holder, taken.exercise
    centre.session.delete(taken)
    posts.changed(centre)
    notes = _pass(centre, PostPassed(holder, person, holder, exercise)) if holder.active else []
    logs.write(centre, by or person, centre.words("post/returned", person=person, holder=holder))

    def news(reader: Person | None) -> Message:
        return Message("post/returned", person=person, holder=holder).then(*(notes if reader is holder else []))

    readers = ([person, holder] if notes else []) if quietly else [person, holder, *people.controllers(centre)]
    for reader in {one.id: one for one in people.without(readers, by) if one.active}.values():
        sending.tell(centre, [reader], news(reader))
    return news(by)


def _pass(centre: Centre, passed: PostPassed) -> list[Message]:
    posts.changed(centre)
    centre.emit(passed)
    incident, plan = centre.open_incident, centre.plan
    if incident and incident.commander_id == passed.giver.id and (incident.exercise or not passed.exercise):
        # Someone who could have taken command anyway keeps it until they hand over.
        keeps_it = passed.giver is not passed.holder and permissions.may_command(plan, passed.giver)
        if permissions.may_command(plan, passed.taker) and not keeps_it:
            in_command.transfer(centre.within(incident), incident, passed.taker)
    return passed.notes


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    # Not at once: whoever is closing it in an acting post needs that post to finish.
    if centre.pending(Acting):
        _end.after(centre, str(closed.incident.id), timedelta())


@timer("acting.end", of_centre=True)
def _end(centre: Centre, due: Deadline) -> None:
    incident = centre.session.get_one(Incident, int(due.subject))
    for taken in list(centre.pending(Acting).values()):
        if taken.incident_id == incident.id or (taken.incident_id is None and not incident.exercise):
            give_back(centre, taken, None, quietly=True)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    if taken := posts.acting(retired.person):
        retired.leftovers.notes.append(give_back(centre, taken, retired.by if retired.by.id else None))
    if taken := posts.acted_for(retired.person):
        # Its open work stays with whoever has been doing it.
        news = Message("post/gone", person=taken.person, holder=retired.person)
        sending.tell(centre, people.without([taken.person], retired.by), news)
        retired.leftovers.notes.append(news)
        centre.session.delete(taken)
        posts.changed(centre)
