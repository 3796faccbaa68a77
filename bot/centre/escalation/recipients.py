"""Asking people for an answer, and keeping track of who has given one."""

from collections.abc import Collection, Iterable
from datetime import datetime, timedelta

from sqlalchemy import bindparam
from sqlalchemy.orm import contains_eager, joinedload
from sqlalchemy.orm.attributes import set_committed_value
from sqlmodel import col, select, update

from bot.centre.core import sending
from bot.centre.core.context import Centre
from bot.centre.core.events import Unreached
from bot.centre.core.message import Message
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Answer, Call, Notice, Person, Sent, SentKind, memo
from store.batches import in_batches

# Every answer asks these, and building a query takes longer than running it.
_THEIRS = (
    select(Call)
    .where(Call.person_id == bindparam("person"), Call.ref == bindparam("ref"), Call.current)
    .order_by(col(Call.id).desc())
    .limit(1)
)
_OPEN_TO = (
    select(Call).where(Call.open, col(Call.person_id).in_(bindparam("people", expanding=True))).order_by(col(Call.id))
)
_LAST_SILENT = (
    select(Call)
    .join(Person, col(Person.id) == Call.person_id)
    .where(Call.ref == bindparam("ref"), Call.current, Call.chased, col(Call.answer).is_(None), Person.active)
    .options(contains_eager(Call.person))  # type: ignore[arg-type]
    .order_by(col(Call.person_id).desc())
    .limit(1)
)


def of(centre: Centre, ref: str) -> list[Call]:
    calls = select(Call).where(Call.ref == ref, Call.current).options(joinedload(Call.person))  # type: ignore[arg-type]
    return list(centre.session.exec(calls.order_by(col(Call.id))))


def find(centre: Centre, ref: str, person: Person) -> Call | None:
    known: dict[tuple[str, int], Call] = centre.remembered(Call, "found", dict)
    if (call := known.get((ref, person.id))) is None or not call.current:
        call = centre.session.exec(_THEIRS, params={"ref": ref, "person": person.id}).first()
        known |= {(ref, person.id): call} if call else {}
    return call


def is_silent(call: Call) -> bool:
    return call.current and call.chased and call.answer is None and call.person.active


def silent(centre: Centre, ref: str) -> list[Call]:
    """Those who still owe an answer."""
    return list(filter(is_silent, of(centre, ref)))


def anyone_silent(centre: Centre, ref: str) -> bool:
    """Like `silent`, without loading a call-out to thousands. One who is found serves for as long as they are."""
    known: dict[str, Call | None] = centre.remembered(Call, "one silent", dict)
    if (call := known.get(ref)) is None or not is_silent(call):
        call = known[ref] = centre.session.exec(_LAST_SILENT, params={"ref": ref}).first()
    return call is not None


def awaiting(centre: Centre, person: Person) -> list[Call]:
    return [call for call in load_open(centre, [person])[person.id] if call.open]


def load_open(centre: Centre, people: Collection[Person]) -> dict[int, list[Call]]:
    """By person. One query serves a whole batch of messages."""
    known: dict[int, list[Call]] = centre.remembered(Call, "open", dict)
    if unknown := {person.id: list[Call]() for person in people if person.id not in known}:
        found = centre.remembered(Call, "found", dict[tuple[str, int], Call])
        for call in centre.session.exec(_OPEN_TO, params={"people": list(unknown)}):
            unknown[call.person_id].append(call)
            # Nobody has two calls to one notice.
            found |= {(call.ref, call.person_id): call} if call.ref[0] == Notice.letter else {}
        known |= unknown
    return known


def reopen(centre: Centre, call: Call) -> None:
    call.open = True
    memo.forget(centre.session, Call)


def enter(centre: Centre, ref: str, person: Person, in_place_of: Person | None = None, *, chased: bool = True) -> Call:
    """Puts someone on an item's list without sending them anything."""
    call = Call(ref=ref, person_id=person.id, called_at=centre.now, chased=chased)
    # Assigning it would have the session work out, for each of thousands, the key that is already set.
    set_committed_value(call, "person", person)
    if in_place_of:
        call.in_place_of = in_place_of
    centre.session.add(call)
    return call


def ask(
    centre: Centre,
    calls: list[Call],
    message: Message,
    priority: Priority,
    *,
    everywhere: bool,
    gather: timedelta = timedelta(),
) -> None:
    """Sends the message to those called, except where their last one has yet to leave."""
    centre.session.flush()
    mailing = sending.Mailing(centre, message.whole(), priority)
    theirs = [col(Sent.call_id).in_(batch) for batch in in_batches(call.id for call in calls)]
    waiting = {(sent.call_id, sent.channel) for some in theirs for sent in outbox.queued(centre.session, some)}
    unreached = []
    for call in calls:
        channels = list(sending.addresses(centre, call.person))
        free = [channel for channel in channels if (call.id, channel) not in waiting]
        for way in sending.ways(free, everywhere=everywhere):
            mailing.to_person(call.person, way, call.id)
        if mailing.down.issuperset(channels):
            unreached.append(call)
    give_up(centre, unreached, gather)


def give_up(centre: Centre, calls: Iterable[Call], wait: timedelta = timedelta()) -> None:
    """Marks calls that no channel can carry. A short `wait` gathers a run of failures into one report."""
    for call in calls:
        if call.open and call.chased and not call.unreached:
            call.unreached = True
            centre.emit(Unreached(call.ref, wait))


def reached(centre: Centre, call: Call) -> None:
    """Once everyone has it after all, a report that they could not be reached must not leave."""
    if call.unreached:
        call.unreached = False
        if not centre.last(Call, Call.ref == call.ref, Call.unreached, Call.open):
            reports = (col(Sent.kind) == SentKind.CHASE, col(Sent.call_id).is_(None), ~col(Sent.to_group))
            outbox.withdraw(centre.session, centre.now, col(Sent.about) == call.ref, *reports)


def unreached(centre: Centre, ref: str) -> list[Call]:
    return [call for call in silent(centre, ref) if call.unreached]


def answer(centre: Centre, call: Call, given: Answer, note: str, arrives_at: datetime | None = None) -> None:
    close(centre, [call])
    call.answer, call.answered_at, call.note, call.arrives_at = given, centre.now, note, arrives_at


def close(centre: Centre, calls: Collection[Call]) -> None:
    """Stops waiting for these calls, and takes back any that have yet to leave."""
    centre.session.flush()
    outbox.withdraw_calls(centre.session, centre.now, [call.id for call in calls])
    for call in calls:
        call.open = False


def close_all(centre: Centre, ref: str) -> None:
    """Like `close`, without loading a call-out to thousands."""
    its = (col(Call.ref) == ref, col(Call.current))
    centre.session.exec(update(Call).where(*its, col(Call.open)).values(open=False, owed=None))
    outbox.withdraw(
        centre.session, centre.now, col(Sent.about) == ref, col(Sent.call_id).in_(select(Call.id).where(*its))
    )


def revoke(centre: Centre, calls: Collection[Call]) -> None:
    """The item is no longer these people's to answer."""
    close(centre, calls)
    for call in calls:
        call.current = False
