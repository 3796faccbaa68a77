"""What is sealed: each kind of entry, by its letter. Stored seals depend on every name here."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import String, cast, true
from sqlmodel import col

from store.boards import BoardEntry, Cost, Focus
from store.checklists import Run, Step
from store.documents import Document
from store.messages import Received, ReceivedState, Sent
from store.people import Visit
from store.privacy import Access, Erasure
from store.records import Event, Incident, LogEntry
from store.warnings import Bulletin
from store.work import Notice, Task


@dataclass(frozen=True)
class Final:
    """When a part stops changing, said for one record and for a query."""

    columns: tuple[str, ...] = ()
    """Those that it depends on."""
    holds: Callable[[Any], object] = lambda _record: True
    where: Any = field(default_factory=true)


@dataclass(frozen=True)
class Part:
    """Columns of one table that are written once."""

    table: Any
    facts: tuple[str, ...]
    words: tuple[str, ...]
    """What people wrote, and who they are. These are salted, so that they can be erased from a chain that holds."""
    final: Final = Final()

    def content(self, record: Any) -> dict[str, Any]:
        values = {column: getattr(record, column) for column in (*self.facts, *self.words)}
        return {key: at.astimezone(UTC).isoformat() if isinstance(at, datetime) else at for key, at in values.items()}


def _once_set(table: Any, column: str) -> Final:
    return Final((column,), lambda record: getattr(record, column), col(getattr(table, column)).is_not(None))


_HANDLED = col(Received.state) != ReceivedState.WAITING
_IN_A_CHAT = Final(
    ("state",),
    lambda received: received.chat_title and received.state != ReceivedState.WAITING,
    _HANDLED & (col(Received.chat_title) != ""),
)
_REWORDED = Final(
    ("words", "relay"),
    lambda received: received.relay or received.words not in ("", received.text),
    ((col(Received.words) != "") & (col(Received.words) != Received.text)) | (cast(Received.relay, String) != "{}"),
)
# A decision point's text follows its board until it is closed.
_FIXED = Final(
    ("closed_at",),
    lambda step: step.place is None or step.closed_at,
    col(Step.place).is_(None) | col(Step.closed_at).is_not(None),
)
_HAS_DETAILS = Final(
    ("reason", "badge"), lambda visit: visit.reason or visit.badge, (col(Visit.reason) != "") | (col(Visit.badge) != "")
)

LOGS = {
    "R": Part(
        Received,
        ("created_at", "sent_at", "channel", "person_id"),
        ("sender", "sender_name", "chat", "text"),
        Final(where=_HANDLED),
    ),
    "S": Part(Sent, ("created_at", "channel", "person_id", "about"), ("recipient", "text")),
    "L": Part(LogEntry, ("at", "book", "person_id"), ("text",)),
    "H": Part(Event, ("at", "ref", "person_id", "what"), ("note",)),
    "B": Part(BoardEntry, ("at", "board", "field", "person_id"), ("key", "value")),
    "M": Part(Cost, ("at", "hundredths", "category", "person_id"), ("text",)),
    "E": Part(Erasure, ("at", "person_id", "refs", "entries"), ("why",)),
    "O": Part(Access, ("at", "person_id", "what"), ()),
    "D": Part(
        Document,
        ("approved_at", "form", "title", "number"),
        ("heading", "sections", "issued"),
        _once_set(Document, "issued"),
    ),
}
"""Sealed by whoever writes them, which fixes their order in the chain."""

PRINTED = {
    "P": Part(Received, (), ("words", "relay"), _REWORDED),
    "G": Part(Received, (), ("chat_title",), _IN_A_CHAT),
    "N": Part(Notice, ("created_at", "kind", "sender_id", "groups"), ("text", "translations")),
    "T": Part(Task, ("created_at", "cost", "origin", "asker_id"), ("text", "place")),
    "C": Part(Step, ("run_id",), ("text",), _FIXED),
    "K": Part(Run, ("name",), ("title",)),
    "W": Part(Bulletin, ("created_at", "severity"), ("sender", "text", "area")),
    "F": Part(Focus, ("at", "number", "person_id"), ("text",)),
    "V": Part(Visit, ("arrived_at", "host_id"), ("name", "organisation")),
    "U": Part(Visit, (), ("reason", "badge"), _HAS_DETAILS),
    "A": Part(Cost, ("agency",), (), _once_set(Cost, "agency")),
    "I": Part(Incident, ("opened_at", "closed_at", "exercise"), ("name", "reason"), _once_set(Incident, "closed_at")),
}
"""The other words that papers print. They are sealed as soon as they are final, without anyone asking."""

PARTS = LOGS | PRINTED
