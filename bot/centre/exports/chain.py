"""Checking the logs against their hash chain. `store.seals` writes it."""

from collections import Counter as Tallied
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sqlalchemy import String, cast, literal
from sqlmodel import Session, col, func, select

from store import Counter, Erasure, Received, Seal, Sent
from store.sealed_parts import PARTS
from store.seals import digest_of_entry, digest_of_facts, link

BATCH = 2000


class Broken(Exception):
    """The first thing that is not as it was sealed."""


class Gap(Broken):
    """An entry is gone, and so is the seal that would name it."""


@dataclass(frozen=True)
class Link:
    """A seal, with its entry as that is now."""

    number: int
    entry: str
    incident_id: int | None
    digest: str
    link: str
    content: dict[str, Any] | None
    salt: str | None = None
    erased_words: str | None = None


def links(session: Session, first: int = 1, last: int | None = None) -> Iterator[Link]:
    within = select(Seal).order_by(col(Seal.number)).limit(BATCH)
    within = within.where(Seal.number <= last) if last else within
    while seals := session.exec(within.where(Seal.number >= first)).all():
        contents = _contents(session, [seal.entry for seal in seals])
        yield from (Link(**seal.model_dump(), content=contents.get(seal.entry)) for seal in seals)
        first = seals[-1].number + 1


def _contents(session: Session, names: list[str]) -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for letter, part in PARTS.items():
        ids = [int(name[1:]) for name in names if name[:1] == letter and name[1:].isdecimal()]
        entries: Iterable[Any] = session.exec(select(part.table).where(col(part.table.id).in_(ids))) if ids else ()
        found |= {f"{letter}{entry.id}": part.content(entry) for entry in entries}
    return found


def follow(chain: Iterable[Link], *, start: tuple[int, str] = (0, ""), only: int | None = None) -> Link | None:
    """Returns the last link. With `only`, entries of other incidents may be absent."""
    (number, previous), last = start, None
    erased: set[str] = set()
    """Those whose later seal has yet to come."""
    for each in chain:
        if each.number != number + 1:
            after = f"after {last.entry} and " if last else ""
            raise Gap(f"The entry {after}before {each.entry} was removed, with its seal.")
        if each.link != link(previous, each.number, each.entry, each.incident_id, each.digest):
            raise Broken(f"The seal of {each.entry} was altered.")
        if each.content is None and only in (None, each.incident_id):
            raise Broken(f"{each.entry} was removed.")
        if each.content is not None and not _is_as_sealed(each, each.content):
            raise Broken(f"{_known_as(each.entry)} was altered.")
        (erased.discard if each.erased_words is None or each.content is None else erased.add)(each.entry)
        number, previous, last = each.number, each.link, each
    if erased:
        raise Broken(f"{_known_as(min(erased))} was altered, and marked as erased.")
    return last


def _is_as_sealed(seal: Link, content: dict[str, Any]) -> bool:
    """Of an erased entry, the old seal vouches for the facts, and a later one for what is left of the words."""
    if seal.erased_words is None:
        return digest_of_entry(seal.entry, content, seal.salt) == seal.digest
    return not seal.erased_words or digest_of_facts(seal.entry, content, seal.erased_words) == seal.digest


def count_erased(session: Session) -> int:
    return session.exec(select(func.count(col(Seal.entry).distinct())).where(col(Seal.erased_words).is_not(None))).one()


def _unrecorded_erasure(session: Session) -> str | None:
    recorded = Tallied(entry for entries in session.exec(select(Erasure.entries)) for entry in entries)
    strays = Tallied(session.exec(select(Seal.entry).where(col(Seal.erased_words).is_not(None)))) - recorded
    return f"{_known_as(min(strays))} was altered, and no erasure accounts for it." if strays else None


def _known_as(entry: str) -> str:
    """Several parts of one message are sealed, each under a letter of its own."""
    part = PARTS.get(entry[0])
    return f"{getattr(part and part.table, 'letter', entry[0])}{entry[1:]}"


def verify(session: Session) -> Link | None:
    """Returns the last link. Raises Broken."""
    try:
        last = follow(links(session))
    except Gap as gap:
        raise Broken(f"{_missing_message(session) or ''} {gap}".strip()) from None
    if fault := _missing_message(session) or _unsealed(session) or _unrecorded_erasure(session):
        raise Broken(fault)
    return last


def has_link(session: Session, fingerprint: str) -> bool:
    return session.exec(select(Seal.number).where(Seal.link == fingerprint)).first() is not None


def _missing_message(session: Session) -> str | None:
    """R and S numbers have no gaps, which names a message even when its seal went with it."""
    for kind in (Received, Sent):
        counter = session.get(Counter, kind.letter)
        if counter and session.exec(select(func.count(col(kind.id)))).one() < counter.last:
            numbers = set(session.exec(select(kind.id)))
            return f"{kind.letter}{next(n for n in range(1, counter.last + 1) if n not in numbers)} was removed."
    return None


def _unsealed(session: Session) -> str | None:
    for letter, part in PARTS.items():
        name = literal(letter).concat(cast(col(part.table.id), String))
        sealed = select(Seal.entry).where(col(Seal.entry).startswith(letter))
        if strays := set(session.exec(select(name).where(part.final.where))) - set(session.exec(sealed)):
            first = min(strays, key=lambda stray: int(stray[1:]))
            return f"{_known_as(first)} has no seal: it was added afterwards, or its seal was removed."
    return None
