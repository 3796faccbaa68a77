"""Erasing messages: their words, files, places and senders, out of every copy that the centre holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Row
from sqlmodel import col, delete, or_, select, update

from bot.centre.boards import boards
from bot.centre.conversations import questions
from bot.centre.core import logs
from bot.centre.core.context import Centre
from bot.centre.desk import attachments, joining
from bot.centre.escalation import recipients
from bot.centre.privacy.copies import Copies
from bot.centre.views import mapping
from bot.delivery import outbox
from bot.delivery.arrivals import ANONYMOUS
from bot.understanding import parser
from store import (
    ERASED,
    Attachment,
    BoardEntry,
    Call,
    Contribution,
    Document,
    Erasure,
    Event,
    LogEntry,
    Part,
    Person,
    Question,
    Received,
    ReceivedKind,
    ReceivedState,
    Sent,
    Tally,
    Task,
    memo,
    seal,
)
from store.batches import in_batches
from store.rewriting import WORDS, Rewriting, rows

HANDLED = col(Received.state) != ReceivedState.WAITING
_OWN_NOTES = ("answered_yes", "answered_no", "taken", "declined", "updated", "done", "asked", "noted")
_NO_ITEM = "*"
_NAMES_AN_ITEM = ("ref", "about", "origin")
_NOTHING_LEFT: dict[str, Any] = {
    "text": ERASED,
    "unmasked": None,
    "relay": {},
    "raised_by": "",
    "own_phone": None,
    "erased": True,
}
_NOWHERE = {"latitude": None, "longitude": None, "unscreened": False, "escalate_at": None, "taker_id": None}


@dataclass
class Target:
    """What is to be erased."""

    messages: list[Received]
    addresses: set[str] = field(default_factory=set)
    """Erased everywhere."""
    person: Person | None = None
    """Their name goes too, and what they wrote in logs, notes and drafts."""
    still_needed: list[Received] = field(default_factory=list)
    """The sender's other reports that are in hand, for whose sake the number stays with those."""
    words: str = ""
    """Erased wherever they stand, such as the name of someone who was written about."""


def _threads(centre: Centre) -> dict[str, set[str]]:
    """For each message, all that it has been shown with. One that was split off has left its words behind."""
    found: dict[str, set[str]] = {}
    for first, addition in centre.session.exec(select(Event.ref, Event.note).where(Event.what == joining.ADDED)):
        one, other = sorted((found.get(first, {first}), found.get(addition, {addition})), key=len, reverse=True)
        one |= other
        found |= dict.fromkeys((first, addition, *other), one)
    return found


def of_report(centre: Centre, report: Received) -> Target:
    """With its parts, its edits, and what its sender added to it."""
    kin = [centre.get(Received, ref) for ref in _threads(centre).get(report.ref, [report.ref])]
    kin += centre.all(
        Received,
        col(Received.about).in_([each.ref for each in kin]),
        Received.sender == report.sender,
        or_(Received.edited, Received.kind == ReceivedKind.PART),
    )
    own = {
        each.id: each for each in kin if joining.has_one_sender(each, report) and each.state != ReceivedState.WAITING
    }
    target = Target(sorted(own.values(), key=lambda each: each.id))
    if report.person_id is None and report.sender not in (ANONYMOUS, ERASED):
        others = centre.all(Received, Received.sender == report.sender, col(Received.id).not_in(own))
        target.still_needed = [each for each in others if is_in_hand(centre, each)]
        target.addresses = set() if target.still_needed else {report.sender}
    return target


def is_in_hand(centre: Centre, report: Received) -> bool:
    first = joining.first_of(centre, report)
    return report.state == ReceivedState.WAITING or first.unscreened or bool(joining.actions(centre, first))


def of_address(centre: Centre, address: str) -> Target:
    return Target(centre.all(Received, Received.sender == address, HANDLED), {address})


def of_person(centre: Centre, person: Person) -> Target:
    messages = centre.all(Received, Received.person_id == person.id, HANDLED)
    written_to = select(Sent.address).where(Sent.person_id == person.id).distinct()
    addresses = {*person.addresses.values(), *centre.session.exec(written_to), *(each.sender for each in messages)}
    # A duty phone has since gone to someone else.
    held_by_others = {at for other in centre.all(Person, Person.id != person.id) for at in other.addresses.values()}
    return Target(messages, addresses - held_by_others - {ERASED}, person)


def _tasks_from(centre: Centre, target: Target) -> list[Task]:
    """A task carries every message that had joined its report."""
    threads = _threads(centre)
    refs = {ref for each in target.messages for ref in threads.get(each.ref, [each.ref])}
    return [task for task in centre.all(Task, col(Task.origin).startswith(Received.letter)) if task.origin in refs]


def tasks_losing_words(centre: Centre, target: Target) -> list[Task]:
    """Those made from it, and those into which someone copied it."""
    return _tasks_holding(centre, target, _copies(centre, target))


def _tasks_holding(centre: Centre, target: Target, copies: Copies) -> list[Task]:
    numbers = {task.id for task in _tasks_from(centre, target)}
    for row in rows(centre.session, Task):
        values = _words_of(Task, row)
        if _without(copies, Task, row, values, _known(copies, Task, row, values)) != values:
            numbers.add(row.id)
    return [centre.session.get_one(Task, number) for number in sorted(numbers)]


def _copies(centre: Centre, target: Target) -> Copies:
    copies, carriers, threads = Copies(words=target.words), dict[str, list[str]](), _threads(centre)
    for task in _tasks_from(centre, target):
        origin = centre.get(Received, task.origin or "")
        for ref in threads.get(origin.ref, [origin.ref]):
            carriers.setdefault(ref, []).extend([origin.ref, task.ref])
        if origin in target.messages:
            copies.add_words([task.ref, origin.ref], task.place)
    for each in target.messages:
        refs = [each.ref, f"{Received.letter}{each.joined_id or each.id}", *carriers.get(each.ref, [])]
        place = f"{each.latitude:.5f}, {each.longitude:.5f}" if None not in (each.latitude, each.longitude) else None
        is_order = each.kind == ReceivedKind.COMMAND and each.desk_at is None
        said = [] if is_order else [each.text, each.words, each.raised_by, each.own_phone, place]
        who = [each.sender, each.sender_name] if each.person_id is None else [each.relay.get("from")]
        copies.add_words(refs, *said, *who, *(file.name for file in each.attachments))
    for event in centre.all(Event, Event.what == mapping.LOCATED):
        if event.ref in copies.by_ref:
            copies.add_words([event.ref], event.note)
    for address in target.addresses:
        copies.add_address(address)
    if person := target.person:
        copies.names |= {person.name, *(each.sender_name.partition(" for ")[0] for each in target.messages)} - {""}
        for event in centre.all(Event, Event.person_id == person.id, col(Event.what).in_(_OWN_NOTES)):
            copies.add_words([event.ref], event.note)
        for entry in (
            *centre.all(LogEntry, LogEntry.person_id == person.id),
            *centre.all(Contribution, Contribution.person_id == person.id),
        ):
            copies.add_words([_NO_ITEM], entry.text)  # type: ignore[attr-defined]
    return copies


def beyond_reach(centre: Centre, target: Target) -> list[Document]:
    """The issued documents that quote it. They are the centre's record of what it told others."""
    copies, issued = _copies(centre, target), centre.all(Document, col(Document.issued).is_not(None))
    return [each for each in issued if copies.without(each.issued, copies.carried_by(each.issued)) != each.issued]


def erase(centre: Centre, target: Target, by: Person | None, why: str) -> Erasure:
    copies = _copies(centre, target)
    made = _tasks_holding(centre, target, copies)
    refs = [each.ref for each in target.messages]
    own_places = [task.id for task in made if task.origin in refs]
    _stop_work(centre, target, refs)
    for ref in [*(refs if target.person is None else ()), *(task.ref for task in made)]:
        logs.record(centre, ref, "erased", by, why)
    rewriting = Rewriting(centre.session)
    _blank(centre, rewriting, target, own_places)
    _rewrite_copies(centre, rewriting, target, copies)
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


def _rewrite_copies(centre: Centre, rewriting: Rewriting, target: Target, copies: Copies) -> None:
    searched, board_rows = _searches(centre, target), dict[str, int]()
    everything = {words for theirs in copies.by_ref.values() for words in theirs} if target.person else set()
    for table in WORDS:
        for row in rows(centre.session, table, *([col(Document.issued).is_(None)] if table is Document else [])):
            values = _words_of(table, row)
            known = _known(copies, table, row, values)
            if table is Sent and target.person and row.person_id == target.person.id:
                known = {words for words in everything if words[:4] in row.text}
            if table is Received and row.id in searched:
                known = {searched[row.id]}
            left = _without(copies, table, row, values, known)
            if table is BoardEntry and left.get("key") != values.get("key"):
                # Two rows that lose their names must not become one, or the totals would change.
                left["key"] += f" {board_rows.setdefault(boards.row_key(row.key), row.id)}"
            rewriting.set(table, row, left)


def _words_of(table: Any, row: Row[Any]) -> dict[str, Any]:
    return {name: value for name in WORDS[table] if (value := getattr(row, name))}


def _known(copies: Copies, table: Any, row: Row[Any], values: dict[str, Any]) -> set[str]:
    own = f"{table.letter}{row.id}" if table is Task else None
    return copies.carried_by(own, *(getattr(row, name, None) for name in _NAMES_AN_ITEM), *map(str, values.values()))


def _without(copies: Copies, table: Any, row: Row[Any], values: dict[str, Any], known: set[str]) -> dict[str, Any]:
    # Another witness may have used the same words, and theirs stay.
    is_anothers = (table is Received and row.kind == ReceivedKind.REPORT) or _is_of_another(table, row, copies)
    return dict(copies.without(values, known, quotations=not is_anothers))


def _is_of_another(table: Any, row: Row[Any], copies: Copies) -> bool:
    about = row.origin if table is Task else row.about if table is Sent else None
    return bool(about and about.startswith(Received.letter) and about not in copies.by_ref)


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
