"""One scheduled backup, as a process of its own: `python -m bot.runtime.backup_job FILE`."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from bot.errors import UserError
from bot.runtime import backup_files, restoring
from bot.runtime.databases import open_database
from bot.runtime.settings import load_settings


def _back_up_to(path: Path) -> None:
    settings = load_settings()
    if hasattr(os, "nice"):
        os.nice(10)
    with open_database(settings.eoc_database_url.get_secret_value()) as database:
        with suppress(OSError):
            path.parent.mkdir(mode=0o700, exist_ok=True)
        if not path.exists():
            backup_files.write(database, path, settings.eoc_plan, settings.value("EOC_BACKUP_KEY"))
        if fault := restoring.contents_of(database).fault:
            raise UserError(f"it was written, but the logs are not intact. {fault}")


if __name__ == "__main__":
    try:
        _back_up_to(Path(sys.argv[1]))
    except UserError as mistake:
        sys.exit(str(mistake))
