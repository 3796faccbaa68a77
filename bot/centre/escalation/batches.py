"""Asking thousands a batch at a time, so that nothing else waits behind them. Each call keeps what it is owed."""

from collections.abc import Callable, Sequence
from datetime import timedelta

from sqlalchemy import insert, literal
from sqlalchemy.orm import joinedload
from sqlmodel import col, select, update

from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.delivery.contract import Priority
from store import Call, Owed, Person, memo
from store.batches import in_batches

BATCH = 50
GATHER_UNREACHED = timedelta(seconds=30)
"""So that the sender gets one report of those who cannot be reached, and not one for each batch."""


def owe_first(centre: Centre, ref: str, people: Sequence[Person], *, chased: bool) -> None:
    """Everyone is on the item's list when this commits, so a crash loses nobody."""
    alike = Call(ref=ref, person_id=0, called_at=centre.now, chased=chased, owed=Owed.FIRST)
    columns = alike.model_dump(exclude={"id", "person_id"}, exclude_none=True)
    values = [literal(value, getattr(Call, name).type) for name, value in columns.items()]
    for numbers in in_batches(person.id for person in people):
        rows = select(Person.id, *values).where(col(Person.id).in_(numbers)).order_by(col(Person.id))
        centre.session.connection().execute(insert(Call).from_select(["person_id", *columns], rows))
    memo.forget(centre.session, Call)


def owe_again(centre: Centre, ref: str) -> None:
    silent = update(Call).filter_by(ref=ref, current=True, chased=True, answer=None, owed=None)
    centre.session.exec(silent.values(owed=Owed.AGAIN))


def ask_next(
    centre: Centre,
    ref: str,
    words: Callable[[Owed, bool], Message],
    priority: Priority,
    *,
    most: int | None,
    is_first: bool,
) -> bool:
    """`words` takes what is owed, and whether its reader must answer. Returns whether any are left."""
    owing = select(Call).where(Call.ref == ref, col(Call.owed).is_not(None)).options(joinedload(Call.person))  # type: ignore[arg-type]
    found = centre.session.exec(owing.order_by(col(Call.id)).limit(most and most + 1)).all()
    batch, alike = found[:most], dict[tuple[Owed, bool], list[Call]]()
    for call in batch:
        if call.owed and call.open and call.person.active:
            alike.setdefault((call.owed, call.chased), []).append(call)
        call.owed = None
    has_more = len(found) > len(batch)
    gather = timedelta() if is_first and not has_more else GATHER_UNREACHED
    for (owed, chased), calls in alike.items():
        everywhere = owed == Owed.AGAIN or priority == Priority.URGENT
        recipients.ask(centre, calls, words(owed, chased), priority, everywhere=everywhere, gather=gather)
    return has_more
