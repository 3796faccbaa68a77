"""Rules that run when a deadline falls due, in the scope that it was set in."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, on
from bot.centre.core.mechanisms import Declaration, Mechanisms
from bot.delivery import deadlines
from store import Deadline

Rule = Callable[[Centre, Deadline], None]


@dataclass(frozen=True)
class Timer(Declaration):
    kind: str
    rule: Rule
    by_the_clock: bool = False
    """It marks a time of day, not the end of a wait, so it stays put if the clock is set back."""
    of_centre: bool = False
    """It belongs to no incident: it is real during an exercise, and outlives it."""
    expiry: bool = False
    """It ends someone's chance to say yes, so it runs before any message that still waits to be handled."""

    def register(self, mechanisms: Mechanisms) -> None:
        mechanisms.timers[self.kind] = self

    def at(self, centre: Centre, subject: str, moment: datetime) -> None:
        """Sets the deadline, or moves it."""
        deadlines.set_for(centre.session, moment, self.kind, subject, None if self.of_centre else centre.incident_id)

    def after(self, centre: Centre, subject: str, wait: timedelta) -> None:
        self.at(centre, subject, centre.now + wait)

    def within(self, centre: Centre, subject: str, wait: timedelta) -> datetime:
        """Like `after`, but never puts off a deadline that is already set. Returns when it falls due."""
        moment = min(filter(None, [centre.now + wait, self.due_at(centre, subject)]))
        self.at(centre, subject, moment)
        return moment

    def due_at(self, centre: Centre, subject: str) -> datetime | None:
        deadline = deadlines.find(centre.session, self.kind, subject)
        return deadline.due_at if deadline else None

    def cancel(self, centre: Centre, subject: str) -> None:
        deadlines.cancel(centre.session, subject, self.kind)


def timer(kind: str, *, by_the_clock: bool = False, of_centre: bool = False) -> Callable[[Rule], Timer]:
    """Declares a rule. `kind` is stored with each deadline, so it must never change."""
    return lambda rule: Timer(kind, rule, by_the_clock, of_centre)


def cancel_all(centre: Centre, subject: str) -> None:
    deadlines.cancel(centre.session, subject)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if closed.incident.exercise:
        deadlines.cancel_in(centre.session, closed.incident.id)
