"""A channel that goes down: other channels stand in, and the desk is told, until it is back."""

import logging
from datetime import datetime

from sqlmodel import col

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import GONE, Call, Deadline, Outage, Sent, SentKind, SentState

log = logging.getLogger(__name__)

DEAF = " inbound"
"""Follows a channel's name, in an outage of hearing rather than of sending."""
STILL_HOPEFUL = col(Sent.state).not_in([SentState.FAILED, SentState.WITHDRAWN])


def channel_failed(
    centre: Centre, channel: str, problem: str, *, past_gateway: bool = False, since: datetime | None = None
) -> None:
    outage = centre.pending(Outage).get(channel)
    if outage is None:
        outage = centre.add(Outage(channel=channel, since=since or centre.now, problem=problem))
        _declare_outage.at(centre, channel, max(outage.since + outbox.PATIENCE, centre.now))
    outage.past_gateway |= past_gateway


def channel_worked(centre: Centre, channel: str) -> None:
    outage = centre.pending(Outage).get(channel)
    if outage is None:
        return
    forget_outage(centre, outage)
    if outage.declared:
        log.warning("Working again: %s", channel)
        # News of the outage that had to wait for its end would only mislead.
        its_news = (col(Sent.kind) == SentKind.FAULT, col(Sent.created_at) == outage.declared_at)
        outbox.withdraw(centre.session, centre.now, col(Sent.channel) == channel, *its_news)
        outbox.retry_now(centre.session, centre.now, channel)
        sending.tell(centre, people.desk(centre), Message("failure/channel_back", SentKind.FAULT, outage=outage))


def forget_outage(centre: Centre, outage: Outage) -> None:
    centre.session.delete(outage)
    _declare_outage.cancel(centre, outage.channel)


def hearing_changed(centre: Centre, channel: str, problem: str | None) -> None:
    """A channel can stop bringing messages in while sends still work, so this is an outage of its own."""
    if problem:
        channel_failed(centre, channel + DEAF, problem)
    else:
        channel_worked(centre, channel + DEAF)


@timer("outage", of_centre=True)
def _declare_outage(centre: Centre, due: Deadline) -> None:
    session = centre.session
    outage = session.get_one(Outage, due.subject)
    outage.declared = True
    if session.get(Outage, outage.channel.removesuffix(DEAF)) not in (None, outage):
        outage.declared = False
        _declare_outage.after(centre, outage.channel, outbox.PATIENCE)
        return
    outage.declared_at = centre.now
    log.warning("Down: %s (%s)", outage.channel, outage.problem)
    down = sending.channels_down(centre)
    stuck_calls = set()
    for sent in outbox.queued(session, col(Sent.channel) == outage.channel):
        stuck_calls.add(sent.call_id)
        sending.route_around(centre, sent, down)
    stuck = centre.all(Call, col(Call.id).in_(stuck_calls - {None}))
    recipients.give_up(centre, [call for call in stuck if not may_yet_arrive(centre, call, down)])
    sending.tell(
        centre, people.desk(centre), Message("failure/channel_down", SentKind.FAULT, outage=outage), Priority.URGENT
    )


def may_yet_arrive(centre: Centre, call: Call, down: set[str]) -> bool:
    copies = centre.all(Sent, Sent.call_id == call.id, STILL_HOPEFUL)
    return any(sent.channel not in down or sent.state in GONE for sent in copies)
