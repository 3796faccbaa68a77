"""Incidents, the append-only logs, deadlines, and the numbers behind references."""

from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from sqlalchemy import UniqueConstraint
from sqlmodel import Field, Relationship, Session, SQLModel

from store.columns import Brisk, Row, json_object, via
from store.memo import whole_table
from store.people import Person


class Counter(Brisk, table=True):
    """The last number given out for a reference letter.

    A row rather than a database sequence: it rolls back with its transaction, which keeps numbers gapless.
    """

    letter: str = Field(primary_key=True)
    last: int = 0


class Numbered(Brisk):
    """A record that people quote by reference, such as T5."""

    letter: ClassVar[str]

    id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    created_at: datetime

    @property
    def ref(self) -> str:
        return f"{self.letter}{self.id}"


def next_number(session: Session, kind: type[Numbered]) -> int:
    counter = whole_table(session, Counter).get(kind.letter)
    if counter is None:
        counter = Counter(letter=kind.letter)
        session.add(counter)
    counter.last += 1
    return counter.last


class Incident(Row, table=True):
    name: str
    mode: str
    opened_at: datetime
    closed_at: datetime | None = None
    reason: str | None = None
    exercise: bool = False
    fields: dict[str, str] = json_object()
    """What its last call-out stated."""
    running_since: datetime | None = None
    """When it first entered a mode that opens the centre."""
    commander_id: int | None = Field(default=None, foreign_key="person.id")

    commander: Person | None = Relationship()

    @property
    def ref(self) -> str:
        return f"I{self.id}"


class ChosenIncident(SQLModel, table=True):
    """Where someone's commands and reports go, while several incidents are open."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    incident_id: int = Field(foreign_key="incident.id")


class Book(StrEnum):
    """Logs that are no function's own. The star keeps them clear of the plan's ids."""

    MASTER = "*master"
    ROSTER = "*roster"


class LogEntry(Row, table=True):
    """A line of the master log or of a function's log. Never changed: a correction is a new entry."""

    book: str = Field(index=True)
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    at: datetime
    person_id: int = Field(foreign_key="person.id")
    acting_for_id: int | None = Field(default=None, foreign_key="person.id")
    text: str

    person: Person = via("LogEntry.person_id")
    acting_for: Person | None = via("LogEntry.acting_for_id")


class Event(Row, table=True):
    """One step in the history of the item `ref`. Never changed."""

    ref: str = Field(index=True)
    at: datetime
    person_id: int | None = Field(default=None, foreign_key="person.id")
    acting_for_id: int | None = Field(default=None, foreign_key="person.id")
    what: str
    note: str = ""

    person: Person | None = via("Event.person_id")
    acting_for: Person | None = via("Event.acting_for_id")


class Tally(Row, table=True):
    """One use of something that is rationed, such as a guess at a code."""

    what: str = Field(index=True)
    at: datetime


class Deadline(Row, table=True):
    """Something to do at a time. `kind` names the rule that does it, `subject` what it is done to."""

    __table_args__ = (UniqueConstraint("subject", "kind"),)

    kind: str
    subject: str
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    due_at: datetime = Field(index=True)
    failures: int = 0
