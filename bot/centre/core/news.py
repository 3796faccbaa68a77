"""Routine news. When a minute brings someone news of many things, the rest of it goes as one message."""

from collections.abc import Iterable
from datetime import timedelta

from bot.centre.core import sending
from bot.centre.core.context import Centre
from bot.centre.core.events import NewsOvertaken, on
from bot.centre.core.message import Message
from bot.centre.core.scope import Scope
from bot.centre.core.timers import timer
from bot.plan.wording import Medium
from store import Deadline, News, Person

MINUTE = timedelta(minutes=1)
AT_ONCE = 2
"""News of this many things goes without waiting, since its reader may be watching for it."""


def tell(centre: Centre, readers: Iterable[Person], message: Message) -> None:
    assert message.about, "news is about an item"
    for reader in {person.id: person for person in readers}.values():
        gone = {each.about for each in _of(centre, reader.id) if each.waiting_text is None}
        channel = next(iter(sending.addresses(centre, reader)), None)
        entry = News(
            person_id=reader.id, incident_id=sending.scope_of(centre, message).incident_id, about=message.about
        )
        if channel and message.about not in gone and len(gone) >= AT_ONCE:
            entry.waiting_text = message.render(centre.wording, Medium(channel, language=reader.language))
            centre.reach.add(people=[reader], message=message, exercise=centre.is_exercise(entry.incident_id))
            centre.reach.told.add(reader.id)
        else:
            sending.tell(centre, [reader], message)
        centre.add(entry)
        _minute_ends.within(centre, f"news:{reader.id}", MINUTE)


def _of(centre: Centre, person_id: int) -> list[News]:
    return [each for each in centre.pending(News).values() if each.person_id == person_id]


def _send_waiting(centre: Centre, reader: Person) -> None:
    by_incident: dict[int | None, list[str]] = {}
    for entry in (each for each in _of(centre, reader.id) if each.waiting_text):
        by_incident.setdefault(entry.incident_id, []).append(entry.waiting_text or "")
        centre.session.delete(entry)
    centre.session.flush()
    for incident_id, lines in by_incident.items():
        bundle = Message("task/news", lines=lines)
        bundle.scope = Scope(incident_id, centre.is_exercise(incident_id))
        sending.tell(centre, [reader], bundle)


@on(NewsOvertaken)
def _keep_in_order(centre: Centre, overtaken: NewsOvertaken) -> None:
    _send_waiting(centre, overtaken.reader)


@timer("news", of_centre=True)
def _minute_ends(centre: Centre, due: Deadline) -> None:
    reader = centre.session.get_one(Person, int(due.subject.partition(":")[2]))
    _send_waiting(centre, reader)
    for entry in _of(centre, reader.id):
        centre.session.delete(entry)
