"""Something to say, before it is worded for any one phone."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Self

from bot.centre.core.scope import Scope
from bot.delivery.contract import Button, Extras
from bot.plan.wording import Medium, Wording
from bot.plan.wording.translations import Veil
from bot.understanding.secrets import MASK
from store import SentKind

MOST_SEGMENTS = 12
PAGE_SEGMENTS = 4


class Message:
    def __init__(
        self,
        template: str,
        kind: SentKind = SentKind.NEWS,
        /,
        *,
        about: str | None = None,
        secrets: Mapping[str, str] | None = None,
        **facts: Any,
    ) -> None:
        """`about` is the reference that a reply to this message means. `secrets` are facts that are never logged."""
        self.template = template
        self.kind = kind
        self.about = about
        self.secrets = secrets or {}
        self.facts = facts
        self.extras = Extras()
        self.answers: dict[str, str | None] = {}
        """By channel, the platform's id of the letter that this replies to."""
        self.veil: Veil | None = None
        self.attachment_id: int | None = None
        self.scope: Scope | None = None
        """Without one, it has that of the item that it is about, or else that of whatever sends it."""
        self.budget: int | None = MOST_SEGMENTS
        """The most segments it may take on a metered channel. The rest is kept for when the reader asks."""
        self._postscripts: list[Message] = []

    def then(self, *postscripts: "Message") -> Self:
        """Adds lines, so that several things to say buzz the phone once."""
        self._postscripts += postscripts
        return self

    def whole(self) -> Self:
        """For what its reader must answer or approve, and so must see all of."""
        self.budget = None
        return self

    def as_kind(self, kind: SentKind) -> Self:
        self.kind = kind
        return self

    def enclosing(self, attachment_id: int) -> Self:
        self.attachment_id = attachment_id
        return self

    def _parts(self) -> Iterator["Message"]:
        yield self
        for postscript in self._postscripts:
            yield from postscript._parts()

    @property
    def has_secrets(self) -> bool:
        return any(part.secrets for part in self._parts())

    def render(self, wording: Wording, medium: Medium, *, masked: bool = True) -> str:
        lines = []
        for part in self._parts():
            secrets = dict.fromkeys(part.secrets, MASK) if masked else part.secrets
            lines.append(wording.render(part.template, medium, {**part.facts, **secrets}, self.veil))
        return "\n".join(line for line in lines if line)

    def extras_for(self, wording: Wording, medium: Medium) -> Extras:
        able = medium.abilities
        if not (able.buttons or able.rings):
            return Extras(thread=self.answers.get(medium.channel))
        offered = [
            pair for part in self._parts() for pair in wording.buttons(part.template, medium, part.facts, self.veil)
        ]
        buttons = tuple(Button(label, command) for label, command in offered if command)
        if able.rings:
            return Extras(keys=buttons)
        # A button without a command is the one that shares the reader's own number.
        contact = next((label for label, command in offered if not command), "")
        return replace(self.extras, buttons=buttons, contact_button=contact)


class Refusal(Exception):
    """What was asked cannot be done. Everything is undone, and the sender gets the message."""

    def __init__(self, template: str, /, **facts: Any) -> None:
        super().__init__(template)
        self.message = Message(template, **facts)

    @classmethod
    def saying(cls, message: Message) -> Self:
        refusal = cls(message.template)
        refusal.message = message
        return refusal


class BadInput(Refusal):
    """What was typed cannot be read, so its sender is shown how the command is written."""


class Unfinished(BadInput):
    """It lacks something that guided entry can ask for."""


class UnknownEntry(BadInput):
    """It names something that the plan does not have."""


class UnknownAddressee(BadInput):
    """It names nobody: no group, position or person."""


class AlreadyClosed(Refusal):
    """Someone else has closed the item meanwhile."""
