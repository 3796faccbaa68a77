"""Signing in to the console: a link that works once, and the session that it gives."""

import secrets
from datetime import timedelta

from sqlmodel import col, delete

from bot.centre.core import logs, permissions
from bot.centre.core.context import Centre
from bot.centre.core.events import PersonRetired, on
from bot.centre.core.message import Message
from store import Book, ConsolePass, Person, digest_of

LINK_LASTS = timedelta(minutes=15)
SESSION_LASTS = timedelta(hours=13)
"""A long shift and its handover."""


def issue(centre: Centre, person: Person, life: timedelta, *, is_session: bool) -> str:
    centre.session.exec(delete(ConsolePass).where(col(ConsolePass.expires_at) <= centre.now))
    token = secrets.token_hex(16)
    centre.add(
        ConsolePass(digest=digest_of(token), person_id=person.id, is_session=is_session, expires_at=centre.now + life)
    )
    return token


def make_link(centre: Centre, person: Person) -> Message:
    token = issue(centre, person, LINK_LASTS, is_session=False)
    return Message("console/link", secrets={"token": token}, site=centre.site, lasts=LINK_LASTS)


def holder(centre: Centre, token: str, *, is_session: bool) -> Person | None:
    """It works only while its owner could ask for another."""
    found = centre.session.get(ConsolePass, digest_of(token))
    if found is None or found.is_session != is_session or found.expires_at <= centre.now:
        return None
    return found.person if found.person.active and permissions.uses_console(centre.plan, found.person) else None


def sign_in(centre: Centre, link: str) -> str | None:
    """Spends the link. Returns the session's token."""
    if (person := holder(centre, link, is_session=False)) is None:
        return None
    end(centre, link)
    logs.write(centre, person, centre.words("console/signed_in"), Book.ROSTER)
    return issue(centre, person, SESSION_LASTS, is_session=True)


def end(centre: Centre, token: str) -> None:
    centre.session.exec(delete(ConsolePass).where(col(ConsolePass.digest) == digest_of(token)))


def end_all(centre: Centre, person: Person) -> None:
    centre.session.exec(delete(ConsolePass).where(col(ConsolePass.person_id) == person.id))


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    end_all(centre, retired.person)
