"""When the clock is set back, every wait keeps its length, and every time of day that people were told stays."""

from datetime import datetime, timedelta
from typing import Any

from sqlmodel import col, or_

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.incidents import daily_schedule
from bot.delivery import outbox
from store import (
    Attachment,
    Confirmation,
    ConsolePass,
    Deadline,
    Invitation,
    Received,
    Sent,
    SentKind,
    Step,
    Tally,
    Task,
    WallLink,
)

LEEWAY = timedelta(seconds=5)
_MENDED = "clock:back"
_WAITS: tuple[Any, ...] = (
    Received.escalate_at,
    Attachment.fetch_at,
    Invitation.expires_at,
    ConsolePass.expires_at,
    WallLink.expires_at,
)


def last_active(centre: Centre) -> datetime:
    """What the clock said before this run, as far as the records show."""
    latest = centre.last(Sent)
    return latest.created_at if latest else centre.now


def went_back(centre: Centre, before: datetime) -> None:
    by, now = before - centre.now, centre.now
    # Each of the bots on one database notices the same change.
    if centre.last(Tally, Tally.what == _MENDED, col(Tally.at).between(now - LEEWAY, now + LEEWAY)):
        return
    for deadline in centre.all(Deadline):
        _keep_wait(centre, deadline, by)
    for wait in _WAITS:
        for row in centre.all(wait.class_, wait > now):
            setattr(row, wait.key, getattr(row, wait.key) - by)
    for report in centre.all(Received, Received.bundled, col(Received.desk_at) > now):
        report.desk_at = report.desk_at and report.desk_at - by
    for step in centre.all(Step, col(Step.prompt_at) > now):
        if step.prompt_at and step.prompt_at <= before:
            step.prompt_at -= by
    for tally in centre.all(Tally, col(Tally.at) > now):
        tally.at -= by
    for sent in centre.all(Sent, or_(outbox.QUEUED, col(Sent.stale)), Sent.attempt_at > now):
        sent.attempt_at = now
    # A preview may name a time, and the bot may have been off for longer than it can tell.
    for held in centre.all(Confirmation):
        centre.session.delete(held)
    centre.add(Tally(what=_MENDED, at=now))
    daily_schedule.schedule(centre)
    sending.tell(centre.real(), people.desk(centre), Message("failure/clock_back", SentKind.FAULT, by=by))


def _keep_wait(centre: Centre, deadline: Deadline, by: timedelta) -> None:
    if deadline.kind == "task.overdue":
        # It is first the task's own time, and then a wait.
        deadline.due_at = max(deadline.due_at - by, centre.get(Task, deadline.subject).due_at or centre.now)
    elif (timer := centre.mechanisms.timers.get(deadline.kind)) and not timer.by_the_clock:
        deadline.due_at -= by
