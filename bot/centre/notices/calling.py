"""Putting a notice to its people. Thousands are taken a batch at a time, so that nothing else waits behind them."""

from datetime import timedelta
from typing import Any

from sqlalchemy import insert
from sqlalchemy.orm import joinedload
from sqlmodel import col, select, update

from bot.centre.core import logs, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.delivery.contract import Priority
from store import Call, Deadline, Notice, Owed, Person, SentKind, memo

BATCH = 50
GATHER_UNREACHED = timedelta(seconds=30)
"""So that the sender gets one report of those who cannot be reached, and not one for each batch."""


def priority(notice: Notice) -> Priority:
    return Priority.URGENT if notice.urgent else Priority.NORMAL


def message(template: str, notice: Notice, **facts: Any) -> Message:
    return Message(template, about=notice.ref, notice=notice, **facts)


def first_words(notice: Notice, *, chased: bool, told_text: str | None = None) -> Message:
    return message("notice/call" if chased else "notice/word", notice, words=told_text)


def call(centre: Centre, notice: Notice, group: list[Person], *, chased: bool, told_text: str | None) -> None:
    """Everyone is on its list when this commits, so a crash loses nobody."""
    # A later batch has only the notice to go by, which does not keep other words for those who are only told.
    at_once = len(group) if told_text and not chased else BATCH
    worded, later = first_words(notice, chased=chased, told_text=told_text), group[at_once:]
    calls = [recipients.enter(centre, notice.ref, person, chased=chased) for person in group[:at_once]]
    gather = GATHER_UNREACHED if later else timedelta()
    recipients.ask(centre, calls, worded, priority(notice), everywhere=notice.urgent, gather=gather)
    if later:
        centre.reach.add(people=later, message=worded, exercise=sending.scope_of(centre, worded).exercise)
        centre.reach.told.update(person.id for person in later)
        alike = Call(ref=notice.ref, person_id=0, called_at=centre.now, chased=chased, owed=Owed.FIRST)
        columns = alike.model_dump(exclude={"id", "person_id"}, exclude_none=True)
        everyone = [{"person_id": person.id} for person in later]
        centre.session.connection().execute(insert(Call).values(columns), everyone)
        memo.forget(centre.session, Call)
        _next_batch.after(centre.resuming(notice), notice.ref, timedelta())


def call_again(centre: Centre, notice: Notice) -> None:
    """On every channel that they have."""
    if recipients.anyone_silent(centre, notice.ref):
        logs.record(centre, notice.ref, "repeated")
        silent = update(Call).filter_by(ref=notice.ref, current=True, chased=True, answer=None, owed=None)
        centre.session.exec(silent.values(owed=Owed.AGAIN))
        _queue_batch(centre, notice, is_first=True)


def _queue_batch(centre: Centre, notice: Notice, *, is_first: bool = False) -> None:
    owing = select(Call).where(Call.ref == notice.ref, col(Call.owed).is_not(None)).order_by(col(Call.id))
    found = centre.session.exec(owing.options(joinedload(Call.person)).limit(BATCH + 1)).all()  # type: ignore[arg-type]
    alike: dict[tuple[bool, bool], list[Call]] = {}
    for each in found[:BATCH]:
        if each.open and each.person.active:
            alike.setdefault((each.owed == Owed.AGAIN, each.chased), []).append(each)
        each.owed = None
    gather = timedelta() if is_first and not found[BATCH:] else GATHER_UNREACHED
    for (is_again, chased), calls in alike.items():
        again = message("notice/again", notice).as_kind(SentKind.CHASE)
        worded = again if is_again else first_words(notice, chased=chased)
        recipients.ask(centre, calls, worded, priority(notice), everywhere=is_again or notice.urgent, gather=gather)
    if found[BATCH:]:
        _next_batch.after(centre, notice.ref, timedelta())


@timer("notice.batch")
def _next_batch(centre: Centre, due: Deadline) -> None:
    _queue_batch(centre, centre.get(Notice, due.subject))
