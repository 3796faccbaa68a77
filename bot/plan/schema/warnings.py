"""Official warnings: where they come from, and who is told."""

from datetime import timedelta
from enum import StrEnum

from pydantic import Field

from bot.plan.schema.values import Duration, Strict, Titled, Who


class Feed(Titled):
    url: str
    every: Duration = timedelta(minutes=1)
    hosts: list[str] = []
    """Besides the feed's own, the hosts that its links may lead to."""


class Severity(StrEnum):
    """Worst first. One that is not given may be anything, so it is not the least."""

    EXTREME = "extreme"
    SEVERE = "severe"
    UNKNOWN = "unknown"
    MODERATE = "moderate"
    MINOR = "minor"

    @property
    def is_alarming(self) -> bool:
        return self in (Severity.EXTREME, Severity.SEVERE)


class WarningRule(Strict):
    events: list[str] = []
    severity: list[Severity] = []
    tells: Who = []
    urgent: bool | None = None
    mode: str | None = None
    timeline: str | None = None


class Near(Strict):
    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180)
    km: float = Field(gt=0, le=20_000)


class OwnArea(Strict):
    names: list[str] = []
    geocodes: dict[str, list[str]] = {}
    near: Near | None = None


class Warnings(Strict):
    feeds: list[Feed] = []
    rules: list[WarningRule] = []
    area: OwnArea | None = None
