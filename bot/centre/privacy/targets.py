"""What an erasure is of: a report with all that belongs to it, an address, or a person."""

from dataclasses import dataclass, field

from sqlmodel import col, or_, select

from bot.centre.core.context import Centre
from bot.centre.desk import joining
from bot.delivery.arrivals import ANONYMOUS
from store import (
    ERASED,
    Event,
    Person,
    Received,
    ReceivedKind,
    ReceivedState,
    Sent,
)

HANDLED = col(Received.state) != ReceivedState.WAITING


@dataclass
class Target:
    """What is to be erased."""

    messages: list[Received]
    addresses: set[str] = field(default_factory=set)
    """Erased everywhere."""
    person: Person | None = None
    """Their name goes too, and what they wrote in logs, notes and drafts."""
    still_needed: list[Received] = field(default_factory=list)
    """The sender's other reports that are in hand, for whose sake the number stays with those."""
    words: str = ""
    """Erased wherever they stand, such as the name of someone who was written about."""


def threads(centre: Centre) -> dict[str, set[str]]:
    """For each message, all that it has been shown with. One that was split off has left its words behind."""
    found: dict[str, set[str]] = {}
    for first, addition in centre.session.exec(select(Event.ref, Event.note).where(Event.what == joining.ADDED)):
        one, other = sorted((found.get(first, {first}), found.get(addition, {addition})), key=len, reverse=True)
        one |= other
        found |= dict.fromkeys((first, addition, *other), one)
    return found


def of_report(centre: Centre, report: Received) -> Target:
    """With its parts, its edits, and what its sender added to it."""
    kin = [centre.get(Received, ref) for ref in threads(centre).get(report.ref, [report.ref])]
    kin += centre.all(
        Received,
        col(Received.about).in_([each.ref for each in kin]),
        Received.sender == report.sender,
        or_(Received.edited, Received.kind == ReceivedKind.PART),
    )
    own = {
        each.id: each for each in kin if joining.has_one_sender(each, report) and each.state != ReceivedState.WAITING
    }
    target = Target(sorted(own.values(), key=lambda each: each.id))
    if report.person_id is None and report.sender not in (ANONYMOUS, ERASED):
        others = centre.all(Received, Received.sender == report.sender, col(Received.id).not_in(own))
        target.still_needed = [each for each in others if is_in_hand(centre, each)]
        target.addresses = set() if target.still_needed else {report.sender}
    return target


def is_in_hand(centre: Centre, report: Received) -> bool:
    first = joining.first_of(centre, report)
    return report.state == ReceivedState.WAITING or first.unscreened or bool(joining.actions(centre, first))


def of_address(centre: Centre, address: str) -> Target:
    return Target(centre.all(Received, Received.sender == address, HANDLED), {address})


def of_person(centre: Centre, person: Person) -> Target:
    messages = centre.all(Received, Received.person_id == person.id, HANDLED)
    written_to = select(Sent.address).where(Sent.person_id == person.id).distinct()
    addresses = {*person.addresses.values(), *centre.session.exec(written_to), *(each.sender for each in messages)}
    # A duty phone has since gone to someone else.
    held_by_others = {at for other in centre.all(Person, Person.id != person.id) for at in other.addresses.values()}
    return Target(messages, addresses - held_by_others - {ERASED}, person)
