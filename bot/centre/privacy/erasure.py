"""Erasing messages: their words, files, places and senders, out of every copy that the centre holds."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Row
from sqlmodel import col, delete, or_, select, update

from bot.centre.boards import boards
from bot.centre.conversations import questions
from bot.centre.core import logs
from bot.centre.core.context import Centre
from bot.centre.desk import attachments, joining
from bot.centre.escalation import recipients
from bot.centre.privacy.targets import HANDLED, Target
from bot.centre.privacy.traces import Traces, words_of
from bot.delivery import outbox
from bot.understanding import parser
from store import (
    ERASED,
    Attachment,
    BoardEntry,
    Call,
    Contribution,
    Document,
    Erasure,
    LogEntry,
    Part,
    Person,
    Question,
    Received,
    ReceivedKind,
    Sent,
    Tally,
    Task,
    memo,
    seal,
)
from store.batches import in_batches
from store.rewriting import WORDS, Rewriting, rows

_NOTHING_LEFT: dict[str, Any] = {
    "text": ERASED,
    "unmasked": None,
    "relay": {},
    "raised_by": "",
    "own_phone": None,
    "erased": True,
}
_NOWHERE = {"latitude": None, "longitude": None, "unscreened": False, "escalate_at": None, "taker_id": None}


def erase(centre: Centre, traces: Traces, by: Person | None, why: str) -> Erasure:
    target, made = traces.target, traces.tasks
    refs = [each.ref for each in target.messages]
    own_places = [task.id for task in made if task.origin in refs]
    _stop_work(centre, target, refs)
    for ref in [*(refs if target.person is None else ()), *(task.ref for task in made)]:
        logs.record(centre, ref, "erased", by, why)
    rewriting = Rewriting(centre.session)
    _blank(centre, rewriting, target, own_places)
    _rewrite_copies(centre, rewriting, traces)
    _drop_files(centre, rewriting, refs)
    _forget_addresses(centre, rewriting, target)
    return record(centre, rewriting, by, why, refs)


def record(centre: Centre, rewriting: Rewriting, by: Person | None, why: str, refs: Sequence[str]) -> Erasure:
    # An export, or the PDF of a draft, cannot be searched for words.
    attachments.drop(centre, Attachment.ref == "")
    erasure = Erasure(at=centre.now, person_id=by.id if by else None, why=why, refs=list(refs))
    centre.session.flush()
    erasure.entries = rewriting.seal_again()
    memo.forget(centre.session, Person)
    seal(centre.session, erasure, None)
    return centre.add(erasure)


def _stop_work(centre: Centre, target: Target, refs: list[str]) -> None:
    for batch in in_batches(refs):
        questions.drop_where(centre, col(Question.ref).in_(batch))
        recipients.close(centre, centre.all(Call, col(Call.ref).in_(batch), Call.open))
        outbox.withdraw(centre.session, centre.now, col(Sent.about).in_(batch), col(Sent.attachment_id).is_not(None))
    for batch in in_batches(target.addresses):
        questions.drop_where(centre, col(Question.stranger).in_(batch))
        outbox.withdraw(centre.session, centre.now, col(Sent.address).in_(batch))
    for message in (each for each in target.messages if each.unscreened):
        # Somebody else's report of the same thing must still be screened.
        for other in joining.additions(centre, message):
            if other.joined_id == message.id and not joining.has_one_sender(other, message):
                joining.part(centre, other)


def blank_message(rewriting: Rewriting, row: Row[Any], *, with_sender: bool) -> None:
    values = _NOTHING_LEFT | _NOWHERE | {"words": row.words and ERASED, "flagged_at": None}
    rewriting.set(Received, row, values | (_without_sender(row) if with_sender else {}))


def _without_sender(row: Row[Any]) -> dict[str, Any]:
    """A platform's id for a message can hold the sender's."""
    key = {"key": f"{ERASED}{row.id}"} if row.sender in row.key.replace('"', ":").split(":") else {}
    return {
        "sender": ERASED,
        "sender_name": row.sender_name and ERASED,
        **dict.fromkeys(("platform_id", "replies_to", "thread")),
        **key,
    }


def _blank(centre: Centre, rewriting: Rewriting, target: Target, tasks_with_places: list[int]) -> None:
    session, person = centre.session, target.person
    for batch in in_batches(each.id for each in target.messages):
        for row in rows(session, Received, col(Received.id).in_(batch)):
            blank_message(
                rewriting, row, with_sender=bool(person) or row.person_id is None or row.sender in target.addresses
            )
    for row in rows(session, Task, col(Task.id).in_(tasks_with_places)):
        rewriting.set(Task, row, {"place": row.place and ERASED})
    for table, column in ((LogEntry, "text"), (Contribution, "text"), (Call, "note")) if person else ():
        for row in rows(session, table, table.person_id == (person and person.id)):
            rewriting.set(table, row, {column: getattr(row, column) and ERASED})


def _rewrite_copies(centre: Centre, rewriting: Rewriting, traces: Traces) -> None:
    target, copies = traces.target, traces.copies
    searched, board_rows = _searches(centre, target), dict[str, int]()
    everything = {words for theirs in copies.by_ref.values() for words in theirs} if target.person else set()
    for table in WORDS:
        for row in rows(centre.session, table, *([col(Document.issued).is_(None)] if table is Document else [])):
            values = words_of(table, row)
            known = traces.likely_in(table, row, values)
            if table is Sent and target.person and row.person_id == target.person.id:
                known = {words for words in everything if words[:4] in row.text}
            if table is Received and row.id in searched:
                known = {searched[row.id]}
            left = traces.without(table, row, values, known)
            if table is BoardEntry and left.get("key") != values.get("key"):
                # Two rows that lose their names must not become one, or the totals would change.
                left["key"] += f" {board_rows.setdefault(boards.row_key(row.key), row.id)}"
            rewriting.set(table, row, left)


def _searches(centre: Centre, target: Target) -> dict[int, str]:
    """Whoever looked for its words has typed some of them."""
    texts, found = [each.text.lower() for each in target.messages], {}
    for row in rows(
        centre.session, Received, Received.kind == ReceivedKind.COMMAND, col(Received.text).icontains("find")
    ):
        intent = parser.parse(row.text[:1000])
        words = intent.rest.lower().split() if intent and intent.name == "find" else []
        if intent and words and any(all(word in text for word in words) for text in texts):
            found[row.id] = " ".join(intent.rest.split())
    return found


def _drop_files(centre: Centre, rewriting: Rewriting, refs: list[str]) -> None:
    """A whole e-mail quotes the one that it replies to, and that one's thread."""
    quoting = set()
    for batch in in_batches(rewriting.changed[Sent]):
        threads = select(Sent.about).where(col(Sent.id).in_(batch)).correlate(None)
        ids = select(Part.platform_id).join(Sent).where(or_(col(Sent.id).in_(batch), col(Sent.about).in_(threads)))
        quoting |= set(centre.session.exec(select(Received.id).where(col(Received.replies_to).in_(ids))))
    for batch in in_batches(refs):
        attachments.drop(centre, col(Attachment.ref).in_(batch))
    for batch in in_batches(f"{Received.letter}{number}" for number in quoting | rewriting.changed[Received]):
        attachments.drop(centre, col(Attachment.ref).in_(batch), Attachment.is_original)


def _forget_addresses(centre: Centre, rewriting: Rewriting, target: Target) -> None:
    session, person = centre.session, target.person
    for batch in in_batches(target.addresses):
        for row in rows(session, Received, col(Received.sender).in_(batch), HANDLED):
            rewriting.set(Received, row, _without_sender(row))
        for row in rows(session, Sent, col(Sent.address).in_(batch)):
            forget_recipient(centre, rewriting, row)
    if target.addresses:
        tallies = [each.id for each in centre.all(Tally) if each.what.rpartition(":")[2] in target.addresses]
        for numbers in in_batches(tallies):
            session.exec(delete(Tally).where(col(Tally.id).in_(numbers)))
    if person:
        for row in rows(session, Sent, Sent.person_id == person.id):
            forget_recipient(centre, rewriting, row)
        name = centre.words("privacy/former", number=person.id)
        session.exec(update(Person).where(col(Person.id) == person.id).values(name=name, name_key=name.lower()))


def forget_recipient(centre: Centre, rewriting: Rewriting, row: Row[Any]) -> None:
    rewriting.set(Sent, row, {"address": ERASED, "recipient": ERASED, "fallbacks": [], "stale": False})
    centre.session.exec(update(Part).where(col(Part.sent_id) == row.id).values(platform_id=None))
