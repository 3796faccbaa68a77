"""The hash chain over the records. Each entry is sealed in the transaction that writes it."""

import hashlib
import json
import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import event, insert, inspect
from sqlalchemy.orm import Session
from sqlmodel import Field, SQLModel, col, select

from store.memo import RememberingSession
from store.records import Incident
from store.sealed_parts import LOGS, PARTS, PRINTED

_UNSEALED = "unsealed"
_LOG_LETTERS = {part.table: letter for letter, part in LOGS.items()}
_PRINTED_LETTERS: dict[type, list[str]] = defaultdict(list)
for _letter, _part in PRINTED.items():
    _PRINTED_LETTERS[_part.table].append(_letter)
_CANONICAL = json.JSONEncoder(sort_keys=True, separators=(",", ":"))


class Seal(SQLModel, table=True):
    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    entry: str
    """Such as R12."""
    incident_id: int | None
    digest: str
    """Of the entry's content."""
    link: str
    """Of the previous link and this seal."""
    salt: str | None = None
    """Without it, nobody can test a guess at the entry's words. The first release's seals have none."""
    erased_words: str | None = None
    """Set when words are erased, and a later seal takes over: their salted digest, or empty if they had no salt."""


def digest(value: object) -> str:
    return hashlib.sha256(_CANONICAL.encode(value).encode()).hexdigest()


def digest_of_entry(entry: str, content: Mapping[str, Any], salt: str | None) -> str:
    if salt is None:
        return digest(content)
    return digest_of_facts(entry, content, digest_of_words(entry, content, salt))


def _words_of(entry: str) -> tuple[str, ...]:
    return PARTS[entry[0]].words if entry[0] in PARTS else ()


def digest_of_words(entry: str, content: Mapping[str, Any], salt: str) -> str:
    return digest([salt, *(content.get(column) for column in _words_of(entry))])


def digest_of_facts(entry: str, content: Mapping[str, Any], words_digest: str) -> str:
    """This can still be checked once the words and their salt have gone."""
    return digest(
        [{column: value for column, value in content.items() if column not in _words_of(entry)}, words_digest]
    )


def link(previous: str, number: int, entry: str, incident_id: int | None, content_digest: str) -> str:
    return digest([previous, number, entry, incident_id, content_digest])


def seal(session: Session, entry: Any, incident_id: int | None) -> None:
    """Has a log's entry sealed as it stands when the transaction commits."""
    _note(session, _LOG_LETTERS[type(entry)], entry, incident_id)


def _note(session: Session, letter: str, record: Any, incident_id: int | None = None) -> None:
    session.info.setdefault(_UNSEALED, {})[letter, id(record)] = (letter, record, incident_id)


@event.listens_for(RememberingSession, "before_flush")
def _note_printed(session: Session, *_flush: object) -> None:
    for record in (*session.new, *session.dirty):
        for letter in _PRINTED_LETTERS.get(type(record), ()):
            final, state = PRINTED[letter].final, inspect(record)
            if final.holds(record) and (
                state.pending or any(state.attrs[column].history.has_changes() for column in final.columns)
            ):
                _note(session, letter, record)


def seal_the_unsealed(session: Session) -> None:
    """For an upgrade from the first release, which sealed only the logs."""
    for letter, part in PRINTED.items():
        for record in session.scalars(select(part.table).where(part.final.where).order_by(part.table.id)):
            _note(session, letter, record)
    extend_chain(session)


def extend_chain(session: Session) -> None:
    session.flush()
    waiting = session.info.pop(_UNSEALED, {}).values()
    entries = []
    for letter, record, incident_id in waiting:
        # A refused command's entries were rolled back.
        if inspect(record, raiseerr=True).persistent and PARTS[letter].final.holds(record):
            if letter in PRINTED:
                incident_id = record.id if isinstance(record, Incident) else record.incident_id
            entries.append((f"{letter}{record.id}", incident_id, PARTS[letter].content(record)))
    append(session, entries)


def append(session: Session, entries: Sequence[tuple[str, int | None, Mapping[str, Any]]]) -> None:
    """Each entry's name, incident and content."""
    if not entries:
        return
    last = session.execute(select(Seal.number, Seal.link).order_by(col(Seal.number).desc()).limit(1)).first()
    number, previous = last or (0, "")
    seals = []
    for name, incident_id, content in entries:
        number, salt = number + 1, secrets.token_hex(12)
        sealed = digest_of_entry(name, content, salt)
        previous = link(previous, number, name, incident_id, sealed)
        seals.append(
            {
                "number": number,
                "entry": name,
                "incident_id": incident_id,
                "digest": sealed,
                "link": previous,
                "salt": salt,
            }
        )
    session.connection().execute(insert(Seal), seals)
