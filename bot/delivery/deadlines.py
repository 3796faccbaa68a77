"""Deadlines are rows, so a restart forgets none. A subject has at most one of each kind."""

from datetime import datetime

from sqlalchemy import bindparam
from sqlmodel import Session, col, delete, func, select

from store import Deadline, memo

_ONE = select(Deadline).where(Deadline.subject == bindparam("subject"), Deadline.kind == bindparam("kind"))
_NEXT = (
    select(Deadline)
    .where(Deadline.due_at <= bindparam("now"))
    .order_by(col(Deadline.due_at), col(Deadline.id))
    .limit(1)
)
_EARLIEST = select(func.min(Deadline.due_at))


def find(session: Session, kind: str, subject: str) -> Deadline | None:
    values = {"subject": subject, "kind": kind}
    return memo.remembered(session, Deadline, (kind, subject), lambda: session.exec(_ONE, params=values).first())


def set_for(session: Session, due_at: datetime, kind: str, subject: str) -> None:
    """Sets the deadline, or moves it."""
    if (deadline := find(session, kind, subject)) is None:
        session.add(Deadline(kind=kind, subject=subject, due_at=due_at))
    elif deadline.due_at != due_at:
        deadline.due_at = due_at


def cancel(session: Session, subject: str, *kinds: str) -> None:
    """Cancels the subject's deadlines of these kinds, or all of them."""
    doomed = delete(Deadline).where(col(Deadline.subject) == subject)
    session.exec(doomed.where(col(Deadline.kind).in_(kinds)) if kinds else doomed)
    memo.forget(session, Deadline)


def next_due(session: Session, now: datetime) -> Deadline | None:
    return session.exec(_NEXT, params={"now": now}).first()


def kinds_due(session: Session, subject: str, by: datetime) -> list[str]:
    kinds = select(Deadline.kind).where(Deadline.subject == subject, Deadline.due_at <= by)
    return list(session.exec(kinds.order_by(col(Deadline.due_at), col(Deadline.id))))


def earliest(session: Session) -> datetime | None:
    return session.exec(_EARLIEST).one()
