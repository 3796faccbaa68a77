"""Ringing the phones of those who are silent on an urgent notice, since a text does not wake a sleeper."""

from datetime import timedelta

from sqlmodel import col, select

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.channels import abilities, numbers_to_ring
from bot.delivery.contract import Priority
from bot.plan.schema import Rank
from store import Notice, NoticeKind, Sent, SentKind


def _channel(centre: Centre) -> str | None:
    return next((name for name in centre.channels if abilities(name).rings), None)


def wait_before(centre: Centre, notice: Notice) -> timedelta | None:
    """A test is of every channel, so it does not wait for silence."""
    if not (notice.urgent and _channel(centre)):
        return None
    return timedelta() if notice.kind == NoticeKind.TEST else centre.plan.cascade.ring


def ring_the_silent(centre: Centre, notice: Notice) -> None:
    """Once each. Whoever has written anything is awake."""
    if (channel := _channel(centre)) is None:
        return
    rung = set(centre.session.exec(select(col(Sent.call_id)).where(Sent.about == notice.ref, Sent.channel == channel)))
    asleep = [call for call in recipients.silent(centre, notice.ref) if not (call.said_id or call.id in rung)]
    within_reach = [(call, at) for call in asleep if (at := numbers_to_ring(call.person.usable_addresses, channel))]
    if within_reach:
        logs.record(centre, notice.ref, "rang")
    for call, numbers in sorted(within_reach, key=lambda each: -people.rank_of(centre.plan, each[0].person)):
        # Lines are few, so a controller's second phone goes ahead of everyone else's first.
        priority = Priority.URGENT if people.rank_of(centre.plan, call.person) == Rank.CONTROLLER else Priority.NORMAL
        spoken = Message("notice/ring", SentKind.CHASE, about=notice.ref, notice=notice, call=call)
        sending.Mailing(centre, spoken, priority).ring(call.person, channel, numbers, call.id)
