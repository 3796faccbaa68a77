"""An approved document: numbering it, sending it out, and all that it sets going."""

from datetime import datetime
from typing import Any

from bot.centre import boards, checklists, declarations, drafts, logs, notices, people, post, recurrence, tasks, timers
from bot.centre.context import Centre
from bot.centre.message import Message
from bot.centre.people import Who
from bot.delivery.outbox import Priority
from bot.plan.figures import read_value
from bot.plan.schema import Form
from store import Document, DocumentState, NoticeKind, Person, Task


def message(template: str, document: Document, **facts: Any) -> Message:
    return Message(template, about=document.ref, document=document, **facts)


def approvers(centre: Centre, form: Form) -> list[Person]:
    """Who is asked to approve: those the plan names, or failing them the controllers."""
    named = people.members(centre, [who for rule in form.approval for who in rule.by])
    return named or ([] if form.reserved or form.no_approval else people.controllers(centre))


def issue(centre: Centre, document: Document, by: Person, signed: list[Person], note: str) -> Message:
    """`by` is whoever had the last word, and `note` is on what authority."""
    form, centre = drafts.form_of(centre, document), centre.of(document)
    earlier = None if document.corrects_id else drafts.previous(centre, document)
    document.number = document.number or (earlier.number or 0 if earlier else 0) + 1
    document.state, document.approved_at = DocumentState.APPROVED, centre.now
    timers.cancel_all(centre, document.ref)
    declarations.take_effect(centre, document, form)
    document.heading = _heading(centre, document, form, earlier) | {
        "approved by": ", ".join(person.name for person in signed) + (f" ({note})" if note else ""),
        "released by": by.name,
    }
    document.issued = centre.words("text/issued", document=document)
    logs.write(centre, by, centre.words("document/log_entry", document=document))
    if document.corrects_id:
        logs.record(centre, f"{Document.letter}{document.corrects_id}", "superseded", by, document.ref)
    for late in drafts.contributions(centre, document):
        if not late.submitted:
            late.document_id = drafts.current(centre, document.form, late.person).id
    readers = _distribute(centre, document, form, by)
    return message("document/approved", document, readers=readers, tasks=_set_going(centre, document, form, by))


def _heading(centre: Centre, document: Document, form: Form, earlier: Document | None) -> dict[str, str]:
    """The title block, fixed as words so that it outlives any change to the plan or the roster."""
    incident, times = centre.incident, {"issued": centre.now, "in force until": document.expires_at}
    heading = {"centre": centre.plan.centre, "incident": incident.name if incident else ""}
    heading["prepared by"] = document.submitter.name if document.submitter else ""
    if document.corrects_id:
        original = centre.session.get_one(Document, document.corrects_id)
        heading |= {key: value for key, value in original.heading.items() if key in ("from", "to")}
    elif form.rhythm and incident:
        times |= {"from": earlier.submitted_at if earlier else incident.opened_at, "to": document.submitted_at}
    if form.rhythm and incident and not incident.closed_at:
        # One approved during the run-up to a due time is that time's report.
        times["next due"] = recurrence.next_time(centre.plan, form.rhythm.due, centre.now + form.rhythm.ask_before)
    return heading | {key: centre.words("text/date", moment=moment) for key, moment in times.items() if moment}


def _distribute(centre: Centre, document: Document, form: Form, by: Person) -> list[Person]:
    confirming = notices.audience(centre, by, form.receipt)
    concerned = [*people.members(centre, form.to), *filter(None, [document.submitter]), *approvers(centre, form)]
    readers = people.without({person.id: person for person in concerned}.values(), by, *confirming.people)
    issued = message("document/issued", document)
    priority = Priority.URGENT if form.public else Priority.NORMAL
    post.tell(centre, readers, issued.whole() if form.public else issued, priority, everywhere=form.public)
    post.tell_chats(centre, form.to, issued, priority)
    if confirming.people or confirming.chats:
        text = centre.words("document/to_confirm", document=document)
        notices.send(centre, document.submitter or by, confirming, text, urgent=False, kind=NoticeKind.RECEIPT)
    elif form.receipt:
        post.tell(
            centre, [by, *filter(None, [document.submitter])], message("document/no_recipient", document, form=form)
        )
    return [*readers, *confirming.people]


def _set_going(centre: Centre, document: Document, form: Form, by: Person) -> list[Task]:
    if form.checklist and not document.corrects_id:
        checklists.start(centre, form.checklist, again=True)
    if (update := form.updates) and centre.incident:
        fields = centre.plan.boards[update.board].fields
        values = {name: read_value(fields[name], value) for name, value in update.set.items()}
        for line in (line for section in document.sections if section["id"] == update.key for line in section["lines"]):
            boards.write(centre, by, update.board, line["text"], dict(values.items()))
    orders = [added.task for added in drafts.contributions(centre, document) if added.task and not added.dropped]
    return [_task(centre, document, by, order) for order in orders]


def _task(centre: Centre, document: Document, by: Person, order: dict[str, Any]) -> Task:
    due_at = datetime.fromisoformat(order["due_at"]) if order["due_at"] else None
    who = Who(order["who"], order["title"])
    return tasks.create(centre, by, who, order["text"], due_at=due_at, place=order["place"], origin=document.ref)
