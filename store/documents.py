"""Documents made from the plan's forms: SitReps, handovers and the like."""

from datetime import datetime
from enum import StrEnum
from typing import Any, ClassVar

from sqlmodel import Field, Relationship

from store.columns import Row, choice, json_list, json_object, via
from store.people import Person
from store.records import Numbered


class DocumentState(StrEnum):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    AGREED = "agreed"
    """Approved, and waiting for its separate release."""
    APPROVED = "approved"
    DISCARDED = "discarded"


class Document(Numbered, table=True):
    letter: ClassVar[str] = "D"

    form: str = Field(index=True)
    title: str
    state: DocumentState = choice(DocumentState, DocumentState.DRAFT)
    author_id: int | None = Field(default=None, foreign_key="person.id")
    """Whose handover it is; none for a document that the whole centre writes."""
    drafter_id: int | None = Field(default=None, foreign_key="person.id")
    """Whose draft it is, for a form that each writer has their own of."""
    corrects_id: int | None = Field(default=None, foreign_key="document.id")
    public: bool = False
    figures: dict[str, Any] = json_object()
    """The totals as submitted, which the next one is compared with."""
    heading: dict[str, str] = json_object()
    expires_at: datetime | None = None
    recipient_id: int | None = Field(default=None, foreign_key="person.id")
    version: int = 0
    """How many times it has been submitted."""
    sections: list[dict[str, Any]] = json_list()
    """The text as submitted, titles included, so that it outlives any change to the plan or roster."""
    submitter_id: int | None = Field(default=None, foreign_key="person.id")
    submitted_at: datetime | None = None
    approved_at: datetime | None = None
    number: int | None = None
    """Its place among the incident's approved documents of this form."""
    issued: str | None = None
    """The whole text as approved and distributed."""

    author: Person | None = via("Document.author_id")
    recipient: Person | None = via("Document.recipient_id")
    submitter: Person | None = via("Document.submitter_id")


class Contribution(Row, table=True):
    document_id: int = Field(foreign_key="document.id", index=True)
    section: str
    person_id: int = Field(foreign_key="person.id")
    at: datetime
    text: str
    credit: str | None = None
    task: dict[str, Any] = json_object()
    """The tasking that approval will issue."""
    submitted: bool = False
    dropped: bool = False

    person: Person = Relationship()


class Approval(Row, table=True):
    document_id: int = Field(foreign_key="document.id", index=True)
    version: int
    person_id: int = Field(foreign_key="person.id")
    at: datetime

    person: Person = Relationship()
