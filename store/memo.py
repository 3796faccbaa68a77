"""Remembering a query's result for the rest of its transaction. Writers take turns, so only this one can change it."""

from collections.abc import Callable, Hashable
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import event, inspect
from sqlalchemy.orm import object_session
from sqlmodel import Session, SQLModel, select

from store.people import Person

Value = TypeVar("Value")
Record = TypeVar("Record", bound=SQLModel)

_MEMO = "memo"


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
        return {getattr(row, key): row for row in session.exec(query)}

    return remembered(session, kind, "all", load)


@cache
def _everything_in(kind: type[SQLModel]) -> tuple[str, Any]:
    return inspect(kind, raiseerr=True).primary_key[0].name, select(kind)


def hold(session: Session, rows: object) -> None:
    """A session finds a row by its key without a query only for as long as something refers to the row."""
    session.info.setdefault("held", []).append(rows)


def forget(session: Session, kind: type) -> None:
    session.info.get(_MEMO, {}).pop(kind, None)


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
