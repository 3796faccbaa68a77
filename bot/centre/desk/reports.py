"""Getting what people send in to the desk, and what is urgent to the controllers as well."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from sqlmodel import col, select

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.desk import claims, joining, queue, ranking, rate_limits, suggestions
from bot.delivery import inbox
from bot.delivery.contract import Priority
from bot.understanding.secrets import MASK
from store import Deadline, Person, Question, QuestionKind, Received, ReceivedKind, ReceivedState, SentKind, memo

SINGLY_PER_MINUTE = 10
MOST_BUNDLED = 30
LONGEST_BUNDLED = 500
DIGEST_LINES = 10
"""Past MOST_BUNDLED, a bundle gives only the top of the queue, a line each."""
STRANGERS_TO_CONTROLLERS = 2
STRANGERS_WITHIN = timedelta(minutes=15)
"""Any more of their urgent reports reach the controllers only if the desk leaves them unscreened."""
MINUTE = timedelta(minutes=1)


def pass_to_desk(
    centre: Centre, received: Received, words: str, *, urgent: bool = False, answers: Sequence[Question] = ()
) -> None:
    """`words` is what the sender said, without the command that carried it. `answers` are about one report."""
    ranking.rank(centre, received, words, urgent=urgent)
    received.about = received.about or inbox.replied_about(centre.session, received)
    received.words = words if words in received.text or MASK not in received.text else received.text
    # Two phones at the desk that both answer by themselves would pass each other's answers for ever.
    if (
        received.person
        and people.among(received.person, people.desk(centre))
        and rate_limits.is_repeating(centre, received)
    ):
        return
    question = answers[0] if answers else None
    first = _queue(centre, received, question)
    # A phone stuck on an urgent text must not fill the queue that an activation goes by.
    verified_urgent = received.urgent and received.person is not None and not rate_limits.is_flooding(centre, received)
    is_awaited = question is not None and question.kind == QuestionKind.ASKED
    is_bundled = not (verified_urgent or is_awaited) and _desk_is_busy(centre, strangers=received.person is None)
    received.bundled, received.desk_at = (
        is_bundled,
        _send_bundle.within(centre, "desk", MINUTE) if is_bundled else centre.now,
    )
    readers = [] if is_bundled else _at_desk(centre, first, answers)
    if received.urgent and (verified_urgent or (received.person is None and _may_wake(centre))):
        readers = [*readers, *people.controllers(centre)]
    if readers := people.without(readers, received.person):
        beside = suggestions.beside(centre, [received], 0)[received.id]
        facts: dict[str, Any] = {"received": received, "first": first, "question": question, "beside": beside}
        # A reply to this copy must go to whoever wrote it.
        about = first if joining.has_one_sender(received, first) else received
        message = Message("report/for_desk", SentKind.REPORT, about=about.ref, item=about, **facts)
        sending.tell(centre, readers, message, Priority.URGENT if verified_urgent else Priority.NORMAL)


def _queue(centre: Centre, received: Received, answers: Question | None) -> Received:
    """Returns the report that it is now part of, which may be itself."""
    # "Ok, on my way" is for the desk to read, but needs no decision.
    if received.kind == ReceivedKind.ANSWER and received.state != ReceivedState.REFUSED and not received.urgent:
        return received
    first = (
        joining.first_of(centre, answers.report)
        if answers and answers.report
        else joining.followed_by(centre, received)
    )
    if first is None:
        queue.await_screening(centre, received)
        return received
    joining.add(centre, first, received, was_asked_for=answers is not None and answers.kind == QuestionKind.ASKED)
    return first


def _at_desk(centre: Centre, first: Received, answers: Sequence[Question]) -> list[Person]:
    """Whoever has taken a report, or asked about it, is the one to hear more of it."""
    taker = claims.holder(centre, first)
    working = [*filter(None, [taker]), *(question.asker for question in answers)]
    is_in_hand = taker or (not first.unscreened and any(not people.is_off_desk(centre, one) for one in working))
    return working if is_in_hand else [*working, *people.desk(centre)]


def _may_wake(centre: Centre) -> bool:
    return centre.allowance("strangers:controllers", STRANGERS_TO_CONTROLLERS, STRANGERS_WITHIN)


def pass_on_failure(centre: Centre, received: Received) -> None:
    """The bot could not act on the message, so a person must."""
    received.desk_at, received.words = centre.now, received.text
    queue.await_screening(centre, received)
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
    for readers, these in (
        (at_desk, held),
        (controllers, (*held, Received.urgent, col(Received.person_id).is_not(None))),
    ):
        for reports in queue.piles(centre, *these, most=MOST_BUNDLED):
            is_surge = reports.total > MOST_BUNDLED
            top = reports.top[:DIGEST_LINES] if is_surge else reports.top
            facts: dict[str, Any] = {
                "reports": top,
                "total": reports.total,
                "beside": suggestions.beside(centre, top, 0),
                "latest": queue.latest_words(centre, top),
            }
            bundle = Message(
                "report/digest" if is_surge else "report/bundle", SentKind.REPORT, longest=LONGEST_BUNDLED, **facts
            )
            sending.tell(centre.of(top[0]), readers, bundle)
