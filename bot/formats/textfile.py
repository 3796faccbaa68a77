"""The one place where a person's text file becomes text."""

import codecs
from pathlib import Path

from bot.errors import UserError

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_text(path: Path, *, megabytes: int) -> str:
    """Reads UTF-8 or UTF-16, with or without a byte-order mark, with any kind of line ending."""
    raw = read_bytes(path, megabytes=megabytes)
    return decode(path, raw, evident_encoding(raw) or "utf-8")


def read_bytes(path: Path, *, megabytes: int) -> bytes:
    limit = megabytes * 1_000_000
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}.") from error
    if len(raw) > limit:
        raise UserError(f"{path} is larger than the limit of {megabytes} MB.")
    return raw


def evident_encoding(raw: bytes) -> str | None:
    """What the bytes themselves show: by a mark, or by the zero that UTF-16 puts beside each digit and space."""
    for mark, encoding in MARKS.items():
        if raw.startswith(mark):
            return encoding
    start = raw[:4000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 10, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(path: Path, raw: bytes, encoding: str, fix: str = "Save the file again as UTF-8.") -> str:
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise UserError(f"{path}, line {line}: this is not {encoding.upper()} text. {fix}") from error
    if "\0" in text:
        raise UserError(f"{path} is not {encoding.upper()} text. {fix}")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
