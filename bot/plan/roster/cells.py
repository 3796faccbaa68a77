"""What a contact list's cells mean under a plan. None of this needs the database."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from bot import channels
from bot.errors import UserError
from bot.plan.names import did_you_mean, name_key, nearest
from bot.plan.phones import read_phone, unformatted
from bot.plan.roster.addresses import ADDRESS_COLUMNS
from bot.plan.roster.columns import SPARE_COLUMNS
from bot.plan.roster.faults import MOST_TOLD, Fault, rows_named, some
from bot.plan.roster.languages import read_language
from bot.plan.roster.reading import RosterFile
from bot.plan.schema import Plan, Titled, find_id

Rows = Mapping[int, dict[str, str]]
Fields = dict[str, Any]

LONGEST_CELL = 1000
LONGEST_NAME = 120
A_SLIP_APART = 0.85


@dataclass(frozen=True)
class Listing:
    """The people in a list, by row number."""

    people: dict[int, Fields] = field(default_factory=dict)
    principals: dict[int, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def understand(plan: Plan, file: RosterFile) -> Listing:
    layout = file.layout
    rows, notes = _without_useless_spares(plan, file.rows)
    listing = read_rows(plan, rows, {kind: layout.header[place] for kind, place in layout.others.items()})
    listing.notes.extend(notes)
    listing.faults.extend(file.faults)
    left_out = [
        row["company"] for n, row in file.rows.items() if "company" in row and "agency" not in listing.people[n]
    ]
    if companies := sorted(set(filter(None, left_out))):
        listing.notes.append(f"Not agencies of the plan, so left out: {some(companies, 20, '; ')}.")
    return listing


def _without_useless_spares(plan: Plan, rows: Rows) -> tuple[Rows, list[str]]:
    """A shared mailbox, or "n/a", must not stop the import of someone who can be reached in another way."""
    kept, notes = dict(rows), []
    usual = [column for column in ADDRESS_COLUMNS if column not in SPARE_COLUMNS]
    for column in SPARE_COLUMNS:
        holders: dict[str | None, list[int]] = defaultdict(list)
        for number, cells in rows.items():
            if cells.get(column):
                try:
                    holders[read_cell(plan, column, cells[column])[column]].append(number)
                except UserError:
                    holders[None].append(number)
        unreadable = holders.pop(None, [])
        shared = sorted(number for numbers in holders.values() if len(numbers) > 1 for number in numbers)
        for numbers, why in ((unreadable, "cannot be read"), (shared, "is also someone else's")):
            if spared := [number for number in numbers if any(map(rows[number].get, usual))]:
                kept |= {number: kept[number] | {column: ""} for number in spared}
                notes.append(f"The {column} in {rows_named(spared)} {why}, so it was left out.")
    return kept, notes


def read_rows(plan: Plan, rows: Rows, headings: Mapping[str, str] | None = None) -> Listing:
    listing = Listing()

    @cache
    def read(column: str, cell: str) -> Fields | str:
        try:
            return read_cell(plan, column, cell)
        except UserError as mistake:
            if headings and column in ("job", "company"):
                return f'{mistake} Or leave the column out: --ignore "{headings[column]}"'
            return str(mistake)

    for number, cells in rows.items():
        fields = listing.people[number] = {}
        for column, cell in cells.items():
            # Past the faults that will be told, a list with one fault in each row need not be searched for more.
            if len(listing.faults) > MOST_TOLD and listing.faults[-1][0] == number:
                break
            meaning = read(column, cell)
            if isinstance(meaning, str):
                listing.faults.append((number, meaning))
            else:
                fields |= meaning
        if "deputy for" in cells:
            listing.principals[number] = cells["deputy for"]
    return listing


def read_cell(plan: Plan, column: str, cell: str) -> Fields:
    """The fields of a person that one roster cell sets. Raises UserError if the cell cannot be right."""
    if len(cell) > (LONGEST_NAME if column == "name" else LONGEST_CELL):
        raise UserError(f"the {column} '{cell[:40]}...' is too long. Look for a stray \" or a note in that cell.")
    if re.fullmatch(r"#(N/A|[A-Z/0]+[!?]|#+)", cell):
        raise UserError(
            f"the {column} is a formula or number with no value saved ({cell}). "
            "Open the file in a spreadsheet, mend the cell and save it again."
        )
    match column:
        case "name":
            if not (key := name_key(cell)):
                raise UserError("the name is missing. Fill it in, or delete the row.")
            if "\ufffd" in cell:
                raise UserError(f"a letter of '{cell}' was lost when the file was saved. Type the name again.")
            return {"name": cell, "name_key": key}
        case "phone":
            phone = read_phone(unformatted(cell), plan.country) if cell else None
            if cell and not phone:
                raise UserError(f"'{cell}' is not a whole phone number. Write one number, like +12025550100.")
            return {"phone": phone}
        case "role":
            return {"position": _known(plan.positions, "role", cell) if cell else None}
        case "agency":
            return {"agency": _known(plan.groups, "agency", cell) if cell else None}
        case "job" if cell:
            return read_cell(plan, "role", cell)
        # Most employers are nothing to the plan, but a misspelt agency would miss its call-outs.
        case "company" if cell and nearest(cell, _names(plan.groups), A_SLIP_APART):
            return read_cell(plan, "agency", cell)
        case "groups":
            names = [cell] if find_id(plan.groups, cell) else re.split("[,;|]|:::", cell)
            return {"groups": [_known(plan.groups, "group", name) for name in names if name.strip()]}
        case "language":
            return {"language": read_language(cell) if cell else None}
        case _ if cell and (channel := channels.with_accounts().get(column)):
            if channel.abilities.rings:
                return {column: read_cell(plan, "phone", cell)["phone"]}
            # A spreadsheet formats a long numeric id as it does a phone number.
            plain = unformatted(cell)
            return {column: channel.read_address(plain if plain.isdigit() and not cell.isdigit() else cell)}
    # An empty cell for an account, a job title or a company keeps what the person already has.
    return {}


def _names(entries: Mapping[str, Titled]) -> list[str]:
    return [*(entry.title for entry in entries.values()), *entries]


def _known(entries: Mapping[str, Titled], what: str, words: str) -> str:
    found = find_id(entries, words)
    if found is None:
        hint = did_you_mean(words, _names(entries), listing=False) or did_you_mean(words, entries)
        raise UserError(f"the plan has no {what} '{words.strip()}'.{hint}")
    return found
