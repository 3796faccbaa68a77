"""Handing a shift over: a document with one author, accepted by one reader."""

from datetime import timedelta
from typing import Any

from bot.centre.core import logs, people, permissions, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.documents import documents, drafts, pdfs
from bot.centre.escalation import recipients
from bot.centre.staff import duty, in_command
from bot.centre.tasks import tasks
from bot.delivery.contract import Priority
from bot.plan.schema import HANDOVER, Rank
from store import Answer, Call, Deadline, Document, DocumentState, Person, seal

JUST_ARRIVED = timedelta(hours=2)
"""Someone who accepted a handover this recently is the incoming shift, not the outgoing."""


def _message(template: str, document: Document, **facts: Any) -> Message:
    return Message(template, about=document.ref, document=document, **facts)


def draft(centre: Centre, author: Person, template: str = "handover/draft", **facts: Any) -> Message:
    document = drafts.current(centre, HANDOVER, author)
    return _message(template, document, sections=drafts.compose(centre, document), **facts)


def prompt_outgoing(centre: Centre, **facts: Any) -> None:
    for shift in duty.everyone(centre):
        started = drafts.find(centre, HANDOVER, shift.person)
        offered = started is not None and started.state == DocumentState.SUBMITTED
        if not offered and not (shift.by_handover and centre.now - shift.started_at < JUST_ARRIVED):
            sending.tell(centre, [shift.person], draft(centre, shift.person, "handover/prompt", **facts))


def add(centre: Centre, author: Person, section: str, text: str) -> Message:
    document = drafts.current(centre, HANDOVER, author)
    drafts.contribute(centre, document, author, section, text)
    facts = {"section": centre.plan.forms[HANDOVER].sections[section], "text": text}
    if document.state == DocumentState.SUBMITTED and document.recipient:
        drafts.freeze(centre, document, author)
        sending.tell(centre, [document.recipient], _message("handover/addition", document, **facts))
    return _message("handover/added", document, **facts)


def edit(centre: Centre, author: Person, number: int, text: str | None) -> Message:
    document = drafts.current(centre, HANDOVER, author)
    recipients.revoke(centre, recipients.of(centre, document.ref))
    return documents.edit(centre, document, author, number, text)


def offer(centre: Centre, author: Person, incoming: Person) -> Message:
    if incoming.id == author.id:
        raise Refusal("handover/to_self")
    if not permissions.may_take_over(centre.plan, incoming, author):
        raise Refusal("denied/take_over", person=incoming)
    document = drafts.current(centre, HANDOVER, author)
    earlier = recipients.of(centre, document.ref)
    passed_over = people.without((call.person for call in earlier if call.open), incoming)
    recipients.revoke(centre, earlier)
    document.recipient, document.incident_id = incoming, centre.incident_id
    drafts.freeze(centre, document, author)
    logs.record(centre, document.ref, "offered", author, incoming.name)
    sending.tell(centre, passed_over, _message("handover/passed_over", document))
    message = _message("handover/offer", document, sections=document.sections)
    recipients.ask(
        centre, [recipients.enter(centre, document.ref, incoming)], message, Priority.NORMAL, everywhere=False
    )
    wait = centre.plan.forms[HANDOVER].chase
    _repeat.after(centre, document.ref, wait)
    _tell_outgoing.after(centre, document.ref, wait * 2)
    return _message("handover/offered", document)


def answer(centre: Centre, document: Document, incoming: Person, given: Answer, note: str) -> Message:
    call = recipients.find(centre, document.ref, incoming)
    if call is None or document.author is None:
        raise Refusal("denied/not_yours", ref=document.ref)
    if document.state != DocumentState.SUBMITTED:
        raise Refusal("handover/closed", document=document)
    recipients.answer(centre, call, given, note)
    timers.cancel_all(centre, document.ref)
    if given == Answer.YES:
        return _accept(centre, document, document.author, call)
    document.state = DocumentState.DRAFT
    logs.record(centre, document.ref, "declined", incoming, note)
    sending.tell(centre, [document.author], _message("handover/declined", document, note=note))
    return _message("handover/you_declined", document)


def _accept(centre: Centre, document: Document, outgoing: Person, call: Call) -> Message:
    incoming = call.person
    document.state, document.approved_at = DocumentState.APPROVED, centre.now
    document.issued = centre.words("text/handed_over", document=document)
    seal(centre.session, document, document.incident_id)
    moved = tasks.hand_over(centre, outgoing, incoming)
    duty.sign_in(centre, incoming, by_handover=True)
    duty.sign_out(centre, outgoing)
    incident = centre.incident
    if (
        incident
        and incident.commander_id == outgoing.id
        and permissions.has_rank(centre.plan, incoming, Rank.CONTROLLER)
    ):
        in_command.transfer(centre, incident, incoming)
    logs.record(centre, document.ref, "accepted", incoming, call.note)
    entry = centre.words("handover/log_entry", document=document)
    logs.write(centre, incoming, entry, logs.book_of(centre.plan, outgoing))
    sending.tell(centre, [outgoing], _message("handover/accepted", document, moved=moved, note=call.note))
    pdfs.send(centre, document, pdfs.pdf_of(centre, document), [outgoing, incoming])
    return _message("handover/you_accepted", document, moved=moved)


@timer("handover.repeat")
def _repeat(centre: Centre, due: Deadline) -> None:
    message = _message("handover/again", centre.get(Document, due.subject))
    recipients.ask(centre, recipients.silent(centre, due.subject), message, Priority.NORMAL, everywhere=True)


@timer("handover.unaccepted")
def _tell_outgoing(centre: Centre, due: Deadline) -> None:
    document = centre.get(Document, due.subject)
    sending.tell(centre, filter(None, [document.author]), _message("handover/unaccepted", document))


recipients.WHEN_UNREACHED[Document.letter] = _tell_outgoing
