"""Everything the centre remembers: the tables, and the database that holds them."""

from store.database import Database
from store.documents import Approval, Contribution, Document, DocumentState
from store.messages import Confirmation, Outage, Part, Received, ReceivedKind, ReceivedState, Remainder, Sent, SentState
from store.people import Chat, Duty, Person
from store.records import Book, Counter, Deadline, Event, Incident, LogEntry, Numbered, next_number
from store.work import Answer, Call, Notice, NoticeKind, Reminder, Task, TaskState

__all__ = [
    "Answer",
    "Approval",
    "Book",
    "Call",
    "Chat",
    "Confirmation",
    "Contribution",
    "Counter",
    "Database",
    "Deadline",
    "Document",
    "DocumentState",
    "Duty",
    "Event",
    "Incident",
    "LogEntry",
    "Notice",
    "NoticeKind",
    "Numbered",
    "Outage",
    "Part",
    "Person",
    "Received",
    "ReceivedKind",
    "ReceivedState",
    "Remainder",
    "Reminder",
    "Sent",
    "SentState",
    "Task",
    "TaskState",
    "next_number",
]
