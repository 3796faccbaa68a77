"""The hash chain over the logs. Each entry is sealed in the transaction that writes it."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import insert, inspect
from sqlalchemy.orm import Session
from sqlmodel import Field, SQLModel, col, select

from store.boards import BoardEntry, Cost
from store.documents import Document
from store.messages import Received, Sent
from store.records import Event, LogEntry

Entry = Received | Sent | LogEntry | Event | BoardEntry | Cost | Document

SEALED: dict[type[Entry], tuple[str, tuple[str, ...]]] = {
    Received: ("R", ("created_at", "sent_at", "channel", "sender", "sender_name", "person_id", "chat", "text")),
    Sent: ("S", ("created_at", "channel", "recipient", "person_id", "about", "text")),
    LogEntry: ("L", ("at", "book", "person_id", "text")),
    Event: ("H", ("at", "ref", "person_id", "what", "note")),
    BoardEntry: ("B", ("at", "board", "key", "field", "value", "person_id")),
    Cost: ("M", ("at", "hundredths", "category", "text", "person_id")),
    Document: ("D", ("approved_at", "form", "title", "number", "heading", "sections", "issued")),
}
"""Each kind's letter, and the columns that never change. Stored seals depend on both."""

_UNSEALED = "unsealed"


class Seal(SQLModel, table=True):
    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    entry: str
    """Such as R12."""
    incident_id: int | None
    digest: str
    """Of the entry's content."""
    link: str
    """Of the previous link and this seal."""


@dataclass(frozen=True)
class _Unsealed:
    entry: Entry
    incident_id: int | None


def name_of(entry: Entry) -> str:
    return f"{SEALED[type(entry)][0]}{entry.id}"


def content_of(entry: Entry) -> dict[str, Any]:
    values = {column: getattr(entry, column) for column in SEALED[type(entry)][1]}
    return {key: at.astimezone(UTC).isoformat() if isinstance(at, datetime) else at for key, at in values.items()}


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def link(previous: str, number: int, entry: str, incident_id: int | None, content_digest: str) -> str:
    return digest([previous, number, entry, incident_id, content_digest])


def seal(session: Session, entry: Entry, incident_id: int | None) -> None:
    """Has the entry sealed as it stands when the transaction commits."""
    session.info.setdefault(_UNSEALED, {})[id(entry)] = _Unsealed(entry, incident_id)


def extend_chain(session: Session) -> None:
    waiting: Iterable[_Unsealed] = session.info.pop(_UNSEALED, {}).values()
    if not waiting:
        return
    session.flush()
    last = session.execute(select(Seal.number, Seal.link).order_by(col(Seal.number).desc()).limit(1)).first()
    number, previous = last or (0, "")
    seals = []
    for each in waiting:
        # A refused command's entries were rolled back.
        if inspect(each.entry, raiseerr=True).persistent and getattr(each.entry, "issued", True):
            number, name, content = number + 1, name_of(each.entry), digest(content_of(each.entry))
            previous = link(previous, number, name, each.incident_id, content)
            seals.append(
                {"number": number, "entry": name, "incident_id": each.incident_id, "digest": content, "link": previous}
            )
    if seals:
        session.connection().execute(insert(Seal), seals)
