"""What the centre asks of people, and what they answered."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import ClassVar

from sqlalchemy import Index
from sqlmodel import Field, Relationship

from store.columns import Row, Translated, choice, json_list, json_object, via
from store.documents import Document
from store.messages import Received
from store.people import Person
from store.records import Incident, Numbered


class Answer(StrEnum):
    YES = "yes"
    NO = "no"


class Owed(StrEnum):
    FIRST = "first"
    AGAIN = "again"


class Call(Row, table=True):
    """One person asked to answer one item: a notice, a task or a handover."""

    __table_args__ = (Index(None, "ref", "person_id"), Index(None, "open", "person_id"))

    ref: str
    person_id: int = Field(foreign_key="person.id")
    in_place_of_id: int | None = Field(default=None, foreign_key="person.id")
    called_at: datetime
    party: str = ""
    """Whom it was sent to, where any one of them answers for all."""
    chased: bool = True
    open: bool = True
    """The item still wants this person's answer, so a bare "ok" can mean it."""
    current: bool = True
    """False once the item has been given to someone else."""
    deputy_called: bool = False
    unreached: bool = False
    """Every channel to this person has failed."""
    owed: Owed | None = choice(Owed)
    """The message that is still to be queued for them, when there are too many for one transaction."""
    answer: Answer | None = choice(Answer)
    answered_at: datetime | None = None
    note: str = ""
    arrives_at: datetime | None = None
    """When they said that they would be there."""
    said_id: int | None = Field(default=None, foreign_key="received.id")
    """The last that they have written since, which was neither yes nor no."""

    said: Received | None = Relationship()
    person: Person = via("Call.person_id")
    in_place_of: Person | None = via("Call.in_place_of_id")


class NoticeKind(StrEnum):
    NOTICE = "notice"
    ACTIVATION = "activation"
    STAND_DOWN = "stand-down"
    ROLL_CALL = "roll-call"
    TEST = "test"
    RECEIPT = "receipt"
    SWAP = "swap"
    """It asks one person to agree to a change of the rota."""


class Notice(Numbered, Translated, table=True):
    letter: ClassVar[str] = "N"

    kind: NoticeKind = choice(NoticeKind, NoticeKind.NOTICE)
    sender_id: int = Field(foreign_key="person.id")
    text: str
    told: dict[str, str] = json_object()
    """Other words for those who need not answer, by language. Empty if they get the same."""
    groups: list[str] = json_list()
    urgent: bool = False
    closed_at: datetime | None = None
    replaced_by: str | None = None
    document_id: int | None = Field(default=None, foreign_key="document.id", index=True)
    """The document whose receipt it asks to have confirmed."""

    incident: Incident | None = Relationship()
    sender: Person = Relationship()
    document: Document | None = Relationship()


class TaskState(StrEnum):
    REQUESTED = "requested"
    APPROVED = "approved"
    REFUSED = "refused"
    SENT = "sent"
    TAKEN = "taken"
    DECLINED = "declined"
    DONE = "done"
    WITHDRAWN = "withdrawn"


class Task(Numbered, Translated, table=True):
    letter: ClassVar[str] = "T"

    text: str
    place: str | None = None
    due_at: datetime | None = None
    urgent: bool = False
    tasker_id: int = Field(foreign_key="person.id")
    """Who hears how it goes: whoever set it, until they hand over."""
    assignee: str = ""
    """`group:ID`, `position:ID` or `person:NUMBER`; nothing for a request that is not yet assigned."""
    assignee_title: str = ""
    assigned_at: datetime
    owner_id: int | None = Field(default=None, foreign_key="person.id")
    """The person who took it."""
    state: TaskState = choice(TaskState, TaskState.SENT)
    closed_at: datetime | None = Field(default=None, index=True)
    outcome: str = ""
    origin: str | None = Field(default=None, index=True)
    """The report or document that it came from."""
    asker_id: int | None = Field(default=None, foreign_key="person.id")
    """Who wanted it done, and hears each outcome."""
    is_request: bool = False
    cost: str | None = None
    approver_id: int | None = Field(default=None, foreign_key="person.id")
    focus: int | None = None
    action: int | None = None
    """Its number under its focus point."""

    asker: Person | None = via("Task.asker_id")
    approver: Person | None = via("Task.approver_id")
    tasker: Person = via("Task.tasker_id")
    owner: Person | None = via("Task.owner_id")


class Reminder(Row, table=True):
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    setter_id: int = Field(foreign_key="person.id")
    audience: str
    """As `Task.assignee`."""
    audience_title: str
    text: str
    due_at: datetime
    every: timedelta | None = None
    ended_at: datetime | None = None

    setter: Person = Relationship()
