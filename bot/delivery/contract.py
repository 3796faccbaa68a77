"""What an adapter is asked to send, and how it says what happened. `arrivals` is the other direction."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

if TYPE_CHECKING:
    from bot.delivery.collecting import Collector


class Priority(IntEnum):
    URGENT = 0
    REPLY = 1
    NORMAL = 2
    DIGEST = 3


@dataclass(frozen=True)
class Button:
    """Pressing it is the same as typing its command, so it can do nothing that an SMS cannot."""

    label: str
    command: str


@dataclass(frozen=True)
class Sheet:
    """A form to fill in on one screen. Sending it is the same as typing `command`, with a field for each answer."""

    ticket: str
    """The platform's leave to open it."""
    title: str
    command: str
    questions: dict[str, str]
    """Each field's name, and its label."""


@dataclass(frozen=True)
class Extras:
    """What a channel may add to a message's text, if it can. The text alone must always be enough."""

    buttons: tuple[Button, ...] = ()
    status: str = ""
    """A line below the text, which changes as people answer."""
    contact_button: str = ""
    """The label of a button that shares the reader's own phone number."""
    sheet: Sheet | None = None
    thread: str | None = None
    is_copy: bool = False
    """The enclosure repeats a text that the reader has been sent, so it should arrive without a sound."""
    keys: tuple[Button, ...] = ()
    """What the keys of a phone do during a call, from 1 up. The label is spoken when one is pressed."""
    printout_id: int | None = None
    """The attachment that is this text's PDF, where the two go as one."""

    @property
    def by_digit(self) -> dict[str, Button]:
        return {str(number): key for number, key in enumerate(self.keys, 1)}


@dataclass(frozen=True)
class Thread:
    """The letters about the same item that have gone to one address before."""

    about: str | None
    opening: str
    """The text of the first, without any code. It may be this one."""
    earlier: tuple[str, ...]
    """Their platform's ids, oldest first."""


@dataclass(frozen=True)
class Enclosure:
    name: str
    media_type: str
    content: bytes


@dataclass(frozen=True)
class Parcel:
    """One piece of an outgoing message, small enough for its channel."""

    sent_id: int
    part: int
    channel: str
    address: str
    text: str
    group: bool = False
    extras: Extras = Extras()
    enclosure: Enclosure | None = None
    replaces: str | None = None
    """The platform's id of the message to change in place. Nothing new is sent."""
    revision: int = 0
    is_reply: bool = False
    resend: int = 0
    thread: Thread | None = None

    @property
    def tag(self) -> str:
        """What a gateway is asked to quote in its receipt."""
        return tag_of(self.sent_id, self.part, self.resend)


def tag_of(sent_id: int, part: int, resend: int) -> str:
    return f"{sent_id}-{part}-{resend}" if resend else f"{sent_id}-{part}"


def read_tag(tag: str) -> tuple[int, int, int] | None:
    found = re.fullmatch(r"([0-9]{1,9})-([0-9]{1,4})(?:-([0-9]{1,6}))?", tag)
    return (int(found[1]), int(found[2]), int(found[3] or 0)) if found else None


@dataclass(frozen=True)
class AtGateway:
    """A gateway has the parcel. It counts as sent only when a receipt says that the network took it."""

    platform_id: str | None = None


class SendError(Exception):
    """Why a parcel did not go. The subclass tells the outbox what to do about it."""


class Rejected(SendError):
    """It will never go to this address: use another channel."""


class OptedOut(Rejected):
    """The phone's owner has asked the gateway for no more messages."""


class Down(SendError):
    """The platform cannot be reached, and did not take it: try again."""


class Unsure(SendError):
    """It may have gone, but the platform never said: try again, a few times only."""


class Stalled(SendError):
    """The gateway has taken it, but has no link to the network: do not send it again, and try other channels."""


class Moved(SendError):
    """The chat has a new address: send it there."""

    def __init__(self, old: str, new: str) -> None:
        super().__init__("the chat has moved")
        self.old, self.new = old, new


class SlowDown(SendError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"asked to wait {seconds:g} s")
        self.seconds = seconds
        self.whole_channel = False
        """Other chats have been told the same, so the limit is on the bot."""


@dataclass(frozen=True)
class Limits:
    rate: float
    """Messages a second over the whole channel; for SMS, segments."""
    chat_gap: float = 0
    """Seconds between messages to one person, on average."""
    group_gap: float = 0
    width: int = 8
    """Sends in flight at once."""
    lines: int | None = None
    """Calls that may be under way at once."""


class Channel(Protocol):
    name: str
    limits: Limits
    url_setting: ClassVar[str]
    """The setting that says where the platform is."""
    mend: ClassVar[str]
    """What `eocbot doctor` advises when it does not answer."""
    mend_address: ClassVar[str] = (
        "They may have blocked the bot, or changed their account. Link them again with /invite."
    )
    """The same, when it refuses one message."""
    mend_network: ClassVar[str] = ""
    """When it takes a message that then goes no further."""
    mend_hearing: ClassVar[str] = "Check that no other program uses the same account."
    """When a reply does not arrive."""
    checks_login: ClassVar[bool] = True
    """`check` proves the login too."""
    hears_from_network: ClassVar[bool] = True
    """On a channel with receipts, one says that a message has really left."""

    @property
    def routes(self) -> Sequence[Any]:
        """The web routes on which the platform calls the bot."""
        return []

    def consult(self, collector: "Collector") -> None:
        """Lends it the centre's records, for a platform that asks about a parcel while it carries it."""
        return

    async def listen(self) -> None:
        """Fetches arrivals until cancelled. By default there is nothing to do, because the platform calls us."""
        return

    async def collect(self, collector: "Collector") -> None:
        """Asks for messages and receipts that the platform keeps but does not bring, until cancelled."""
        return

    async def send(self, parcel: Parcel) -> str | AtGateway | None:
        """Returns the platform's id for the message, if it gives one. Raises SendError."""

    async def fetch(self, handle: str, most_bytes: int) -> bytes:
        """The content of a file that someone sent. Raises SendError."""
        raise Rejected("this channel carries no files")

    async def check(self) -> None:
        """Raises SendError unless the platform answers. Messages nobody."""

    async def close(self) -> None: ...
