"""One person's message, while it is being acted on."""

from dataclasses import dataclass
from datetime import datetime

from bot.centre import people, reports
from bot.centre.context import Centre
from bot.centre.message import Message
from bot.delivery.contract import SMS
from bot.plan.schema import Plan
from store import Person, Received

MANY = 10
"""By SMS, a task or reminder for this many people needs a code, as a notice would."""


class Preview(Exception):
    """The command must wait for /confirm. Everything is undone, and the sender sees what would happen."""

    def __init__(self, message: Message, basis: str) -> None:
        super().__init__(message.template)
        self.message = message
        self.basis = basis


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
    openly: bool = False
    """The reply is the business of the group chat that the message was said in."""

    @property
    def plan(self) -> Plan:
        return self.centre.plan

    def confirm(self, preview: Message, basis: object = "") -> None:
        """Returns only if the sender has confirmed this preview, and its basis has not changed since."""
        if self.confirmed != str(basis):
            raise Preview(preview, str(basis))

    def confirm_by_sms(self, preview: Message, basis: object = "") -> None:
        """Like `confirm`, for a command that needs it only because a sender's number can be forged."""
        if self.received.channel == SMS or self.confirmed is not None:
            self.confirm(preview, basis)

    def to_desk(self, words: str) -> Message:
        """Passes the message to the desk. Returns the line that tells the sender so."""
        if self.received.desk_at is None:
            reports.pass_to_desk(self.centre, self.received, words)
        heard = bool(people.without(people.desk(self.centre), self.person))
        return Message("report/also_passed", received=self.received, heard=heard)
