"""Whether the bot's own parts are working. Times are monotonic, so setting the clock changes nothing."""

import math
import time
from asyncio import CancelledError
from collections.abc import Iterator
from contextlib import contextmanager

STUCK_SECONDS = 30
QUIET_SECONDS = 3
"""Work that fails is tried every second, so this long without a failure means that none is failing."""


class Pulse:
    """A loop's sign of life. One that has not started, or has been stopped, is not stuck."""

    def __init__(self) -> None:
        self._next_by = math.inf

    @contextmanager
    def running(self) -> Iterator[None]:
        """Starting again after a fault is no sign of life."""
        self._next_by = min(self._next_by, time.monotonic() + STUCK_SECONDS)
        try:
            yield
        except CancelledError:
            self._next_by = math.inf
            raise

    def beat(self, resting: float = 0) -> None:
        self._next_by = time.monotonic() + resting + STUCK_SECONDS

    @property
    def is_stuck(self) -> bool:
        return time.monotonic() > self._next_by


class DatabaseHealth:
    """A full disk can still be read, so after a failure only a write shows that the database is back."""

    def __init__(self) -> None:
        self.needs_proof = False
        self._failed_at = -math.inf

    def failed(self) -> None:
        self.needs_proof, self._failed_at = True, time.monotonic()

    def wrote(self) -> None:
        self.needs_proof = False

    @property
    def is_failing(self) -> bool:
        return self.needs_proof or time.monotonic() - self._failed_at < QUIET_SECONDS
