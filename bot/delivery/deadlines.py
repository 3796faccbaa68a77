"""Deadlines are rows, so a restart forgets none. A subject has at most one of each kind."""

from datetime import datetime

from sqlmodel import Session, col, delete, func, select

from store import Deadline


def find(session: Session, kind: str, subject: str) -> Deadline | None:
    return session.exec(select(Deadline).where(Deadline.subject == subject, Deadline.kind == kind)).first()


def set_for(session: Session, due_at: datetime, kind: str, subject: str) -> None:
    """Sets the deadline, or moves it."""
    deadline = find(session, kind, subject) or Deadline(kind=kind, subject=subject, due_at=due_at)
    deadline.due_at = due_at
    session.add(deadline)


def cancel(session: Session, subject: str, *kinds: str) -> None:
    """Cancels the subject's deadlines of these kinds, or all of them."""
    doomed = delete(Deadline).where(col(Deadline.subject) == subject)
    session.exec(doomed.where(col(Deadline.kind).in_(kinds)) if kinds else doomed)


def next_due(session: Session, now: datetime) -> Deadline | None:
    due = select(Deadline).where(Deadline.due_at <= now)
    return session.exec(due.order_by(col(Deadline.due_at), col(Deadline.id)).limit(1)).first()


def earliest(session: Session) -> datetime | None:
    return session.exec(select(func.min(Deadline.due_at))).one()
