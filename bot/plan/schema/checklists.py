"""Checklists; and timelines, which are checklists with times and branches."""

from datetime import timedelta

from pydantic import Field

from bot.plan.schema.publishing import AlertTerms
from bot.plan.schema.values import Duration, Id, Offset, Strict, Titled, Who


class Announcement(Strict):
    to: Who = Field(min_length=1)
    text: str
    urgent: bool | None = None
    """Whether it goes on every channel at once. A timeline's do, and a checklist's do not."""
    cap: AlertTerms | None = None


class Outcome(Strict):
    """What approving a step, or choosing one of its options, does."""

    notices: list[Announcement] = []
    ends: bool = False
    skips: list[str] = []


class PlannedStep(Outcome):
    text: str
    id: Id | None = None
    who: Who = []
    at: Offset | None = None
    due: Duration | None = None
    after: Id | None = None
    """The id of a step that must be closed before this one is offered."""
    follows_arrival: bool = False
    each_function: bool = False
    """Each function among `who` closes it for itself."""
    each_shift: bool = False
    every: Duration | None = None
    options: dict[Id, Outcome] = {}


class Checklist(Titled):
    who: Who = []
    started_by: Who = []
    """Besides managers."""
    due: Duration | None = None
    chase: Duration = timedelta(hours=6)
    steps: list[PlannedStep] = Field(min_length=1)


class LeadTimes(Strict):
    board: str
    field: str


class Timeline(Titled):
    event: str
    opens: str
    authority: Who = Field(min_length=1)
    arrival: Duration | None = None
    lead_times: LeadTimes | None = None
    repeat: Duration = timedelta(minutes=5)
    deputies: Duration = timedelta(minutes=10)
    steps: list[PlannedStep] = Field(min_length=1)
