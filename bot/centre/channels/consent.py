"""Opting out of SMS, and back in. The desk must know, because a call-out will no longer reach that phone."""

from sqlmodel import col

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.delivery import outbox
from bot.delivery.contract import SMS
from bot.plan.names import name_key
from store import Person, Received, Sent

# Gateways that have more words than these say so themselves. "End" or "cancel" could be meant for the centre.
_WORDS = {"stop": False, "stopall": False, "unsubscribe": False, "start": True, "unstop": True}


def given_in(received: Received) -> bool | None:
    """True for an opt-in, False for an opt-out, None for any other message."""
    if received.channel != SMS:
        return None
    return _WORDS.get(name_key(received.text[:40])) if received.consent is None else received.consent


def record(centre: Centre, person: Person, given: bool) -> None:
    if person.sms_stopped != given:
        return
    person.sms_stopped = not given
    told = people.without(people.desk(centre), person) or people.without(people.controllers(centre), person)
    others = [channel for channel in sending.addresses(centre, person) if channel != SMS]
    sending.tell(centre, told, Message("consent/given" if given else "consent/withdrawn", person=person, others=others))


def drop_queued(centre: Centre, phone: str) -> None:
    for sent in outbox.queued(centre.session, col(Sent.channel) == SMS, col(Sent.address) == phone):
        outbox.fail(centre.session, centre.now, sent, "opted out")


def withdrawn_by_gateway(centre: Centre, phone: str) -> None:
    if person := people.at_address(centre, SMS, phone):
        record(centre, person, given=False)
