"""Putting a centre's records into a database: from a backup, or from the SQLite file that it has outgrown."""

import shutil
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy.exc import DBAPIError
from sqlmodel import SQLModel, func, select

from bot.centre.exports import chain
from bot.errors import UserError
from bot.runtime import backup_files
from bot.runtime.databases import back_up, bring_up_to_date, explained, reason, spare_name
from store import Database, Received, Sent, SentState
from store.copying import NotEmpty, copy, has_records
from store.locks import sole_use

_SQLITE_PARTS = ("-wal", "-shm", "-journal", "")


@dataclass(frozen=True)
class Contents:
    received: int
    sent: int
    queued: int
    fingerprint: str | None
    fault: str | None
    """Why the hash chain is not intact."""
    plan_files: Mapping[str, bytes] = field(default_factory=dict)
    """The plan and wording that a backup held, by their paths."""


def contents_of(database: Database) -> Contents:
    with database.reading() as session:
        try:
            last, fault = chain.verify(session), None
        except chain.Broken as broken:
            last, fault = None, str(broken)
        count = select(func.count())
        return Contents(
            received=session.exec(count.select_from(Received)).one(),
            sent=session.exec(count.select_from(Sent)).one(),
            queued=session.exec(count.where(Sent.state == SentState.QUEUED)).one(),
            fingerprint=last.link if last else None,
            fault=fault,
        )


def require_records(database: Database) -> None:
    if (database.file and not database.file.exists()) or database.revision() is None:
        raise UserError(f"There is no centre in {database.name}. Check EOC_DATABASE_URL, and which folder you are in.")


def restore(backup: Path, database: Database, key_file: Path | None = None) -> tuple[Contents, Path | None]:
    """Returns what was restored, and the file that keeps what was there before, if anything was."""
    if not (database.file or database.is_shared):
        raise UserError("EOC_DATABASE_URL names no file to restore to.")
    kept = spare_name(database, "before-restore")
    try:
        with sole_use(database), _draft_of(backup, database, key_file) as draft:
            contents = _checked(draft, backup)
            if database.file:
                _swap(draft, database.file, kept)
            else:
                bring_up_to_date(database)
                if has_records(database):
                    back_up(database, kept)
                with closing(Database.in_file(draft)) as source:
                    copy(source, database, replace=True)
    except OSError as error:
        raise UserError(f"Cannot restore {backup}: {error.strerror}.") from None
    return contents, kept if kept.exists() else None


@contextmanager
def _draft_of(backup: Path, database: Database, key_file: Path | None) -> Iterator[Path]:
    """The backup itself is only ever read."""
    with TemporaryDirectory(dir=database.file.parent if database.file else None, prefix=".eocbot-") as folder:
        draft = Path(folder) / "draft"
        draft.touch(mode=0o600)
        backup_files.unpack(backup, draft, key_file)
        # A database that was set aside after a crash has its newest records there.
        if Path(f"{backup}-wal").exists():
            shutil.copyfile(f"{backup}-wal", f"{draft}-wal")
        yield draft


def _checked(draft: Path, backup: Path) -> Contents:
    """Also brings the draft up to date."""
    with closing(Database.in_file(draft)) as database, explained(str(backup)):
        try:
            plan_files = backup_files.take_plan_files(draft)
            if fault := _fault_in(database):
                raise UserError(f"{backup} is not a sound eocbot backup: {fault}. Nothing was changed.")
            return replace(contents_of(database), plan_files=plan_files)
        except (DBAPIError, sqlite3.Error, ValueError, LookupError) as error:
            raise UserError(f"{backup} is not a sound eocbot backup: {reason(error)}. Nothing was changed.") from None


def _fault_in(database: Database) -> str | None:
    if database.revision() is None:
        return "it holds no centre"
    with database.snapshot() as connection:
        if connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok":
            return "it is damaged"
    database.migrate()
    with database.snapshot() as connection:
        for table in SQLModel.metadata.tables.values():
            connection.execute(table.select().limit(1)).all()
    with closing(database.engine.raw_connection()) as raw:
        raw.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return None


def _swap(draft: Path, file: Path, kept: Path) -> None:
    """The old file is set aside unread, since it may be damaged."""
    for part in _SQLITE_PARTS:
        if (old := Path(f"{file}{part}")).exists():
            old.rename(f"{kept}{part}")
    draft.rename(file)


def move(source: Database, target: Database) -> tuple[Contents, dict[str, int]]:
    """Returns what arrived, and each table's number of rows. The source keeps its records."""
    with explained(source.name):
        require_records(source)
        with sole_use(source):
            bring_up_to_date(source)
            before = contents_of(source)
            with explained(target.name), sole_use(target):
                try:
                    # Asked first so that another centre's tables are not even upgraded.
                    if has_records(target):
                        raise NotEmpty
                    counts = copy(source, target)
                except NotEmpty:
                    raise UserError(f"{target.name} is not empty. Give a new database. Nothing was changed.") from None
                if contents_of(target) != before:
                    raise UserError(f"{target.name} does not match {source.name}. Go on using the old one.")
    return before, counts
