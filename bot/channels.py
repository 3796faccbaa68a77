"""The channels that exist, and what each can do. Rules ask about abilities, and never for a channel by name."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module

REGISTERED = (
    "bot.adapters.telegram",
    "bot.adapters.slack",
    "bot.adapters.sms",
    "bot.adapters.email",
    "bot.adapters.voice",
)
"""Each package declares its `CHANNEL`. A person is tried on their channels in this order."""

PHONE = "phone"
"""The roster's column for a phone number."""


@dataclass(frozen=True)
class Abilities:
    forgeable: bool = False
    """Anyone can pose as a sender, so what binds other people needs a one-time code."""
    buttons: bool = False
    files: bool = False
    group_chats: bool = False
    metered: bool = False
    """Each segment costs money and time, so texts are kept short and long replies are paged."""
    receipts: bool = False
    """The network says later whether a message arrived."""
    retries: bool = False
    """A message that the bot refuses is offered again later, and holds up no other meanwhile."""
    stop_words: bool = False
    """STOP opts an address out, and START opts it back in."""
    shares_number: bool = False
    """A button gives the reader's own phone number, vouched for by the platform."""
    letters: bool = False
    """A message has a subject, a thread and a sign-off, and can carry a long text together with its file."""
    rings: bool = False
    """It rings a phone and speaks. It carries only call-outs, which are answered with a key."""
    signed_in: bool = False
    """The sender is a person's id, vouched for by the bot's own page. They get only replies, on that page."""


@dataclass(frozen=True)
class ChannelType:
    """Declared without importing the platform's library, so that a rehearsal can never send for real."""

    name: str
    title: str
    abilities: Abilities = Abilities()
    fits: Callable[[str], bool] = lambda _text: True
    """Whether one message can carry this text."""
    cost: Callable[[str], int] = lambda _text: 1
    """What a message counts for against the rate."""
    may_go_on: Callable[[str], bool] | None = None
    """Whether a text may be one part of a longer message, where a network can hand the parts over singly."""
    rate: float = 1
    """The usual number of messages a second, which a rehearsal assumes."""
    most_a_day: int | None = None
    """What the smallest usual account may send."""
    prefix: str = "/"
    """What is typed before a command's name."""
    column: str = ""
    """The roster's column that holds its addresses."""
    headings: str = ""
    """A pattern for the ways in which a contact list heads that column, unless it is the phone's."""
    is_spare: bool = False
    """Contact lists have that column for reasons of their own, so a cell of it that is no use is only left out."""
    read_address: Callable[[str], str] = str
    """Tidies a cell of that column, or raises UserError."""
    needs: tuple[str, ...] = ()
    """The settings that `eocbot init` turns on. The first switches the channel on."""
    package: str = ""
    """Holds `settings.py` with its `Settings`, `channel.py` with its `connect`, and `env.example`."""

    @property
    def by_phone(self) -> bool:
        return self.column == PHONE


CONSOLE = ChannelType("console", "Console", Abilities(buttons=True, signed_in=True))
"""It is part of the bot, so it has no settings and nobody has an address on it."""


@cache
def registered() -> dict[str, ChannelType]:
    declared: list[ChannelType] = [import_module(package).CHANNEL for package in REGISTERED]
    return {channel.name: channel for channel in declared}


@cache
def named(name: str) -> ChannelType:
    """A name that is no channel's, such as that of stored text, has no abilities."""
    return (registered() | {CONSOLE.name: CONSOLE}).get(name) or ChannelType(name, name.capitalize())


def abilities(name: str) -> Abilities:
    return named(name).abilities


def for_phones() -> str:
    """The first channel whose addresses are phone numbers."""
    return next(name for name, channel in registered().items() if channel.by_phone)


def with_accounts() -> dict[str, ChannelType]:
    """Those whose addresses are not phone numbers, by their column in the roster."""
    return {channel.column: channel for channel in registered().values() if not channel.by_phone}


def in_writing(names: Iterable[str]) -> list[str]:
    """Those of these channels that can carry any message."""
    return [name for name in names if not abilities(name).rings]


def numbers_to_ring(addresses: Mapping[str, str], channel: str) -> list[str]:
    """A person's phone, and then their address on the channel that rings, which is their second phone."""
    return list(dict.fromkeys(addresses[name] for name in (for_phones(), channel) if name in addresses))


def ways_to(addresses: Mapping[str, str]) -> dict[str, str]:
    """These addresses, with the first number that each channel that rings would try."""
    ringing = {name: numbers_to_ring(addresses, name) for name in registered() if abilities(name).rings}
    return {**addresses, **{name: numbers[0] for name, numbers in ringing.items() if numbers}}
