"""Taking the post of someone who is away, and giving it back. Its open work goes with it each way."""

from datetime import timedelta
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, permissions, posts, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, PostPassed, on
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.centre.staff import in_command
from store import Acting, Answer, Deadline, Incident, Notice, NoticeKind, Person


def is_a_post(centre: Centre, holder: Person) -> bool:
    return holder.active and bool(posts.own(holder)) and not people.is_public(centre.plan, holder)


def is_in_play(centre: Centre, taken: Acting) -> bool:
    """Nothing that is done in an exercise undoes real acting."""
    return taken.exercise or not centre.scope.exercise


def require_free(centre: Centre, person: Person, holder: Person) -> None:
    if person.id == holder.id or not is_a_post(centre, holder):
        raise Refusal("post/no_post", holder=holder, person=person)
    if people.is_public(centre.plan, person):
        raise Refusal("post/of_the_public", person=person)
    if (former := posts.acted_for(holder)) and not is_in_play(centre, former):
        raise Refusal("post/held_for_real", taken=former)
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
    facts["still_held"] = posts.acting(holder)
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

    is_empty = by is not holder and _cannot_come(centre, holder)

    def news(reader: Person | None) -> Message:
        returned = Message("post/returned", person=person, holder=holder)
        empty = [Message("post/empty", holder=holder)] if is_empty and reader is not holder else []
        return returned.then(*empty, *(notes if reader is holder else []))

    readers = ([person, holder] if notes else []) if quietly else [person, holder, *people.controllers(centre)]
    for reader in {one.id: one for one in people.without(readers, by) if one.active}.values():
        sending.tell(centre, [reader], news(reader))
    return news(by)


def _cannot_come(centre: Centre, holder: Person) -> bool:
    call_outs = centre.all(Notice, Notice.kind == NoticeKind.ACTIVATION, col(Notice.closed_at).is_(None))
    calls = (recipients.find(centre, notice.ref, holder) for notice in call_outs)
    return any(call and call.answer == Answer.NO for call in calls)


def _pass(centre: Centre, passed: PostPassed) -> list[Message]:
    posts.changed(centre)
    centre.emit(passed)
    plan = centre.plan
    for incident in centre.open_incidents:
        if incident.commander_id != passed.giver.id or not passed.brings(centre, incident.id):
            continue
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
    # Whoever is away is away for every incident, so a real post goes back only with the last.
    is_quiet = not incident.exercise and all(each.exercise for each in centre.open_incidents)
    for taken in list(centre.pending(Acting).values()):
        if taken.exercise and taken.person_id in [
            each.commander_id for each in centre.open_incidents if not each.exercise
        ]:
            # They have ended the exercise by opening a real incident in that post.
            taken.exercise, taken.incident_id = False, None
        elif taken.incident_id == incident.id if taken.exercise else is_quiet:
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
