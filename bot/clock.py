"""The one source of time, so that three days can be rehearsed in a second."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

Clock = Callable[[], datetime]
"""Returns the present moment in UTC."""


def real_clock() -> datetime:
    return datetime.now(UTC)


@dataclass
class VirtualClock:
    now: datetime

    def __call__(self) -> datetime:
        return self.now.astimezone(UTC)
