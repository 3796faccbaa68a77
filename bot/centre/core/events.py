"""Lifecycle events. `Centre.emit` calls each listener in turn, in the same transaction."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, TypeVar

from bot.centre.core.context import Centre
from bot.centre.core.mechanisms import Declaration, Mechanisms
from bot.centre.core.message import Message
from store import Call, Deadline, Incident, Person, Received, Task

Happening = TypeVar("Happening")


@dataclass(frozen=True)
class Started:
    """The bot has started, perhaps with another plan than before."""


@dataclass(frozen=True)
class IncidentClosed:
    """Real work outlives its incident, and is still chased. An exercise leaves nothing behind."""

    incident: Incident
    by: Person
    reason: str

    def strands(self, centre: Centre, begun: Received) -> bool:
        """Whether what this message began would now go ahead elsewhere: for real, or in the incident that is left."""
        return begun.incident_id == self.incident.id and (self.incident.exercise or bool(centre.open_incidents))


@dataclass(frozen=True)
class Leftovers:
    """What whoever removes someone must know."""

    tasks: list[Task] = field(default_factory=list)
    """Those that nobody has now."""
    notes: list[Message] = field(default_factory=list)


@dataclass(frozen=True)
class PersonRetired:
    person: Person
    by: Person
    leftovers: Leftovers


@dataclass(frozen=True)
class PostPassed:
    """From its holder to someone who acts for them, or back."""

    holder: Person
    giver: Person
    taker: Person
    exercise: bool
    """Only the exercise's work goes with it."""
    notes: list[Message] = field(default_factory=list)
    """Filled by listeners: what the taker must know of the work that came with it."""

    def brings(self, centre: Centre, incident_id: int | None) -> bool:
        """Whether this incident's work goes with it."""
        return centre.is_exercise(incident_id) or not self.exercise


@dataclass(frozen=True)
class CallChanged:
    """Someone has answered a notice, taken that back, or been called to it in another's place."""

    call: Call
    notes: list[Message] = field(default_factory=list)
    """Filled by listeners: what that person must be told."""


@dataclass(frozen=True)
class NewsOvertaken:
    """A message is about to go ahead of earlier news of the same thing."""

    reader: Person


@dataclass(frozen=True)
class SignedIn:
    person: Person


@dataclass(frozen=True)
class TaskClosed:
    task: Task
    by: Person


@dataclass(frozen=True)
class NoticeWithdrawn:
    ref: str


@dataclass(frozen=True)
class BoardChanged:
    board_id: str


@dataclass(frozen=True)
class ResponseBegun:
    """The centre has been activated, or a timeline started."""

    by: Person


@dataclass(frozen=True)
class Unreached:
    """No channel can carry this item to someone who must answer it."""

    ref: str
    wait: timedelta
    """For more of the same, so that a run of failures makes one report."""


@dataclass(frozen=True)
class TimerFailed:
    deadline: Deadline


@dataclass(frozen=True)
class Listener(Declaration):
    event: type
    react: Callable[[Centre, Any], None]

    def register(self, mechanisms: Mechanisms) -> None:
        mechanisms.listeners[self.event].append(self.react)


def on(event: type[Happening]) -> Callable[[Callable[[Centre, Happening], None]], Listener]:
    return lambda react: Listener(event, react)
