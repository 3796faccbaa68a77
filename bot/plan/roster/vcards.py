"""Contacts as phones and address books export them, laid out as the table that the same book would save."""

import re
from pathlib import Path
from typing import Any

import vobject

from bot.plan.roster import sheets
from bot.plan.roster.faults import Fault

MOST_NUMBERS = 10
LONGEST_CARD = 20_000
"""Without its picture."""
_START = re.compile(r"^[ \t]*(?=BEGIN:VCARD[ \t]*$)", re.IGNORECASE | re.MULTILINE)
_MEDIA = re.compile(
    r"^(?:\w+\.)?(?:PHOTO|LOGO|SOUND|KEY)[;:].*(?:\n[ \t].*|\n[\w+/=]+$)*", re.IGNORECASE | re.MULTILINE
)
_BLANK = re.compile(r"^[ \t]+\n", re.MULTILINE)
_NO_LABEL = {"voice", "pref", "internet", "main"}


def read_cards(path: Path, text: str) -> tuple[list[sheets.Row], list[Fault]]:
    """A header, and a row for each card, numbered from 1."""
    cards = _START.split(text, sheets.MOST_ROWS + 1)[1:]
    if len(cards) > sheets.MOST_ROWS:
        raise sheets.too_long(path)
    people, faults = {}, []
    for number, card in enumerate(cards, 1):
        if cells := _read(_MEDIA.sub("", _BLANK.sub("", card))):
            people[number] = cells
        else:
            faults.append((number, "this card is cut short or damaged. Export the contacts again."))
    header = list(dict.fromkeys(["Name", *(heading for cells in people.values() for heading in cells)]))
    rows = [(number, [cells.get(heading, "") for heading in header]) for number, cells in people.items()]
    return [(0, header), *rows], faults


def _read(text: str) -> dict[str, str] | None:
    try:
        # Old phones write quoted-printable, and fold its lines in their own way.
        return _cells(vobject.readOne(text, allowQP=True).contents) if len(text) <= LONGEST_CARD else None
    except (vobject.base.VObjectError, ValueError, LookupError, StopIteration):
        return None


def _cells(fields: dict[str, list[Any]]) -> dict[str, str]:
    first = {name: lines[0].value for name, lines in fields.items() if name in ("fn", "n", "org", "title")}
    company = str(first["org"][0]) if first.get("org") else ""
    cells = {"Name": str(first.get("fn") or first.get("n") or "").strip() or company}
    cells |= {"Company": company} if company else {}
    cells |= {"Job Title": str(first["title"])} if first.get("title") else {}
    cells |= {"Email": str(min(fields["email"], key=_preference).value)} if fields.get("email") else {}
    countries = dict.fromkeys(str(line.value.country) for line in fields.get("adr", [])[:MOST_NUMBERS])
    cells |= {f"Address {place} - Country": name for place, name in enumerate(filter(None, countries), 1)}
    # Apple and Google put a number's own label on a line of the same group.
    labels = {line.group: str(line.value) for line in fields.get("x-ablabel", []) if line.group}
    numbers = sorted(fields.get("tel", []), key=_preference)
    for place, line in enumerate(numbers[:MOST_NUMBERS], 1):
        cells[f"Phone {place} - Label"] = labels.get(line.group) or " ".join(sorted(_types(line) - _NO_LABEL))
        cells[f"Phone {place} - Value"] = str(line.value).removeprefix("tel:")
    return cells


def _preference(line: Any) -> int:
    rank = "".join(line.params.get("PREF", []))
    return int(rank) if rank.isdecimal() else 1 if "pref" in _types(line) else 101


def _types(line: Any) -> set[str]:
    written = [*line.params.get("TYPE", []), *line.singletonparams]
    return {word for each in written for word in each.lower().split(",")}
