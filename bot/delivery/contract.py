"""All that an adapter and the rest of the bot know of each other."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

TELEGRAM = "telegram"
SLACK = "slack"
SMS = "sms"
CHANNELS = (TELEGRAM, SLACK, SMS)


@dataclass(frozen=True)
class Inbound:
    """A message from a phone, as plain text."""

    channel: str
    key: str
    """The same for every repeat of this message by the platform, and for no other message."""
    sender: str
    text: str
    sent_at: datetime | None = None
    sender_name: str = ""
    chat: str | None = None
    """The address of the group chat it was said in."""
    chat_title: str = ""
    replies_to: str | None = None
    """What `Channel.send` returned for the message that this one answers."""


@dataclass(frozen=True)
class ChannelHealth:
    channel: str
    problem: str | None
    """None when the channel works."""


Arrival = Inbound | ChannelHealth


class Unavailable(Exception):
    """The arrivals could not be stored. The platform must be left to send them again."""


class Intake(Protocol):
    async def __call__(self, *arrivals: Arrival) -> None:
        """Returns once the arrivals are on disk; only then may the platform be told that they came."""


@dataclass(frozen=True)
class Parcel:
    """One piece of an outgoing message, small enough for its channel."""

    sent_id: int
    part: int
    channel: str
    address: str
    text: str
    group: bool = False


class SendError(Exception):
    """Why a parcel did not go. The subclass tells the outbox what to do about it."""


class Rejected(SendError):
    """It will never go to this address: use another channel."""


class Down(SendError):
    """The platform cannot be reached, and did not take it: try again."""


class Unsure(SendError):
    """It may have gone, but the platform never said: try again, a few times only."""


class SlowDown(SendError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"asked to wait {seconds:g} s")
        self.seconds = seconds


@dataclass(frozen=True)
class Limits:
    rate: float
    """Messages a second over the whole channel; for SMS, segments."""
    chat_gap: float = 0
    """Seconds between messages to one person, on average."""
    group_gap: float = 0
    width: int = 8
    """Sends in flight at once."""


class Channel(Protocol):
    name: str
    limits: Limits

    async def listen(self) -> None:
        """Fetches arrivals until cancelled. Returns at once if the platform calls us instead."""

    async def send(self, parcel: Parcel) -> str | None:
        """Returns the platform's id for the message, if it gives one. Raises SendError."""

    async def check(self) -> None:
        """Raises SendError unless the platform answers. Messages nobody."""

    async def close(self) -> None: ...
