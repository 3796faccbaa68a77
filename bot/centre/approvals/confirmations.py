"""Holding a command until its sender confirms it. Where a sender can be forged, that takes a one-time code."""

import secrets
from datetime import timedelta

from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, on
from bot.centre.core.message import Message
from bot.channels import abilities
from bot.delivery import inbox
from store import Confirmation, Person, Received, Tally

WAIT = timedelta(minutes=5)
TRIES = 3
WRONG_CODES_AN_HOUR = 9
"""Each preview has its own tries, so without this a forger could ask for new ones until a guess is right."""


def pending(centre: Centre, person: Person) -> Confirmation | None:
    held = centre.pending(Confirmation).get(person.id)
    return held if held and held.expires_at >= centre.now else None


def drop(centre: Centre, person: Person) -> None:
    if held := centre.pending(Confirmation).get(person.id):
        centre.changed.add(held.received.ref)
        centre.session.delete(held)
        centre.session.flush()


def hold(centre: Centre, person: Person, received: Received, command: str, basis: str) -> Message:
    """Returns the line that tells the sender how to confirm."""
    drop(centre, person)
    code = str(1000 + secrets.randbelow(9000))
    held = Confirmation(
        person_id=person.id,
        received_id=received.id,
        command=command,
        basis=basis,
        code=code,
        expires_at=centre.now + WAIT,
    )
    return how_to(centre.add(held), "confirm/how")


def how_to(held: Confirmation, template: str) -> Message:
    return Message(
        template,
        about=held.received.ref,
        secrets={"code": held.code},
        held=held,
        coded=abilities(held.received.channel).forgeable,
    )


def replies_to_another(centre: Centre, held: Confirmation, received: Received) -> bool:
    """Whether it quotes some message other than this preview."""
    return bool(received.replies_to) and inbox.replied_about(centre.session, received) != held.received.ref


def objection(centre: Centre, held: Confirmation, received: Received, code: str) -> Message | None:
    """Why this message does not confirm the held command; None if it does."""
    if replies_to_another(centre, held, received):
        return how_to(held, "confirm/other_preview")
    # Platforms keep messages while the bot is down, so a command and its /confirm can both arrive hours late.
    if centre.now - received.sent_at > WAIT:
        return how_to(held, "confirm/stale")
    # A forged message can also replace a preview that its victim is about to confirm on another channel.
    if not any(abilities(each.channel).forgeable for each in (received, held.received)):
        return None
    if not code:
        return how_to(held, "confirm/needs_code")
    tally = f"wrong-code:{held.person_id}"
    if centre.used(tally, timedelta(hours=1)) >= WRONG_CODES_AN_HOUR:
        return Message("confirm/locked")
    if secrets.compare_digest(code.encode(), held.code.encode()):
        return None
    centre.add(Tally(what=tally, at=centre.now))
    held.wrong_tries += 1
    if held.wrong_tries >= TRIES:
        centre.session.delete(held)
    return Message("confirm/wrong", left=TRIES - held.wrong_tries)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    drop(centre, retired.person)


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    for held in list(centre.pending(Confirmation).values()):
        if closed.strands(centre, held.received) and held.received.person:
            drop(centre, held.received.person)
