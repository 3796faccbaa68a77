"""Something to say, before it is worded for any one phone."""

from collections.abc import Mapping
from typing import Any, Self

from bot.wording import Medium, Wording

MASK = "####"
"""Stands where a one-time code was, in everything that is kept."""


class Message:
    def __init__(
        self, template: str, /, *, about: str | None = None, secrets: Mapping[str, str] | None = None, **facts: Any
    ) -> None:
        """`about` is the reference that a reply to this message means. `secrets` are facts that are never logged."""
        self.template = template
        self.about = about
        self.secrets = secrets or {}
        self.facts = facts
        self._postscripts: list[Message] = []

    def then(self, postscript: "Message") -> Self:
        """Adds a line, so that two things to say buzz the phone once."""
        self._postscripts.append(postscript)
        return self

    @property
    def has_secrets(self) -> bool:
        return bool(self.secrets) or any(postscript.has_secrets for postscript in self._postscripts)

    def render(self, wording: Wording, medium: Medium, *, masked: bool = True) -> str:
        secrets = dict.fromkeys(self.secrets, MASK) if masked else self.secrets
        lines = [wording.render(self.template, medium, {**self.facts, **secrets})]
        lines += [postscript.render(wording, medium, masked=masked) for postscript in self._postscripts]
        return "\n".join(line for line in lines if line)


class Refusal(Exception):
    """What was asked cannot be done. Everything is undone, and the sender gets the message."""

    def __init__(self, template: str, /, **facts: Any) -> None:
        super().__init__(template)
        self.message = Message(template, **facts)
