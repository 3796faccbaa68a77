"""Remembering a query's result for the rest of its transaction. Writers take turns, so only this one can change it."""

from collections.abc import Callable, Hashable
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import event, exists, inspect
from sqlalchemy.orm import object_session
from sqlmodel import Session, SQLModel, select

from store.people import Person

Value = TypeVar("Value")
Record = TypeVar("Record", bound=SQLModel)

_MEMO, _HAS_ROWS, _WRITTEN = "memo", "has rows", "written"
_OFTEN_EMPTY: list[type[SQLModel]] = []


def remembered(session: Session, kind: type, key: Hashable, load: Callable[[], Value]) -> Value:
    """Loads again once a row of this kind is added or deleted, or anything is rolled back.

    A change to a row is not noticed, except a person's: `load` must not filter on a column that can change.
    After a bulk statement, call `forget`.
    """
    known = session.info.get(_MEMO, {}).get(kind, {})
    if key not in known:
        value = load()
        known = session.info.setdefault(_MEMO, {}).setdefault(kind, {})
        known[key] = value
    found: Value = known[key]
    return found


def whole_table(session: Session, kind: type[Record]) -> dict[Any, Record]:
    """By key. Only for a table that holds what is pending now, and so stays small."""

    def load() -> dict[Any, Record]:
        key, query = _everything_in(kind)
        return {getattr(row, key): row for row in session.exec(query)} if may_have_rows(session, kind) else {}

    return remembered(session, kind, "all", load)


@cache
def _everything_in(kind: type[SQLModel]) -> tuple[str, Any]:
    return inspect(kind, raiseerr=True).primary_key[0].name, select(kind)


def often_empty(*kinds: type[SQLModel]) -> None:
    """Every message looks in these tables, so one query finds out for a transaction which are worth it."""
    _OFTEN_EMPTY.extend(kinds)


def may_have_rows(session: Session, kind: type[SQLModel]) -> bool:
    if kind not in _OFTEN_EMPTY or kind in session.info.get(_WRITTEN, ()):
        return True
    if _HAS_ROWS not in session.info:
        session.info[_HAS_ROWS] = dict(zip(_OFTEN_EMPTY, session.connection().execute(_any_rows()).one(), strict=True))
    return bool(session.info[_HAS_ROWS][kind])


@cache
def _any_rows() -> Any:
    return select(*(exists().select_from(kind) for kind in _OFTEN_EMPTY))


def hold(session: Session, rows: object) -> None:
    """A session finds a row by its key without a query only for as long as something refers to the row."""
    session.info.setdefault("held", []).append(rows)


def forget(session: Session, kind: type) -> None:
    session.info.get(_MEMO, {}).pop(kind, None)
    session.info.setdefault(_WRITTEN, set()).add(kind)


class RememberingSession(Session):
    def delete(self, instance: object) -> None:
        forget(self, type(instance))
        super().delete(instance)


def _person_changed(person: Person, *_: object) -> None:
    if session := object_session(person):
        session.info.get(_MEMO, {}).pop(Person, None)


event.listen(RememberingSession, "transient_to_pending", lambda session, row: forget(session, type(row)))
event.listen(RememberingSession, "after_soft_rollback", lambda session, _: session.info.pop(_MEMO, None))
for _column in Person.model_fields:
    event.listen(getattr(Person, _column), "set", _person_changed)
