"""The master log, the function logs, and each item's history. All are append-only."""

from collections.abc import Iterable

from bot.centre.core import people, posts, references
from bot.centre.core.context import Centre
from bot.plan.schema import Plan
from store import Book, Event, LogEntry, Person, seal

UNDID = "undid"
_ANSWERS = ("answered_yes", "answered_no", "taken", "declined", "done")


def book_of(plan: Plan, person: Person) -> str:
    """The log a person writes in: their function's, else their agency's, else their position's."""
    post = people.main_post(plan, person)
    return people.position_in(plan, post).function or post.agency or post.position


def _acting_for(person: Person | None) -> int | None:
    return taken.holder_id if person and (taken := posts.acting(person)) else None


def write(centre: Centre, person: Person, text: str, book: str = Book.MASTER) -> LogEntry:
    entry = LogEntry(book=book, incident_id=centre.incident_id, at=centre.now, person_id=person.id, text=text)
    entry.acting_for_id = _acting_for(person)
    return centre.enter(entry)


def record(centre: Centre, ref: str, what: str, by: Person | None = None, note: str = "") -> None:
    """Adds to an item's history. `what` is stored, and is worded by the block of that name in event.j2."""
    centre.changed.add(ref)
    event = Event(ref=ref, at=centre.now, person_id=by.id if by else None, what=what, note=note)
    event.acting_for_id = _acting_for(by)
    seal(centre.session, event, references.look_up(centre, ref).incident_id)
    centre.session.add(event)


def history(centre: Centre, ref: str) -> list[Event]:
    return centre.all(Event, Event.ref == ref)


def standing(events: Iterable[Event]) -> list[Event]:
    """The events, without any answer that its writer took back."""
    kept: list[Event] = []
    for event in events:
        if event.what != UNDID:
            kept.append(event)
            continue
        theirs = [each for each in kept if (each.ref, each.person_id) == (event.ref, event.person_id)]
        undone = next((each for each in reversed(theirs) if each.what in _ANSWERS), None)
        kept = [each for each in kept if each is not undone]
    return kept
