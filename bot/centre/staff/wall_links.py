"""The private links that open the wall."""

import secrets
from datetime import timedelta

from sqlmodel import col

from bot.centre.core import logs, need_to_know, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from store import Book, Person, WallLink, digest_of

USUAL_LIFE = timedelta(hours=24)
LONGEST_LIFE = timedelta(days=7)


def make(centre: Centre, by: Person, life: timedelta, *, is_private: bool = False) -> Message:
    token = secrets.token_hex(16)
    link = WallLink(digest=digest_of(token), person_id=by.id, expires_at=centre.now + life)
    link.incident_id, link.is_private = centre.incident_id, is_private
    centre.add(link)
    if is_private:
        need_to_know.note_access(centre, by, centre.words("privacy/private_wall"))
    logs.write(centre, by, centre.words("wall/made_entry", link=link), Book.ROSTER)
    return Message("wall/link", secrets={"token": token}, site=centre.site, link=link)


def opened_by(centre: Centre, token: str) -> WallLink | None:
    """A link works only while whoever made it could make another."""
    link = centre.last(WallLink, WallLink.digest == digest_of(token), col(WallLink.expires_at) > centre.now)
    return link if link and link.person.active and permissions.is_staff(centre.plan, link.person) else None


def shown_by(centre: Centre, link: WallLink) -> need_to_know.Sight:
    """The incident that the link was made in, or else the oldest that is open, as far as its maker may see."""
    its_first = sorted(centre.open_incidents, key=lambda incident: incident.id != link.incident_id)
    return need_to_know.Sight(
        centre.within(next(iter(its_first), None)), [link.person], is_for_room=not link.is_private
    )


def revoke(centre: Centre, by: Person, *, everyones: bool) -> int:
    whose = [] if everyones else [WallLink.person_id == by.id]
    live = centre.all(WallLink, col(WallLink.expires_at) > centre.now, *whose)
    for link in live:
        link.expires_at = centre.now
    logs.write(centre, by, centre.words("wall/revoked", count=len(live)), Book.ROSTER)
    return len(live)
