"""How far a test message has got on its way out and back, as the centre's own records show it."""

from collections.abc import Iterator
from dataclasses import dataclass

from sqlmodel import col

from bot.centre.channels.outages import DEAF
from bot.centre.core.context import Centre
from bot.channels import abilities
from bot.cli.doctor.findings import Finding, fail, note, ok
from bot.cli.doctor.records import CLOCK_SLACK
from bot.delivery.contract import Channel
from store import GONE, Outage, Received, Sent, SentState


@dataclass(frozen=True)
class Recipient:
    name: str
    channel: str
    address: str


@dataclass(frozen=True)
class Trip:
    to: Recipient
    sent: Sent
    reply: Received | None
    deafness: str | None

    @classmethod
    def of(cls, centre: Centre, to: Recipient, sent_id: int) -> "Trip":
        sent = centre.session.get_one(Sent, sent_id)
        theirs = (Received.channel == to.channel, Received.sender == to.address, col(Received.chat).is_(None))
        # What they wrote before the test may be collected only now.
        since = (Received.created_at >= sent.created_at, col(Received.text).icontains("test"))
        deaf = centre.session.get(Outage, to.channel + DEAF)
        trip = cls(to, sent, centre.last(Received, *theirs, *since), deaf.problem if deaf else None)
        centre.session.expunge_all()
        return trip

    @property
    def has_left(self) -> bool:
        return self.sent.state in GONE

    @property
    def is_stopped(self) -> bool:
        """The bot would try again, but a test has its answer."""
        return self.sent.problem is not None and not self.has_left

    def is_over(self, *, wants_reply: bool) -> bool:
        return self.is_stopped or (self.has_left and (self.reply is not None or not wants_reply))


def findings(trip: Trip, channel: Channel, seconds: float, *, wants_reply: bool) -> Iterator[Finding]:
    """A line for each leg, up to the one that failed."""
    name, sent, has_network = channel.name, trip.sent, abilities(channel.name).receipts and channel.hears_from_network
    why = sent.problem or f"nothing happened in {seconds:g} s"
    if not (sent.parts_sent or sent.resends):
        mend = channel.mend_address if sent.state == SentState.FAILED else channel.mend
        yield fail(name, f"Leg 1, out: it did not take the test for {trip.to.address}: {why}. {mend}")
        return
    yield ok(name, f"Leg 1, out: it took the test for {trip.to.address}.")
    if has_network:
        if not trip.has_left:
            mend = channel.mend_address if sent.state == SentState.FAILED else channel.mend_network
            came = " The reply came, so only the receipts are being lost." if trip.reply else ""
            yield fail(name, f"Leg 2, the network: the test did not get through: {why}.{came} {mend}")
            return
        is_delivered = sent.state == SentState.DELIVERED
        yield ok(name, f"Leg 2, the network: it {'delivered' if is_delivered else 'took'} the test.")
    yield from _way_back(trip, channel, f"Leg {2 + has_network}, back", seconds, wants_reply=wants_reply)


def _way_back(trip: Trip, channel: Channel, leg: str, seconds: float, *, wants_reply: bool) -> Iterator[Finding]:
    name, who = channel.name, trip.to.name
    if reply := trip.reply:
        yield ok(name, f"{leg}: the reply from {who} arrived, as {reply.ref}.")
        if (early := trip.sent.created_at - reply.sent_at) > CLOCK_SLACK:
            minutes = f"{early.total_seconds() / 60:,.0f} minutes"
            mend = "Set the time and zone of this computer and of the gateway, or commands will seem late."
            yield fail("clock", f"The reply is dated {minutes} before the test. {mend}")
    elif not wants_reply:
        yield note(name, f"{leg}: not tried. Check that the test arrived.")
    elif trip.deafness:
        yield fail(name, f"{leg}: the bot cannot hear this channel: {trip.deafness}. {channel.mend_hearing}")
    else:
        silence = f'no reply with the word "test" came from {who} in {seconds:g} s'
        yield fail(name, f"{leg}: {silence}. If they got the test and replied: {channel.mend_hearing}")
