"""Any database, as its owner handles it: opened, backed up and upgraded, with each fault told in plain words."""

import itertools
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy.exc import ArgumentError, DBAPIError

from bot.errors import UserError
from bot.formats.files import new_file
from store import Database
from store.copying import Miscopied, copy
from store.database import TooNew
from store.locks import InUse


@contextmanager
def open_database(url: str, called: str = "EOC_DATABASE_URL") -> Iterator[Database]:
    """As it is. Whatever goes wrong with it meanwhile becomes a UserError."""
    try:
        database = Database(url)
    except (ArgumentError, ValueError):
        like = "sqlite:///eocbot.db or postgresql://USER@HOST/NAME"
        raise UserError(f"{called} is not a database address like {like}.") from None
    except ImportError:
        raise UserError(f"{called} needs a driver that is not installed. Install eocbot's extra, postgres.") from None
    with closing(database), explained(database.name):
        yield database


@contextmanager
def explained(name: str) -> Iterator[None]:
    try:
        yield
    except TooNew:
        raise UserError(f"{name} was written by a newer eocbot. Upgrade this one.") from None
    except InUse:
        raise UserError(f"eocbot is already running on {name}. Stop it first.") from None
    except Miscopied as table:
        raise UserError(f"The table '{table}' could not be copied whole, so nothing was copied.") from None
    except (DBAPIError, sqlite3.Error) as error:
        raise UserError(f"Cannot use the database {name}: {reason(error)}.") from None


def reason(error: Exception) -> str:
    """Only the first line: PostgreSQL's further ones may quote a record."""
    return str(getattr(error, "orig", error)).partition("\n")[0]


def bring_up_to_date(database: Database) -> None:
    def keep(revision: str) -> None:
        path = spare_name(database, f"version-{revision}")
        back_up(database, path)
        print(f"Upgrading the database. A backup of it is in {path}.", file=sys.stderr)

    database.migrate(first=keep)


def back_up(database: Database, path: Path) -> dict[str, int]:
    """Returns each table's number of rows."""
    with new_file(path) as draft, closing(Database.in_file(draft, durable=False)) as backup:
        try:
            counts = copy(database, backup)
            # Closing would do this too, but would say nothing of a full disk.
            with closing(backup.engine.raw_connection()) as connection:
                connection.cursor().execute("PRAGMA journal_mode = DELETE")
        except (DBAPIError, sqlite3.Error) as error:
            raise UserError(f"Cannot back up {database.name} to {path}: {reason(error)}.") from None
    return counts


def spare_name(database: Database, why: str) -> Path:
    """Beside an SQLite database; for PostgreSQL, in the working folder."""
    beside = database.file or Path("eocbot.db").resolve()
    endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    names = (beside.with_name(f"{beside.stem}-{why}{ending}.db") for ending in endings)
    return next(name for name in names if not name.exists())
