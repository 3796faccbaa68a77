"""The inbox and the outbox, which together are the message log."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any, ClassVar

from sqlalchemy import Index, UniqueConstraint
from sqlmodel import Field, Relationship, SQLModel

from store.attachments import Attachment
from store.columns import Row, choice, json_list, json_object, via
from store.people import Person
from store.records import Numbered

LATE = timedelta(minutes=15)


class ReceivedState(StrEnum):
    WAITING = "waiting"
    HANDLED = "handled"
    REFUSED = "refused"
    FAILED = "failed"


class ReceivedKind(StrEnum):
    REPORT = "report"
    ANSWER = "answer"
    COMMAND = "command"
    PART = "part"
    """A later part of a long message, whose words have been added to the first part's."""
    REACTION = "reaction"
    """A like or the like, which answered nothing."""


class Received(Numbered, table=True):
    letter: ClassVar[str] = "R"
    __table_args__ = (
        UniqueConstraint("channel", "key"),
        Index(None, "state", "can_wait", "id"),
        Index(None, "channel", "sender", "id"),
        Index(None, "channel", "sender", "state"),
    )

    channel: str
    key: str
    """The platform's own id for the message."""
    sender: str
    sender_name: str = ""
    person_id: int | None = Field(default=None, foreign_key="person.id")
    chat: str | None = None
    """The group chat it was said in; none when sent directly."""
    chat_title: str = ""
    platform_id: str | None = Field(default=None, index=True)
    thread: str | None = None
    replies_to: str | None = None
    about: str | None = None
    """The item that it replies to, or the message that it corrects."""
    pressed: bool = False
    edited: bool = False
    ticket: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    own_phone: str | None = None
    consent: bool | None = None
    automatic: bool = False
    """Its platform says that a machine sent it, so it answers nothing and is never answered."""
    unproved: bool = False
    """Its address proves nothing by itself."""
    part: str | None = None
    """`reference/number/total`, where a gateway numbers the parts of a long message."""
    text: str
    unmasked: str | None = None
    """The text as typed, where that holds a code. Erased once handled."""
    sent_at: datetime
    state: ReceivedState = choice(ReceivedState, ReceivedState.WAITING)
    can_wait: bool = False
    """It is from a stranger, or part of one phone's flood, so everything else goes first."""
    awaits_rest: bool = False
    """It may be the first part of a longer message, so it is not handled yet."""
    kind: ReceivedKind | None = choice(ReceivedKind)
    urgent: bool = False
    desk_at: datetime | None = Field(default=None, index=True)
    """When it went to the desk; in the future while it waits for a bundle."""
    bundled: bool = False
    words: str = ""
    """What it says, without the command that carried it."""
    relay: dict[str, str] = json_object()
    """For radio, phone, fax or e-mail traffic: `from`, `to` and `via`."""
    unscreened: bool = Field(default=False, index=True)
    escalate_at: datetime | None = Field(default=None, index=True)
    escalations: int = 0
    score: int = 0
    """Its place in the desk's queue, higher first."""
    raised_by: str = ""
    """The words that raised it."""
    joined_id: int | None = Field(default=None, foreign_key="received.id", index=True)
    """The report that it is part of: it follows that up, answers a question on it, or tells of the same thing."""
    taker_id: int | None = Field(default=None, foreign_key="person.id")
    """Who at the desk is working on it."""
    taken_at: datetime | None = None
    erased: bool = False
    callback: bool = False
    flagged_at: datetime | None = Field(default=None, index=True)
    """When it was flagged for the SitRep."""

    person: Person | None = via("Received.person_id")
    taker: Person | None = via("Received.taker_id")
    attachments: list[Attachment] = Relationship(
        sa_relationship_kwargs={
            "primaryjoin": "foreign(Attachment.ref) == literal('R').concat(cast(Received.id, String))",
            "order_by": "Attachment.id",
            "viewonly": True,
        }
    )

    @property
    def is_late(self) -> bool:
        return self.created_at - self.sent_at >= LATE


class SentState(StrEnum):
    QUEUED = "queued"
    AT_GATEWAY = "at gateway"
    """A gateway has it, and has yet to say that the network took it."""
    SENT = "sent"
    DELIVERED = "delivered"
    FAILED = "failed"
    WITHDRAWN = "withdrawn"
    """Never sent: another channel carried it, or it was overtaken by events."""


SENT_PROGRESS = (SentState.FAILED, SentState.QUEUED, SentState.AT_GATEWAY, SentState.SENT, SentState.DELIVERED)
"""How far a message can get, from the least."""
GONE = (SentState.SENT, SentState.DELIVERED)
"""It has left for its reader."""


class SentKind(StrEnum):
    """What a message is for. Rules go by this, and never by its wording."""

    NEWS = "news"
    REPORT = "report"
    """What someone sent in, on its way to the desk."""
    CHASE = "chase"
    """About something that its reader already has. It carries nobody's new words."""
    OUTCOME = "outcome"
    """What became of its reader's own report or request."""
    STEPS = "steps"
    """It shows checklist steps, so a bare "done" after it may mean one."""
    QUESTION = "question"
    """A question of guided entry."""
    OFFER = "offer"
    """It asks whether its reader meant something, or which thing they meant."""
    EXCHANGE = "exchange"
    """Someone's question or reply, under the reference of a report, a task or a notice."""
    CONTRIBUTE = "contribute"
    """It asks for its reader's part of a document."""
    COPY = "copy"
    """The PDF of a text that its reader has been sent."""
    EXPORT = "export"
    FAULT = "fault"
    """Word that something has failed, whose own failure is not reported in turn."""


class Sent(Numbered, table=True):
    letter: ClassVar[str] = "S"
    __table_args__ = (
        Index(None, "state", "channel", "address"),
        Index(None, "state", "channel", "priority", "id"),
        Index(None, "channel", "address", "id"),
        Index(None, "person_id", "id"),
        Index(None, "about", "person_id"),
        Index(None, "stale", "state", "channel"),
    )

    channel: str
    address: str
    recipient: str
    person_id: int | None = Field(default=None, foreign_key="person.id")
    to_group: bool = False
    mark: str = ""
    """What starts the text, and each piece of it: the word for an exercise, or which incident of several."""
    template: str
    kind: SentKind = choice(SentKind, SentKind.NEWS)
    text: str
    unmasked: str | None = None
    """The text as it goes on the wire, where that holds a code. Erased once the message is settled."""
    rest: str | None = None
    """What an SMS left off, until its reader asks for more."""
    extras: dict[str, Any] = json_object()
    has_buttons: bool = False
    revision: int = 0
    stale: bool = False
    """The extras have changed since the platform was last told."""
    attachment_id: int | None = Field(default=None, foreign_key="attachment.id")
    about: str | None = None
    call_id: int | None = Field(default=None, foreign_key="call.id", index=True)
    priority: int
    fallbacks: list[dict[str, Any]] = json_list()
    """The routes to try, in order, if this channel cannot carry it."""
    original_id: int | None = Field(default=None, foreign_key="sent.id", index=True)
    """The message that this one stands in for, on another channel."""
    has_stand_in: bool = False
    state: SentState = choice(SentState, SentState.QUEUED)
    parts_sent: int = 0
    attempts: int = 0
    doubts: int = 0
    """Attempts that may have arrived although the platform never said so."""
    resends: int = 0
    """How often a gateway has taken it, and then given it back for a passing reason."""
    overtaken: bool = False
    """It was withdrawn too late to stop it. If its gateway gives it back, it is not sent again."""
    attempt_at: datetime
    settled_at: datetime | None = None
    problem: str | None = None


class Part(Row, table=True):
    """One piece of a sent message as its platform knows it; replies quote this id."""

    __table_args__ = (Index(None, "channel", "platform_id"),)

    sent_id: int = Field(foreign_key="sent.id", index=True)
    number: int
    channel: str
    platform_id: str | None = None
    resend: int = 0
    at_gateway: bool = False
    delivered: bool = False

    sent: Sent = Relationship()


class Outage(SQLModel, table=True):
    """A channel that is not working now."""

    channel: str = Field(primary_key=True)
    since: datetime
    problem: str
    declared: bool = False
    """It has lasted long enough for other channels to stand in."""
    declared_at: datetime | None = None
    past_gateway: bool = False
    """The gateway answers, but cannot reach the network. Only a message that goes shows that it is over."""


class Mark(SQLModel, table=True):
    """How far the bot has collected a channel's messages, where it must ask for them."""

    source: str = Field(primary_key=True)
    began_at: datetime
    reached_at: datetime
    ignored: list[str] = json_list()
    """The keys of the messages that were there before the bot began."""
    place: str = ""
    """The platform's own bookmark, where it has one."""


class ChannelLink(SQLModel, table=True):
    """The start of a link that opens a chat with the bot on this channel."""

    channel: str = Field(primary_key=True)
    start: str
