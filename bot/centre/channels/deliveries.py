"""What the centre makes of a platform's word on a message: taken, refused, delivered or lost."""

import re
from datetime import timedelta

from sqlmodel import col

from bot.centre.channels import chats, consent, failures, outages
from bot.centre.core import sending
from bot.centre.core.context import Centre
from bot.channels import abilities
from bot.delivery import outbox
from bot.delivery.arrivals import Receipt
from bot.delivery.contract import Down, Moved, OptedOut, Parcel, SendError, SlowDown, Stalled, Unsure
from bot.delivery.sender import Outcome
from store import Part, Sent, SentState


def settle(centre: Centre, sent: Sent, parcel: Parcel, outcome: Outcome) -> None:
    if parcel.replaces is not None:
        _settle_change(centre, sent, parcel, outcome)
    elif not isinstance(outcome, SendError):
        outbox.accepted(centre.session, centre.now, sent, parcel.part, outcome)
        sent.stale = sent.revision != parcel.revision
        outages.channel_worked(centre, parcel.channel)
    elif isinstance(outcome, Moved):
        chats.move(centre, parcel.channel, outcome.old, outcome.new)
    elif isinstance(outcome, Stalled):
        outbox.accepted(centre.session, centre.now, sent, parcel.part, None, stalled=True)
        sending.route_around(centre, sent, {sent.channel})
        sent.problem = str(outcome)
        failures.message_stalled(centre, sent, str(outcome))
    else:
        if isinstance(outcome, Down | Unsure):
            outages.channel_failed(centre, parcel.channel, str(outcome))
        if sent.state == SentState.QUEUED and sent.parts_sent == parcel.part:
            refused(centre, sent, outcome)
        if isinstance(outcome, OptedOut):
            consent.withdrawn_by_gateway(centre, sent.channel, sent.address)


def _settle_change(centre: Centre, sent: Sent, parcel: Parcel, outcome: Outcome) -> None:
    """Old buttons do no harm, since a press is checked like anything typed; so a failed change is let go."""
    if isinstance(outcome, SlowDown):
        sent.attempt_at = centre.now + timedelta(seconds=outcome.seconds)
    else:
        sent.stale = sent.revision != parcel.revision


def refused(centre: Centre, sent: Sent, error: SendError) -> None:
    outbox.refused(centre.session, centre.now, sent, error)
    if sent.state == SentState.FAILED:
        failures.message_failed(centre, sent)


def take_receipt(centre: Centre, receipt: Receipt) -> None:
    """Receipts come in any order and more than once, even ahead of the gateway's answer to the send."""
    tag = re.fullmatch(r"([0-9]{1,9})-([0-9]{1,4})", receipt.tag)
    sent = centre.session.get(Sent, int(tag[1])) if tag else None
    if tag is None or sent is None or not abilities(sent.channel).receipts or int(tag[2]) > sent.parts_sent:
        return
    part = outbox.accepted(centre.session, centre.now, sent, int(tag[2]), None)
    if part.delivered:
        return
    if receipt.problem is None:
        part.delivered = True
        outages.channel_worked(centre, sent.channel)
        if sent.state != SentState.QUEUED and not centre.last(Part, Part.sent_id == sent.id, ~col(Part.delivered)):
            sent.problem = None
            outbox.close(sent, centre.now, SentState.DELIVERED)
    elif sent.state != SentState.FAILED:
        outbox.fail(centre.session, centre.now, sent, receipt.problem)
        failures.message_failed(centre, sent)
