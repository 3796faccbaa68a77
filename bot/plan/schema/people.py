"""Groups and positions, and how shifts are worked."""

from datetime import time, timedelta
from enum import IntEnum, StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from bot.plan.schema.values import Duration, Strict, TimeOfDay, Titled, Who

ALL = "all"
STAFF = "staff"
PUBLIC = "public"
STAKEHOLDER = "stakeholder"


class Rank(IntEnum):
    STAKEHOLDER = 1
    OFFICER = 2
    MANAGER = 3
    CONTROLLER = 4


def _rank(word: object) -> Rank:
    if isinstance(word, str) and word.upper() in Rank.__members__:
        return Rank[word.upper()]
    raise ValueError("a rank is controller, manager, officer or stakeholder")


class Empowered(Titled):
    """What a group's members, or a position's holders, may do beyond their rank."""

    oversees: bool = False
    may: list[str] = []
    """Officers' commands."""
    notifies: Who = []
    also_tasks: Who = []


class Group(Empowered):
    each_answers: bool = False
    """A task for the group becomes one for each of its members."""


class Authority(StrEnum):
    ANYONE = "anyone"
    OWN_FUNCTION = "own-function"
    NOBODY = "nobody"


class Position(Empowered):
    rank: Annotated[Rank, BeforeValidator(_rank)]
    function: str | None = None
    groups: list[str] = []
    tasks: Authority | None = None
    checklist: str | None = None

    @property
    def all_groups(self) -> list[str]:
        return [self.function, *self.groups] if self.function else self.groups

    @property
    def authority(self) -> Authority:
        by_rank = {Rank.CONTROLLER: Authority.ANYONE, Rank.MANAGER: Authority.OWN_FUNCTION}
        return self.tasks or by_rank.get(self.rank, Authority.NOBODY)


class Shifts(Strict):
    changes: list[TimeOfDay] = []
    prompt: Duration = timedelta(minutes=30)
    overlap: Duration | None = None
    needs: Who = []
    """A shift with nobody rostered from one of these has a gap."""
    longest: Duration = timedelta(hours=12)
    days_running: int = Field(default=7, ge=2)
    days_off: int = Field(default=2, ge=1)
    check_in_grace: Duration = timedelta(minutes=10)


class Rota(Strict):
    changes: TimeOfDay = time(8)
    """Each day on call runs from this time until the same time next day."""
