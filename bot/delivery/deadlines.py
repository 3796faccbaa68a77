"""Deadlines are rows, so a restart forgets none. A subject has at most one of each kind."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import Connection, bindparam, insert
from sqlmodel import Session, col, delete, func, select

from store import Deadline, memo

_ONE = select(Deadline).where(Deadline.subject == bindparam("subject"), Deadline.kind == bindparam("kind"))
_OF_SUBJECTS = select(Deadline).where(col(Deadline.subject).in_(bindparam("subjects", expanding=True)))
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


def set_for(session: Session, due_at: datetime, kind: str, subject: str, incident_id: int | None) -> None:
    """Sets the deadline; or moves it, and it keeps its incident."""
    if (deadline := find(session, kind, subject)) is None:
        session.add(Deadline(kind=kind, subject=subject, due_at=due_at, incident_id=incident_id))
    elif deadline.due_at != due_at:
        deadline.due_at = due_at


def set_many(session: Session, wanted: Sequence[Deadline]) -> None:
    """Like `set_for`, with one query for all."""
    already = session.exec(_OF_SUBJECTS, params={"subjects": list({each.subject for each in wanted})})
    found = {(each.kind, each.subject): each for each in already}
    new = []
    for each in wanted:
        if (each.kind, each.subject) in found:
            found[each.kind, each.subject].due_at = each.due_at
        else:
            new.append(each.model_dump(exclude={"id"}))
    if new:
        session.connection().execute(insert(Deadline), new)
        memo.forget(session, Deadline)


def cancel(session: Session, subject: str, *kinds: str) -> None:
    """Cancels the subject's deadlines of these kinds, or all of them."""
    doomed = delete(Deadline).where(col(Deadline.subject) == subject)
    session.exec(doomed.where(col(Deadline.kind).in_(kinds)) if kinds else doomed)
    memo.forget(session, Deadline)


def cancel_in(session: Session, incident_id: int) -> None:
    session.exec(delete(Deadline).where(col(Deadline.incident_id) == incident_id))
    memo.forget(session, Deadline)


def next_due(session: Session, now: datetime, kinds: Collection[str] | None = None) -> Deadline | None:
    query = _NEXT if kinds is None else _NEXT.where(col(Deadline.kind).in_(kinds))
    return session.exec(query, params={"now": now}).first()


def take_alike(session: Session, due: Deadline, now: datetime) -> list[str]:
    """Removes the other deadlines of its kind and incident that have fallen due. Returns their subjects."""
    alike = select(Deadline).filter_by(kind=due.kind, incident_id=due.incident_id).where(Deadline.due_at <= now)
    taken = session.exec(alike.order_by(col(Deadline.id))).all()
    for deadline in taken:
        session.delete(deadline)
    return [deadline.subject for deadline in taken]


def kinds_due(session: Session, subject: str, by: datetime) -> list[str]:
    kinds = select(Deadline.kind).where(Deadline.subject == subject, Deadline.due_at <= by)
    return list(session.exec(kinds.order_by(col(Deadline.due_at), col(Deadline.id))))


def earliest(connection: Connection) -> datetime | None:
    return connection.scalar(_EARLIEST)
