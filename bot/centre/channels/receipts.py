"""A gateway's word on what it took, and its silence. "Sent" means that the network has the message."""

from sqlmodel import col

from bot.centre.channels import failures, outages
from bot.centre.core import sending
from bot.centre.core.context import Centre
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.channels import abilities
from bot.delivery import outbox
from bot.delivery.arrivals import Receipt
from bot.delivery.contract import read_tag
from bot.understanding.secrets import MASK
from store import GONE, Call, Deadline, Part, Sent, SentState

NOT_TAKEN = "the gateway has messages that the network has not taken"
_WAITING = (Sent.state == SentState.AT_GATEWAY, col(Sent.problem).is_(None))


def expect(centre: Centre, channel: str) -> None:
    _notice_silence.within(centre, channel, outbox.PATIENCE)


def allow_for_time_off(centre: Centre) -> None:
    """No receipt could come while the bot was off."""
    for channel in centre.channels:
        if _notice_silence.due_at(centre, channel):
            _notice_silence.after(centre, channel, outbox.PATIENCE)


def take(centre: Centre, receipt: Receipt) -> None:
    """Receipts come in any order and more than once, even ahead of the gateway's answer to the send."""
    part = _part(centre, receipt.tag)
    if part is None or part.delivered or (receipt.platform_id and part.platform_id not in (None, receipt.platform_id)):
        return
    sent, part.platform_id = centre.session.get_one(Sent, part.sent_id), part.platform_id or receipt.platform_id
    if receipt.problem and sent.call_id and not centre.session.get_one(Call, sent.call_id).open:
        # They have answered meanwhile, so no other route need be tried.
        sent.overtaken = True
    if receipt.problem is None:
        _got_through(centre, sent, part, is_delivered=receipt.is_final)
    elif sent.state in (SentState.FAILED, SentState.WITHDRAWN):
        return
    elif receipt.is_final or _has_lost_its_code(sent):
        outbox.fail(centre.session, centre.now, sent, receipt.problem)
        failures.message_failed(centre, sent)
    else:
        _send_again(centre, sent, part, receipt.problem)


def _has_lost_its_code(sent: Sent) -> bool:
    return sent.state == SentState.SENT and MASK in sent.text


def _part(centre: Centre, tag: str) -> Part | None:
    """None for an attempt that has been given back already."""
    sent_id, number, resend = read_tag(tag) or (0, 0, 0)
    sent = centre.session.get(Sent, sent_id)
    if sent is None or not abilities(sent.channel).receipts:
        return None
    if (number, resend) == (sent.parts_sent, sent.resends) and sent.state in (SentState.QUEUED, SentState.WITHDRAWN):
        outbox.accepted(centre.session, centre.now, sent, number, None, at_gateway=True)
    return centre.last(Part, Part.sent_id == sent_id, Part.number == number, Part.resend == resend)


def _got_through(centre: Centre, sent: Sent, part: Part, *, is_delivered: bool) -> None:
    # A delivery can come hours after the network took the message, and says nothing of the link now.
    if part.at_gateway:
        outages.channel_worked(centre, sent.channel)
        _notice_silence.after(centre, sent.channel, outbox.PATIENCE)
    part.at_gateway, part.delivered = False, is_delivered
    parts = outbox.parts_of(centre.session, sent)
    if sent.state == SentState.AT_GATEWAY and not any(each.at_gateway for each in parts):
        outbox.went(centre.session, centre.now, sent)
        if sent.call_id:
            recipients.reached(centre, centre.session.get_one(Call, sent.call_id))
    if sent.state != SentState.QUEUED and all(each.delivered for each in parts) and outbox.is_all_handed(sent):
        sent.problem = None
        outbox.close(sent, centre.now, SentState.DELIVERED)


def _send_again(centre: Centre, sent: Sent, part: Part, problem: str) -> None:
    outages.channel_failed(centre, sent.channel, problem, past_gateway=True)
    outbox.given_back(centre.session, centre.now, sent, part.number, problem)
    if sent.state == SentState.FAILED:
        failures.message_failed(centre, sent)
    if sent.state != SentState.QUEUED:
        return
    # "Do not go" must not be overtaken by "go", so what has followed it on the same item follows it again.
    for later in _since(centre, sent):
        outbox.given_back(centre.session, centre.now, later, 0, problem)
    if sent.channel in sending.channels_down(centre):
        failures.message_stuck(centre, sent)


def _since(centre: Centre, sent: Sent) -> list[Sent]:
    same = (Sent.channel == sent.channel, Sent.address == sent.address, Sent.about == sent.about)
    handed = col(Sent.state).in_([SentState.AT_GATEWAY, *GONE])
    later = centre.all(Sent, *same, Sent.id > sent.id, handed) if sent.about else []
    return [each for each in later if each.unmasked or MASK not in each.text]


def stalled(centre: Centre, sent: Sent, problem: str) -> None:
    """The gateway keeps it, and may yet send it. Meanwhile another channel stands in."""
    sent.problem = problem
    if not sent.overtaken:
        failures.message_stuck(centre, sent)


@timer("gateway.silence", of_centre=True)
def _notice_silence(centre: Centre, due: Deadline) -> None:
    """A long call-out queues at its gateway, so what counts is a minute in which the network took nothing."""
    channel = due.subject
    waiting = centre.all(Sent, Sent.channel == channel, *_WAITING)
    overdue = [sent for sent in waiting if (sent.settled_at or centre.now) <= centre.now - outbox.PATIENCE]
    for sent in overdue:
        stalled(centre, sent, NOT_TAKEN)
    if later := [sent.settled_at for sent in waiting if sent.settled_at and not sent.problem]:
        _notice_silence.at(centre, channel, min(*later, centre.now) + outbox.PATIENCE)
    gone = col(Sent.state).in_(GONE)
    # If a later message has gone, the link is there, and only these receipts were lost.
    if overdue and not centre.last(Sent, Sent.id > overdue[-1].id, Sent.channel == channel, gone):
        outages.channel_failed(centre, channel, NOT_TAKEN, past_gateway=True, since=overdue[0].settled_at)
