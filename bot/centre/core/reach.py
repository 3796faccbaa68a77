"""Whom a command reaches. It is noted as the messages are queued, so that no command has to remember to say."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from bot.centre.core.message import Message
from store import Person, SentKind

_NO_NEW_WORDS = (SentKind.CHASE, SentKind.OUTCOME, SentKind.REPORT, SentKind.FAULT)
"""These follow from what their reader has sent, or has been sent already."""


@dataclass
class Reach:
    groups: list[str] = field(default_factory=list)
    """Groups and positions that are addressed by name."""
    people: dict[int, Person] = field(default_factory=dict)
    messages: dict[int, list[Message]] = field(default_factory=dict)
    """What each person would get, by their id."""
    in_exercise: set[int] = field(default_factory=set)
    """The ids of those who are reached as part of an exercise."""
    approved: list[str] = field(default_factory=list)
    """The groups that the plan has cleared in another way: those of a document, by its approval."""
    told: set[int] = field(default_factory=set)
    """The ids of all who are sent anything, new words or not."""

    def add(
        self,
        groups: Iterable[str] = (),
        people: Iterable[Person] = (),
        message: Message | None = None,
        *,
        exercise: bool = False,
    ) -> None:
        if message and message.kind in _NO_NEW_WORDS:
            return
        self.groups += [group for group in groups if group not in self.groups]
        for person in people:
            self.people[person.id] = person
            if message:
                self.messages.setdefault(person.id, []).append(message)
            if exercise:
                self.in_exercise.add(person.id)
