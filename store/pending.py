"""What the bot is waiting to hear from people."""

import hashlib
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlmodel import Field, Relationship, SQLModel

from store.columns import Row, Translated, choice, json_list, via
from store.messages import Received
from store.people import Person


def digest_of(secret: str) -> str:
    """What is stored in place of an invitation's code or a link's token."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Confirmation(SQLModel, table=True):
    """A previewed command that waits for its sender's word."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    received_id: int = Field(foreign_key="received.id")
    command: str
    basis: str
    """What the preview promised. If that has changed, the sender gets a new preview."""
    code: str
    wrong_tries: int = 0
    expires_at: datetime

    received: Received = Relationship()


class OfferKind(StrEnum):
    ACTION = "action"
    """Yes takes its one command."""
    EITHER = "either"
    """Yes means its first command, and no its second."""
    CHOICE = "choice"
    """A number or a reference takes one of its commands."""
    SECTION = "section"
    """Yes takes its first command, and the name of a section takes another."""
    LAPSED = "lapsed"
    """It is kept a little longer, so that a late yes is not taken for something else."""
    PREVIEW = "preview"
    """It has no commands: a Confirmation holds the command, and only /confirm takes it."""


class Offer(SQLModel, table=True):
    """What the bot has taken someone's words to mean, until they say whether that is right."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    received_id: int = Field(foreign_key="received.id")
    kind: OfferKind = choice(OfferKind, OfferKind.ACTION)
    commands: list[str] = json_list()
    """As they would be typed."""
    is_order: bool = False
    """If it is never taken up, the words go to the desk."""
    made_at: datetime
    after_sent: int
    """The number of the last message sent before it."""

    received: Received = Relationship()


class LastAnswer(SQLModel, table=True):
    """What someone's latest answer changed, so that they can take it back."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    received_id: int = Field(foreign_key="received.id")
    at: datetime
    changes: list[dict[str, Any]] = json_list()
    """One for each item that it answered."""


class QuestionKind(StrEnum):
    ASKED = "asked"
    """The next message is its answer, and it is chased."""
    OPEN = "open"
    """The next message is its answer, if one comes."""
    RAISED = "raised"
    """It is to whoever sent the item, who has much else to say. Their next words are only offered as its answer."""


class Question(Row, table=True):
    """Words under an item's reference that wait for an answer."""

    ref: str = Field(index=True)
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    kind: QuestionKind = choice(QuestionKind, QuestionKind.ASKED)
    asker_id: int = Field(foreign_key="person.id")
    person_id: int | None = Field(default=None, foreign_key="person.id")
    """Whom it is to. With nobody, it is to the stranger who sent `report`."""
    report_id: int | None = Field(default=None, foreign_key="received.id")
    stranger: str | None = Field(default=None, index=True)
    """Their address."""
    text: str
    asked_at: datetime

    asker: Person = via("Question.asker_id")
    person: Person | None = via("Question.person_id")
    report: Received | None = Relationship()


class Guide(SQLModel, table=True):
    """A command that is being put together, one question at a time."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    received_id: int = Field(foreign_key="received.id")
    """The latest message of the exchange."""
    command: str
    text: str
    """What has been said so far, as it would be typed after the command."""
    asking: str
    asked: list[str] = json_list()

    received: Received = Relationship()


class Invitation(SQLModel, table=True):
    person_id: int = Field(foreign_key="person.id", primary_key=True)
    digest: str = Field(unique=True)
    """Of the code, which is itself never stored."""
    inviter_id: int = Field(foreign_key="person.id")
    expires_at: datetime

    person: Person = via("Invitation.person_id")
    inviter: Person = via("Invitation.inviter_id")


class Release(Translated, table=True):
    """A command that waits for someone senior to agree to it."""

    received_id: int = Field(foreign_key="received.id", primary_key=True)
    command: str
    said_at: datetime
    summary: str
    decider_ids: list[int] = json_list()
    about: str | None = None
    """The item that the command is about."""
    reasons: list[str] = json_list()
    """Why it has been held so far. Agreeing settles these, and no others."""

    received: Received = Relationship()

    @property
    def incident_id(self) -> int | None:
        return self.received.incident_id

    @property
    def ref(self) -> str:
        return f"{Received.letter}{self.received_id}"


class CheckIn(SQLModel, table=True):
    """Someone who must be heard from at intervals."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    watcher_id: int = Field(foreign_key="person.id")
    every: timedelta
    heard_at: datetime
    misses: int = 0

    person: Person = via("CheckIn.person_id")
    watcher: Person = via("CheckIn.watcher_id")


class TimeOut(Row, table=True):
    """A brief at which the owners of these tasks were asked for updates."""

    person_id: int = Field(foreign_key="person.id")
    at: datetime
    ends_at: datetime
    refs: list[str] = json_list()

    person: Person = Relationship()


class WallLink(Row, table=True):
    digest: str = Field(unique=True)
    """Of the link's token, which is itself never stored."""
    person_id: int = Field(foreign_key="person.id")
    expires_at: datetime
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    """The one that it shows, for as long as that is open."""
    is_private: bool = False
    """It shows numbers and personal rows too, so it is not for the room."""

    person: Person = Relationship()


class ConsolePass(SQLModel, table=True):
    """A link that signs someone in to the console, or the session that it was spent on."""

    digest: str = Field(primary_key=True)
    """Of its token, which is itself never stored."""
    person_id: int = Field(foreign_key="person.id")
    is_session: bool = False
    expires_at: datetime

    person: Person = Relationship()


class News(Row, table=True):
    """Routine news for one person in the last minute."""

    person_id: int = Field(foreign_key="person.id")
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    about: str
    waiting_text: str | None = None
    """None if it has gone already."""


class Printout(SQLModel, table=True):
    """An export asked for in chat. It is printed outside the transaction, so that a long one holds up nobody."""

    received_id: int = Field(foreign_key="received.id", primary_key=True)
    kind: str
    format: str
    incident_id: int | None = Field(default=None, foreign_key="incident.id")

    received: Received = Relationship()
