"""Getting what people send in to the desk, and what is urgent to the controllers as well."""

import re
from datetime import timedelta

from sqlmodel import col, select

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.desk import desk, rate_limits
from bot.delivery import inbox
from bot.delivery.contract import Priority
from bot.understanding.secrets import MASK
from store import Deadline, Received, ReceivedKind, ReceivedState, SentKind, memo

SINGLY_PER_MINUTE = 10
MOST_BUNDLED = 30
LONGEST_BUNDLED = 500
MINUTE = timedelta(minutes=1)
_REAL = r"(no[ -]?duff|(this is )?(not an? (drill|exercise)|(a )?real emergency))\b"
_URGENT = re.compile(rf"\W*(urgent|priority|{_REAL})", re.IGNORECASE)


def is_no_duff(text: str) -> bool:
    """The words that mark a real report during an exercise."""
    return bool(re.match(rf"\W*((eoc|report|relay|urgent|priority)\W+)*{_REAL}", text, re.IGNORECASE))


def is_urgent(words: str) -> bool:
    return bool(_URGENT.match(words))


def pass_to_desk(centre: Centre, received: Received, words: str, *, urgent: bool = False) -> None:
    """`words` is what the sender said, without the command that carried it."""
    received.urgent = urgent or is_urgent(words)
    received.about = received.about or inbox.replied_about(centre.session, received)
    received.words = words if words in received.text or MASK not in received.text else received.text
    # Two phones at the desk that both answer by themselves would pass each other's answers for ever.
    if (
        received.person
        and people.among(received.person, people.desk(centre))
        and rate_limits.is_repeating(centre, received)
    ):
        return
    # "Ok, on my way" is for the desk to read, but needs no decision.
    if received.kind != ReceivedKind.ANSWER or received.state == ReceivedState.REFUSED:
        desk.await_screening(centre, received)
    # A phone stuck on an urgent text must not fill the queue that an activation goes by.
    verified_urgent = received.urgent and received.person is not None and not rate_limits.is_flooding(centre, received)
    if not verified_urgent and _desk_is_busy(centre, strangers=received.person is None):
        received.bundled, received.desk_at = True, _send_bundle.within(centre, "desk", MINUTE)
        return
    received.desk_at = centre.now
    readers = [*people.desk(centre), *(people.controllers(centre) if received.urgent else [])]
    message = Message("report/for_desk", SentKind.REPORT, about=received.ref, received=received)
    priority = Priority.URGENT if verified_urgent else Priority.NORMAL
    sending.tell(centre, people.without(readers, received.person), message, priority)


def pass_on_failure(centre: Centre, received: Received) -> None:
    """The bot could not act on the message, so a person must."""
    received.desk_at, received.words = centre.now, received.text
    desk.await_screening(centre, received)
    message = Message("failure/for_desk", SentKind.FAULT, about=received.ref, received=received)
    sending.tell(centre, people.without(people.desk(centre), received.person), message, Priority.URGENT)


def _desk_is_busy(centre: Centre, *, strangers: bool) -> bool:
    """Strangers are counted apart, so that a flood of them never holds up a field officer's report."""

    def count() -> bool:
        same_side = col(Received.person_id).is_(None) == strangers
        lately = (col(Received.desk_at) > centre.now - MINUTE, col(Received.desk_at) <= centre.now + MINUTE)
        recent = select(Received.id).where(*lately, same_side)
        return len(centre.session.exec(recent.limit(SINGLY_PER_MINUTE)).all()) == SINGLY_PER_MINUTE

    # Once it is busy, it stays so for the rest of this moment.
    busy = centre.remembered(Received, ("busy", strangers), count)
    if not busy:
        memo.forget(centre.session, Received)
    return busy


@timer("report.bundle", of_centre=True)
def _send_bundle(centre: Centre, due: Deadline) -> None:
    held, at_desk = (Received.bundled, Received.desk_at == due.due_at), people.desk(centre)
    controllers = people.without(people.controllers(centre), *at_desk)
    for readers, these in ((at_desk, held), (controllers, (*held, Received.urgent))):
        for reports in desk.piles(centre, *these, most=MOST_BUNDLED):
            bundle = Message(
                "report/bundle", SentKind.REPORT, reports=reports.top, total=reports.total, longest=LONGEST_BUNDLED
            )
            sending.tell(centre.of(reports.top[0]), readers, bundle)
