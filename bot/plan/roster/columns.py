"""Which of a contact list's columns hold what, however their headers are spelled."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from bot.channels import with_accounts
from bot.errors import UserError
from bot.plan.names import did_you_mean, name_key

SPELLINGS = {
    "name": "name|(full|display|contact|staff|employee|member) ?name|names|person|nom|nombre",
    "first": "(first|given|fore) ?names?|first",
    "middle": "(middle|additional) ?names?",
    "last": "(last|family|sur) ?names?|last",
    "mobile": "(work |personal )?(mobile|mob|cell|cellular|sms)( ?(tele)?phone| tel)?( ?(no|num|number))?( [0-9])?"
    "|(phone|tel|telephone) (mobile|cell)",
    "phone": "(primary |contact )?(phone|telephone|tel)( ?(no|num|number))?( [0-9])?( value)?|contact (no|number)",
    "landline": "(business|work|office|home|other) (phone|telephone|tel)( no| number| [0-9])?|landline",
    "label": "phone [0-9] (label|type)",
    "role": "(eoc )?(role|position)",
    "job": "job ?title|organi[sz]ation( 1)? title",
    "agency": "agency",
    "company": "company( name)?|organi[sz]ation(( 1)? name)?",
    "groups": "groups?",
    **{column: channel.headings or column for column, channel in with_accounts().items()},
    "language": "(preferred )?language|lang",
    "deputy for": "(deputy|alternate|backup) ?(for|to|of)",
}
_KINDS = {kind: re.compile(spellings) for kind, spellings in SPELLINGS.items()}
NAME_PARTS = ("first", "middle", "last")
PHONES = ("mobile", "phone", "landline")
"""Best first."""
BORROWED = {"job": "role", "company": "agency"}
"""An address book's own columns, which were not filled in with the plan in mind."""
GOOGLE_JOIN = ":::"


def kind_of(heading: str) -> str | None:
    key = name_key(heading[:80])
    return next((kind for kind, spellings in _KINDS.items() if spellings.fullmatch(key)), None)


def header_score(cells: list[str]) -> int:
    """How many columns this row names, if it could be the header."""
    kinds = {kind_of(cell) for cell in cells[:200] if cell} - {None}
    return len(kinds) if kinds & {"name", "first", "last"} else 0


@dataclass(frozen=True)
class Layout:
    """Where things are in a row."""

    header: list[str]
    names: list[int]
    phones: list[tuple[int, str, int | None]]
    """Each one's place, its kind, and the place of its label."""
    others: dict[str, int]

    @property
    def used(self) -> dict[str, list[int]]:
        phones = [place for value, _, label in self.phones for place in (label, value) if place is not None]
        found = {"name": self.names, "phone": phones} | {kind: [place] for kind, place in self.others.items()}
        return {BORROWED.get(kind, kind): places for kind, places in found.items() if places}

    @property
    def ignored(self) -> list[str]:
        used = {place for places in self.used.values() for place in places}
        return [heading for place, heading in enumerate(self.header) if heading and place not in used]

    def numbers(self, cells: list[str]) -> list[tuple[str, str]]:
        """The row's phone numbers, each with its kind, best first."""
        found = []
        for place, kind, label_place in self.phones:
            label = name_key(cells[label_place]) if label_place is not None else ""
            if re.search("fax|pager", label):
                continue
            labelled = "mobile" if re.search("mobile|cell|iphone", label) else "landline" if label else kind
            found += [(labelled, number.strip()) for number in cells[place].split(GOOGLE_JOIN) if number.strip()]
        return sorted(found, key=lambda number: PHONES.index(number[0]))


def lay_out(header: list[str], ignore: Collection[str]) -> Layout:
    keys = [name_key(heading) for heading in header]
    for heading in ignore:
        if name_key(heading) not in keys:
            raise UserError(f"there is no column '{heading}' to ignore.{did_you_mean(heading, filter(None, header))}")
    left_out = set(map(name_key, ignore))
    places: dict[str, list[int]] = {}
    for place, heading in enumerate(header):
        if keys[place] not in left_out and (kind := kind_of(heading)):
            for other in places.setdefault(kind, []):
                if keys[other] == keys[place]:
                    raise UserError(f"the column '{heading}' is there twice. Remove one.")
                if kind not in (*PHONES, "label"):
                    raise UserError(f"'{header[other]}' and '{heading}' mean the same. Leave one out with --ignore.")
            places[kind].append(place)
    # Beside a surname alone, "Name" is the first name.
    if "name" in places and "last" in places and "first" not in places:
        places["first"] = places.pop("name")
    names = places.get("name") or [place for part in NAME_PARTS for place in places.get(part, [])]
    if not names:
        raise UserError("the names cannot be ignored.")
    labels = {keys[place].rpartition(" ")[0]: place for place in places.get("label", [])}
    phones = [
        (place, kind, labels.get(keys[place].removesuffix(" value")))
        for kind in PHONES
        for place in places.get(kind, [])
    ]
    others = {
        kind: found[0]
        for kind, found in places.items()
        if kind not in ("name", "label", *NAME_PARTS, *PHONES) and BORROWED.get(kind) not in places
    }
    return Layout(header, names, phones, others)
