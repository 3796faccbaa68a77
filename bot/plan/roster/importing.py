"""Bringing a contact list into the roster: all of it, or none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from sqlalchemy import Row, insert, update
from sqlmodel import Session, col, select

from bot import channels
from bot.plan.names import did_you_mean, name_key
from bot.plan.roster import addresses
from bot.plan.roster.addresses import ADDRESS_COLUMNS
from bot.plan.roster.cells import A_SLIP_APART, Fields, Listing, Rows, read_rows, understand
from bot.plan.roster.faults import BadRows, Fault
from bot.plan.roster.reading import RosterFile
from bot.plan.schema import Plan
from store import Person, memo
from store.people import PACKED_ADDRESSES, unpack_addresses

MOST_NAMES_COMPARED = 50_000
"""Suggestions stop here: each one compares a name with every other."""


@dataclass(frozen=True)
class Imported:
    added: int
    updated: int
    unchanged: int


@dataclass(frozen=True)
class Changes:
    """What a list would do to the roster. People are plain fields here, which keeps a long list quick."""

    wanted: dict[int, Fields]
    """By row, each person as they are to be."""
    known: dict[int, Fields]
    """By row, those already on the roster, as they are."""
    missing: list[Fields]
    """On the roster, but not in the list."""
    retired: dict[int, str]
    """The name keys of those removed earlier, by id."""
    opted_out: set[tuple[str, str]]
    """Channels and addresses. An opt-out belongs to the number, not to the person."""
    principals: dict[int, str] = field(default_factory=dict)

    @property
    def renamed(self) -> list[tuple[str, str]]:
        pairs = ((old, self.wanted[number]) for number, old in self.known.items())
        return [(old["name"], new["name"]) for old, new in pairs if old["name_key"] != new["name_key"]]

    @property
    def returning(self) -> list[str]:
        gone = set(self.retired.values())
        return [new["name"] for n, new in self.wanted.items() if n not in self.known and new["name_key"] in gone]

    @property
    def given_up(self) -> set[tuple[str, str]]:
        """Each channel and address that no longer belongs to whoever had it."""
        before, after = _held(self.known), _held(self.wanted)
        passed_on = {(column, old[column]) for old in self.missing for column in ADDRESS_COLUMNS} & after.keys()
        lost = passed_on | {address for address, number in before.items() if after.get(address) != number}
        return {address for column, value in lost for address in _by_channel({column: value}).items()}


def _by_channel(fields: Fields) -> dict[str, str]:
    return {name: value for name, channel in channels.registered().items() if (value := fields.get(channel.column))}


def _held(people: dict[int, Fields]) -> dict[tuple[str, str], int]:
    return {(column, fields[column]): n for n, fields in people.items() for column in ADDRESS_COLUMNS if fields[column]}


def import_roster(session: Session, plan: Plan, file: RosterFile) -> Imported:
    try:
        return write(session, compare(session, understand(plan, file)))
    except BadRows as bad:
        raise bad.in_file(file.path) from None


def import_rows(session: Session, plan: Plan, rows: Rows) -> Imported:
    """For people entered one at a time, where a new name always means a new person."""
    return write(session, compare(session, read_rows(plan, rows), rename=False))


def snapshot(session: Session) -> Sequence[Row[Any]]:
    """The roster as it stands, cheap to take and to compare with a later one."""
    session.flush()
    return session.connection().execute(select(Person).order_by(col(Person.id))).all()


def compare(session: Session, listing: Listing, *, rename: bool | None = None, removing: bool = False) -> Changes:
    """Raises BadRows with every fault. A column that a row lacks is left as it is.

    `rename` says whether a new name with a missing person's number is that person. Unset, it is if the names are alike.
    """
    everyone, opted_out = [row._asdict() for row in snapshot(session)], set()
    for person in everyone:
        theirs = unpack_addresses(person.pop(PACKED_ADDRESSES))
        person |= dict.fromkeys(ADDRESS_COLUMNS) | {channels.named(channel).column: at for channel, at, _ in theirs}
        opted_out |= {(channel, at) for channel, at, out in theirs if out}
    people = {person["name_key"]: person for person in everyone if person["active"]}
    rows = {number: fields for number, fields in listing.people.items() if "name" in fields}
    known = {number: people[fields["name_key"]] for number, fields in rows.items() if fields["name_key"] in people}
    if rename is not False:
        known |= _renamed(rows, known, _others(people, known), surely=bool(rename))
    blank = Person(name="", name_key="").model_dump(exclude={"id"}) | dict.fromkeys(ADDRESS_COLUMNS)
    wanted = {number: known.get(number, blank) | fields for number, fields in rows.items()}
    retired = {person["id"]: person["name_key"] for person in everyone if not person["active"]}
    changes = Changes(wanted, known, _others(people, known), retired, opted_out)
    staying = [] if removing else changes.missing
    faulty = {number for number, _ in listing.faults}
    faults = [
        *listing.faults,
        *_clashes(changes, staying, faulty, from_file=rename is not False),
        *_find_principals(changes, staying, listing.principals),
    ]
    if faults:
        raise BadRows(faults)
    return changes


def _others(people: dict[str, Fields], known: dict[int, Fields]) -> list[Fields]:
    listed = {person["id"] for person in known.values()}
    return [person for person in people.values() if person["id"] not in listed]


def _renamed(
    rows: dict[int, Fields], known: dict[int, Fields], missing: list[Fields], *, surely: bool
) -> dict[int, Fields]:
    holders = {(column, old[column]): old for old in missing for column in ADDRESS_COLUMNS if old[column]}
    found = {}
    for number, new in rows.items():
        olds = {old["id"]: old for column in ADDRESS_COLUMNS if (old := holders.get((column, new.get(column))))}
        if number not in known and len(olds) == 1:
            [old] = olds.values()
            if surely or _alike(old["name_key"], new["name_key"]):
                found[number] = old
                for column in ADDRESS_COLUMNS:
                    holders.pop((column, old[column]), None)
    return found


def _alike(old: str, new: str) -> bool:
    """A duty phone changes hands, and its next holder must not inherit another's Telegram and history."""
    if sorted(old.split()) == sorted(new.split()):
        return True
    # Warden 1 is not a slip for Warden 2, nor North Warden for South Warden.
    before, after = (" ".join(w for w in a.split() if w not in b.split()) for a, b in ((old, new), (new, old)))
    if re.findall(r"\d+", before) != re.findall(r"\d+", after):
        return False
    return SequenceMatcher(None, before, after).ratio() > 0.7 and SequenceMatcher(None, old, new).ratio() > A_SLIP_APART


def _clashes(changes: Changes, staying: list[Fields], faulty: set[int], *, from_file: bool) -> Iterator[Fault]:
    """Rows that cannot be true together, or beside those already on the roster."""
    own = "Each person needs their own."
    fix = f"{own} If they are one person, add --rename; if the other has left, add --remove-missing."
    holders = {
        (column, person[column]): f"{person['name']}, who is already on the roster. {fix if from_file else own}"
        for person in staying
        for column in ADDRESS_COLUMNS
    }
    for number, fields in changes.wanted.items():
        if number not in faulty and not channels.in_writing(_by_channel(fields)):
            yield number, f"there is no way to reach {fields['name']}. Give a phone number or an e-mail address."
        for column in ("name", *ADDRESS_COLUMNS):
            if value := fields["name_key" if column == "name" else column]:
                if holder := holders.get((column, value)):
                    yield number, f"the {column} {fields[column]} is also that of {holder}"
                else:
                    holders[column, value] = f"{fields['name']} in row {number}. {own}"


def _find_principals(changes: Changes, staying: list[Fields], typed: dict[int, str]) -> Iterator[Fault]:
    """Fills in `changes.principals`, with the name key of whoever each row stands in for."""
    names = {person["name_key"]: person["name"] for person in (*staying, *changes.wanted.values())}
    former = {old["name_key"]: changes.wanted[number]["name_key"] for number, old in changes.known.items()}
    hints = MOST_NAMES_COMPARED // max(len(names), 1)
    for number, fields in changes.wanted.items():
        if number not in typed:
            continue
        key = name_key(typed[number])
        key = changes.principals[number] = former.get(key, key)
        if key == fields["name_key"]:
            yield number, "nobody can be their own deputy. Name the person they stand in for."
        elif key and key not in names:
            hints -= 1
            hint = did_you_mean(typed[number], names.values(), listing=False) if hints >= 0 else ""
            yield number, f"deputy for '{typed[number]}', who is not listed.{hint or ' Add them, or empty the cell.'}"


def write(session: Session, changes: Changes) -> Imported:
    wanted, known = changes.wanted, changes.known
    if new := [fields for number, fields in wanted.items() if number not in known]:
        session.connection().execute(insert(Person), _without_addresses(new))
    ids = dict(session.exec(select(Person.name_key, Person.id).where(col(Person.active))).all())
    ids |= {wanted[number]["name_key"]: old["id"] for number, old in known.items()}
    _move_addresses(session, changes, ids)

    changed = []
    for number, fields in wanted.items():
        principal, key = fields["deputy_for_id"], changes.principals.get(number)
        # A reserve whose principal was removed has nobody to name. They stay a reserve, and wait for that name.
        if not key and principal in changes.retired:
            principal = ids.get(changes.retired[principal], principal)
        elif key is not None:
            principal = ids[key] if key else None
        after = fields | {"deputy_for_id": principal}
        if after != known.get(number, fields):
            changed.append((number, after | {"id": ids[fields["name_key"]]}))
    _update(session, [after for _, after in changed])
    updated = sum(number in known for number, _ in changed)
    return Imported(len(new), updated, len(known) - updated)


def _move_addresses(session: Session, changes: Changes, ids: dict[str, int]) -> None:
    """Two people may swap numbers, so changed addresses are freed before any is taken."""
    before = {old["id"]: _by_channel(old).items() for old in changes.known.values()}
    after = {ids[new["name_key"]]: _by_channel(new).items() for new in changes.wanted.values()}
    taken = {address for theirs in after.values() for address in theirs}
    lost = {key: theirs - after[key] for key, theirs in before.items()}
    lost |= {old["id"]: _by_channel(old).items() & taken for old in changes.missing}
    addresses.unlink(session, [(key, channel) for key, theirs in lost.items() for channel, _ in theirs])
    gained = {key: dict(theirs - before.get(key, ())) for key, theirs in after.items()}
    addresses.add(session, gained, changes.opted_out)


def _without_addresses(people: list[Fields]) -> list[Fields]:
    return [{name: value for name, value in fields.items() if name not in ADDRESS_COLUMNS} for fields in people]


def _update(session: Session, people: list[Fields]) -> None:
    if people:
        session.execute(update(Person), _without_addresses(people))
    memo.forget(session, Person)
