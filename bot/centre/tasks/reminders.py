"""Reminders that people set, once or repeating."""

from datetime import UTC, datetime, timedelta

from sqlmodel import col

from bot.centre.core import people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, on
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.core.people import Who
from bot.centre.core.timers import timer
from store import Deadline, Person, Reminder

SHORTEST_REPEAT = timedelta(minutes=5)
_LIVE = col(Reminder.ended_at).is_(None)


def audience(centre: Centre, by: Person, who: Who) -> list[Person]:
    members = who.people(centre)
    if not permissions.may_remind(centre.plan, by, members):
        raise Refusal("denied/remind")
    if not members:
        raise BadInput("input/nobody_in", who=who)
    return members


def create(centre: Centre, by: Person, who: Who, at: datetime, text: str, every: timedelta | None) -> Reminder:
    if every and every < SHORTEST_REPEAT:
        raise Refusal("reminder/too_often", shortest=SHORTEST_REPEAT)
    # People quote its number, and a database's own sequence would skip one for each preview.
    latest = centre.last(Reminder)
    reminder = Reminder(
        id=latest.id + 1 if latest else 1,
        incident_id=centre.incident_id,
        setter_id=by.id,
        audience=who.key,
        audience_title=who.title,
        text=text,
        due_at=at,
        every=every,
    )
    _remind.at(centre, str(centre.add(reminder).id), at)
    return reminder


def _who(reminder: Reminder) -> Who:
    return Who(reminder.audience, reminder.audience_title)


def concerning(centre: Centre, person: Person) -> list[Reminder]:
    live = centre.all(Reminder, _LIVE)
    return [r for r in live if r.setter_id == person.id or people.among(person, _who(r).people(centre))]


def repeating(centre: Centre, by: Person) -> list[Reminder]:
    """Those that this person could stop, apart from another open incident's."""
    others = [incident.id for incident in centre.other_incidents]
    live = [each for each in centre.all(Reminder, _LIVE) if each.every and each.incident_id not in others]
    live = [each for each in live if each.incident_id or not others]
    return [r for r in live if permissions.may_stop_reminder(centre.plan, by, r.setter, _who(r).people(centre))]


def stop(centre: Centre, by: Person, number: int) -> Reminder:
    reminder = centre.last(Reminder, _LIVE, Reminder.id == number)
    if reminder is None:
        raise Refusal("reminder/no_such", number=number)
    if not permissions.may_stop_reminder(centre.plan, by, reminder.setter, _who(reminder).people(centre)):
        raise Refusal("denied/stop_reminder", reminder=reminder)
    _end(centre, reminder)
    return reminder


def _end(centre: Centre, reminder: Reminder) -> None:
    reminder.ended_at = centre.now
    _remind.cancel(centre, str(reminder.id))


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if closed.incident.exercise:
        for reminder in centre.all(Reminder, _LIVE, Reminder.incident_id == closed.incident.id):
            _end(centre, reminder)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    theirs = (Reminder.setter_id == retired.person.id) | (Reminder.audience == Who.person(retired.person).key)
    for reminder in centre.all(Reminder, _LIVE, theirs):
        _end(centre, reminder)
        retired.leftovers.notes.append(Message("reminder/ended_with_person", reminder=reminder))


@timer("reminder", by_the_clock=True)
def _remind(centre: Centre, due: Deadline) -> None:
    reminder = centre.session.get_one(Reminder, int(due.subject))
    message = Message("reminder/due", reminder=reminder)
    sending.tell(centre, _who(reminder).people(centre), message)
    sending.tell_chats(centre, _who(reminder).groups, message)
    if not reminder.every:
        reminder.ended_at = centre.now
        return
    # Whole days keep their time on the local clock; anything shorter counts real hours.
    zone = UTC if reminder.every % timedelta(days=1) else centre.plan.timezone
    moment = reminder.due_at.astimezone(zone)
    while moment <= centre.now:
        moment += reminder.every
    reminder.due_at = moment.astimezone(UTC)
    _remind.at(centre, due.subject, reminder.due_at)
