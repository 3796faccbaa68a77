"""Which of a contact list's columns hold what, however their headers are spelled."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import chain

from bot.channels import with_accounts
from bot.errors import UserError
from bot.plan.names import did_you_mean, name_key
from bot.plan.roster.countries import one_country

SPELLINGS = {
    "name": "name|(full|display|contact|staff|employee|member) ?name|names|person|nom|nombre",
    "first": "(first|given|fore) ?names?|first",
    "middle": "(middle|additional) ?names?",
    "last": "(last|family|sur) ?names?|last",
    "mobile": "(work |personal )?(mobile|mob|cell|cellular|sms)( ?(tele)?phone| tel)?( ?(no|num|number))?( [0-9])?"
    "|(phone|tel|telephone) (mobile|cell)",
    "phone": "(primary |contact )?(phone|telephone|tel)( ?(no|num|number))?( [0-9])?( value)?"
    "|contact (no|number)|urn tel",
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
SPARE_COLUMNS = tuple(column for column, channel in with_accounts().items() if channel.is_spare)
"""Of several such columns, the first is used."""
NAME_PARTS = ("first", "middle", "last")
PHONES = ("mobile", "phone", "landline")
"""Best first."""
BORROWED = {"job": "role", "company": "agency"}
"""An address book's own columns, which were not filled in with the plan in mind."""
GOOGLE_JOIN = ":::"
_COUNTRY = re.compile(r"(iso )?country ?(region)? ?(code|prefix|name|iso)?|(dial|diall?ing|calling) ?code")
_NO_PLUS = "urn tel"
"""RapidPro's numbers are international."""


def kind_of(heading: str) -> str | None:
    key = name_key(heading[:80])
    return next((kind for kind, spellings in _KINDS.items() if spellings.fullmatch(key)), None)


def header_score(cells: list[str]) -> int:
    """How many columns this row names, if it could be the header."""
    kinds = {kind_of(cell) for cell in cells[:200] if cell} - {None}
    return len(kinds) if kinds & {"name", "first", "last"} else 0


@dataclass(frozen=True)
class PhoneColumn:
    place: int
    kind: str
    label: int | None
    countries: list[list[int]]
    """The places that may name its country, the nearest first: its own, any number's, and the person's address."""


@dataclass(frozen=True)
class Number:
    kind: str
    text: str
    country: str


@dataclass(frozen=True)
class Layout:
    """Where things are in a row."""

    header: list[str]
    names: list[int]
    phones: list[PhoneColumn]
    others: dict[str, int]

    @property
    def used(self) -> dict[str, list[int]]:
        phones = [place for phone in self.phones for place in (phone.label, phone.place) if place is not None]
        countries = list(dict.fromkeys(chain(*(near for phone in self.phones for near in phone.countries))))
        found = {"name": self.names, "phone": phones, "country": countries}
        found |= {kind: [place] for kind, place in self.others.items()}
        return {BORROWED.get(kind, kind): places for kind, places in found.items() if places}

    @property
    def ignored(self) -> list[str]:
        used = {place for places in self.used.values() for place in places}
        return [heading for place, heading in enumerate(self.header) if heading and place not in used]

    def numbers(self, cells: list[str]) -> list[Number]:
        """The row's phone numbers, best first."""
        found = []
        for phone in self.phones:
            label = name_key(cells[phone.label]) if phone.label is not None else ""
            if re.search("fax|pager", label):
                continue
            kind = "mobile" if re.search("mobile|cell|iphone", label) else "landline" if label else phone.kind
            country = next(filter(None, (one_country(cells[at] for at in near) for near in phone.countries)), "")
            texts = filter(None, map(str.strip, cells[phone.place].split(GOOGLE_JOIN)))
            lacks_plus = name_key(self.header[phone.place]) == _NO_PLUS
            found += [
                Number(kind, f"+{text}" if lacks_plus and text[0] not in "+0" else text, country) for text in texts
            ]
        return sorted(found, key=lambda number: PHONES.index(number.kind))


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
                if keys[other] == keys[place] and kind not in SPARE_COLUMNS:
                    raise UserError(f"the column '{heading}' is there twice. Remove one.")
                if kind not in (*PHONES, "label", *SPARE_COLUMNS):
                    raise UserError(f"'{header[other]}' and '{heading}' mean the same. Leave one out with --ignore.")
            places[kind].append(place)
    # Beside a surname alone, "Name" is the first name.
    if "name" in places and "last" in places and "first" not in places:
        places["first"] = places.pop("name")
    names = places.get("name") or [place for part in NAME_PARTS for place in places.get(part, [])]
    if not names:
        raise UserError("the names cannot be ignored.")
    labels = {keys[place].rpartition(" ")[0]: place for place in places.get("label", [])}
    countries = _country_columns(keys, left_out)
    phones = [
        PhoneColumn(
            place, kind, labels.get(keys[place].removesuffix(" value")), _countries_of(keys[place], keys, countries)
        )
        for kind in PHONES
        for place in places.get(kind, [])
    ]
    others = {
        kind: found[0]
        for kind, found in places.items()
        if kind not in ("name", "label", *NAME_PARTS, *PHONES) and BORROWED.get(kind) not in places
    }
    return Layout(header, names, phones, others)


def _country_columns(keys: list[str], left_out: Collection[str]) -> dict[int, str]:
    """With what is left of each heading, so that "Phone Country 1" and "Phone 1 Country" are both for "Phone 1"."""
    named = {place: key for place, key in enumerate(keys) if key not in left_out and _COUNTRY.search(key)}
    return {place: _bare(_COUNTRY.sub(" ", key)) for place, key in named.items()}


def _bare(key: str) -> str:
    return " ".join(word for word in key.split() if word not in ("no", "num", "number", "value"))


def _countries_of(key: str, keys: list[str], countries: dict[int, str]) -> list[list[int]]:
    of_others = {_bare(other) for other in keys if other != key and kind_of(other) in PHONES}
    free = {place: name for place, name in countries.items() if name not in of_others}
    own = [place for place, name in free.items() if name == _bare(key)]
    of_numbers = [
        place for place, name in free.items() if kind_of(name) in PHONES or (not name and "code" in keys[place])
    ]
    return [own, of_numbers, list(free)]
