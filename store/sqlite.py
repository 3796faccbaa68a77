"""Making SQLite behave as the centre expects: one writer at a time, and readers that hold up nobody."""

import sqlite3
import time
from functools import partial

from sqlalchemy import URL, Connection, Engine, create_engine, event

WAIT_SECONDS = 10


def sql_engine(url: URL, *, durable: bool) -> Engine:
    engine = create_engine(url, hide_parameters=True)
    event.listen(engine, "connect", partial(_configure, durable=durable))
    event.listen(engine, "begin", _begin)
    return engine


def _configure(connection: sqlite3.Connection, _record: object, *, durable: bool) -> None:
    # The driver's own idea of when to begin breaks savepoints; `_begin` does it instead.
    connection.isolation_level = None
    connection.execute(f"PRAGMA busy_timeout = {WAIT_SECONDS * 1000}")
    connection.execute(f"PRAGMA synchronous = {'FULL' if durable else 'OFF'}")
    _write_ahead(connection)
    connection.execute("PRAGMA foreign_keys = ON")
    # SQLite's own lower() knows only ASCII, so a search for "école" would miss "ÉCOLE".
    connection.create_function("lower", 1, lambda text: text and text.lower(), deterministic=True)


def _write_ahead(connection: sqlite3.Connection) -> None:
    """When two programs open a new file at once, SQLite fails one of them here instead of waiting."""
    give_up = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > give_up:
                raise
            time.sleep(0.01)


def _begin(connection: Connection) -> None:
    connection.exec_driver_sql("BEGIN" if connection.get_execution_options().get("reading") else "BEGIN IMMEDIATE")
