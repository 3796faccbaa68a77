"""What the bot is waiting to hear from one person."""

from datetime import datetime

from sqlmodel import Field, Relationship, SQLModel

from store.columns import json_list, via
from store.messages import Received
from store.people import Person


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
