"""Reading a contact list, as it was really saved, into rows of named cells."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from bot.channels import with_accounts
from bot.errors import UserError
from bot.formats.printing.as_csv import FORMULA_STARTS
from bot.plan.roster import code_pages, sheets, tables
from bot.plan.roster.columns import SPARE_COLUMNS, Layout, Number, header_score, lay_out
from bot.plan.roster.countries import in_country
from bot.plan.roster.faults import Fault, rows_named, some

_ACCOUNTS = tuple(column for column in with_accounts() if column not in SPARE_COLUMNS)
COLUMNS = ("name", "phone", "role", "agency", "groups", *_ACCOUNTS, "language", "deputy for", *SPARE_COLUMNS)

# The two joiners are left, since some scripts spell with them.
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
)


@dataclass(frozen=True)
class RosterFile:
    path: Path
    layout: Layout
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    """By row number, as a spreadsheet would show it."""
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """How the file was read, and whatever had to be assumed."""


def read_roster(
    path: Path,
    country: str | None = None,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    ignore: Collection[str] = (),
) -> RosterFile:
    saved = tables.open_table(path, header_score, country, encoding, sheet)
    if re.match(r"\s*BEGIN:VCARD", saved.text, re.IGNORECASE):
        from bot.plan.roster.vcards import read_cards

        rows, faults = read_cards(path, saved.text)
        file = _name_cells(path, rows, ignore)
        file.faults.extend(faults)
        file.notes.insert(0, "Read as vCard. Each card counts as a row.")
        # An address book holds many whom nothing reaches.
        unreached = [number for number, row in file.rows.items() if not any(map(row.get, ("phone", *SPARE_COLUMNS)))]
        if left_out := [file.rows.pop(number)["name"] for number in unreached]:
            file.notes.append(f"No number, so left out: {some(left_out)}.")
    else:
        file = _name_cells(path, saved.rows(header_score), ignore)
    if saved.sheet:
        file.notes.insert(0, f"Read the sheet '{saved.sheet[0]}'.")
    if saved.assumed:
        _check_code_page(file, saved.raw, saved.assumed)
    return file


def _name_cells(path: Path, rows: list[sheets.Row], ignore: Collection[str]) -> RosterFile:
    if not (table := tables.from_header(rows, header_score)):
        raise UserError(f"{path}: a row near the top must name the columns, such as: {', '.join(COLUMNS)}.")
    (header_number, header), *body = table
    if len(body) > sheets.MOST_ROWS:
        raise sheets.too_long(path)
    try:
        layout = lay_out([tidy_cell(heading)[:80] for heading in header], ignore)
    except UserError as mistake:
        raise UserError(f"{path}, row {header_number}: {mistake}") from None
    file = RosterFile(path, layout, notes=_columns_told(layout))
    if above := [number for number, _ in rows if number < header_number]:
        file.notes.append(f"Passed over {rows_named(above)}, above the header.")
    used = [place for places in layout.used.values() for place in places]
    not_mobile, several = [], []
    for number, cells in body:
        if cells == header:
            continue
        if "".join(cells[len(header) :]).strip():
            file.faults.append((number, "more cells than columns. Put quotes around a cell with a comma."))
            continue
        cells += [""] * (len(header) - len(cells))
        for place in used:
            cells[place] = tidy_cell(cells[place])
        row = {"name": " ".join(cells[place] for place in layout.names if cells[place])}
        if layout.phones:
            numbers = layout.numbers(cells)
            best = numbers[0] if numbers else Number("", "", "")
            try:
                row["phone"] = in_country(best.text, best.country) if best.country else best.text
            except UserError as mistake:
                file.faults.append((number, str(mistake)))
                continue
            not_mobile += [number] * (best.kind == "landline")
            several += [number] * (len({each.text for each in numbers if each.kind == best.kind}) > 1)
        file.rows[number] = row | {kind: cells[place] for kind, place in layout.others.items()}
    if not_mobile:
        file.notes.append(f"No mobile in {rows_named(not_mobile)}: another number was taken, which may not get SMS.")
    if several:
        file.notes.append(f"Several numbers in {rows_named(several)}: the first, or the preferred, was taken.")
    return file


def _columns_told(layout: Layout) -> list[str]:
    used = []
    for column, places in layout.used.items():
        headings = " + ".join(layout.header[place] for place in places)
        used.append(headings if headings.lower() == column else f"{headings} (as {column})")
    return [f"Columns used: {', '.join(used)}."] + [f"Columns ignored: {some(layout.ignored)}."] * bool(layout.ignored)


def _check_code_page(file: RosterFile, raw: bytes, page: str) -> None:
    accented = {number: row["name"] for number, row in file.rows.items() if not row["name"].isascii()}
    if odd := [number for number, name in accented.items() if code_pages.looks_misread(name, page)]:
        raise UserError(
            f"{file.path}, {rows_named(odd)}: read as {page}, a name is '{accented[odd[0]][:80]}'. Save the file again "
            f"as CSV UTF-8, or try --encoding {code_pages.likelier(raw, page)}. If it is right, add --encoding {page}."
        )
    sample = f" ({some(list(accented.values()), 3, '; ')})" if accented else ""
    file.notes.insert(0, f"Not UTF-8, so read as Windows code page {page}{sample}. If that is wrong, use --encoding.")


def tidy_cell(cell: str) -> str:
    cell = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())
    # An apostrophe, or ="...", keeps a spreadsheet from changing a value, and is no part of it.
    if cell.startswith("'") and (cell[1:].lstrip().startswith(FORMULA_STARTS) or re.fullmatch("'[0-9 ]+", cell)):
        return cell[1:]
    return quoted[1] if (quoted := re.fullmatch(r'="([-+0-9 ()]*)"', cell)) else cell
