"""Linking a person's account to their place on the roster, with nobody looking up an id."""

import re
import secrets
from datetime import timedelta

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import PersonRetired, on
from bot.centre.core.message import Message
from bot.channels import for_phones
from bot.plan.phones import read_phone
from bot.plan.roster import addresses
from bot.plan.wording import RECORD
from store import Book, ChannelLink, Invitation, Person, Received, digest_of

VALID_FOR = timedelta(hours=24)
GUESSES_EACH = 5
GUESSES_IN_ALL = 200
GUESS_WINDOW = timedelta(hours=1)
_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


def _bare(code: str) -> str:
    """The same however it was spaced, punctuated or capitalised."""
    return re.sub(r"[\W_]", "", code.upper())


def invite(centre: Centre, by: Person, person: Person) -> Message:
    # It starts with X or Z and a digit, so that it can be masked wherever it is typed without hiding anything else.
    first = secrets.choice("XZ") + secrets.choice(_LETTERS[-8:])
    letters = first + "".join(secrets.choice(_LETTERS) for _ in range(6))
    code, expires_at = f"{letters[:4]}-{letters[4:]}", centre.now + VALID_FOR
    centre.session.merge(
        Invitation(person_id=person.id, digest=digest_of(letters), inviter_id=by.id, expires_at=expires_at)
    )
    links = [link for link in centre.all(ChannelLink) if link.channel in centre.channels]
    facts = {"person": person, "expires_at": expires_at, "links": links, "channels": list(centre.channels)}
    return Message("enrol/invitation", about=None, secrets={"code": code}, **facts)


def by_code(centre: Centre, received: Received, code: str) -> Person | None:
    tallies = ((f"guess:{received.channel}:{received.sender}", GUESSES_EACH), ("guess:all", GUESSES_IN_ALL))
    if not all(centre.allowance(tally, most, GUESS_WINDOW) for tally, most in tallies):
        return None
    digest = digest_of(_bare(code))
    invitation = centre.last(Invitation, Invitation.digest == digest, Invitation.expires_at >= centre.now)
    if invitation is None or not invitation.person.active:
        return None
    person, inviter = invitation.person, invitation.inviter
    centre.session.delete(invitation)
    _link(centre, received, person, also_tell=[inviter])
    return person


def by_contact(centre: Centre, received: Received, own_phone: str) -> Person | None:
    phone = read_phone(f"+{own_phone.lstrip('+')}", centre.plan.country)
    person = people.at_address(centre, for_phones(), phone) if phone else None
    if person:
        _link(centre, received, person, also_tell=[])
    return person


def _link(centre: Centre, received: Received, person: Person, also_tell: list[Person]) -> None:
    replaced = person.addresses.get(received.channel)
    linked = Message("enrol/linked", person=person, received=received, replaced=replaced)
    # Whoever had the place before must hear of it, on the account that is about to be unlinked too.
    sending.tell(centre, [person] if replaced else [], linked, everywhere=True)
    sending.tell(centre, people.without(also_tell, person), linked)
    addresses.link(centre.session, person, received.channel, received.sender)
    logs.write(centre, person, linked.render(centre.wording, RECORD), Book.ROSTER)


@on(PersonRetired)
def _cancel_invitations(centre: Centre, retired: PersonRetired) -> None:
    theirs = (Invitation.person_id == retired.person.id) | (Invitation.inviter_id == retired.person.id)
    for invitation in centre.all(Invitation, theirs):
        centre.session.delete(invitation)
