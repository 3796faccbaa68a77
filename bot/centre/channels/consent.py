"""Opting out of a channel, and back in. The desk must know, because a call-out will no longer reach that phone."""

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.channels import abilities
from bot.delivery import outbox
from bot.plan.names import name_key
from bot.plan.roster import addresses
from store import Person, Received

# Gateways that have more words than these say so themselves. "End" or "cancel" could be meant for the centre.
_WORDS = {"stop": False, "stopall": False, "unsubscribe": False, "start": True, "unstop": True}


def given_in(received: Received, text: str) -> bool | None:
    """True for an opt-in, False for an opt-out, None for any other message."""
    if not abilities(received.channel).stop_words:
        return None
    return _WORDS.get(name_key(text[:40])) if received.consent is None else received.consent


def record(centre: Centre, person: Person, channel: str, *, given: bool) -> None:
    if (channel in person.usable_addresses) == given:
        return
    addresses.set_opted_out(centre.session, person, channel, not given)
    told = people.desk_besides(centre, person)
    template, others = "consent/given" if given else "consent/withdrawn", list(sending.addresses(centre, person))
    sending.tell(centre.real(), told, Message(template, person=person, channel=channel, others=others))


def drop_queued(centre: Centre, channel: str, address: str) -> None:
    outbox.give_up_address(centre.session, centre.now, channel, address, "opted out")


def withdrawn_by_gateway(centre: Centre, channel: str, address: str) -> None:
    if person := people.at_address(centre, channel, address):
        record(centre, person, channel, given=False)
