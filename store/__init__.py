"""Everything the centre remembers: the tables, and the database that holds them."""

from store.attachments import Attachment, Content
from store.database import Database
from store.documents import Approval, Contribution, Document, DocumentState
from store.messages import ChannelLink, Outage, Part, Received, ReceivedKind, ReceivedState, Sent, SentState
from store.pending import Confirmation, Guide, Invitation
from store.people import Chat, Duty, Person
from store.records import Book, Counter, Deadline, Event, Incident, LogEntry, Numbered, Tally, next_number
from store.work import Answer, Call, Notice, NoticeKind, Reminder, Task, TaskState

__all__ = [
    "Answer",
    "Approval",
    "Attachment",
    "Book",
    "Call",
    "ChannelLink",
    "Chat",
    "Confirmation",
    "Content",
    "Contribution",
    "Counter",
    "Database",
    "Deadline",
    "Document",
    "DocumentState",
    "Duty",
    "Event",
    "Guide",
    "Incident",
    "Invitation",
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
    "Reminder",
    "Sent",
    "SentState",
    "Tally",
    "Task",
    "TaskState",
    "next_number",
]
