"""Searching everything that people have written."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlmodel import col, func, or_

from bot.centre.core import posts
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight
from store import (
    BoardEntry,
    Bulletin,
    Contribution,
    Document,
    LogEntry,
    Notice,
    Received,
    ReceivedKind,
    ReceivedState,
    Task,
)
from store.search_index import newest_that_may_hold


@dataclass(frozen=True)
class Hit:
    ref: str | None
    """None for a log entry, and the board's title for one of its values."""
    at: datetime
    by: str
    text: str
    incident_id: int | None
    is_personal: bool = False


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
    written = func.lower(BoardEntry.key + " " + func.coalesce(BoardEntry.value, ""))
    on_boards = [sight.where(BoardEntry), *(written.contains(word.lower(), autoescape=True) for word in words)]
    hits = [
        *(_on_board(centre, entry) for entry in centre.latest(BoardEntry, *on_boards, most=most) if entry.field),
        *(Hit(each.ref, each.created_at, each.sender, each.text, each.incident_id) for each in warnings),
        *(Hit(r.ref, r.sent_at, r.sender_name or r.sender, r.text, r.incident_id, is_personal=True) for r in said),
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


def _on_board(centre: Centre, entry: BoardEntry) -> Hit:
    title = board.title if (board := centre.plan.boards.get(entry.board)) else entry.board
    text = f"{entry.key}; {entry.field}: {entry.value or ''}"
    return Hit(
        title, entry.at, entry.person.name, text, entry.incident_id, bool(board and board.visible_to is not None)
    )


def _writer(centre: Centre, entry: LogEntry) -> str:
    return posts.both_names(centre, entry.person.name, entry.acting_for.name if entry.acting_for else None)
