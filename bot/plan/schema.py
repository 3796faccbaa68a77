"""What a plan file may say. docs/plan.md describes each key for the people who write plans."""

import re
from collections.abc import Mapping
from datetime import time, timedelta
from enum import IntEnum, StrEnum
from typing import Annotated
from zoneinfo import ZoneInfo

import phonenumbers
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from bot.plan.durations import read_duration
from bot.plan.names import name_key

ALL = "all"
STAFF = "staff"
PUBLIC = "public"
STAKEHOLDER = "stakeholder"
HANDOVER = "handover"


class Rank(IntEnum):
    STAKEHOLDER = 1
    OFFICER = 2
    MANAGER = 3
    CONTROLLER = 4


def _rank(word: object) -> Rank:
    if isinstance(word, str) and word.upper() in Rank.__members__:
        return Rank[word.upper()]
    raise ValueError("a rank is controller, manager, officer or stakeholder")


def _duration(text: object) -> timedelta:
    if isinstance(text, str) and (duration := read_duration(text)):
        return duration
    raise ValueError("write a length of time with its unit, like 5m or 2h")


def _time_of_day(text: object) -> time:
    if isinstance(text, str) and (match := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", text)):
        return time(int(match[1]), int(match[2]))
    raise ValueError("write a time of day like 06:00")


def _id(word: str) -> str:
    if re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", word):
        return word
    raise ValueError("an id has only small letters, digits and hyphens, like ops-manager")


def _country(code: str) -> str:
    if code.upper() in phonenumbers.SUPPORTED_REGIONS:
        return code.upper()
    raise ValueError("write the country's two-letter code, like TO")


Id = Annotated[str, AfterValidator(_id)]
Duration = Annotated[timedelta, BeforeValidator(_duration)]
TimeOfDay = Annotated[time, BeforeValidator(_time_of_day)]
Who = list[str]
"""Ids of groups or positions."""


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Titled(Strict):
    title: str


class Group(Titled):
    pass


class Authority(StrEnum):
    ANYONE = "anyone"
    OWN_FUNCTION = "own-function"
    NOBODY = "nobody"


class Position(Titled):
    rank: Annotated[Rank, BeforeValidator(_rank)]
    function: str | None = None
    groups: list[str] = []
    tasks: Authority | None = None

    @property
    def all_groups(self) -> list[str]:
        return [self.function, *self.groups] if self.function else self.groups

    @property
    def authority(self) -> Authority:
        by_rank = {Rank.CONTROLLER: Authority.ANYONE, Rank.MANAGER: Authority.OWN_FUNCTION}
        return self.tasks or by_rank.get(self.rank, Authority.NOBODY)


class Mode(Titled):
    calls: Who = []
    instruction: str = ""


class Cascade(Strict):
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


class Shifts(Strict):
    changes: list[TimeOfDay] = []
    prompt: Duration = timedelta(minutes=30)


class Fill(StrEnum):
    """What the bot can write into a section from its own records."""

    INCIDENT = "incident"
    OPEN_TASKS = "open-tasks"
    LOG = "log"


class Section(Titled):
    required: bool = False
    fill: list[Fill] = []


class ApprovalRule(Strict):
    by: Who = Field(min_length=1)
    count: int = Field(default=1, ge=1)


class Rhythm(Strict):
    due: list[TimeOfDay] = Field(min_length=1)
    ask: Who = []
    ask_before: Duration = timedelta(hours=2)
    ask_again_before: Duration = timedelta(hours=1)
    submit_before: Duration = timedelta(minutes=30)


class Form(Titled):
    sections: dict[Id, Section] = Field(min_length=1)
    submit: Who = []
    approval: list[ApprovalRule] = []
    """Any one rule, once met, approves the document."""
    reserved: bool = False
    """Controllers may approve only where a rule names them."""
    to: Who = []
    rhythm: Rhythm | None = None
    chase: Duration = timedelta(minutes=15)


class Plan(Strict):
    id: Id
    title: str
    centre: str
    source: str = ""
    timezone: ZoneInfo
    country: Annotated[str, AfterValidator(_country)]
    emergency_number: str
    groups: dict[Id, Group]
    positions: dict[Id, Position]
    desk: Who = Field(min_length=1)
    modes: dict[Id, Mode] = Field(min_length=1)
    stand_down: Who = []
    cascade: Cascade = Cascade()
    tasking: Tasking = Tasking()
    shifts: Shifts = Shifts()
    forms: dict[Id, Form]

    def title_of(self, who: str) -> str:
        """The title of a group or position; the id itself if the plan no longer has it."""
        entry = self.groups.get(who) or self.positions.get(who)
        return entry.title if entry else who

    def mode_title(self, mode: str) -> str:
        return self.modes[mode].title if mode in self.modes else mode


def find_id(entries: Mapping[str, Titled], words: str) -> str | None:
    """The id of the entry with this id or title, however it was typed."""
    key = name_key(words)
    by_id = (entry_id for entry_id in entries if name_key(entry_id) == key)
    by_title = (entry_id for entry_id, entry in entries.items() if name_key(entry.title) == key)
    return next(by_id, None) or next(by_title, None)
