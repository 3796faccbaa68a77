"""What the centre does when a channel goes down, a message cannot be delivered, or the bot itself errs."""

from datetime import timedelta

from sqlmodel import col

from bot.centre import calls, people, post
from bot.centre.context import Centre
from bot.centre.message import Message
from bot.centre.timers import timer
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Call, Deadline, Outage, Person, Sent, SentState

DEAF = " inbound"
GATHER_FAILURES = timedelta(seconds=5)
WARN_AGAIN_AFTER = timedelta(hours=1)
_STILL_HOPEFUL = col(Sent.state).in_([SentState.QUEUED, SentState.SENT, SentState.DELIVERED])


def channel_failed(centre: Centre, channel: str, problem: str) -> None:
    if centre.pending(Outage).get(channel) is None:
        centre.add(Outage(channel=channel, since=centre.now, problem=problem))
        _declare_outage.after(centre, channel, outbox.PATIENCE)


def channel_worked(centre: Centre, channel: str) -> None:
    outage = centre.pending(Outage).get(channel)
    if outage is None:
        return
    forget_outage(centre, outage)
    if outage.declared:
        outbox.retry_now(centre.session, centre.now, channel)
        post.tell(centre, people.desk(centre), Message("failure/channel_back", outage=outage).real())


def forget_outage(centre: Centre, outage: Outage) -> None:
    centre.session.delete(outage)
    _declare_outage.cancel(centre, outage.channel)


def timer_failed(centre: Centre, due: Deadline) -> None:
    post.tell(centre, people.desk(centre), Message("failure/timer", due=due), Priority.URGENT)


def hearing_changed(centre: Centre, channel: str, problem: str | None) -> None:
    """A channel can stop bringing messages in while sends still work, so this is an outage of its own."""
    if problem:
        channel_failed(centre, channel + DEAF, problem)
    else:
        channel_worked(centre, channel + DEAF)


@timer("outage")
def _declare_outage(centre: Centre, due: Deadline) -> None:
    session = centre.session
    outage = session.get_one(Outage, due.subject)
    outage.declared = True
    if session.get(Outage, outage.channel.removesuffix(DEAF)) not in (None, outage):
        outage.declared = False
        _declare_outage.after(centre, outage.channel, outbox.PATIENCE)
        return
    down = post.channels_down(centre)
    stuck_calls = set()
    for sent in outbox.queued(session, col(Sent.channel) == outage.channel):
        stuck_calls.add(sent.call_id)
        post.route_around(centre, sent, down)
    stuck = centre.all(Call, col(Call.id).in_(stuck_calls - {None}))
    calls.give_up(centre, [call for call in stuck if not _may_yet_arrive(centre, call, down)])
    post.tell(centre, people.desk(centre), Message("failure/channel_down", outage=outage).real(), Priority.URGENT)


def _may_yet_arrive(centre: Centre, call: Call, down: set[str]) -> bool:
    copies = centre.all(Sent, Sent.call_id == call.id, _STILL_HOPEFUL)
    return any(sent.channel not in down or (sent.state != SentState.QUEUED and not sent.problem) for sent in copies)


def message_stalled(centre: Centre, sent: Sent, problem: str) -> None:
    channel_failed(centre, sent.channel, problem)
    call = centre.session.get(Call, sent.call_id) if sent.call_id else None
    if call and not _may_yet_arrive(centre, call, post.channels_down(centre) | {sent.channel}):
        calls.give_up(centre, [call], outbox.PATIENCE)


def message_failed(centre: Centre, sent: Sent) -> None:
    """A message has failed for good on one channel. If no other can carry it, somebody must know."""
    if sent.call_id:
        call = centre.session.get_one(Call, sent.call_id)
        if not _may_yet_arrive(centre, call, post.channels_down(centre)):
            calls.give_up(centre, [call], GATHER_FAILURES)
        if call.chased:
            return
    if sent.template.startswith("failure/") or centre.last(Sent, outbox.same_message(sent), _STILL_HOPEFUL):
        return
    if sent.template == "export/caption":
        post.tell(centre, centre.all(Person, Person.id == sent.person_id), Message("failure/file", sent=sent))
    elif (sent.person_id or sent.to_group) and not sent.attachment_id:
        _warn_desk(centre, sent)


def _warn_desk(centre: Centre, sent: Sent) -> None:
    if not centre.allowance(f"undelivered:{sent.channel}:{sent.address}", 1, WARN_AGAIN_AFTER):
        return
    person = centre.session.get(Person, sent.person_id) if sent.person_id else None
    readers = people.without(people.desk(centre), person) or people.without(people.controllers(centre), person)
    post.tell(centre, readers, Message("failure/undelivered", about=sent.ref, sent=sent, person=person))
