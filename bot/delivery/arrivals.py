"""Everything that an adapter can tell the centre."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from bot.formats.cap.alert import Alert

ANONYMOUS = "anonymous"
"""The sender of a message whose platform will not say who wrote it. Nobody on the roster can be it."""


@dataclass(frozen=True)
class Upload:
    """A file that came with a message. It is fetched later, so that a slow one holds up no other message."""

    kind: str
    """`photo`, `voice`, `video`, `file`, or the platform's word for something else."""
    handle: str | None = None
    """What `Channel.fetch` needs; None if there is nothing to fetch."""
    name: str = ""
    media_type: str = ""
    size: int = 0
    is_original: bool = False
    """It is the whole message as it came, of which the text is only a part. It is kept, and passed to nobody."""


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
    platform_id: str | None = None
    chat: str | None = None
    """The address of the group chat it was said in."""
    chat_title: str = ""
    thread: str | None = None
    replies_to: str | None = None
    """What `Channel.send` returned for the message that this one answers, or whose button was pressed."""
    pressed: bool = False
    edited: bool = False
    """It is a new text for the earlier message with this `platform_id`."""
    ticket: str | None = None
    """Leave to open a form on the sender's screen."""
    uploads: tuple[Upload, ...] = ()
    latitude: float | None = None
    longitude: float | None = None
    own_phone: str | None = None
    """A number that the platform vouches is the sender's."""
    consent: bool | None = None
    """The gateway has taken this message as an opt-in, or an opt-out."""
    last_chance: bool = False
    """Its gateway will not offer it again, so it is never refused."""
    subject: str = ""
    is_reply: bool = False
    """Its subject is taken from an earlier letter, so it names an item, and says nothing new unless it was changed."""
    quotation: str = ""
    """The earlier letter as this one quotes it, where its writer may have typed answers."""
    automatic: bool = False
    """Its platform says that a machine sent it."""
    unproved: bool = False
    """Its address proves nothing. It is believed only if it replies to what the bot sent there."""
    part: str | None = None
    """Which part of a long message it is, where the gateway says: `reference/number/total`."""


@dataclass(frozen=True)
class Receipt:
    """A gateway's word on a parcel that it took."""

    tag: str
    problem: str | None
    """None when it was delivered."""
    is_final: bool = True
    """If not, the network has only taken it; or else the problem is a passing one, and it must be sent again."""
    platform_id: str | None = None
    """Where anyone could have sent the receipt, it counts only if this is what `Channel.send` returned."""


@dataclass(frozen=True)
class ChatMoved:
    channel: str
    old: str
    new: str


@dataclass(frozen=True)
class JoinLink:
    """The start of a link that opens a chat with the bot; an invitation's code completes it."""

    channel: str
    start: str


@dataclass(frozen=True)
class Sending:
    """Whether the bot can send on this channel."""

    channel: str
    problem: str | None
    """None when the channel works."""


@dataclass(frozen=True)
class Hearing:
    """Whether the bot can fetch what people send on this channel."""

    channel: str
    problem: str | None


@dataclass(frozen=True)
class OfficialWarning:
    """An alert from a trusted feed, which may well have been seen before."""

    feed: str
    """Its title."""
    alert: Alert
    xml: bytes


@dataclass(frozen=True)
class FeedPolled:
    feed: str
    problem: str | None
    """None when it was read."""


Arrival = OfficialWarning | FeedPolled | Hearing | Inbound | Receipt | ChatMoved | JoinLink | Sending


class Unavailable(Exception):
    """The arrivals could not be stored. The platform must be left to send them again."""


class Intake(Protocol):
    async def __call__(self, *arrivals: Arrival) -> None:
        """Returns once the arrivals are on disk; only then may the platform be told that they came."""
