"""What has been said since a report: the messages that have joined it, and what was written to their senders."""

from dataclasses import dataclass
from datetime import datetime

from sqlmodel import col, func, select

from bot.centre.core.context import Centre
from bot.centre.desk import joining
from bot.centre.desk.joining import ADDED
from store import Event, Person, Received

TO_SENDER = QUESTIONED, WROTE_BACK = ("questioned", "wrote_back")
IN_THREAD = (ADDED, *TO_SENDER)
LONGEST = 20


@dataclass(frozen=True)
class Entry:
    at: datetime
    what: str
    by: Person | None
    text: str
    message: Received | None = None


@dataclass(frozen=True)
class Thread:
    about: Received
    entries: list[Entry]
    left_out: int = 0
    """Those before these."""


def of(centre: Centre, report: Received, most: int = LONGEST) -> Thread:
    """For a later message, what came before it too."""
    first = joining.first_of(centre, report)
    joined = (Received.joined_id == first.id, Received.id != report.id)
    written = (joining.is_ref_in(Event.ref, first), col(Event.what).in_(TO_SENDER))
    messages, events = centre.latest(Received, *joined, most=most), centre.latest(Event, *written, most=most)
    total = len(messages) + len(events)
    if most in (len(messages), len(events)):
        total = sum(centre.session.exec(select(func.count()).where(*these)).one() for these in (joined, written))
    order = _order_in_history(centre, first, messages) if events else {}
    ordered = [((each.created_at, order.get(each.ref, 0), each.id), _entry(each)) for each in messages]
    ordered += [((each.at, each.id, 0), Entry(each.at, each.what, each.person, each.note)) for each in events]
    entries = [entry for _, entry in sorted(ordered, key=lambda pair: pair[0])][-most:]
    return Thread(report, [*([] if first is report else [_entry(first)]), *entries], total - len(entries))


def _entry(message: Received) -> Entry:
    return Entry(message.sent_at, ADDED, message.person, message.words, message)


def _order_in_history(centre: Centre, first: Received, messages: list[Received]) -> dict[str, int]:
    """Where in the history each follow-up came, which orders a question and an answer of the same moment."""
    writers = {message.ref: message.person_id for message in messages}
    added = centre.all(Event, joining.is_ref_in(Event.ref, first), Event.what == ADDED, col(Event.note).in_(writers))
    return {event.note: event.id for event in reversed(added) if event.person_id == writers[event.note]}
