"""A backup as a file: checked, with the plan and wording inside, and encrypted if there is a key."""

import re
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import pyrage

from bot.errors import UserError
from bot.formats.files import new_file
from bot.plan.loading import plan_file
from bot.plan.wording_files import FOLDER
from bot.runtime.databases import back_up
from store import Database

NEWEST = 10
DAILY_FOR = timedelta(days=14)
WEEKLY_FOR = timedelta(weeks=13)
LARGEST_PLAN_FILE = 5_000_000
_ENCRYPTED = b"age-encryption.org/"
_NAME = re.compile(r"eocbot-([0-9]{8}-[0-9]{6})Z\.db(\.age)?")


def read_public_key(text: str) -> pyrage.x25519.Recipient:
    if text.upper().startswith("AGE-SECRET-KEY"):
        raise UserError("EOC_BACKUP_KEY is the secret key, which must not be on this computer. Give the public one.")
    try:
        return pyrage.x25519.Recipient.from_str(text.strip())
    except pyrage.RecipientError:
        raise UserError(
            "EOC_BACKUP_KEY must be a public key that starts with age1. eocbot backup-key makes one."
        ) from None


def write(database: Database, path: Path, plan: str | None, key: str | None) -> dict[str, int]:
    """Returns each table's number of rows. The unencrypted draft never touches the folder of backups."""
    recipient = read_public_key(key) if key else None
    beside = database.file.parent if database.file else None
    with (
        new_file(path) as final,
        TemporaryDirectory(dir=beside if recipient else final.parent, prefix=".eocbot-") as folder,
    ):
        counts = back_up(database, draft := Path(folder) / "draft")
        with closing(sqlite3.connect(draft)) as backup, backup:
            backup.execute("CREATE TABLE centre_file (name TEXT PRIMARY KEY, content BLOB)")
            backup.executemany("INSERT INTO centre_file VALUES (?, ?)", _plan_files(plan))
            if backup.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
                raise UserError(f"The copy for {path} came out damaged. Check the disk.")
        if recipient:
            pyrage.encrypt_file(str(draft), str(final), [recipient])
        else:
            draft.replace(final)
    return counts


def _plan_files(plan: str | None) -> Iterator[tuple[str, bytes]]:
    """The records matter more, so a plan that has gone missing does not stop their backup."""
    try:
        file = plan_file(plan or "")
    except UserError:
        return
    for path in (file, *sorted(file.with_name(FOLDER).rglob("*"))) if plan else ():
        if path.is_file() and path.stat().st_size <= LARGEST_PLAN_FILE:
            yield path.relative_to(file.parent).as_posix(), path.read_bytes()


def unpack(backup: Path, draft: Path, key_file: Path | None) -> None:
    """Copies it to `draft`, unencrypted."""
    with backup.open("rb") as file:
        is_encrypted = file.read(len(_ENCRYPTED)) == _ENCRYPTED
    if not is_encrypted:
        shutil.copyfile(backup, draft)
        return
    if key_file is None:
        raise UserError(f"{backup} is encrypted. Add --key with the file that holds the secret key.")
    try:
        # Notepad may have saved it as UTF-16.
        secrets = re.findall(rb"AGE-SECRET-KEY-1[0-9A-Z]{58}", key_file.read_bytes()[:100_000].replace(b"\0", b""))
        identities = [pyrage.x25519.Identity.from_str(secret.decode()) for secret in secrets]
    except (OSError, pyrage.IdentityError):
        identities = []
    if not identities:
        raise UserError(f"{key_file} is not a file with a secret key, which starts with AGE-SECRET-KEY.")
    try:
        pyrage.decrypt_file(str(backup), str(draft), identities)
    except (pyrage.DecryptError, OSError):
        raise UserError(f"{backup} is damaged, or was encrypted for another key. Nothing was changed.") from None


def take_plan_files(draft: Path) -> dict[str, bytes]:
    """Takes them out of an unpacked backup, which is then a database like any other."""
    with closing(sqlite3.connect(draft)) as backup, backup:
        if not backup.execute("SELECT 1 FROM sqlite_master WHERE name = 'centre_file'").fetchall():
            return {}
        files = dict(backup.execute("SELECT name, content FROM centre_file"))
        backup.execute("DROP TABLE centre_file")
    return {name: content for name, content in files.items() if not re.search(r"(^|/)\.\.(/|$)|^/|[\\:]", name)}


def name_for(moment: datetime, *, encrypted: bool) -> str:
    return f"eocbot-{moment.astimezone(UTC):%Y%m%d-%H%M%S}Z.db{'.age' * encrypted}"


def in_folder(folder: Path) -> dict[Path, datetime]:
    """The bot's own backups, oldest first, and when each was made."""
    named = ((path, _NAME.fullmatch(path.name)) for path in sorted(folder.glob("eocbot-*")))
    return {path: datetime.strptime(name[1], "%Y%m%d-%H%M%S").replace(tzinfo=UTC) for path, name in named if name}


def thin(folder: Path, now: datetime) -> None:
    """Keeps the newest few, the first of each recent day, and the first of each recent week."""
    backups, firsts = in_folder(folder), dict[object, Path]()
    for path, made in backups.items():
        for period, kept_for in ((made.date(), DAILY_FOR), (made.isocalendar()[:2], WEEKLY_FOR)):
            if now - made <= kept_for:
                firsts.setdefault(period, path)
    for path in set(list(backups)[:-NEWEST]) - set(firsts.values()):
        path.unlink(missing_ok=True)
