"""Getting a submitted document approved, sent back or lapsed. `issuing` takes it from there."""

from datetime import datetime
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, permissions, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, PostPassed, on
from bot.centre.core.message import Message, Refusal
from bot.centre.documents import declarations, drafts, issuing, pdfs
from bot.centre.documents.issuing import message
from bot.centre.escalation import recipients
from bot.centre.escalation.moves import Do, Tell
from bot.centre.escalation.policy import Policy, Rung, When
from bot.plan.schema import Form, Rank
from store import Approval, Document, DocumentState, Person, Sent

_UNDECIDED_STATES = (DocumentState.SUBMITTED, DocumentState.AGREED)
UNDECIDED = col(Document.state).in_(_UNDECIDED_STATES)


def undecided(centre: Centre) -> list[Document]:
    return centre.all(Document, UNDECIDED, centre.not_elsewhere(Document))


def awaiting_approval_by(centre: Centre, person: Person) -> list[Document]:
    return [
        document for document in undecided(centre.within(None)) if people.among(person, still_to_sign(centre, document))
    ]


def _back_to_draft(centre: Centre, document: Document) -> None:
    document.state = DocumentState.DRAFT
    timers.cancel_all(centre, document.ref)
    recipients.revoke(centre, recipients.of(centre, document.ref))
    pdfs.withdraw_drafts(centre, document)


def lapse(centre: Centre, document: Document) -> None:
    _back_to_draft(centre, document)
    logs.record(centre, document.ref, "lapsed")


def recall(centre: Centre, document: Document, by: Person, template: str, **facts: Any) -> None:
    concerned = [*filter(None, [document.submitter, document.recipient]), *still_to_sign(centre, document)]
    _back_to_draft(centre, document)
    sending.tell(centre, people.without(concerned, by), message(template, document, by=by, **facts))


def ask(centre: Centre, document: Document, form: Form) -> list[Person]:
    asked = still_to_sign(centre, document)
    if not asked:
        raise Refusal("document/no_approver", form=form)
    sending.tell(centre, asked, _to_approve(centre, "document/to_approve", document))
    pdfs.withdraw_drafts(centre, document)
    pdfs.send(centre, document, pdfs.pdf_of(centre, document), asked)
    APPROVAL.start(centre, document)
    return asked


def _to_approve(centre: Centre, template: str, document: Document) -> Message:
    return message(template, document, sections=document.sections, incident=centre.of(document).incident).whole()


def may_decide(centre: Centre, document: Document, by: Person, form: Form) -> bool:
    may = permissions.may_release if document.state == DocumentState.AGREED else permissions.may_approve
    return may(centre.plan, by, form)


def require_approvable(centre: Centre, document: Document, by: Person) -> None:
    if document.author_id:
        raise Refusal("handover/not_for_approval", document=document)
    form = drafts.form_of(centre, document)
    if not may_decide(centre, document, by, form):
        raise Refusal("denied/approve", document=document, form=form)
    if document.state not in _UNDECIDED_STATES:
        lapsed = [event for event in logs.history(centre, document.ref)[-1:] if event.what == "lapsed"]
        raise Refusal("document/lapsed" if lapsed else f"document/is_{document.state}", document=document)


def require_rejectable(centre: Centre, document: Document, by: Person) -> None:
    """One whose form the plan has dropped can no longer be approved, but must not wait for ever."""
    if document.form in centre.plan.forms or document.state not in _UNDECIDED_STATES:
        require_approvable(centre, document, by)
    else:
        permissions.require_rank(centre.plan, by, Rank.CONTROLLER)


def require_seen(centre: Centre, document: Document, said_at: datetime, version: int | None) -> None:
    """An approval counts only for the text that its sender had in front of them."""
    # Platforms stamp messages in whole seconds.
    earlier = document.submitted_at is not None and said_at < document.submitted_at.replace(microsecond=0)
    if version != document.version if version else earlier and document.version > 1:
        raise Refusal.saying(_to_approve(centre, "document/changed", document))


def approve(centre: Centre, document: Document, by: Person, note: str) -> Message:
    """Approves it; or, if it is approved and waits for that, releases it."""
    form, signed = drafts.form_of(centre, document), _approved_by(centre, document)
    declarations.require_subject(centre, document, form)
    if document.state == DocumentState.AGREED:
        logs.record(centre, document.ref, "let_go", by, note)
        return issuing.issue(centre, document, by, signed, _basis(centre, form, signed) or "")
    if people.among(by, signed):
        raise Refusal("document/needs_another", document=document, others=still_to_sign(centre, document))
    centre.add(Approval(document_id=document.id, version=document.version, person_id=by.id, at=centre.now))
    signed.append(by)
    basis = _basis(centre, form, signed)
    logs.record(centre, document.ref, "approved", by, " ".join(filter(None, [note, basis])))
    if basis is None:
        return message("document/needs_another", document, others=still_to_sign(centre, document))
    if form.release:
        document.state = DocumentState.AGREED
        return message("document/agreed", document, releasers=ask(centre, document, form))
    return issuing.issue(centre, document, by, signed, basis)


def _basis(centre: Centre, form: Form, signed: list[Person]) -> str | None:
    """The note of the rule that these approvals meet, which may be empty; None if they meet none."""
    for rule in form.approval:
        if permissions.count_approvers(centre.plan, signed, form, rule.by) >= rule.count:
            return rule.note
    return "" if any(permissions.approves_alone(centre.plan, person, form) for person in signed) else None


def _approved_by(centre: Centre, document: Document) -> list[Person]:
    this_text = (Approval.document_id == document.id, Approval.version == document.version)
    return [each.person for each in centre.all(Approval, *this_text)]


def reject(centre: Centre, document: Document, by: Person, why: str) -> Message:
    logs.record(centre, document.ref, "rejected", by, why)
    recall(centre, document, by, "document/rejected", why=why)
    return message("document/you_rejected", document)


def still_to_sign(centre: Centre, document: Document) -> list[Person]:
    form = centre.plan.forms.get(document.form)
    if form is None or document.author_id:
        return []
    if document.state == DocumentState.AGREED:
        return people.members(centre, form.release) or people.controllers(centre)
    return people.without(issuing.approvers(centre, form), *_approved_by(centre, document))


def say(_centre: Centre, document: Document, template: str, **facts: Any) -> Message:
    return message(template, document, **facts)


def forms_wait(times: int) -> When:
    return lambda centre, document: centre.plan.forms[document.form].chase * times


def _submitter(centre: Centre, document: Document) -> list[Person]:
    return people.hearing_for(centre, document.submitter, document.submitted_at)


APPROVAL = Policy(
    until=lambda document: document.state not in _UNDECIDED_STATES,
    say=say,
    rungs=[
        Rung("document.chase", forms_wait(1), [Tell(still_to_sign, "document/chase", everywhere=True)]),
        Rung(
            "document.unapproved",
            forms_wait(2),
            [Tell(_submitter, "document/unapproved", lambda this: {"silent": still_to_sign(this.centre, this.item)})],
        ),
    ],
    end=Rung(
        "document.lapse",
        lambda centre, document: (
            centre.plan.lapses.public_documents if document.public else centre.plan.lapses.documents
        ),
        [Do(lapse), Tell(_submitter, "document/lapsed")],
    ),
    lapses=True,
)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if not closed.incident.exercise:
        return
    for document in centre.all(Document, UNDECIDED, centre.in_incident(Document)):
        _back_to_draft(centre, document)
        if document.author and document.recipient:
            # It may have held real tasks, which its writer must not take for handed over.
            sending.tell(
                centre.real(), [document.author, document.recipient], Message("handover/void", document=document)
            )
    # A handover's draft outlives its incident, but an exercise's words must not turn up in a real one.
    handover_drafts = (col(Document.author_id).is_not(None), Document.state == DocumentState.DRAFT)
    for document in centre.all(Document, centre.in_incident(Document), *handover_drafts):
        document.state = DocumentState.DISCARDED


@on(PostPassed)
def _show_what_waits(centre: Centre, passed: PostPassed) -> None:
    for document in awaiting_approval_by(centre, passed.taker):
        if not centre.last(Sent, Sent.about == document.ref, Sent.person_id == passed.taker.id):
            sending.tell(
                centre.resuming(document), [passed.taker], _to_approve(centre, "document/to_approve", document)
            )


@on(PersonRetired)
def _without_the_leaver(centre: Centre, retired: PersonRetired) -> None:
    leaver = retired.person
    for document in undecided(centre):
        if document.author and document.recipient and leaver.id in (document.author.id, document.recipient.id):
            _back_to_draft(centre, document)
            void = message("handover/void", document)
            sending.tell(centre, people.without([document.author, document.recipient], leaver, retired.by), void)
            retired.leftovers.notes.append(void)
        elif document.submitter_id == leaver.id:
            retired.leftovers.notes.append(
                message("document/submitted", document, approvers=still_to_sign(centre, document))
            )
