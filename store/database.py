"""Opening the database, bringing it up to date, and transactions on it."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, make_url
from sqlmodel import Session

from store import postgres, sqlite
from store.memo import RememberingSession
from store.seals import extend_chain, seal_the_unsealed
from store.trouble import notice_damage

MIGRATIONS = Path(__file__).parent / "migrations"
REVISIONS = sorted(file.name.partition("_")[0] for file in (MIGRATIONS / "versions").glob("[0-9]*.py"))
"""Read from the files' names, since loading Alembic would slow every start."""
LATEST = REVISIONS[-1]
SEALS_ALL_PRINTED = "0006"


class TooNew(Exception):
    """A later release has changed the tables."""


class Database:
    """One centre's records. Writers take turns, so every rule may assume that it runs alone."""

    def __init__(self, url: str | URL, *, durable: bool = True) -> None:
        """Without `durable`, commits are not forced to disk: only for rehearsals and drafts."""
        address = make_url(url)
        self.is_shared = address.drivername in postgres.SCHEMES
        """Whether several bots may run on it."""
        if not self.is_shared and address.get_backend_name() != "sqlite":
            raise ValueError("neither SQLite nor PostgreSQL")
        # Both hide parameters: those are people's words and one-time codes, and must not reach a log through an error.
        self.engine = postgres.sql_engine(address) if self.is_shared else sqlite.sql_engine(address, durable=durable)
        notice_damage(self.engine)
        self._reader = self.engine.execution_options(reading=True)
        self.name = str(address.set(query={}))
        """Its address, without any password."""
        in_a_file = not self.is_shared and address.database not in (None, "", ":memory:")
        self.file = Path(str(address.database)).resolve() if in_a_file else None

    @classmethod
    def in_file(cls, path: Path, *, durable: bool = True) -> "Database":
        return cls(URL.create("sqlite", database=str(path)), durable=durable)

    def revision(self) -> str | None:
        """None until it has tables. Raises TooNew."""
        with self.snapshot() as connection:
            return revision_of(connection)

    def migrate(self, revision: str = LATEST, *, first: Callable[[str], object] | None = None) -> None:
        """If existing tables are to change, `first` is called with their revision, while nobody else can write."""
        if self.revision() == revision:
            return
        from alembic import command
        from alembic.config import Config

        config = Config()
        config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
        with self.slow_transaction() as connection:
            # Another process may have done it while this one waited.
            found = revision_of(connection)
            if first and found and found != revision:
                first(found)
            config.attributes["connection"] = connection
            command.upgrade(config, revision)
            if found and found < SEALS_ALL_PRINTED and revision == LATEST:
                with Session(connection) as session:
                    seal_the_unsealed(session)

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        """Commits everything done inside, or nothing."""
        with RememberingSession(self.engine, expire_on_commit=False) as session, session.begin():
            yield session
            extend_chain(session)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """A session that sees one moment, and never holds up a writer."""
        with RememberingSession(self._reader) as session:
            yield session

    def snapshot(self) -> AbstractContextManager[Connection]:
        """As `reading`, for whole tables."""
        return self._reader.begin()

    def slow_transaction(self) -> AbstractContextManager[Connection]:
        """As `transaction`, for whole tables. It may take minutes."""
        return self.engine.execution_options(slow=True).begin()

    def close(self) -> None:
        self.engine.dispose()


def revision_of(connection: Connection) -> str | None:
    if not connection.dialect.has_table(connection, "alembic_version"):
        return None
    found: str | None = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found is not None and found not in REVISIONS:
        raise TooNew
    return found
