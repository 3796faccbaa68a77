"""Writing a document: adding to it, changing it, correcting it and submitting it for `approval`."""

from typing import Any

from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.documents import approval, declarations, drafts, issuing
from bot.centre.documents.issuing import message
from bot.plan.schema import Form
from store import Deadline, Document, DocumentState, Person


def submitters(centre: Centre, form: Form) -> list[Person]:
    return people.members(centre, form.submit) or people.controllers(centre)


def _require_may_submit(centre: Centre, by: Person, form: Form) -> None:
    if not permissions.may_submit(centre.plan, by, form):
        raise Refusal("denied/submit", form=form)


def add(centre: Centre, form_id: str, by: Person, section: str, text: str, **details: Any) -> Message:
    document = drafts.current(centre, form_id, by)
    drafts.contribute(centre, document, by, section, text, credit=by.name, **details)
    number = len(drafts.contributions(centre, document))
    facts = {"section": centre.plan.forms[form_id].sections[section], "by": by, "text": text, "number": number}
    if document.state == DocumentState.DRAFT:
        if (form := centre.plan.forms[form_id]).personal:
            _remind_writer.after(centre, document.ref, form.chase)
        return message("document/added", document, **facts)
    sending.tell(
        centre, people.without(filter(None, [document.submitter]), by), message("document/late", document, **facts)
    )
    return message("document/added_late", document, **facts)


def edit(centre: Centre, document: Document, by: Person, number: int, text: str | None, **details: Any) -> Message:
    """Replaces a line, or with no text drops it. The history keeps what it said."""
    lines = drafts.contributions(centre, document)
    if not 1 <= number <= len(lines) or lines[number - 1].dropped:
        raise Refusal("document/no_such_line", document=document, number=number)
    line, form = lines[number - 1], drafts.form_of(centre, document)
    permissions.require_may_edit(centre.plan, by, line.person, form)
    logs.record(centre, document.ref, "edited" if text else "dropped", by, line.text)
    if text:
        line.sqlmodel_update({"text": text, **details})
        line.credit = by.name if by.id == line.person_id else centre.words("document/edited_credit", line=line, by=by)
    line.dropped = not text
    recalled = line.submitted and document.state != DocumentState.DRAFT
    if recalled:
        approval.recall(centre, document, by, "document/recalled")
    section = form.sections.get(line.section)
    tasked = bool(section and section.tasks and document.corrects_id and not line.task)
    return message("document/edited", document, number=number, text=text, recalled=recalled, tasked=tasked)


def correct(centre: Centre, original: Document, by: Person) -> Message:
    """Opens a new version of a document that has gone out. The old one stays as it was."""
    form = drafts.form_of(centre, original)
    if original.author or original.state != DocumentState.APPROVED:
        raise Refusal("document/not_issued", document=original)
    _require_may_submit(centre, by, form)
    if later := centre.last(Document, Document.corrects_id == original.id, Document.state != DocumentState.DISCARDED):
        raise Refusal("document/already_corrected", document=original, later=later)
    now_open = centre.of(original).current()
    if original.incident_id != now_open.incident_id and (now_open.incident or not form.after_incident):
        raise Refusal("document/earlier_incident", document=original)
    same = {column: getattr(original, column) for column in ("form", "title", "incident_id", "number")}
    document = centre.new(Document, corrects_id=original.id, drafter_id=by.id if form.personal else None, **same)
    for section in original.sections:
        # A template is filled afresh, so that correcting an area corrects the notice.
        for line in [] if drafts.from_template(section) else section["lines"]:
            drafts.contribute(centre, document, by, section["id"], line["text"], credit=line["by"])
    return message("document/draft", document, form_id=document.form, sections=drafts.compose(centre, document))


def discard(centre: Centre, form_id: str, by: Person) -> Message:
    """Gives up a correction. An ordinary draft holds other people's lines, so it is only ever edited."""
    document, form = drafts.find(centre, form_id, by), centre.plan.forms[form_id]
    if document is None or document.corrects_id is None:
        raise Refusal("document/no_correction", form_id=form_id)
    _require_may_submit(centre, by, form)
    if document.state != DocumentState.DRAFT:
        approval.recall(centre, document, by, "document/discarded")
    document.state = DocumentState.DISCARDED
    logs.record(centre, document.ref, "withdrawn", by)
    return message("document/discarded", document, by=by)


def submit(centre: Centre, form_id: str, by: Person) -> Message:
    form = centre.plan.forms[form_id]
    _require_may_submit(centre, by, form)
    document = drafts.current(centre, form_id, by)
    declarations.require_subject(centre, document, form)
    sections = drafts.compose(centre, document)
    if missing := drafts.missing(form, sections):
        raise Refusal("document/incomplete", form_id=form_id, form=form, missing=missing)
    if not any(section["lines"] for section in sections):
        raise Refusal("document/empty", form_id=form_id, form=form)
    if document.state != DocumentState.DRAFT and sections == document.sections:
        raise Refusal("document/unchanged", document=document, approvers=approval.still_to_sign(centre, document))
    drafts.freeze(centre, document, by)
    logs.record(centre, document.ref, "submitted", by)
    if form.no_approval:
        return issuing.issue(centre, document, by, signed=[], note="")
    asked = approval.ask(centre, document, form)
    return message("document/submitted", document, approvers=asked)


@timer("document.unsent")
def _remind_writer(centre: Centre, due: Deadline) -> None:
    """Nobody else sees a writer's own draft. One that would have gone straight out is shown to the desk."""
    document = centre.get(Document, due.subject)
    form, writer = centre.plan.forms.get(document.form), centre.session.get(Person, document.drafter_id)
    if form and writer and document.state == DocumentState.DRAFT:
        at_desk = people.without(people.desk(centre), writer) if form.no_approval else []
        sending.tell(centre, [writer], message("document/unsent", document, shown=bool(at_desk)))
        sections = drafts.compose(centre, document)
        sending.tell(centre, at_desk, message("document/unsent_for_desk", document, writer=writer, sections=sections))
