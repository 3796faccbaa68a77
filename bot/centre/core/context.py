"""The centre as a rule sees it: one transaction, at one moment, in one scope."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cache
from typing import Any, Protocol, TypeVar

from sqlalchemy import Executable
from sqlalchemy.orm import class_mapper
from sqlmodel import Session, SQLModel, col, delete, func, or_, select, true

from bot.centre.core.mechanisms import Mechanisms
from bot.centre.core.reach import Reach
from bot.centre.core.scope import OUTSIDE, Scope
from bot.plan.schema import Plan
from bot.plan.wording import RECORD, Wording
from bot.plan.wording.translations import Text, Veil, translations_of
from store import (
    BoardEntry,
    Cost,
    Incident,
    LogEntry,
    Notice,
    NoticeKind,
    Numbered,
    Person,
    Tally,
    memo,
    next_number,
    seal,
)

Value = TypeVar("Value")
Record = TypeVar("Record", bound=SQLModel)
Logged = TypeVar("Logged", LogEntry, BoardEntry, Cost)
Item = TypeVar("Item", bound=Numbered)


class Scoped(Protocol):
    incident_id: int | None


@cache
def _in_order(kind: type[SQLModel], *, newest_first: bool) -> Any:
    key = class_mapper(kind).primary_key[0]
    return select(kind).order_by(key.desc() if newest_first else key)


@dataclass(frozen=True)
class Centre:
    session: Session
    now: datetime
    plan: Plan
    wording: Wording
    channels: Mapping[str, float]
    """The channels that are set up, and how many messages a second each carries; for SMS, segments."""
    site: str
    """The address at which people's browsers reach the bot."""
    mechanisms: Mechanisms
    scope: Scope = OUTSIDE
    """Whatever is recorded, timed or sent belongs to this."""
    changed: set[str] = field(default_factory=set)
    """The references of the items whose history has grown."""
    reach: Reach = field(default_factory=Reach)
    """Whom the command that is running has addressed so far."""
    veil: Veil | None = None
    """Hides from `words` what their readers may not see."""

    @property
    def incident_id(self) -> int | None:
        return self.scope.incident_id

    @property
    def incident(self) -> Incident | None:
        return self._incident(self.incident_id)

    @property
    def open_incidents(self) -> list[Incident]:
        """Oldest first. An exercise is never open beside another."""
        # A closed incident is never opened again.
        once_open = self.remembered(Incident, "open", lambda: self.all(Incident, col(Incident.closed_at).is_(None)))
        return [incident for incident in once_open if incident.closed_at is None]

    @property
    def has_several(self) -> bool:
        return len(self.open_incidents) > 1

    @property
    def open_incident(self) -> Incident | None:
        """The only one; or, of several, that of this scope."""
        every = self.open_incidents
        return next((each for each in every if len(every) == 1 or each.id == self.incident_id), None)

    @property
    def other_incidents(self) -> list[Incident]:
        """The open ones that this scope's incident runs, or ran, beside."""
        if (own := self.incident) is None or own.exercise:
            return []
        return [each for each in self.open_incidents if each.id != own.id and self._overlaps(own, each)]

    def _overlaps(self, own: Incident, still_open: Incident) -> bool:
        if own.closed_at != still_open.opened_at:
            return own.closed_at is None or still_open.opened_at < own.closed_at
        # A rehearsal does both in one moment, so the order of the notices must tell.
        stand_down = self.last(Notice, Notice.incident_id == own.id, Notice.kind == NoticeKind.STAND_DOWN)
        return not stand_down or bool(self.last(Notice, Notice.incident_id == still_open.id, Notice.id < stand_down.id))

    def _incident(self, number: int | None) -> Incident | None:
        return self.remembered(Incident, number, lambda: self.session.get_one(Incident, number)) if number else None

    def within(self, incident: Incident | None) -> "Centre":
        scope = Scope.of(incident)
        return self if scope == self.scope else replace(self, scope=scope)

    def current(self) -> "Centre":
        """The centre in the incident or exercise that is open. With several, it keeps its own, or has none."""
        return self.within(self.open_incident)

    def real(self) -> "Centre":
        """The centre for what is never part of an exercise."""
        current = self.current()
        return self.within(None) if current.scope.exercise else current

    def of(self, record: Scoped) -> "Centre":
        """The centre in the very incident that a record was made in, open or not."""
        return self.within(self._incident(record.incident_id))

    def resuming(self, record: Scoped) -> "Centre":
        """The centre for work that goes on. An exercise's stays so; real work outlives its incident, and stays real."""
        own = self._incident(record.incident_id)
        return self.within(own) if own and (own.exercise or not own.closed_at) else self.real()

    def emit(self, event: object) -> None:
        for react in self.mechanisms.listeners[type(event)]:
            react(self, event)

    def remembered(self, kind: type, key: Hashable, load: Callable[[], Value]) -> Value:
        return memo.remembered(self.session, kind, key, load)

    def pending(self, kind: type[Record]) -> dict[Any, Record]:
        """All of a small table, by key."""
        return memo.whole_table(self.session, kind)

    def latest_incident(self, *, real: bool = False) -> Incident | None:
        """The open one, or else the last."""
        return self.incident or self.last(Incident, *([~col(Incident.exercise)] if real else []))

    def is_exercise(self, incident_id: int | None) -> bool:
        return Scope.of(self._incident(incident_id)).exercise

    def counts(self, record: Scoped) -> bool:
        """What was made in an exercise counts only in that exercise."""
        return record.incident_id == self.incident_id or not self.is_exercise(record.incident_id)

    def in_incident(self, kind: type[Numbered]) -> Any:
        return col(kind.incident_id) == self.incident_id

    def not_elsewhere(self, kind: type[Numbered] | type[LogEntry]) -> Any:
        """Leaves out what belongs to another open incident. What has outlived its own is everyone's concern."""
        others = [incident.id for incident in self.other_incidents]
        return or_(col(kind.incident_id).is_(None), col(kind.incident_id).not_in(others)) if others else true()

    def add(self, record: Record) -> Record:
        self.session.add(record)
        self.session.flush()
        return record

    def enter(self, entry: Logged) -> Logged:
        """Adds to a log that is never changed."""
        seal(self.session, entry, entry.incident_id)
        return self.add(entry)

    def new(self, kind: type[Item], /, **fields: Any) -> Item:
        """Adds an item under its kind's next number."""
        return self.add(self.one_of_many(kind, **fields))

    def one_of_many(self, kind: type[Item], /, **fields: Any) -> Item:
        """Like `new`, but it is written with the others, at the next query. Until then its relationships are empty."""
        fields.setdefault("incident_id", self.incident_id)
        if isinstance(text := fields.get("text"), Text):
            fields["translations"] = translations_of(text)
        item = kind(id=next_number(self.session, kind), created_at=self.now, **fields)
        self.session.add(item)
        return item

    def get(self, kind: type[Item], ref: str) -> Item:
        """The item behind a reference that the bot itself stored."""
        return self.session.get_one(kind, int(ref[1:]))

    def all(self, kind: type[Record], *conditions: Any) -> list[Record]:
        """The matching records, oldest first."""
        return list(self.session.exec(_in_order(kind, newest_first=False).where(*conditions)))

    def latest(self, kind: type[Record], *conditions: Any, most: int) -> list[Record]:
        """The last few matching records, newest first."""
        return list(self.session.exec(_in_order(kind, newest_first=True).where(*conditions).limit(most)))

    def last(self, kind: type[Record], *conditions: Any) -> Record | None:
        return next(iter(self.latest(kind, *conditions, most=1)), None)

    def value(self, query: Executable, /, **values: Any) -> Any:
        """The first column of the first row, or None, without the cost of loading a record."""
        self.session.flush()
        return self.session.connection().execute(query, values).scalar()

    def used(self, what: str, within: timedelta) -> int:
        self.session.exec(delete(Tally).where(col(Tally.what) == what, col(Tally.at) <= self.now - within))
        return self.session.exec(select(func.count()).where(Tally.what == what)).one()

    def allowance(self, what: str, most: int, within: timedelta) -> bool:
        """Uses up one of `most`, if any is left."""
        if self.is_spent(what) or self.used(what, within) >= most:
            self._spent.add(what)
            return False
        return bool(self.add(Tally(what=what, at=self.now)))

    def is_spent(self, what: str) -> bool:
        """Whether this transaction has found the allowance used up already. In a surge, that spares a query."""
        return what in self._spent

    @property
    def _spent(self) -> set[str]:
        return self.remembered(Centre, "spent allowances", set)

    def words(self, template: str, /, **facts: Any) -> str:
        """Text to be stored rather than sent."""
        return self.wording.render(template, RECORD, facts, self.veil)

    def translated(self, template: str, /, **facts: Any) -> Text:
        """Like `words`, for text that is stored and then sent: each reader gets it in their own language."""
        spoken = select(Person.language).distinct()
        languages = self.remembered(Person, "languages", lambda: self.session.exec(spoken).all())
        return self.wording.translate(template, facts, filter(None, languages))

    def known_blanks(self, **moments: datetime | None) -> dict[str, str]:
        """What the bot can fill into a plan's message texts."""
        values = {name: self.words("text/time", moment=at) for name, at in {"time": self.now, **moments}.items() if at}
        if incident := self.incident:
            values |= {"incident": incident.name, "mode": self.plan.mode_title(incident.mode), **incident.fields}
            values |= {"reason": incident.reason} if incident.reason else {}
        return values | {"centre": self.plan.centre}


Reading = Callable[[], AbstractContextManager[Centre]]
"""Opens the centre as it stands, for looking only."""
