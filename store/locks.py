"""Locks between processes. None outlives the process that holds it."""

import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, func, select

from store.database import Database
from store.postgres import WRITE_LOCK

RUNNING = WRITE_LOCK + 1
"""Every bot on a PostgreSQL database holds a share of this."""
SILENCE_SECONDS = 6
"""After this long without a heartbeat, the server takes a process's locks away."""


class InUse(Exception):
    """A bot is running on the database, or it is being restored or moved."""


@contextmanager
def sole_use(database: Database) -> Iterator[None]:
    """Keeps every other bot off the database. Raises InUse."""
    if database.is_shared:
        with closing(_own_connection(database)) as connection:
            if not connection.scalar(select(func.pg_try_advisory_lock(RUNNING))):
                raise InUse
            yield
    elif database.file:
        with _locked(database.file.with_name(f"{database.file.name}-lock")):
            yield
    else:
        yield


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    # SQLite knows how to lock a file on every system. The file stays, and stays empty: only the lock on it counts.
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as connection:
        try:
            connection.execute("PRAGMA journal_mode = OFF")
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise InUse from None
            raise
        yield


def _own_connection(database: Database) -> Connection:
    """Outside the pool, so that closing it frees its locks."""
    connection = database.engine.connect().execution_options(isolation_level="AUTOCOMMIT")
    connection.detach()
    return connection


class JobLocks:
    """One bot's locks on PostgreSQL: one for each job that only one bot may do. For one thread only."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._connection: Connection | None = None
        self._held: set[str] = set()

    def heartbeat(self, jobs: Collection[str]) -> set[str]:
        """Takes the jobs that are free, and returns all that it holds. If it raises, it holds none."""
        try:
            connection = self._connection or self._connect()
            connection.scalar(select(1))
            for job in set(jobs) - self._held:
                if connection.scalar(select(func.pg_try_advisory_lock(func.hashtextextended(job, 0)))):
                    self._held.add(job)
        except Exception:
            self.release()
            raise
        return set(self._held)

    def _connect(self) -> Connection:
        self._connection = connection = _own_connection(self._database)
        connection.execute(select(func.pg_advisory_lock_shared(RUNNING)))
        connection.exec_driver_sql(f"SET idle_session_timeout = '{SILENCE_SECONDS}s'")
        return connection

    def release(self) -> None:
        connection, self._connection, self._held = self._connection, None, set()
        if connection:
            connection.close()
