"""Who may read what. Every way of reading asks here: as a condition for a query, or as a veil over a template."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sqlalchemy import String, cast, literal
from sqlmodel import col, false, or_, select, true

from bot.centre.core import people, permissions, posts, sending
from bot.centre.core.context import Centre
from bot.plan.schema import Rank
from store import (
    Access,
    BoardEntry,
    Book,
    Call,
    Chat,
    Contribution,
    Document,
    LogEntry,
    Numbered,
    Person,
    Received,
    Sent,
    Task,
    seal,
)

_WORDS: dict[type, tuple[str, ...]] = {Received: ("text", "words", "raised_by"), Task: ("text",)}
_DETAILS: dict[type, dict[str, Any]] = {
    Received: {"sender": "", "sender_name": "", "latitude": None, "longitude": None, "own_phone": None, "relay": {}},
    Task: {"place": None, "outcome": ""},
}
_CONTACT = re.compile(
    r"\+[0-9][0-9 ()-]{4,}[0-9]"
    r"|(?<![\w.,:/+-])(?![0-9]{4}-[0-9]{2}-[0-9]{2})\(?[0-9](?:[ ()-]{0,2}[0-9]){6,}(?![.,:][0-9])"
    r"|[\w.+-]{1,64}@[\w-]+\.[\w.-]*\w"
)


def without_contacts(text: str) -> str:
    """With dots for each phone number and e-mail address."""
    return _CONTACT.sub("...", text)


@dataclass(frozen=True, eq=False)
class Sight:
    """What some readers may all be shown. Without any, it is the machine's owner, who sees everything."""

    centre: Centre
    readers: Sequence[Person] = ()
    chats: Sequence[Chat] | None = None
    """It is read in group chats, where anyone may be. These are their bindings."""
    is_for_room: bool = False
    """It is on a screen that visitors can see, so it has no numbers and no personal rows."""

    @classmethod
    def of(cls, centre: Centre, person: Person) -> "Sight":
        return cls(centre, [person])

    @classmethod
    def of_form(cls, centre: Centre, form_id: str) -> "Sight":
        """Everyone who could come to read a document of this form."""
        form = centre.plan.forms.get(form_id)
        if form is None or form.visible_to is None or form.public:
            return cls(centre, chats=[])
        approvers = [name for rule in form.approval for name in rule.by]
        names = [*form.visible_to, *form.to, *form.receipt, *form.release, *form.submit, *approvers]
        return cls(
            centre,
            people.everyone_in(centre, names),
            [] if sending.chats_of(centre, [*form.to, *form.receipt]) else None,
        )

    def _allows(self, visible_to: list[str] | None) -> bool:
        plan = self.centre.plan
        return visible_to is None or (
            self.chats is None
            and all(
                permissions.has_rank(plan, one, Rank.CONTROLLER) or people.belongs(plan, one, visible_to)
                for one in self.readers
            )
        )

    @cached_property
    def messages(self) -> bool:
        """Whether they may read everyone's messages, and the tasks that were made from them."""
        plan = self.centre.plan
        return plan.messages.visible_to is None or (
            self.chats is None and all(permissions.reads_messages(plan, one) for one in self.readers)
        )

    def board(self, board_id: str) -> bool:
        """Whether they may see its rows. One that the plan has dropped may have been personal."""
        board = self.centre.plan.boards.get(board_id)
        if board is None:
            return self.messages and not self.is_for_room
        if self.is_for_room and board.visible_to is not None:
            return False
        return self._allows(board.visible_to) and (board.of in (None, board_id) or self.board(board.of or ""))

    def form(self, form_id: str) -> bool:
        plan, form = self.centre.plan, self.centre.plan.forms.get(form_id)
        if form is None:
            return self.messages
        approve = (
            permissions.may_approve(plan, one, form) or permissions.may_release(plan, one, form) for one in self.readers
        )
        return self._allows(form.visible_to) or (self.chats is None and all(approve))

    def where(self, kind: Any) -> Any:
        """The condition for the records of this kind that they may read."""
        plan = self.centre.plan
        if not self.readers and self.chats is None:
            return true()
        if kind is BoardEntry:
            seen = col(BoardEntry.board).in_([key for key in plan.boards if self.board(key)])
            return or_(seen, col(BoardEntry.board).not_in(list(plan.boards)) if self.messages else false())
        if kind is Contribution:
            return col(Contribution.document_id).in_(select(Document.id).where(self.where(Document)))
        if kind is Document:
            seen = col(Document.form).in_([key for key in plan.forms if self.form(key)])
            dropped = col(Document.form).not_in(list(plan.forms)) if self.messages else false()
            return or_(seen, dropped, self._their_own(Document))
        if self.messages or kind not in (Received, Sent, Task, LogEntry):
            return true()
        if kind is LogEntry:
            return col(LogEntry.book) != Book.ROSTER
        made_by_staff = or_(col(Task.origin).is_(None), ~col(Task.origin).startswith(Received.letter))
        return or_(made_by_staff, self._their_own(Task)) if kind is Task else self._their_own(kind)

    def _their_own(self, kind: Any) -> Any:
        """What they sent, or were sent."""
        if self.chats is not None:
            if kind is Task:
                return col(Task.assignee).in_([f"group:{chat.group}" for chat in self.chats])
            return col(Received.chat).in_([chat.address for chat in self.chats]) if kind is Received else false()
        if len(self.readers) != 1:
            return false()
        [person], ref = self.readers, literal(kind.letter).concat(cast(col(kind.id), String))
        theirs = [column == person.id for column in _PARTIES[kind]]
        if kind is Task:
            groups, positions = people.groups_of(self.centre.plan, person), [post.position for post in posts.of(person)]
            keys = [*(f"group:{name}" for name in groups), *(f"position:{name}" for name in positions)]
            theirs.append(col(Task.assignee).in_(keys))
        if kind is Document:
            sent_to = [
                key
                for key, form in self.centre.plan.forms.items()
                if people.belongs(self.centre.plan, person, [*form.to, *form.receipt])
            ]
            theirs.append(col(Document.form).in_(sent_to) & col(Document.issued).is_not(None))
        return or_(*theirs, ref.in_(select(Call.ref).where(Call.person_id == person.id)))

    def item(self, item: Numbered) -> bool:
        kind = type(item)
        if self.messages and kind in (Received, Sent, Task):
            return True
        if isinstance(item, Task) and not is_personal(self.centre, item):
            return True
        return self.centre.last(kind, kind.id == item.id, self.where(kind)) is not None

    def veil(self, holder: Any, attribute: str, value: Any) -> Any:
        """What a template gets when it reads a record's attribute, so that no list has to remember to hide one."""
        kind = type(holder)
        if kind not in _WORDS or not (attribute in _WORDS[kind] or attribute in _DETAILS[kind]) or self.item(holder):
            return value
        return _DETAILS[kind].get(attribute, value and self.centre.words("privacy/withheld"))

    @property
    def looking(self) -> Centre:
        """The centre, with all that it puts into words veiled."""
        return self.centre if self.messages else replace(self.centre, veil=self.veil)


_PARTIES: dict[Any, Sequence[Any]] = {
    Received: [Received.person_id],
    Sent: [Sent.person_id],
    Task: [Task.tasker_id, Task.asker_id, Task.owner_id],
    Document: [Document.author_id, Document.recipient_id, Document.drafter_id, Document.submitter_id],
}


def may_see(centre: Centre, person: Person, item: Numbered) -> bool:
    """Their rank must allow it, and so must the plan's `visible_to`."""
    return permissions.rank_shows(centre, person, item) and Sight.of(centre, person).item(item)


def is_personal(centre: Centre, item: Numbered) -> bool:
    if isinstance(item, Document):
        return item.form in centre.plan.forms and centre.plan.forms[item.form].visible_to is not None
    return (
        (item.origin or "").startswith(Received.letter) if isinstance(item, Task) else isinstance(item, Received | Sent)
    )


def note_access(centre: Centre, person: Person | None, what: str) -> None:
    """`what` names the record, and never quotes it."""
    entry = Access(at=centre.now, person_id=person.id if person else None, what=what)
    seal(centre.session, entry, None)
    centre.session.add(entry)


def note_opening(centre: Centre, person: Person, item: Numbered) -> None:
    if is_personal(centre, item) and getattr(item, "person_id", None) != person.id:
        note_access(centre, person, centre.words("privacy/opened", what=item.ref))
