"""One person's message, while it is being acted on."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import reports
from bot.channels import abilities
from bot.plan.schema import Plan, Rank
from store import Person, Received

MANY = 10
"""By SMS, a task or reminder for this many people needs a code, as a notice would."""


class Preview(Exception):
    """The command must wait for /confirm. Everything is undone, and the sender sees what would happen."""

    def __init__(self, message: Message, basis: str) -> None:
        super().__init__(message.template)
        self.message = message
        self.basis = basis


class Held(Exception):
    """The command must wait for someone else's /approve. Everything is undone, and they are asked."""

    def __init__(self, summary: str, deciders: list[Person]) -> None:
        super().__init__(summary)
        self.summary = summary
        self.deciders = deciders


@dataclass
class Turn:
    centre: Centre
    received: Received
    person: Person
    said_at: datetime
    """When the command was typed, which is what "in 2h" counts from."""
    slashless: bool = False
    guided: bool = False
    """The command was put together by guided entry, or on a form."""
    confirmed: str | None = None
    """The basis of the preview that the sender has confirmed."""
    released: bool = False
    """The command was held, and someone has now agreed to it."""
    openly: bool = False
    """The reply is the business of the group chat that the message was said in."""

    @property
    def plan(self) -> Plan:
        return self.centre.plan

    def confirm(self, preview: Message, basis: object = "") -> None:
        """Returns only if the sender has confirmed this preview, and its basis has not changed since."""
        if self.confirmed != str(basis) and not self.released:
            raise Preview(preview, str(basis))

    def confirm_by_sms(self, preview: Message, basis: object = "") -> None:
        """Like `confirm`, for a command that needs it only because a sender's number can be forged."""
        if abilities(self.received.channel).forgeable or self.confirmed is not None:
            self.confirm(preview, basis)

    def agree(self, summary: str, deciders: list[Person]) -> None:
        """Returns only if the sender is one of the deciders, or one of them has agreed."""
        if not (self.released or people.among(self.person, deciders)):
            raise Held(summary, deciders)

    def release(self, summary: str, groups: Iterable[str] | None = None) -> None:
        """Like `agree`, where the plan says that a notice to these groups, or else a relay, needs release."""
        rule = self.plan.release
        if rule is None or people.rank_of(self.plan, self.person) == Rank.CONTROLLER:
            return
        if rule.relays if groups is None else people.overlap(self.centre, groups, rule.notices_to):
            self.agree(summary, people.members(self.centre, rule.by) or people.controllers(self.centre))

    def to_desk(self, words: str) -> Message:
        """Passes the message to the desk. Returns the line that tells the sender so."""
        if self.received.desk_at is None:
            reports.pass_to_desk(self.centre, self.received, words)
        heard = bool(people.without(people.desk(self.centre), self.person))
        return Message("report/also_passed", received=self.received, heard=heard)
