"""Handing a shift over: a document with one author, accepted by one reader."""

from datetime import timedelta
from typing import Any

from bot.centre.core import logs, people, permissions, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import AlreadyClosed, Message, Refusal
from bot.centre.documents import approval, documents, drafts, pdfs
from bot.centre.documents.issuing import message
from bot.centre.escalation import recipients
from bot.centre.escalation.moves import AskAgain, Do, Tell
from bot.centre.escalation.policy import Policy, Rung, from_plan
from bot.centre.staff import duty, in_command
from bot.centre.tasks import tasks
from bot.delivery.contract import Priority
from bot.plan.schema import HANDOVER
from store import Answer, Call, Document, DocumentState, Person, seal

JUST_ARRIVED = timedelta(hours=2)
"""Someone who accepted a handover this recently is the incoming shift, not the outgoing."""


def draft(centre: Centre, author: Person, template: str = "handover/draft", **facts: Any) -> Message:
    document = drafts.current(centre, HANDOVER, author)
    return message(template, document, sections=drafts.compose(centre, document), **facts)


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
        sending.tell(centre, [document.recipient], message("handover/addition", document, **facts))
    return message("handover/added", document, **facts)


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
    centre = centre.resuming(document)
    document.recipient, document.incident_id = incoming, centre.incident_id
    drafts.freeze(centre, document, author)
    logs.record(centre, document.ref, "offered", author, incoming.name)
    sending.tell(centre, passed_over, message("handover/passed_over", document))
    offered = message("handover/offer", document, sections=document.sections)
    recipients.ask(
        centre, [recipients.enter(centre, document.ref, incoming)], offered, Priority.NORMAL, everywhere=False
    )
    ACCEPTANCE.start(centre, document)
    return message("handover/offered", document)


def answer(centre: Centre, document: Document, incoming: Person, given: Answer, note: str) -> Message:
    call = recipients.find(centre, document.ref, incoming)
    if call is None and document.recipient_id == incoming.id:
        raise AlreadyClosed("handover/void", document=document)
    if call is None or document.author is None:
        raise Refusal("denied/not_yours", ref=document.ref)
    if document.state != DocumentState.SUBMITTED:
        raise AlreadyClosed("handover/closed", document=document)
    recipients.answer(centre, call, given, note)
    timers.cancel_all(centre, document.ref)
    if given == Answer.YES:
        return _accept(centre, document, document.author, call)
    document.state = DocumentState.DRAFT
    logs.record(centre, document.ref, "declined", incoming, note)
    sending.tell(centre, [document.author], message("handover/declined", document, note=note))
    return message("handover/you_declined", document)


def _accept(centre: Centre, document: Document, outgoing: Person, call: Call) -> Message:
    incoming = call.person
    document.state, document.approved_at = DocumentState.APPROVED, centre.now
    document.issued = centre.words("text/handed_over", document=document)
    seal(centre.session, document, document.incident_id)
    moved = tasks.hand_over(centre, outgoing, incoming)
    duty.sign_in(centre, incoming, by_handover=True)
    duty.sign_out(centre, outgoing)
    for incident in centre.open_incidents:
        if incident.commander_id == outgoing.id and permissions.may_command(centre.plan, incoming):
            in_command.transfer(centre.within(incident), incident, incoming)
    logs.record(centre, document.ref, "accepted", incoming, call.note)
    entry = centre.words("handover/log_entry", document=document)
    logs.write(centre, incoming, entry, logs.book_of(centre.plan, outgoing))
    sending.tell(centre, [outgoing], message("handover/accepted", document, moved=moved, note=call.note))
    pdfs.send(centre, document, pdfs.pdf_of(centre, document), [outgoing, incoming])
    return message("handover/you_accepted", document, moved=moved)


def _outgoing(_centre: Centre, document: Document) -> list[Person | None]:
    return [document.author]


_UNACCEPTED = Rung("handover.unaccepted", approval.forms_wait(2), [Tell(_outgoing, "handover/unaccepted")])

ACCEPTANCE = Policy(
    until=lambda document: document.state != DocumentState.SUBMITTED,
    say=approval.say,
    again="handover/again",
    rungs=[Rung("handover.repeat", approval.forms_wait(1), [AskAgain()]), _UNACCEPTED],
    letter=Document.letter,
    unreached=_UNACCEPTED,
    end=Rung("handover.lapse", from_plan("lapses.chases"), [Do(approval.lapse), Tell(_outgoing, "handover/lapsed")]),
    lapses=True,
)
