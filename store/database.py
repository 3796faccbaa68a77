"""Opening the database, bringing it up to date, and transactions on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, event
from sqlmodel import Session, create_engine

from store.memo import RememberingSession
from store.seals import extend_chain

MIGRATIONS = Path(__file__).parent / "migrations"
BUSY_MILLISECONDS = 10_000
POSTGRES_WRITE_LOCK = 0xE0C


class Database:
    """One centre's records. Writers take turns, so every rule may assume that it runs alone."""

    def __init__(self, url: str, *, durable: bool = True) -> None:
        """Without `durable`, commits are not forced to disk: only for rehearsals, which are thrown away."""
        self._durable = durable
        # Parameters are people's words and one-time codes; they must not reach a log through an error.
        self.engine = create_engine(url, hide_parameters=True, pool_pre_ping=not url.startswith("sqlite"))
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", self._configure_sqlite)
        event.listen(self.engine, "begin", _begin)

    def _configure_sqlite(self, connection: Any, _record: object) -> None:
        # The driver's own idea of when to begin breaks savepoints; `_begin` does it instead.
        connection.isolation_level = None
        connection.execute(f"PRAGMA busy_timeout = {BUSY_MILLISECONDS}")
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute(f"PRAGMA synchronous = {'FULL' if self._durable else 'OFF'}")
        connection.execute("PRAGMA foreign_keys = ON")
        # SQLite's own lower() knows only ASCII, so a search for "école" would miss "ÉCOLE".
        connection.create_function("lower", 1, lambda text: text and text.lower(), deterministic=True)

    def migrate(self, revision: str = "head") -> None:
        config = Config()
        config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
        with self.engine.begin() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, revision)

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        """Commits everything done inside, or nothing."""
        with RememberingSession(self.engine, expire_on_commit=False) as session, session.begin():
            yield session
            extend_chain(session)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """A session that never holds up a writer."""
        with RememberingSession(self.engine.execution_options(reading=True)) as session:
            yield session

    def close(self) -> None:
        self.engine.dispose()


def _begin(connection: Connection) -> None:
    reading = connection.get_execution_options().get("reading", False)
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN" if reading else "BEGIN IMMEDIATE")
    elif not reading:
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({POSTGRES_WRITE_LOCK})")
