"""Reading an on-call rota from the spreadsheet that a centre keeps it in.

Each cell that holds a name takes its position and its days from its row and its column, whichever way the table runs.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import partial
from itertools import pairwise
from pathlib import Path

from bot.errors import UserError
from bot.plan.days import read_date, read_weekday
from bot.plan.names import did_you_mean, name_key
from bot.plan.roster import sheets, tables
from bot.plan.roster.faults import Fault, some
from bot.plan.roster.reading import tidy_cell
from bot.plan.schema import Plan, find_id

MOST_DAYS = 800
"""From today, either way. A date beyond that has a slip in its year."""
WEEK = 7
_MONTH_FIRST = ("US", "PH", "FM", "MH", "PW", "GU", "AS", "PR")
_HEADINGS = {
    "week": r"week( (commencing|starting|beginning|of|start|from))?|w ?c|wk",
    "from": r"(start )?(date|day|night)|(date )?from|starts?|starting|weekday",
    "to": r"(date )?to|until|ends?|end date|ending",
    "position": r"(eoc )?(position|role|post)",
    "name": r"(full |staff )?name|person|who|officer|on ?call( officer| person| name)?",
}
_NOBODY = ("", "tbc", "tba", "tbd", "none", "n a", "vacant")
When = date | int
"""A date, or a day of every week."""


@dataclass(frozen=True)
class Duty:
    row: int
    position: str | None
    name: str
    days: list[When]


@dataclass
class RotaFile:
    duties: list[Duty] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _kind(plan: Plan, heading: str) -> str | None:
    key = name_key(heading[:80])
    if _position(plan, heading):
        return "of position"
    if read_weekday(key) is not None:
        return "of weekday"
    return next((kind for kind, pattern in _HEADINGS.items() if re.fullmatch(pattern, key)), None)


def _position(plan: Plan, words: str) -> str | None:
    return find_id(plan.positions, re.sub(r"\bon ?call\b", "", name_key(words[:80])))


def _score(plan: Plan, cells: list[str]) -> int:
    kinds = [_kind(plan, cell) for cell in cells[:100]]
    is_down = {"week", "from"} & set(kinds) and {"name", "of position"} & set(kinds)
    return sum(map(bool, kinds)) if is_down or kinds.count("of weekday") > 1 else 0


def read_rota(
    plan: Plan, path: Path, today: date, *, encoding: str | None = None, sheet: str | None = None
) -> RotaFile:
    score = partial(_score, plan)
    saved = tables.open_table(path, score, plan.country, encoding, sheet)
    rows = [(number, [tidy_cell(cell) for cell in cells]) for number, cells in saved.rows(score)]
    if not (table := tables.from_header(rows, score)):
        raise UserError(
            f"{path}: a row near the top must name the columns. Use Date, Day or Week commencing, and then Name or a "
            "position's title; or put Monday to Sunday across the top."
        )
    (_, header), *body = table
    filled = [(number, cells + [""] * (len(header) - len(cells))) for number, cells in body if cells != header]
    return _Table(plan, header, filled, today).read()


class _Table:
    def __init__(self, plan: Plan, header: list[str], rows: list[sheets.Row], today: date) -> None:
        self._plan, self._header, self._rows, self._today = plan, header, rows, today
        self._kinds = [_kind(plan, heading) for heading in header]
        # With both Day and Date, the date says more.
        starts = [place for place, kind in enumerate(self._kinds) if kind in ("week", "from")]
        self._start = max(starts, key=self._count_dates, default=None)
        self._day_first = self._reads_day_first()

    def _dates(self, place: int | None, *, day_first: bool) -> list[date]:
        cells = [] if place is None else [cells[place] for _, cells in self._rows]
        return [day for cell in cells if (day := read_date(cell[:40], self._today, day_first=day_first))]

    def _count_dates(self, place: int) -> int:
        return max(len(self._dates(place, day_first=order)) for order in (True, False))

    def _reads_day_first(self) -> bool:
        """Whichever way reads more of the dates, and puts them closer together; or else the country's own."""

        def fit(day_first: bool) -> tuple[int, timedelta, bool]:
            days = self._dates(self._start, day_first=day_first)
            spread = max(days) - min(days) if days else timedelta()
            return len(days), -spread, day_first != (self._plan.country in _MONTH_FIRST)

        return max((True, False), key=fit)

    def _cell(self, cells: list[str], kind: str) -> str:
        return cells[self._kinds.index(kind)] if kind in self._kinds else ""

    def read(self) -> RotaFile:
        ignored = [heading for heading, kind in zip(self._header, self._kinds, strict=True) if heading and not kind]
        file = RotaFile(notes=[f"Columns ignored: {some(ignored)}."] if ignored else [])
        days = sorted(set(self._dates(self._start, day_first=self._day_first)))
        is_weekly = self._start is not None and self._kinds[self._start] == "week"
        is_weekly |= len(days) > 1 and all((b - a).days == WEEK for a, b in pairwise(days))
        for number, cells in self._rows:
            try:
                file.duties += self._duties(number, cells, WEEK if is_weekly or "of weekday" in self._kinds else 1)
            except UserError as mistake:
                file.faults.append((number, str(mistake)))
        return file

    def _duties(self, number: int, cells: list[str], length: int) -> Iterator[Duty]:
        # With the days across the top, a first column with no heading names the position.
        is_across = "of weekday" in self._kinds and self._kinds[0] is None
        written = self._cell(cells, "position") or (cells[0] if is_across and _position(self._plan, cells[0]) else "")
        for heading, kind, name in zip(self._header, self._kinds, cells, strict=False):
            if kind not in ("name", "of position", "of weekday") or name_key(name) in _NOBODY:
                continue
            position = _position(self._plan, heading if kind == "of position" else written)
            if written and not position:
                raise UserError(
                    f"the plan has no position '{written[:80]}'.{did_you_mean(written, self._plan.positions)}"
                )
            days, weekday = self._days(cells, length), read_weekday(heading) if kind == "of weekday" else None
            days = [day for day in days if weekday in (None, day if isinstance(day, int) else day.weekday())]
            yield Duty(number, position, name, days)

    def _days(self, cells: list[str], length: int) -> list[When]:
        if self._start is None:
            return list(range(WEEK))
        first, until = self._when(cells[self._start]), self._cell(cells, "to")
        last = self._when(until) if until else None
        if isinstance(first, int) and not isinstance(last, date):
            return [(first + ahead) % WEEK for ahead in range(1 if last is None else (last - first) % WEEK + 1)]
        if isinstance(first, int) or isinstance(last, int) or (last and last < first):
            raise UserError(f"'{until}' cannot be the end of what starts on '{cells[self._start]}'.")
        return [first + timedelta(days=ahead) for ahead in range((last - first).days + 1 if last else length)]

    def _when(self, cell: str) -> When:
        if (weekday := read_weekday(cell)) is not None:
            return weekday
        day = read_date(cell[:40], self._today, day_first=self._day_first)
        if day is None or abs(day - self._today).days > MOST_DAYS:
            raise UserError(
                f"'{cell[:40]}' is not a date within two years, or a day of the week. Write it like 2027-02-08."
            )
        return day
