"""What every paper is made from: the records in scope, read in bulk, and the title block that says which."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar

from sqlalchemy import String, and_, cast, literal, true
from sqlmodel import SQLModel, col, select

from bot.centre.core import posts
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight
from bot.formats.printing.paper import Boxes, Cell, Paper, Part, Table
from store import Event, Incident, LogEntry, Numbered, Period, Person

Record = TypeVar("Record", bound=SQLModel)
Item = TypeVar("Item")
Key = TypeVar("Key")
Row = dict[str, Cell]
Layout = Sequence[Sequence[str]]
"""A form's blocks of boxes. Running text has a block to itself, so that it is always in the same place."""

NO_INCIDENT = "Outside any incident"
EVERY_INCIDENT = "All records"


class Records:
    """Those of the centre's scope, or with `everything` all of them, as far as their reader may see."""

    def __init__(self, centre: Centre, *, everything: bool = False, reader: Person | None = None) -> None:
        self.sight = Sight(centre, [reader] if reader else [])
        self.centre = self.sight.looking
        self.plan = centre.plan
        self.everything = everything
        self.incident = None if self.everything else centre.incident
        self.incident_id = self.incident.id if self.incident else None
        self._mark = centre.words("incident/mark")

    def in_scope(self, kind: Any) -> Any:
        return and_(true() if self.everything else self.centre.in_incident(kind), self.sight.where(kind))

    def of(self, kind: type[Record], *conditions: Any) -> list[Record]:
        return self.centre.all(kind, self.in_scope(kind), *conditions)

    def refs(self, kind: type[Numbered]) -> Any:
        """A subquery for the references of the items in scope."""
        return select(literal(kind.letter).concat(cast(col(kind.id), String))).where(self.in_scope(kind))

    def histories(self, kind: type[Numbered]) -> dict[str, list[Event]]:
        return grouped(self.centre.all(Event, col(Event.ref).in_(self.refs(kind))), lambda event: event.ref)

    @cached_property
    def people(self) -> dict[int, Person]:
        return {person.id: person for person in self.centre.all(Person)}

    @cached_property
    def incidents(self) -> dict[int, Incident]:
        return {incident.id: incident for incident in self.centre.all(Incident)}

    def name(self, person_id: int | None) -> str | None:
        return self.people[person_id].name if person_id else None

    def author(self, entry: Event | LogEntry) -> str | None:
        """Both names, if they were acting for someone."""
        name = self.name(entry.person_id)
        return name and posts.both_names(self.centre, name, self.name(entry.acting_for_id))

    def position(self, person_id: int) -> str | None:
        key = self.people[person_id].position
        return self.plan.positions[key].title if key in self.plan.positions else key

    def agency(self, person_id: int) -> str | None:
        """A reserve is of the same agency as the person they stand in for."""
        person = self.people[person_id]
        agency = person.agency or (self.people[person.deputy_for_id or 0].agency if person.is_reserve else None)
        return agency and self.plan.title_of(agency)

    def name_and_position(self, person_id: int | None) -> str | None:
        name, position = self.name(person_id), person_id and self.position(person_id)
        return f"{name}, {position}" if position and position != name else name

    def label(self, incident_id: int | None) -> str | None:
        """An incident's name, marked if it was an exercise."""
        if incident_id is None:
            return None
        incident = self.incidents[incident_id]
        return f"{self._mark} {incident.name}" if incident.exercise else incident.name

    def counts(self, incident_id: int | None) -> bool:
        """An exercise's figures count only on that exercise's own papers."""
        return not (self.everything and incident_id and self.incidents[incident_id].exercise)

    def without_exercises(self, title: str) -> str:
        """The title of a figure, which says so if exercises were left out of it."""
        return title if all(map(self.counts, self.incidents)) else f"{title}, without exercises"

    @cached_property
    def _periods(self) -> dict[int, list[Period]]:
        return grouped(self.of(Period), lambda period: period.incident_id)

    def periods(self, incident_id: int | None) -> list[Period]:
        """Where the plan has no operational periods, the whole incident is one."""
        if incident_id is None:
            return []
        incident = self.incidents[incident_id]
        ends_at = incident.closed_at or self.centre.now
        return self._periods.get(incident_id) or [
            Period(incident_id=incident_id, number=1, starts_at=incident.opened_at, ends_at=ends_at)
        ]

    def period_at(self, incident_id: int | None, moment: datetime) -> Period | None:
        """What was done before the first period belongs to it, and likewise after the last."""
        periods = self.periods(incident_id)
        return next((period for period in reversed(periods) if period.starts_at <= moment), next(iter(periods), None))

    def period_title(self, period: Period | None) -> str | None:
        if period is None:
            return None
        ends_at = min(period.ends_at, self.incidents[period.incident_id].closed_at or period.ends_at)
        return f"{period.number}: {self.date(period.starts_at)} to {self.date(ends_at)}"

    def date(self, moment: datetime) -> str:
        local = moment.astimezone(self.plan.timezone)
        return f"{local.day} {local:%b %Y %H:%M}"

    def event(self, event: Event) -> str:
        """One line of an item's history, as /show words it."""
        words = self.centre.words(f"event/{event.what}", by=self.author(event), note=event.note)
        return f"{self.date(event.at)} {words}"

    def _local(self, cell: Cell) -> Cell:
        return cell.astimezone(self.plan.timezone) if isinstance(cell, datetime) else cell

    def table(self, columns: Sequence[str], rows: Iterable[Row], title: str = "", omit: Sequence[str] = ()) -> Table:
        """`omit` are the columns that paper has no room for. One incident's name is in the title block already."""
        omit = [*omit, *([] if self.everything else ["incident"])]
        cells = [[self._local(row[column]) for column in columns] for row in rows]
        return Table(columns, cells, title, [column for column in columns if column not in omit])

    def form(self, title: str, values: Row, *, new_page: bool = False) -> Boxes:
        return Boxes(title, {label: self._local(value) for label, value in values.items()}, new_page)

    def forms(self, rows: Iterable[Row], title: str, layout: Layout) -> list[Boxes]:
        """A page for each row. `title` names the row's columns in braces."""
        return [
            self.form(
                "" if place else title.format_map(row), {label: row[label] for label in block}, new_page=not place
            )
            for row in rows
            for place, block in enumerate(layout)
        ]

    def paper(self, title: str, parts: Sequence[Part], heading: Row | None = None, **details: Any) -> Paper:
        """`details` are further attributes of Paper."""
        incident = self.incident
        about: Row = {"incident": EVERY_INCIDENT if self.everything else NO_INCIDENT}
        if incident:
            about = {
                "incident": incident.name,
                "opened": incident.opened_at,
                "closed": incident.closed_at or "Still open",
            }
        return Paper(
            title,
            self.plan.centre,
            self.centre.now.astimezone(self.plan.timezone),
            parts,
            {label: self._local(value) for label, value in (about | (heading or {})).items()},
            mark=self._mark if incident and incident.exercise else "",
            country=self.plan.country,
            **details,
        )


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """A key that nothing has gives an empty list."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def last_event(history: Sequence[Event], *whats: str) -> Event | None:
    return next((event for event in reversed(history) if event.what in whats), None)


def sealed_note(history: Sequence[Event], *whats: str) -> str:
    """Papers take what was said about an item from its history, which is sealed. The item's own columns are not."""
    event = last_event(history, *whats)
    return event.note if event else ""


def minutes(length: timedelta) -> Decimal:
    return round(Decimal(round(length.total_seconds())) / 60, 1)


def hours(length: timedelta) -> Decimal:
    return round(Decimal(round(length.total_seconds())) / 3600, 2)
