"""Making PostgreSQL behave as the centre expects: one writer at a time, and no wait without an end."""

import math
import time
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import OperationalError

SCHEMES = ("postgres", "postgresql", "postgresql+psycopg")
WRITE_LOCK = 0xE0C
WAIT_SECONDS = 10
WRITER_SILENCE = 8
"""Seconds after which the server takes a writer for frozen, and gives the write lock to the next."""
LONG_SILENCE = 600
"""The same for readers, which hold up nobody, and for work that is known to be slow."""
_CUT_OFF_FOR_SILENCE = "25P03"

# Both ends must notice a dead machine. The address may set any of these otherwise.
_CONNECTION = {
    "application_name": "eocbot",
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "keepalives_count": "3",
    "tcp_user_timeout": "10000",
}
_SESSION = {
    "tcp_keepalives_idle": "5",
    "tcp_keepalives_interval": "2",
    "tcp_keepalives_count": "3",
    "TimeZone": "UTC",
    "idle_in_transaction_session_timeout": f"{LONG_SILENCE}s",
}


def sql_engine(url: URL) -> Engine:
    given = {name: value for name, value in _CONNECTION.items() if name not in url.query}
    engine = create_engine(
        url.set(drivername="postgresql+psycopg"),
        connect_args=given,
        hide_parameters=True,
        pool_pre_ping=True,
        # A writer must see what was committed while it waited for the lock.
        isolation_level="READ COMMITTED",
    )
    turns = _Turns()
    event.listen(engine, "connect", _configure)
    event.listen(engine, "begin", turns.begin)
    event.listen(engine, "handle_error", turns.failed)
    return engine


def _configure(connection: Any, _record: object) -> None:
    connection.execute("; ".join(f"SET {name} = '{value}'" for name, value in _SESSION.items()))
    connection.commit()


class _Turns:
    def __init__(self) -> None:
        self._cut_off_at = -math.inf

    def begin(self, connection: Connection) -> None:
        options = connection.get_execution_options()
        if options.get("isolation_level") == "AUTOCOMMIT":
            return
        if options.get("reading"):
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            return
        # If this process was only slow, the same limit would cut off the same work for ever.
        slow = options.get("slow") or time.monotonic() - self._cut_off_at < LONG_SILENCE
        connection.exec_driver_sql(
            f"SET LOCAL lock_timeout = '{LONG_SILENCE if options.get('slow') else WAIT_SECONDS}s';"
            f"SET LOCAL idle_in_transaction_session_timeout = '{LONG_SILENCE if slow else WRITER_SILENCE}s';"
            f"SELECT pg_advisory_xact_lock({WRITE_LOCK})"
        )

    def failed(self, context: ExceptionContext) -> None:
        """The driver calls being cut off an internal error, but nothing was done and it can be tried again."""
        if getattr(context.original_exception, "sqlstate", None) == _CUT_OFF_FOR_SILENCE:
            self._cut_off_at = time.monotonic()
            context.is_disconnect = True
            raise OperationalError(None, None, context.original_exception, connection_invalidated=True)
