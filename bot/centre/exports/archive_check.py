"""Checking an archive, with neither the database nor the plan that it came from."""

import csv
import hashlib
import io
import json
import zlib
from collections.abc import Iterator
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from bot.centre.exports import chain
from bot.centre.exports.archive import ABOUT, CHAIN, CHECKSUMS, FORMAT
from bot.centre.exports.chain import Broken, Link
from bot.errors import UserError

LARGEST_TEXT = 1_000_000_000
"""Of each file that is read into memory."""
READABLE_LOGS = ("logs/messages.csv", "logs/master-log.csv", "logs/function-logs.csv")


def verify(path: Path) -> list[Link]:
    """Returns the archive's part of the chain. Raises Broken."""
    try:
        with ZipFile(path) as archive:
            if not {ABOUT, CHAIN, CHECKSUMS} & set(archive.namelist()):
                raise UserError(
                    f"{path} is not an archive made by eocbot. If it was zipped again, zip its files, not their folder."
                )
            links = _follow(archive)
            _compare_logs(archive, links)
            _compare_checksums(archive)
            return links
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}.") from error
    except (BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise UserError(f"{path} is not a zip file, or is damaged ({error}).") from error


def _text(archive: ZipFile, name: str) -> str:
    if name not in archive.namelist():
        raise Broken(f"{name} was removed.")
    if archive.getinfo(name).file_size > LARGEST_TEXT:
        raise UserError(f"{name} unpacks to more than the limit of {LARGEST_TEXT // 10**9} GB.")
    return archive.read(name).decode("utf-8-sig", errors="replace")


def _follow(archive: ZipFile) -> list[Link]:
    try:
        about = json.loads(_text(archive, ABOUT))
        if about["format"] > FORMAT:
            raise UserError("This archive was made by a newer eocbot. Upgrade this one.")
        (number, previous), fingerprint, incident_id = about["follows"], about["fingerprint"], about["incident_id"]
    except (ValueError, KeyError, TypeError):
        raise Broken(f"{ABOUT} was altered.") from None
    links = list(_links(archive))
    last = chain.follow(links, start=(number, previous), only=incident_id)
    if (last.link if last else "") != fingerprint:
        raise Broken(f"The entries after {last.entry} were removed." if last else "Every entry was removed.")
    return links


def _links(archive: ZipFile) -> Iterator[Link]:
    for number, line in enumerate(_text(archive, CHAIN).split("\n"), 1):
        try:
            if line.strip():
                yield Link(**json.loads(line))
        except (ValueError, TypeError):
            raise Broken(f"Line {number} of {CHAIN} was altered.") from None


def _compare_logs(archive: ZipFile, links: list[Link]) -> None:
    """People read the spreadsheets, so it is those that a forger would change."""
    csv.field_size_limit(LARGEST_TEXT)
    rows = (row for name in READABLE_LOGS for row in csv.DictReader(io.StringIO(_text(archive, name), newline="")))
    shown = {row.get("ref"): row.get("text") for row in rows}
    for each in links:
        if each.content and each.entry[0] in "RSL":
            if each.entry not in shown:
                raise Broken(f"{each.entry} was removed from its log.")
            if shown[each.entry] not in (each.content["text"], f"'{each.content['text']}"):
                raise Broken(f"{each.entry} was altered in its log.")


def _compare_checksums(archive: ZipFile) -> None:
    listed = {line[66:]: line[:64] for line in _text(archive, CHECKSUMS).splitlines()}
    present = [name for name in archive.namelist() if name != CHECKSUMS and not name.endswith("/")]
    for name in dict.fromkeys([*listed, *present]):
        if name not in present:
            raise Broken(f"{name} was removed.")
        if name not in listed or present.count(name) > 1:
            raise Broken(f"{name} was added.")
        with archive.open(name) as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != listed[name]:  # type: ignore[call-overload]
                raise Broken(f"{name} was altered.")
