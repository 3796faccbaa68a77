"""Official warnings, and the feeds that they come from."""

from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from sqlmodel import Field, Relationship, SQLModel

from store.columns import choice
from store.people import Person
from store.records import Numbered


class Standing(StrEnum):
    """What a bulletin was when it arrived."""

    WARNING = "warning"
    ENDING = "ending"
    EXPIRED = "expired"
    ELSEWHERE = "elsewhere"
    UNREAL = "unreal"


class Bulletin(Numbered, table=True):
    """One CAP message: a warning, or its update or cancellation."""

    letter: ClassVar[str] = "W"

    feed: str
    digest: str = Field(unique=True)
    """Of what it says, by which a repeat is known."""
    sender: str
    identifier: str = Field(index=True)
    sent_at: datetime
    status: str
    msg_type: str
    refers_to: str = ""
    """The messages that it updates or cancels, one to a line, as `sender,identifier,sent`."""
    standing: Standing = choice(Standing, Standing.WARNING)
    event: str = ""
    severity: str = ""
    text: str = ""
    """Its headline, in the centre's language."""
    area: str = ""
    expires_at: datetime | None = None
    current_until: datetime = Field(index=True)
    replaced_by: str | None = None
    untold: bool = Field(default=False, index=True)
    urgent: bool = False
    chased: bool = Field(default=False, index=True)
    told_at: datetime | None = None
    told_with: str | None = Field(default=None, index=True)
    """The first of the bulletins that went out in one message. They are chased, and answered, as one."""
    owner_id: int | None = Field(default=None, foreign_key="person.id")
    """Who answered."""

    owner: Person | None = Relationship()


class Original(SQLModel, table=True):
    """A bulletin's XML, apart because its polygons can run to megabytes."""

    bulletin_id: int = Field(foreign_key="bulletin.id", primary_key=True)
    xml: bytes


class FeedOutage(SQLModel, table=True):
    """A feed that cannot be read now."""

    feed: str = Field(primary_key=True)
    since: datetime
    problem: str
    declared: bool = False
    """It has lasted long enough for the desk to be told."""
