"""Submitting, approving and distributing the documents that the whole centre writes."""

from datetime import datetime
from typing import Any

from sqlmodel import col

from bot.centre import drafts, logs, people, permissions, post, recurrence, timers
from bot.centre.context import Centre
from bot.centre.message import Message, Refusal
from bot.centre.timers import timer
from bot.plan.schema import Form
from store import Approval, Deadline, Document, DocumentState, Incident, Person


def _message(template: str, document: Document, **facts: Any) -> Message:
    return Message(template, about=document.ref, document=document, **facts)


def approvers(centre: Centre, form: Form) -> list[Person]:
    """Who is asked to approve: those the plan names, or failing them the controllers."""
    named = people.members(centre, [who for rule in form.approval for who in rule.by])
    return named or ([] if form.reserved else people.controllers(centre))


def submitters(centre: Centre, form: Form) -> list[Person]:
    return people.members(centre, form.submit) or people.controllers(centre)


def awaiting_approval_by(centre: Centre, person: Person) -> list[Document]:
    submitted = centre.all(Document, Document.state == DocumentState.SUBMITTED, col(Document.author_id).is_(None))
    forms = centre.plan.forms
    return [d for d in submitted if d.form in forms and permissions.may_approve(centre.plan, person, forms[d.form])]


def add(centre: Centre, form_id: str, by: Person, section: str, text: str) -> Message:
    document = drafts.current(centre, form_id)
    drafts.contribute(centre, document, by, section, text)
    facts = {"section": centre.plan.forms[form_id].sections[section], "by": by, "text": text}
    if document.state == DocumentState.DRAFT:
        return _message("document/added", document, **facts)
    post.tell(
        centre, people.without(filter(None, [document.submitter]), by), _message("document/late", document, **facts)
    )
    return _message("document/added_late", document, **facts)


def submit(centre: Centre, form_id: str, by: Person) -> Message:
    form = centre.plan.forms[form_id]
    if not permissions.may_submit(centre.plan, by, form):
        raise Refusal("denied/submit", form=form)
    document = drafts.current(centre, form_id)
    sections = drafts.compose(centre, document)
    empty = [section["id"] for section in sections if not section["lines"]]
    if missing := [key for key in empty if form.sections[key].required]:
        raise Refusal("document/incomplete", form_id=form_id, form=form, missing=missing)
    if len(empty) == len(sections):
        raise Refusal("document/empty", form_id=form_id, form=form)
    asked = approvers(centre, form)
    if not asked:
        raise Refusal("document/no_approver", form=form)
    if document.state == DocumentState.SUBMITTED and sections == document.sections:
        raise Refusal("document/unchanged", document=document, approvers=asked)
    drafts.freeze(centre, document, by)
    logs.record(centre, document.ref, "submitted", by)
    post.tell(centre, asked, _to_approve(centre, "document/to_approve", document))
    _chase_approvers.after(centre, document.ref, form.chase)
    _tell_submitter.after(centre, document.ref, form.chase * 2)
    return _message("document/submitted", document, approvers=asked)


def _to_approve(centre: Centre, template: str, document: Document) -> Message:
    return _message(template, document, sections=document.sections, incident=incident_of(centre, document)).whole()


def incident_of(centre: Centre, document: Document) -> Incident | None:
    return centre.session.get(Incident, document.incident_id) if document.incident_id else None


def require_approvable(centre: Centre, document: Document, by: Person) -> None:
    if document.author_id:
        raise Refusal("handover/not_for_approval", document=document)
    form = drafts.form_of(centre, document)
    if not permissions.may_approve(centre.plan, by, form):
        raise Refusal("denied/approve", document=document, form=form)
    if document.state != DocumentState.SUBMITTED:
        raise Refusal(f"document/is_{document.state}", document=document)


def require_seen(centre: Centre, document: Document, said_at: datetime, version: int | None) -> None:
    """An approval counts only for the text that its sender had in front of them."""
    # Platforms stamp messages in whole seconds.
    earlier = document.submitted_at is not None and said_at < document.submitted_at.replace(microsecond=0)
    stale = version != document.version if version else earlier and document.version > 1
    if stale:
        message = _to_approve(centre, "document/changed", document)
        raise Refusal(message.template, about=message.about, **message.facts)


def approve(centre: Centre, document: Document, by: Person, note: str) -> Message:
    form = drafts.form_of(centre, document)
    signed = _approved_by(centre, document)
    if people.among(by, signed):
        raise Refusal("document/needs_another", document=document)
    centre.add(Approval(document_id=document.id, version=document.version, person_id=by.id, at=centre.now))
    logs.record(centre, document.ref, "approved", by, note)
    signed.append(by)
    rule_met = any(
        sum(people.belongs(centre.plan, person, rule.by) for person in signed) >= rule.count for rule in form.approval
    )
    if not (rule_met or permissions.approves_alone(centre.plan, by, form)):
        return _message("document/needs_another", document)
    return _issue(centre, document, form, signed)


def _approved_by(centre: Centre, document: Document) -> list[Person]:
    this_text = (Approval.document_id == document.id, Approval.version == document.version)
    return [approval.person for approval in centre.all(Approval, *this_text)]


def _issue(centre: Centre, document: Document, form: Form, signed: list[Person]) -> Message:
    series = (Document.form == document.form, Document.incident_id == document.incident_id)
    document.number = len(centre.all(Document, *series, Document.state == DocumentState.APPROVED)) + 1
    document.state, document.approved_at = DocumentState.APPROVED, centre.now
    incident = incident_of(centre, document)
    next_due = None
    if form.rhythm and incident and not incident.closed_at:
        # One approved during the run-up to a due time is that time's report.
        next_due = recurrence.next_time(centre.plan, form.rhythm.due, centre.now + form.rhythm.ask_before)
    facts = {"document": document, "incident": incident, "signed": signed, "next_due": next_due}
    document.issued = centre.words("text/issued", **facts)
    timers.cancel_all(centre, document.ref)
    logs.write(centre, signed[-1], centre.words("document/log_entry", document=document))
    for late in drafts.contributions(centre, document):
        if not late.submitted:
            late.document_id = drafts.current(centre, document.form).id

    concerned = [*people.members(centre, form.to), *filter(None, [document.submitter]), *approvers(centre, form)]
    readers = people.without({person.id: person for person in concerned}.values(), signed[-1])
    issued = _message("document/issued", document, incident=incident)
    post.tell(centre, readers, issued)
    post.tell_chats(centre, form.to, issued)
    return _message("document/approved", document, readers=readers)


def reject(centre: Centre, document: Document, by: Person, why: str) -> Message:
    document.state = DocumentState.DRAFT
    timers.cancel_all(centre, document.ref)
    logs.record(centre, document.ref, "rejected", by, why)
    concerned = [*filter(None, [document.submitter]), *approvers(centre, drafts.form_of(centre, document))]
    post.tell(centre, people.without(concerned, by), _message("document/rejected", document, by=by, why=why))
    return _message("document/you_rejected", document)


def _still_to_sign(centre: Centre, document: Document) -> list[Person]:
    form = centre.plan.forms.get(document.form)
    return people.without(approvers(centre, form), *_approved_by(centre, document)) if form else []


@timer("document.chase")
def _chase_approvers(centre: Centre, due: Deadline) -> None:
    document = centre.get(Document, due.subject)
    post.tell(centre, _still_to_sign(centre, document), _message("document/chase", document), everywhere=True)


@timer("document.unapproved")
def _tell_submitter(centre: Centre, due: Deadline) -> None:
    document = centre.get(Document, due.subject)
    message = _message("document/unapproved", document, silent=_still_to_sign(centre, document))
    post.tell(centre, filter(None, [document.submitter]), message)
