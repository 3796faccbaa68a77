"""Noticing a phone that is stuck, or that answers by itself. What it sends is kept; only the replies stop."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from sqlalchemy import Row, bindparam
from sqlmodel import col, select

from bot.centre.core.context import Centre
from bot.channels import abilities
from store import Received, ReceivedKind

PER_MINUTE = 30
IDENTICAL = 5
IDENTICAL_WITHIN = timedelta(minutes=30)
METERED_REPORTS_PER_HOUR = 60
"""Catches an auto-responder whose text changes, which the other two limits never would."""


_EARLIER = (
    select(Received.id, Received.sent_at, Received.text, Received.kind)
    .where(Received.channel == bindparam("channel"), Received.sender == bindparam("sender"))
    .where(Received.id < bindparam("id"))
    .order_by(col(Received.id).desc())
    .limit(METERED_REPORTS_PER_HOUR)
)


def earlier_than(centre: Centre, received: Received) -> Sequence[Any]:
    """The same sender's last messages, newest first."""
    values = {"channel": received.channel, "sender": received.sender, "id": received.id}
    return centre.remembered(Row, received.id, lambda: centre.session.connection().execute(_EARLIER, values).all())


def _count(earlier: Iterable[Any], received: Received, within: timedelta) -> int:
    return sum(abs(received.sent_at - each.sent_at) < within for each in earlier)


def _repeats(earlier: Sequence[Any], received: Received) -> bool:
    same = (each for each in earlier[:IDENTICAL] if each.text == received.text)
    return _count(same, received, IDENTICAL_WITHIN) == IDENTICAL


def is_repeating(centre: Centre, received: Received) -> bool:
    return _repeats(earlier_than(centre, received), received)


def is_flooding(centre: Centre, received: Received) -> bool:
    if abilities(received.channel).signed_in:
        return False
    earlier = earlier_than(centre, received)
    reports = (each for each in earlier if each.kind == ReceivedKind.REPORT)
    by_itself = abilities(received.channel).metered and received.kind == ReceivedKind.REPORT
    return (
        _count(earlier, received, timedelta(minutes=1)) >= PER_MINUTE
        or (by_itself and _count(reports, received, timedelta(hours=1)) == METERED_REPORTS_PER_HOUR)
        or _repeats(earlier, received)
    )
