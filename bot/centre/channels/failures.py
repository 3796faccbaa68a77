"""What the centre does when a message cannot be delivered, or a deadline's rule keeps failing."""

from datetime import timedelta

from bot.centre.channels import outages
from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import TimerFailed, on
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Call, Person, Sent, SentKind

GATHER_FAILURES = timedelta(seconds=5)
WARN_AGAIN_AFTER = timedelta(hours=1)


@on(TimerFailed)
def _tell_of_timer(centre: Centre, failed: TimerFailed) -> None:
    sending.tell(
        centre, people.desk(centre), Message("failure/timer", SentKind.FAULT, due=failed.deadline), Priority.URGENT
    )


def message_stuck(centre: Centre, sent: Sent) -> None:
    """It may yet go, but nobody can wait for that."""
    sending.route_around(centre, sent, sending.channels_down(centre) | {sent.channel})
    call = centre.session.get(Call, sent.call_id) if sent.call_id else None
    if call and not outages.may_yet_arrive(centre, call, sending.channels_down(centre) | {sent.channel}):
        recipients.give_up(centre, [call], outbox.PATIENCE if sent.settled_at == centre.now else GATHER_FAILURES)


def message_failed(centre: Centre, sent: Sent) -> None:
    """A message has failed for good on one channel. If no other can carry it, somebody must know."""
    if sent.overtaken:
        return
    if sent.call_id:
        call = centre.session.get_one(Call, sent.call_id)
        if not outages.may_yet_arrive(centre, call, sending.channels_down(centre)):
            recipients.give_up(centre, [call], GATHER_FAILURES)
        if call.chased:
            return
    if sent.kind == SentKind.FAULT or centre.last(Sent, outbox.same_message(sent), outages.STILL_HOPEFUL):
        return
    if sent.kind == SentKind.EXPORT:
        sending.tell(
            centre, centre.all(Person, Person.id == sent.person_id), Message("failure/file", SentKind.FAULT, sent=sent)
        )
    elif (sent.person_id or sent.to_group or sent.kind == SentKind.EXCHANGE) and not sent.attachment_id:
        _warn_desk(centre, sent)


def _warn_desk(centre: Centre, sent: Sent) -> None:
    if not centre.allowance(f"undelivered:{sent.channel}:{sent.address}", 1, WARN_AGAIN_AFTER):
        return
    person = centre.session.get(Person, sent.person_id) if sent.person_id else None
    readers = people.desk_besides(centre, person)
    sending.tell(
        centre, readers, Message("failure/undelivered", SentKind.FAULT, about=sent.ref, sent=sent, person=person)
    )
