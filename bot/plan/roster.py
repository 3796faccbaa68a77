"""Bringing a contact list into the roster: all of it, or none."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sqlmodel import Session, col, select

from bot.errors import Mistake
from bot.plan.names import did_you_mean, name_key
from bot.plan.phones import read_phone
from bot.plan.roster_file import RosterFile
from bot.plan.schema import Plan, Titled, find_id
from store import Person

Rows = Mapping[int, dict[str, str]]

ADDRESSES = ("phone", "telegram", "slack")


@dataclass(frozen=True)
class Imported:
    added: int
    updated: int
    unchanged: int


def read_cell(plan: Plan, column: str, cell: str) -> dict[str, Any]:
    """The fields of a person that one roster cell sets. Raises Mistake if the cell cannot be right."""
    match column:
        case "name":
            if not name_key(cell):
                raise Mistake("the name is missing.")
            return {"name": cell, "name_key": name_key(cell)}
        case "phone":
            phone = read_phone(cell, plan.country)
            if cell and not phone:
                raise Mistake(f"'{cell}' is not a whole phone number. Write it like +12025550100.")
            return {"phone": phone}
        case "role":
            return {"position": _known(plan.positions, "role", cell) if cell else None}
        case "agency":
            return {"agency": _known(plan.groups, "agency", cell) if cell else None}
        case "groups":
            return {"groups": [_known(plan.groups, "group", name) for name in re.split("[,;|]", cell) if name.strip()]}
        case "telegram" if cell:
            if not re.fullmatch("[0-9]+", cell):
                raise Mistake(
                    f"'{cell}' is not a numeric Telegram id. User names change hands, so they cannot be used."
                )
            return {"telegram": cell}
        case "slack" if cell:
            if not re.fullmatch("[UW][A-Z0-9]+", cell.upper()):
                raise Mistake(f"'{cell}' is not a Slack member id, which looks like U024BE7LH.")
            return {"slack": cell.upper()}
        case "language":
            return {"language": cell.lower() or None}
    # An empty Telegram or Slack cell keeps the link that the person already has.
    return {}


def _known(entries: Mapping[str, Titled], what: str, words: str) -> str:
    found = find_id(entries, words)
    if found is None:
        raise Mistake(f"the plan has no {what} '{words.strip()}'.{did_you_mean(words, entries)}")
    return found


class BadRows(Exception):
    def __init__(self, problems: list[tuple[int, str]]) -> None:
        self.problems = sorted(problems)


def import_roster(session: Session, plan: Plan, file: RosterFile) -> Imported:
    try:
        return import_rows(session, plan, file.rows)
    except BadRows as bad:
        lines = [f"{file.path}, row {number}: {problem}" for number, problem in bad.problems]
        raise Mistake("\n".join([*lines, "Nobody was imported."])) from None


def import_rows(session: Session, plan: Plan, rows: Rows) -> Imported:
    """Adds new names and updates known ones. A column that a row lacks is left as it is."""
    people = {person.name_key: person for person in session.exec(select(Person).where(col(Person.active)))}
    before = {key: person.model_dump() for key, person in people.items()}
    wanted: dict[int, dict[str, Any]] = {}
    problems: list[tuple[int, str]] = []
    for number, cells in rows.items():
        fields = dict(before.get(name_key(cells["name"]), {}))
        try:
            for column, cell in cells.items():
                fields |= read_cell(plan, column, cell)
        except Mistake as mistake:
            problems.append((number, str(mistake)))
        else:
            wanted[number] = fields
    problems += _clashes(rows, wanted, people)
    if problems:
        raise BadRows(problems)

    keys = [fields["name_key"] for fields in wanted.values()]
    _write(session, people, list(wanted.values()))
    for key, cells in zip(keys, rows.values(), strict=True):
        if "deputy for" in cells:
            people[key].deputy_for_id = people[name_key(cells["deputy for"])].id if cells["deputy for"] else None
    added = sum(key not in before for key in keys)
    unchanged = sum(people[key].model_dump() == before.get(key) for key in keys)
    return Imported(added, len(keys) - added - unchanged, unchanged)


def _clashes(rows: Rows, wanted: dict[int, dict[str, Any]], people: dict[str, Person]) -> Iterator[tuple[int, str]]:
    """Rows that are each readable but cannot be true together, or beside those already on the roster."""
    listed = {name_key(cells["name"]): cells["name"] for cells in rows.values()}
    names = {key: person.name for key, person in people.items()} | listed
    holders = {
        (column, getattr(person, column)): f"{person.name}, who is already on the roster"
        for person in people.values()
        if person.name_key not in listed
        for column in ADDRESSES
    }
    for number, fields in wanted.items():
        if not any(fields.get(column) for column in ADDRESSES):
            yield number, f"there is no way to reach {fields['name']}. Give a phone number."
        for column in ("name", *ADDRESSES):
            value = fields.get("name_key" if column == "name" else column)
            if value and (holder := holders.get((column, value))):
                yield number, f"the {column} {fields[column]} is also that of {holder}. Each person needs their own."
            holders.setdefault((column, value), f"{fields['name']} in row {number}")
        if principal := rows[number].get("deputy for"):
            if name_key(principal) == fields["name_key"]:
                yield number, "nobody can be their own deputy."
            elif name_key(principal) not in names:
                yield number, f"deputy for '{principal}', who is not listed.{did_you_mean(principal, names.values())}"


def _write(session: Session, people: dict[str, Person], wanted: list[dict[str, Any]]) -> None:
    # Two people may swap numbers, so changed addresses are freed before any is taken.
    for fields in wanted:
        if person := people.get(fields["name_key"]):
            for column in ADDRESSES:
                if getattr(person, column) != fields[column]:
                    setattr(person, column, None)
    session.flush()
    for fields in wanted:
        if person := people.get(fields["name_key"]):
            # An opt-out belongs to the number, not to the person.
            person.sqlmodel_update(fields | {"sms_stopped": person.sms_stopped and person.phone == fields["phone"]})
        else:
            people[fields["name_key"]] = person = Person(**fields)
            session.add(person)
    session.flush()
