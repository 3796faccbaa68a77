"""The one place where a person's text file becomes text."""

import codecs
from pathlib import Path

from bot.errors import Mistake


def read_text(path: Path, *, megabytes: int) -> str:
    """Reads UTF-8, or UTF-16 with its byte-order mark, with any kind of line ending."""
    limit = megabytes * 1_000_000
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise Mistake(f"Cannot read {path}: {error.strerror}.") from error
    if len(raw) > limit:
        raise Mistake(f"{path} is larger than the limit of {megabytes} MB.")
    encoding = "utf-16" if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise Mistake(f"{path}, line {line}: this is not UTF-8 text. Save the file again as UTF-8.") from error
    if "\0" in text:
        raise Mistake(f"{path} is not UTF-8 text. Save the file again as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")
