"""What the bot writes from its own records, into a draft or a brief."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from sqlmodel import col, or_

from bot.centre.boards import boards, costs, focus
from bot.centre.core import logs
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight, without_contacts
from bot.centre.staff import duty
from bot.centre.tasks import tasks
from bot.centre.warnings import bulletins
from bot.plan.schema import Fill, View
from store import Book, Document, LogEntry, Person, Received, Task, TaskState

LOG_LOOKBACK = timedelta(hours=12)
"""How far back a log is read for someone who never signed in, and for a document of the whole centre."""


def lines(sight: Sight, fill: Fill, *, author: Person | None = None, previous: Document | None = None) -> list[str]:
    """With `author`, it is that person's own work; with `previous`, what has happened since that document."""
    centre, since = sight.looking, previous.submitted_at if previous else None

    def each(template: str, name: str, records: Iterable[Any]) -> list[str]:
        return [centre.words(template, **{name: record}) for record in records]

    match fill:
        case Fill.INCIDENT:
            return each("fill/incident", "incident", [centre.incident] if centre.incident else centre.open_incidents)
        case Fill.FOCUS:
            return each("focus/line", "point", focus.current(centre))
        case Fill.OPEN_TASKS:
            work = [*tasks.held_by(centre, author), *tasks.set_by(centre, author)] if author else tasks.all_open(centre)
            return each("task/line", "task", {task.id: task for task in work}.values())
        case Fill.DONE_TASKS:
            return each("fill/done_task", "task", _done(centre, since))
        case Fill.FLAGGED:
            flagged = col(Received.flagged_at) > since if since else col(Received.flagged_at).is_not(None)
            # The desk chose these words for the document, but not the sender's number.
            reports = centre.all(Received, flagged, centre.in_incident(Received), ~col(Received.erased))
            chosen = [sight.centre.words("fill/flagged", received=report) for report in reports]
            return chosen if sight.messages else list(map(without_contacts, chosen))
        case Fill.TOTALS:
            return each("board/named_totals", "totals", boards.all_totals(centre).values())
        case Fill.CHANGES:
            return _changes(centre, previous) if previous else []
        case Fill.COSTS:
            return each("cost/totals", "totals", filter(None, [costs.totals(centre)]))
        case Fill.ON_DUTY:
            return each("fill/on_duty", "shifts", filter(None, [duty.everyone(centre)]))
        case Fill.WARNINGS:
            # Among an exercise's words, a warning must say that it is real.
            real = centre.scope.exercise
            return [centre.words("fill/warning", item=item, real=real) for item in bulletins.current(centre)]
        case Fill.LOG:
            return each("fill/log", "entry", _log_entries(centre, author))


def board_lines(sight: Sight, board_id: str) -> list[str]:
    centre, board = sight.centre, sight.centre.plan.boards[board_id]
    if board.shows == View.HISTORY:
        return []
    if board.shows != View.ROWS:
        return lines(sight, Fill.FOCUS if board.shows == View.FOCUS else Fill.OPEN_TASKS)
    rows = boards.rows(centre, board_id)
    shown = [line for line in rows.values() if line.values] if sight.board(board_id) else []
    written = [centre.words("fill/board_row", board=board, line=line) for line in shown]
    totals = boards.totals(board, rows)
    return [centre.words("board/named_totals", totals=totals), *written] if totals else written


def figures(centre: Centre) -> dict[str, Any]:
    """What the next document of the same form is compared with."""
    totals = {
        key: {label: str(total) for label, total in its.items()} for key, its in boards.all_totals(centre).items()
    }
    return {"mode": centre.incident.mode if centre.incident else None, "totals": totals}


def _done(centre: Centre, since: datetime | None) -> list[Task]:
    recent = [col(Task.closed_at) > since] if since else []
    return centre.all(Task, Task.state == TaskState.DONE, centre.in_incident(Task), *recent)


def _changes(centre: Centre, previous: Document) -> list[str]:
    before, now = previous.figures, figures(centre)
    moved = [
        (label, before.get("totals", {}).get(key, {}).get(label), total)
        for key, totals in now["totals"].items()
        for label, total in totals.items()
    ]
    facts = {
        "previous": previous,
        "moved": [(label, was, total) for label, was, total in moved if was is None or Decimal(was) != Decimal(total)],
        "mode": now["mode"] if now["mode"] != before.get("mode") else None,
        "done": len(_done(centre, previous.submitted_at)),
        "set": len(centre.all(Task, centre.in_incident(Task), col(Task.created_at) > previous.submitted_at)),
    }
    return [centre.words("fill/changes", **facts)]


def _log_entries(centre: Centre, author: Person | None) -> list[LogEntry]:
    since, whose = centre.now - LOG_LOOKBACK, col(LogEntry.book) == Book.MASTER
    if author:
        whose = or_(whose, LogEntry.book == logs.book_of(centre.plan, author), LogEntry.person_id == author.id)
        if shift := duty.current(centre, author):
            since = min(since, shift.started_at)
    entries = centre.all(
        LogEntry, LogEntry.at >= since, whose, LogEntry.book != Book.ROSTER, centre.not_elsewhere(LogEntry)
    )
    return list(filter(centre.counts, entries))
