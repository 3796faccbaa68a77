"""Checklists and timelines that have been started, and their steps."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any, ClassVar

from sqlmodel import Field, Relationship

from store.columns import Row, Translated, choice, json_list, json_object
from store.people import Person
from store.records import Numbered


class Run(Row, table=True):
    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    name: str
    """The id of its checklist or timeline in the plan."""
    title: str
    is_timeline: bool = False
    person_id: int | None = Field(default=None, foreign_key="person.id")
    """Whose position's checklist it is."""
    starts_at: datetime
    """What its steps' times count from: for a timeline, the event."""
    arrival_at: datetime | None = None
    ended_at: datetime | None = None
    notices: list[str] = json_list()

    person: Person | None = Relationship()


class StepState(StrEnum):
    WAITING = "waiting"
    OPEN = "open"
    DONE = "done"
    SKIPPED = "skipped"
    CANCELLED = "cancelled"


class Step(Numbered, Translated, table=True):
    letter: ClassVar[str] = "C"

    run_id: int = Field(foreign_key="run.id", index=True)
    text: str
    planned: dict[str, Any] = json_object()
    """Who does it and what it sends, copied from the plan so that it outlives any change there."""
    offset: timedelta | None = None
    place: str | None = None
    """The board row whose critical decision point it is."""
    offer_at: datetime | None = None
    due_at: datetime | None = None
    prompt_at: datetime | None = Field(default=None, index=True)
    """When it is to be offered; none once it has been."""
    prompts: int = 0
    owing: list[str] = json_list()
    """Of a step that each function closes for itself, those that have yet to."""
    state: StepState = choice(StepState, StepState.WAITING)
    closed_at: datetime | None = None
    closer_id: int | None = Field(default=None, foreign_key="person.id")
    note: str = ""

    run: Run = Relationship()
    closer: Person | None = Relationship()
