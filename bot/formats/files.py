"""Writing a file whole or not at all, and never over another."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bot.errors import UserError


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """Yields a private draft beside `path`, which takes that name once it is whole and on the disk."""
    if path.exists():
        raise UserError(f"{path} is already there, and is never overwritten. Give another name.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".eocbot-") as folder:
            draft = Path(folder) / "draft"
            draft.touch(mode=0o600)
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.rename(path)
    except OSError as error:
        raise UserError(f"Cannot write {path}: {error.strerror}.") from error
