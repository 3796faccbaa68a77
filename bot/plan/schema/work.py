"""Modes, and the timings and rules of notices, tasks, requests, the desk and briefings."""

from datetime import timedelta
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from bot.plan.schema.documents import Fill
from bot.plan.schema.values import Duration, Id, Strict, Titled, Who


class ModeField(Titled):
    choices: list[str] = []


class Mode(Titled):
    calls: Who = []
    tells: Who = []
    activated_by: Who = []
    """Besides controllers."""
    instruction: str = ""
    told: str = ""
    """In place of the instruction, for those who are only told."""
    fields: dict[Id, ModeField] = {}
    checklists: list[str] = []
    checklists_from: dict[str, list[str]] = {}
    """By the mode that the incident was in: what to start in place of `checklists`."""
    opens_centre: bool = True
    """False: the daily rhythm, briefings and operational periods do not run."""
    keeps_open: bool = False
    """Though it does not open the centre, it does not close one that is open."""


class Deactivation(Strict):
    tells: Who = []
    tells_if_told: Who = []
    checklists: list[str] = []


class Cascade(Strict):
    ring: Duration | None = None
    """When to phone those who are silent on an activation or an urgent notice."""
    repeat: Duration = timedelta(minutes=5)
    deputies: Duration = timedelta(minutes=10)
    report: Duration = timedelta(minutes=15)


class Tasking(Strict):
    repeat: Duration = timedelta(minutes=10)
    deputies: Duration = timedelta(minutes=20)
    controller: Duration = timedelta(minutes=30)
    urgent_share: float = Field(default=0.25, gt=0, le=1)
    remind: Duration = timedelta(minutes=15)
    overdue_every: Duration = timedelta(hours=1)
    silence: Duration = timedelta(hours=4)
    deadline_agreed_by: Who = []


class Requests(Strict):
    approvers: Who = []
    upward: str | None = None
    limits: dict[str, Annotated[Decimal, Field(ge=0)]] = {}
    """The most that each of these groups or positions may approve."""
    not_own: bool = False
    """Nobody approves their own request while someone else could."""


class FocusRules(Strict):
    """Anyone else's focus point, or action under one, waits until one of these agrees."""

    points_agreed_by: Who = []
    actions_agreed_by: Who = []


class Screening(Strict):
    urgent: Duration = timedelta(minutes=5)
    routine: Duration = timedelta(minutes=30)
    display: str | None = None


class Release(Strict):
    by: Who = Field(min_length=1)
    notices_to: Who = []
    relays: bool = False


class Lapses(Strict):
    """How long each thing waits for a decision, and how long anything is chased."""

    held_commands: Duration = timedelta(hours=2)
    public_documents: Duration = timedelta(hours=6)
    documents: Duration = timedelta(days=7)
    timeline_steps: Duration = timedelta(hours=6)
    chases: Duration = timedelta(hours=24)


class Costs(Strict):
    currency: str = ""
    categories: list[Id] = ["personnel", "equipment", "supplies", "other"]


class Brief(Titled):
    agenda: list[str] = []
    fill: list[Fill] = []
    collect: Duration | None = None
    """Ask each open task's owner for an update, and collate the answers after this long."""


class Spell(Strict):
    every: Duration
    until: Duration | None = None


class Briefings(Strict):
    to: Who = Field(min_length=1)
    schedule: list[Spell] = Field(min_length=1)
    brief: str | None = None


class Periods(Strict):
    longest: Duration
    prompt: Duration = timedelta(hours=1)
    set_by: Who = []
    """Besides controllers."""
