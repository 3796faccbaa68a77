"""A command on its way through the pipeline, and the verdicts that it can get."""

from dataclasses import dataclass, field
from enum import Enum, auto

from bot.centre.core.message import Message
from bot.commands.registry import Command
from store import Incident, OfferKind, Person


class Stakes(Enum):
    """What a command risks, whoever it reaches."""

    ROUTINE = auto()
    BINDING = auto()
    """It uses its sender's authority, so where a sender can be forged it needs a code."""
    GRAVE = auto()
    """It is previewed on every channel."""


@dataclass(frozen=True)
class Proposal:
    """What a command says of itself. One that says nothing is judged all the same, by whom it reaches."""

    preview: Message | None = None
    stakes: Stakes = Stakes.ROUTINE
    basis: object = ""
    """What the preview promises. If that changes before /confirm, the sender gets a new preview."""
    summary: str = ""
    """What someone senior would be asked to agree to."""
    version: object = ""
    """What its words depend on, besides what was typed. If that changes while it is held, it is held again."""
    deciders: list[Person] = field(default_factory=list)
    """Who must agree, whatever it reaches."""
    already_read: bool = False
    """The bot has shown its sender these very words, and whom they go to."""
    relayed: bool = False
    """It leaves the centre by radio, phone, fax or e-mail."""


@dataclass
class Action:
    command: Command
    text: str
    """Its arguments, as they are read again after /confirm or /approve."""
    about: str | None = None
    incident: Incident | None = None
    """The one that it names."""
    proposal: Proposal = field(default_factory=Proposal)
    question: Message | None = None
    """How it is offered back, if it has no preview."""

    @property
    def typed(self) -> str:
        return f"{self.command.name} {self.text}"


class Verdict(Exception):
    """The action may not go ahead, so all that it has done is undone."""


@dataclass
class Deny(Verdict):
    message: Message


@dataclass
class Confirm(Verdict):
    """It waits for its sender's /confirm."""

    preview: Message
    basis: str


@dataclass
class Ask(Verdict):
    """It waits for its sender to say yes, or to choose."""

    question: Message
    commands: list[str]
    kind: OfferKind = OfferKind.ACTION
    keeps: bool = False
    """If they never say, the command goes to the desk, so that it is not lost."""


@dataclass
class Hold(Verdict):
    """It waits for someone else's /approve."""

    reason: str
    """Stored, so that an agreement settles this hold and no other."""
    summary: str
    deciders: list[Person]
