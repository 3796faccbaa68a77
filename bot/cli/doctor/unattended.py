"""Checks on what looks after the bot when nobody does: its backups and its heartbeat."""

from collections.abc import Iterator
from pathlib import Path

from bot.cli.doctor.findings import Finding, fail, note, ok
from bot.errors import UserError
from bot.runtime import backup_files
from bot.runtime.settings import Settings


def check_unattended(settings: Settings) -> Iterator[Finding]:
    folder, key = settings.value("EOC_BACKUP_FOLDER"), settings.value("EOC_BACKUP_KEY")
    try:
        if key:
            backup_files.read_public_key(key)
    except UserError as mistake:
        yield fail("backups", str(mistake))
    if folder:
        made = list(backup_files.in_folder(Path(folder).expanduser()).values())
        latest = f"The latest is of {made[-1]:%Y-%m-%d %H:%M} UTC" if made else "The first is made when the bot starts"
        yield ok("backups", f"{latest}, in {folder}{'' if key else ', not encrypted'}.")
    else:
        yield note("backups", "The bot makes none. Set EOC_BACKUP_FOLDER.")
    if not settings.value("EOC_HEARTBEAT_URL"):
        yield note("heartbeat", "Nobody will be told if the bot stops. Set EOC_HEARTBEAT_URL.")
