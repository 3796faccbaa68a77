"""Searching everything that people have written."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlmodel import col, func, or_

from bot.centre.core import posts
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight
from store import Bulletin, Contribution, Document, LogEntry, Notice, Received, ReceivedKind, ReceivedState, Task
from store.search_index import newest_that_may_hold


@dataclass(frozen=True)
class Hit:
    ref: str | None
    """None for a log entry."""
    at: datetime
    by: str
    text: str
    incident_id: int | None


def find(sight: Sight, words: list[str], most: int) -> list[Hit]:
    """The newest records that hold every word."""
    centre = sight.centre

    def has_words(kind: Any) -> list[Any]:
        return [sight.where(kind), *(func.lower(kind.text).contains(word.lower(), autoescape=True) for word in words)]

    def matching(kind: Any) -> list[Any]:
        return centre.latest(kind, *has_words(kind), most=most)

    # A command that worked is found as the task, notice or entry that it made.
    unmade = col(Received.state).in_([ReceivedState.REFUSED, ReceivedState.FAILED])
    likely = newest_that_may_hold(centre.session, words).where(or_(Received.kind != ReceivedKind.COMMAND, unmade))
    said = centre.session.exec(likely.where(*has_words(Received)).limit(most)).all()
    warned = func.lower(Bulletin.event + " " + Bulletin.text + " " + Bulletin.area)
    warnings = centre.latest(Bulletin, *(warned.contains(word.lower(), autoescape=True) for word in words), most=most)
    hits = [
        *(Hit(each.ref, each.created_at, each.sender, each.text, each.incident_id) for each in warnings),
        *(Hit(r.ref, r.sent_at, r.sender_name or r.sender, r.text, r.incident_id) for r in said),
        *(Hit(task.ref, task.created_at, task.tasker.name, task.text, task.incident_id) for task in matching(Task)),
        *(
            Hit(notice.ref, notice.created_at, notice.sender.name, notice.text, notice.incident_id)
            for notice in matching(Notice)
        ),
        *(
            Hit(
                f"D{added.document_id}",
                added.at,
                added.person.name,
                added.text,
                centre.session.get_one(Document, added.document_id).incident_id,
            )
            for added in matching(Contribution)
        ),
        *(Hit(None, entry.at, _writer(centre, entry), entry.text, entry.incident_id) for entry in matching(LogEntry)),
    ]
    return sorted(hits, key=lambda hit: hit.at, reverse=True)[:most]


def _writer(centre: Centre, entry: LogEntry) -> str:
    return posts.both_names(centre, entry.person.name, entry.acting_for.name if entry.acting_for else None)
