"""Rules that run when a deadline falls due."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.centre.core.context import Centre
from bot.delivery import deadlines
from store import Deadline

Rule = Callable[[Centre, Deadline], None]

TIMERS: dict[str, "Timer"] = {}


@dataclass(frozen=True)
class Timer:
    kind: str
    rule: Rule
    by_the_clock: bool = False
    """It marks a time of day, not the end of a wait, so it stays put if the clock is set back."""

    def at(self, centre: Centre, subject: str, moment: datetime) -> None:
        """Sets the deadline, or moves it."""
        deadlines.set_for(centre.session, moment, self.kind, subject)

    def after(self, centre: Centre, subject: str, wait: timedelta) -> None:
        self.at(centre, subject, centre.now + wait)

    def within(self, centre: Centre, subject: str, wait: timedelta) -> datetime:
        """Like `after`, but never puts off a deadline that is already set. Returns when it falls due."""
        moment = centre.now + wait
        if already := deadlines.find(centre.session, self.kind, subject):
            moment = min(moment, already.due_at)
        self.at(centre, subject, moment)
        return moment

    def cancel(self, centre: Centre, subject: str) -> None:
        deadlines.cancel(centre.session, subject, self.kind)


def timer(kind: str, *, by_the_clock: bool = False) -> Callable[[Rule], Timer]:
    """Declares a rule. `kind` is stored with each deadline, so it must never change."""

    def declare(rule: Rule) -> Timer:
        TIMERS[kind] = Timer(kind, rule, by_the_clock)
        return TIMERS[kind]

    return declare


def cancel_all(centre: Centre, subject: str) -> None:
    deadlines.cancel(centre.session, subject)
