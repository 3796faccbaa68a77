"""Everything the centre remembers: the tables, and the database that holds them."""

from store import memo
from store.attachments import Attachment, Content
from store.boards import BoardEntry, Cost, Focus, Period
from store.checklists import Run, Step, StepState
from store.database import Database
from store.documents import Approval, Contribution, Document, DocumentState
from store.messages import ChannelLink, Outage, Part, Received, ReceivedKind, ReceivedState, Sent, SentKind, SentState
from store.pending import (
    CheckIn,
    Confirmation,
    Guide,
    Invitation,
    LastAnswer,
    Offer,
    OfferKind,
    Printout,
    Question,
    QuestionKind,
    Release,
    TimeOut,
    WallLink,
    digest_of,
)
from store.people import Address, Chat, Duty, Person, Rostered, Visit
from store.publications import Publication
from store.records import Book, Counter, Deadline, Event, Incident, LogEntry, Numbered, Tally, next_number
from store.seals import Seal, seal
from store.warnings import Bulletin, FeedOutage, Original, Standing
from store.work import Answer, Call, Notice, NoticeKind, Reminder, Task, TaskState

__all__ = [
    "Address",
    "Answer",
    "Approval",
    "Attachment",
    "BoardEntry",
    "Book",
    "Bulletin",
    "Call",
    "ChannelLink",
    "Chat",
    "CheckIn",
    "Confirmation",
    "Content",
    "Contribution",
    "Cost",
    "Counter",
    "Database",
    "Deadline",
    "Document",
    "DocumentState",
    "Duty",
    "Event",
    "FeedOutage",
    "Focus",
    "Guide",
    "Incident",
    "Invitation",
    "LastAnswer",
    "LogEntry",
    "Notice",
    "NoticeKind",
    "Numbered",
    "Offer",
    "OfferKind",
    "Original",
    "Outage",
    "Part",
    "Period",
    "Person",
    "Printout",
    "Publication",
    "Question",
    "QuestionKind",
    "Received",
    "ReceivedKind",
    "ReceivedState",
    "Release",
    "Reminder",
    "Rostered",
    "Run",
    "Seal",
    "Sent",
    "SentKind",
    "SentState",
    "Standing",
    "Step",
    "StepState",
    "Tally",
    "Task",
    "TaskState",
    "TimeOut",
    "Visit",
    "WallLink",
    "digest_of",
    "memo",
    "next_number",
    "seal",
]
