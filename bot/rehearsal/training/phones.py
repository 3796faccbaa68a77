"""Simulated phones, and what each of them shows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from sqlmodel import col, select

from bot.centre.core.references import KINDS
from bot.channels import abilities, named
from bot.delivery.contract import Button, Enclosure, Extras
from bot.rehearsal.script import heard_in_group
from bot.rehearsal.stage import Delivery, Stage
from store import Counter, Received, ReceivedState, Sent


@dataclass(frozen=True)
class Phone:
    """One person's end of one conversation: with the bot, or in a group chat."""

    name: str = field(compare=False)
    channel: str
    sender: str
    chat: str | None = None

    @property
    def key(self) -> str:
        return f"{self.channel}:{self.sender}{self.chat or ''}"

    @property
    def conversation(self) -> tuple[str, str]:
        return self.channel, self.chat or self.sender

    @property
    def is_sms(self) -> bool:
        return abilities(self.channel).metered

    @property
    def rings(self) -> bool:
        return abilities(self.channel).rings

    @property
    def prefix(self) -> str:
        return named(self.channel).prefix


@dataclass
class Bubble:
    number: int
    time: datetime
    text: str
    by: Phone | None = None
    """None for the bot's own."""
    pressed: bool = False
    unheard: bool = False
    """It was said in a group chat, and not to the bot."""
    tag: str | None = None
    extras: Extras = field(default_factory=Extras)
    file: Enclosure | None = None

    @property
    def buttons(self) -> Sequence[Button]:
        return [*self.extras.buttons, *(Button(digit, key.command) for digit, key in self.extras.by_digit.items())]


@dataclass(frozen=True)
class Effect:
    """What came of one message, or of time passing."""

    made: list[str]
    """The references of the new items."""
    about: str | None = None
    """The item that the bot's reply is about."""
    refused: bool = False


class Network:
    """Carries messages between the phones and the stage, and keeps every conversation."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.bubbles: list[Bubble] = []
        self.conversations: defaultdict[tuple[str, str], list[Bubble]] = defaultdict(list)
        self._counts: dict[str, int] = {}

    def send(self, phone: Phone, text: str, *, under: Bubble | None = None, label: str = "") -> Effect:
        """With `under`, it is a press of the button that has this label."""
        heard = heard_in_group(text) if phone.chat else text
        bubble = Bubble(len(self.bubbles), self.stage.clock(), label or text, phone, bool(under), not heard)
        self._show(phone.conversation, bubble)
        if not heard:
            return Effect([])
        where = {"chat": phone.chat, "chat_title": phone.chat[1:]} if phone.chat else {}
        if phone.rings:
            self.stage.press_key(phone.name, label or text)
        else:
            details: dict[str, Any] = {"replies_to": under and under.tag, "pressed": bool(under), **where}
            self.stage.say(phone.channel, phone.sender, heard, **details)
        last_sent = self._counts.get(Sent.letter, 0)
        made = self.catch_up().made
        with self.stage.database.reading() as session:
            received = session.get_one(Received, self._counts[Received.letter])
            to_them = select(Sent.about).where(Sent.id > last_sent, col(Sent.address).in_([phone.sender, phone.chat]))
            about = next(filter(None, session.exec(to_them.order_by(col(Sent.id).desc()))), None)
            return Effect(made, about, received.state != ReceivedState.HANDLED)

    def catch_up(self, delivered: Iterable[Delivery] = ()) -> Effect:
        """Shows all that the bot has sent or changed, starting with what was already collected from the stage."""
        for delivery in [*delivered, *self.stage.collect()]:
            parcel = delivery.parcel
            bubble = Bubble(
                len(self.bubbles), delivery.time, parcel.text, tag=parcel.tag, extras=parcel.extras, file=delivery.file
            )
            self._show((parcel.channel, parcel.address), bubble)
        while self.stage.changes:
            change = self.stage.changes.pop(0)
            for bubble in self.conversations[change.channel, change.address]:
                if bubble.tag == change.replaces:
                    bubble.extras = change.extras
        with self.stage.database.reading() as session:
            before, self._counts = self._counts, dict(session.exec(select(Counter.letter, Counter.last)).all())
        numbers = {letter: range(before.get(letter, 0), self._counts.get(letter, 0)) for letter in KINDS}
        return Effect([f"{letter}{number + 1}" for letter, new in numbers.items() for number in new])

    def next_ref(self, letter: str, *, skipping: int = 0) -> str:
        return f"{letter}{self._counts.get(letter, 0) + 1 + skipping}"

    def _show(self, conversation: tuple[str, str], bubble: Bubble) -> None:
        self.bubbles.append(bubble)
        self.conversations[conversation].append(bubble)
