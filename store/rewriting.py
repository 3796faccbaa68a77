"""Changing words that were written for good. Only erasure does this, and the hash chain keeps the fact of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import closing
from types import SimpleNamespace
from typing import Any

from sqlalchemy import Row, bindparam, inspect, select, update
from sqlmodel import Session, col

import store as tables
from store import seals
from store.database import Database
from store.sealed_parts import PARTS
from store.seals import Seal

BATCH = 2000
WORDS: dict[Any, tuple[str, ...]] = {
    tables.Received: ("text", "unmasked", "words", "relay", "sender_name", "chat_title", "raised_by"),
    tables.Sent: ("text", "unmasked", "rest", "recipient", "fallbacks", "extras", "problem"),
    tables.Task: ("text", "translations", "place", "outcome", "assignee_title"),
    tables.Notice: ("text", "translations", "told"),
    tables.Event: ("note",),
    tables.Call: ("note", "party"),
    tables.LogEntry: ("text",),
    tables.BoardEntry: ("key", "value"),
    tables.Contribution: ("text", "credit", "task"),
    tables.Document: ("heading", "sections", "issued"),
    tables.Step: ("text", "translations", "note"),
    tables.Focus: ("text",),
    tables.Cost: ("text",),
    tables.Visit: ("name", "organisation", "reason", "badge"),
    tables.Reminder: ("text", "audience_title"),
    tables.Question: ("text",),
    tables.News: ("waiting_text",),
    tables.Offer: ("commands",),
    tables.Confirmation: ("command",),
    tables.Guide: ("text",),
    tables.Release: ("command", "summary", "translations"),
    tables.LastAnswer: ("changes",),
    tables.Erasure: ("why",),
}
"""Every column that can hold what someone wrote, or a copy of it."""


def _key(table: Any) -> Any:
    return inspect(table).primary_key[0]


def rows(session: Session, table: Any, *conditions: Any) -> Iterator[Row[Any]]:
    """Plain rows, a batch at a time, so that a long log never fills the memory."""
    key = _key(table)
    query = select(table.__table__).where(*conditions).order_by(key).limit(BATCH)
    batch = session.connection().execute(query).all()
    while batch:
        yield from batch
        batch = session.connection().execute(query.where(key > getattr(batch[-1], key.name))).all()


class Rewriting:
    def __init__(self, session: Session) -> None:
        # What this transaction has written so far must be sealed before it can be sealed again.
        seals.extend_chain(session)
        self._session = session
        self._contents: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {}
        """For each entry that may have a seal, its content as it was and as it is."""
        self.changed: dict[Any, set[Any]] = defaultdict(set)

    def set(self, table: Any, row: Row[Any], values: Mapping[str, Any]) -> None:
        """`row` is as it stands now."""
        if not (values := {name: value for name, value in values.items() if value != getattr(row, name)}):
            return
        key = getattr(row, _key(table).name)
        self._session.connection().execute(update(table).where(_key(table) == key), values)
        self.changed[table].add(key)
        for letter, part in PARTS.items():
            if part.table is table and values.keys() & part.words:
                before = self._contents.get(f"{letter}{key}", (part.content(row),))[0]
                self._contents[f"{letter}{key}"] = before, part.content(SimpleNamespace(**row._asdict() | values))

    def seal_again(self) -> list[str]:
        """Destroys each changed entry's salt, and seals it as it now is. Returns their names."""
        connection, superseded, again = self._session.connection(), [], []
        live = select(Seal).where(col(Seal.erased_words).is_(None)).order_by(col(Seal.number))
        for seal in connection.execute(live) if self._contents else ():
            before, after = self._contents.get(seal.entry, (None, None))
            # An entry that was tampered with earlier must not be made to look sound.
            if before and after and seals.digest_of_entry(seal.entry, before, seal.salt) == seal.digest:
                words = seals.digest_of_words(seal.entry, before, seal.salt) if seal.salt else ""
                superseded.append({"its": seal.number, "erased_words": words, "salt": None})
                again.append((seal.entry, seal.incident_id, after))
        if superseded:
            connection.execute(update(Seal).where(col(Seal.number) == bindparam("its")), superseded)
        seals.append(self._session, again)
        self._session.expire_all()
        return [entry for entry, _, _ in again]


def scrub_files(database: Database) -> bool:
    """Leaves no old bytes in SQLite's file, its log or its search index. False if a reader is in the way."""
    if database.is_shared:
        return True
    with closing(database.engine.raw_connection()) as raw:
        cursor = raw.cursor()
        if cursor.execute("SELECT 1 FROM sqlite_master WHERE name = 'search'").fetchall():
            # The index only notes a deletion, and keeps the letters.
            cursor.execute("INSERT INTO search (search) VALUES ('rebuild')")
        cursor.execute("VACUUM")
        [(is_busy, _, _)] = cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
    return not is_busy
