"""Holding what someone probably meant, until they say yes or no, or choose."""

from collections.abc import Sequence
from datetime import timedelta

from bot.centre.approvals import confirmations
from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, on
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.desk import reports
from store import Confirmation, Deadline, Offer, OfferKind, Person, Received, ReceivedKind, Sent, SentKind

WAIT = confirmations.WAIT
REMEMBERED = timedelta(hours=1)
_A_MOMENT = timedelta(seconds=1)


def pending(centre: Centre, person: Person) -> Offer | None:
    return centre.pending(Offer).get(person.id)


def make(
    centre: Centre, received: Received, asking: Message, kind: OfferKind, commands: Sequence[str], *, is_order: bool
) -> Message:
    """Returns `asking`, which must be the start of the reply."""
    assert received.person
    if earlier := pending(centre, received.person):
        drop(centre, earlier)
    latest = centre.last(Sent)
    offer = Offer(
        person_id=received.person.id,
        received_id=received.id,
        kind=kind,
        commands=list(commands),
        is_order=is_order,
        made_at=centre.now,
        after_sent=latest.id if latest else 0,
    )
    centre.add(offer)
    # A preview can still be confirmed at the very end of its wait.
    _run_out.after(centre, str(offer.person_id), WAIT + _A_MOMENT)
    asking.about = received.ref
    return asking.whole() if kind == OfferKind.PREVIEW else asking.whole().as_kind(SentKind.OFFER)


def drop(centre: Centre, offer: Offer) -> None:
    centre.changed.add(offer.received.ref)
    _run_out.cancel(centre, str(offer.person_id))
    centre.session.delete(offer)
    centre.session.flush()


def lapse(centre: Centre, offer: Offer) -> Message | None:
    """It was neither taken nor turned down. Returns what the writer of an order must be told."""
    received, held = offer.received, centre.pending(Confirmation).get(offer.person_id)
    is_previewed = held is not None and held.received_id == received.id
    is_lost = offer.is_order and (is_previewed or offer.kind != OfferKind.PREVIEW)
    drop(centre, offer)
    if not (is_lost and received.person):
        return None
    if is_previewed:
        confirmations.drop(centre, received.person)
    centre = centre.resuming(received)
    # Its writer has been told already that the desk has it.
    if received.desk_at:
        return None
    received.kind = ReceivedKind.REPORT
    reports.pass_to_desk(centre, received, received.text)
    return Message("offer/lapsed", received=received, heard=bool(people.without(people.desk(centre), received.person)))


@timer("offer")
def _run_out(centre: Centre, due: Deadline) -> None:
    offer = centre.session.get_one(Offer, int(due.subject))
    received = offer.received
    if not offer.is_order and offer.kind in (OfferKind.ACTION, OfferKind.SECTION):
        offer.kind = OfferKind.LAPSED
        centre.changed.add(received.ref)
        _run_out.after(centre, due.subject, REMEMBERED)
    elif (message := lapse(centre, offer)) and received.person:
        channels = sending.channels_from(centre, received.person, received.channel)
        sending.Mailing(centre, message).to_person(received.person, channels)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    if offer := pending(centre, retired.person):
        lapse(centre, offer)


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    for offer in [each for each in centre.pending(Offer).values() if closed.strands(centre, each.received)]:
        writer = offer.received.person
        if closed.incident.exercise:
            drop(centre, offer)
        elif offer.is_order and (lapsed := lapse(centre, offer)):
            sending.tell(centre, filter(None, [writer]), lapsed)
