"""Noticing a phone that is stuck, or that answers by itself. What it sends is kept; only the replies stop."""

from datetime import timedelta

from bot.centre.context import Centre
from bot.delivery.contract import SMS
from store import Received, ReceivedKind

PER_MINUTE = 30
IDENTICAL = 5
IDENTICAL_WITHIN = timedelta(minutes=30)
SMS_REPORTS_PER_HOUR = 60
"""Catches an auto-responder whose text changes, which the other two limits never would."""


def _recent(centre: Centre, received: Received, within: timedelta, most: int) -> list[Received]:
    same_sender = (Received.channel == received.channel, Received.sender == received.sender)
    latest = centre.latest(Received, *same_sender, Received.id <= received.id, most=most)
    return [earlier for earlier in latest if abs(received.sent_at - earlier.sent_at) < within]


def is_repeating(centre: Centre, received: Received) -> bool:
    latest = _recent(centre, received, IDENTICAL_WITHIN, IDENTICAL + 1)
    return sum(earlier.text == received.text for earlier in latest) > IDENTICAL


def is_flooding(centre: Centre, received: Received) -> bool:
    hour = _recent(centre, received, timedelta(hours=1), SMS_REPORTS_PER_HOUR + 1)
    this_minute = sum(received.sent_at - earlier.sent_at < timedelta(minutes=1) for earlier in hour)
    only_reports = sum(earlier.kind == ReceivedKind.REPORT for earlier in hour) > SMS_REPORTS_PER_HOUR
    return this_minute > PER_MINUTE or (only_reports and received.channel == SMS) or is_repeating(centre, received)
