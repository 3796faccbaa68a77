"""Noticing that the database is damaged or gone. Both are raised as a lock or a full disk is, so nothing is dropped."""

import sqlite3
from pathlib import Path

from sqlalchemy import Engine, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import InterfaceError, OperationalError

DATABASE_TROUBLE = (OperationalError, InterfaceError)
"""Locked, full or gone. Nothing was done, and the same work can be tried again."""

_POSTGRES_DAMAGE = ("XX001", "XX002")


def notice_damage(engine: Engine) -> None:
    """Otherwise damage would be blamed on whichever message met it."""

    def as_trouble(context: ExceptionContext) -> OperationalError | None:
        error = context.original_exception
        # SQLite's driver has a subclass for every fault but damage.
        damaged = type(error) is sqlite3.DatabaseError or getattr(error, "sqlstate", None) in _POSTGRES_DAMAGE
        return OperationalError(None, None, error) if damaged else None

    event.listen(engine, "handle_error", as_trouble)


def watch_file(engine: Engine, file: Path) -> None:
    """SQLite would go on writing to a deleted file, and give a new connection an empty one."""
    opened = _identity(file)

    def require_same(*_: object) -> None:
        if _identity(file) != opened:
            raise OperationalError(None, None, FileNotFoundError(f"{file} was deleted, moved or replaced"))

    for moment in ("do_connect", "begin"):
        event.listen(engine, moment, require_same)


def _identity(file: Path) -> tuple[int, int] | None:
    try:
        found = file.stat()
    except OSError:
        return None
    return found.st_dev, found.st_ino
