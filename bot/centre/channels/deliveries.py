"""What the centre makes of a platform's answer to a send."""

from datetime import timedelta

from bot.centre.channels import chats, consent, failures, outages, receipts
from bot.centre.core.context import Centre
from bot.delivery import outbox
from bot.delivery.contract import AtGateway, Down, Moved, OptedOut, Parcel, SendError, SlowDown, Stalled, Unsure
from bot.delivery.sender import Outcome
from store import Sent, SentState


def settle(centre: Centre, sent: Sent, parcel: Parcel, outcome: Outcome) -> None:
    if isinstance(outcome, SlowDown) and outcome.whole_channel:
        outages.channel_failed(centre, parcel.channel, str(outcome))
    if parcel.replaces is not None:
        _settle_change(centre, sent, parcel, outcome)
    elif parcel.resend != sent.resends:
        # Its gateway has given it back already.
        return
    elif isinstance(outcome, AtGateway):
        outbox.accepted(centre.session, centre.now, sent, parcel.part, outcome.platform_id, at_gateway=True)
        receipts.expect(centre, parcel.channel)
    elif not isinstance(outcome, SendError):
        outbox.accepted(centre.session, centre.now, sent, parcel.part, outcome)
        sent.stale = sent.revision != parcel.revision
        outages.channel_worked(centre, parcel.channel)
    elif isinstance(outcome, Moved):
        chats.move(centre, parcel.channel, outcome.old, outcome.new)
    elif isinstance(outcome, Stalled):
        outbox.accepted(centre.session, centre.now, sent, parcel.part, None, at_gateway=True)
        if sent.state in (SentState.QUEUED, SentState.AT_GATEWAY):
            outages.channel_failed(centre, parcel.channel, str(outcome), past_gateway=True)
            receipts.stalled(centre, sent, str(outcome))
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
