"""An approved document: numbering it, sending it out, and all that it sets going."""

from datetime import datetime
from typing import Any

from bot.centre.boards import boards
from bot.centre.checklists import checklists
from bot.centre.core import logs, people, permissions, posts, recurrence, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.people import Who
from bot.centre.documents import declarations, drafts, pdfs, publishing
from bot.centre.notices import notices
from bot.centre.tasks import tasks
from bot.delivery.contract import Priority
from bot.plan.figures import read_value
from bot.plan.placeholders import fill_in
from bot.plan.schema import BoardUpdate, Form
from store import Document, DocumentState, Notice, NoticeKind, Period, Person, Task, seal


def message(template: str, document: Document, **facts: Any) -> Message:
    return Message(template, about=document.ref, document=document, **facts)


def approvers(centre: Centre, form: Form) -> list[Person]:
    """Who is asked to approve: those the plan names, or failing them the controllers."""
    who = [name for rule in form.approval for name in rule.by]
    listed = people.everyone_in(centre, who) if form.reserved else people.members(centre, who)
    named = [person for person in listed if permissions.may_approve(centre.plan, person, form)]
    return named or ([] if form.reserved or form.no_approval else people.controllers(centre))


def issue(centre: Centre, document: Document, by: Person, signed: list[Person], note: str) -> Message:
    """`by` is whoever had the last word, and `note` is on what authority."""
    form, centre = drafts.form_of(centre, document), centre.of(document)
    earlier = None if document.corrects_id else drafts.previous(centre, document)
    document.number = document.number or (earlier.number or 0 if earlier else 0) + 1
    document.state, document.approved_at = DocumentState.APPROVED, centre.now
    timers.cancel_all(centre, document.ref)
    ended = declarations.take_effect(centre, document, form)
    document.heading = _heading(centre, document, form, earlier) | {
        "approved by": ", ".join(posts.log_name(centre, person) for person in signed) + (f" ({note})" if note else ""),
        "released by": posts.log_name(centre, by),
    }
    document.issued = centre.words("text/issued", document=document)
    seal(centre.session, document, document.incident_id)
    logs.write(centre, by, centre.words("document/log_entry", document=document))
    original = centre.session.get_one(Document, document.corrects_id) if document.corrects_id else None
    if original:
        _supersede(centre, original, document, form, by)
    for outdated in [*ended, *filter(None, [earlier if form.rhythm else None])]:
        _stop_chasing_receipts(centre, outdated)
    for late in drafts.contributions(centre, document):
        if not late.submitted:
            late.document_id = drafts.current(centre, document.form, late.person).id
    if signed:
        centre.reach.approved += [*form.to, *form.receipt]
    readers = _distribute(centre, document, form, by)
    if form.checklist:
        _start_checklist(centre, document, form.checklist)
    rows = _update_board(centre, document, original, form.updates, by) if form.updates and centre.incident else []
    # Whoever warns the public must know if the warning reached none of them.
    empty = [who for who in form.to if form.public and not people.members(centre, [who])]
    facts = {"form": form, "readers": readers, "ended": ended, "rows": rows, "empty": empty}
    facts |= {"tasks": _issue_taskings(centre, document, by)}
    return message(
        "document/approved", document, published=publishing.publish_document(centre, document, form), **facts
    )


def _heading(centre: Centre, document: Document, form: Form, earlier: Document | None) -> dict[str, str]:
    """The title block, fixed as words so that it outlives any change to the plan or the roster."""
    incident, times = centre.incident, {"issued": centre.now, "in force until": document.expires_at}
    heading = {"centre": centre.plan.centre, "incident": incident.name if incident else ""}
    heading["prepared by"] = document.submitter.name if document.submitter else ""
    if document.corrects_id:
        original = centre.session.get_one(Document, document.corrects_id)
        heading |= {
            key: value for key, value in original.heading.items() if key in ("from", "to", "operational period")
        }
    elif form.rhythm and incident:
        times |= {"from": earlier.submitted_at if earlier else incident.opened_at, "to": document.submitted_at}
    if form.rhythm and incident and not incident.closed_at:
        # One approved during the run-up to a due time is that time's report.
        times["next due"] = recurrence.next_due(centre.plan, form.rhythm, incident, centre.now + form.rhythm.ask_before)
    if form.for_period and not document.corrects_id and (period := _period_for(centre)):
        heading["operational period"] = centre.words("text/period", period=period)
    return heading | {key: centre.words("text/date", moment=moment) for key, moment in times.items() if moment}


def _period_for(centre: Centre) -> Period | None:
    """A plan that is approved as one period runs out is for the next."""
    period, rules = centre.last(Period, Period.incident_id == centre.incident_id), centre.plan.periods
    if (
        period is None
        or rules is None
        or period.ends_at - centre.now > min(rules.prompt, centre.now - period.starts_at)
    ):
        return period
    ends_at = period.ends_at + rules.longest
    return Period(incident_id=period.incident_id, number=period.number + 1, starts_at=period.ends_at, ends_at=ends_at)


def _distribute(centre: Centre, document: Document, form: Form, by: Person) -> list[Person]:
    confirming = notices.audience(centre, by, form.receipt, wakes=False)
    named = (people.everyone_in if form.public else people.members)(centre, form.to)
    concerned = [*named, *filter(None, [document.submitter]), *approvers(centre, form)]
    readers = people.without({person.id: person for person in concerned}.values(), by, *confirming.people)
    issued = message("document/issued", document)
    priority = Priority.URGENT if form.public else Priority.NORMAL
    sending.tell(centre, readers, issued.whole() if form.public else issued, priority, everywhere=form.public)
    sending.tell_chats(centre, form.to, issued, priority)
    pdfs.withdraw_drafts(centre, document)
    pdf = pdfs.pdf_of(centre, document)
    chats = [chat for chat in pdfs.chats_of(centre, form.to) if chat not in confirming.chats]
    pdfs.send(centre, document, pdf, [*readers, by], chats, also_by=form.also_by)
    if confirming.people or confirming.chats:
        text = centre.translated("document/to_confirm", document=document)
        notice = notices.send(
            centre,
            document.submitter or by,
            confirming,
            text,
            urgent=False,
            kind=NoticeKind.RECEIPT,
            document_id=document.id,
        )
        # An "ok" in reply to the PDF then confirms it, like one in reply to the text.
        chats = pdfs.chats_of(centre, form.receipt)
        pdfs.send(centre, document, pdf, confirming.people, chats, about=notice.ref, also_by=form.also_by)
    elif form.receipt:
        sending.tell(
            centre, [by, *filter(None, [document.submitter])], message("document/no_recipient", document, form=form)
        )
    return [*readers, *confirming.people]


def receipts_for(centre: Centre, document: Document) -> list[Notice]:
    """The notices that asked for its receipt to be confirmed."""
    return centre.all(Notice, Notice.document_id == document.id)


def _stop_chasing_receipts(centre: Centre, outdated: Document) -> None:
    for notice in receipts_for(centre, outdated):
        notices.stop_chasing(centre, notice)


def _supersede(centre: Centre, original: Document, correction: Document, form: Form, by: Person) -> None:
    """Nobody is chased to confirm, or to announce, words that have since been corrected."""
    logs.record(centre, original.ref, "superseded", by, correction.ref)
    _stop_chasing_receipts(centre, original)
    for run in checklists.runs(centre, form.checklist) if form.checklist else []:
        if run.starts_at == original.approved_at:
            checklists.cancel(centre, checklists.steps_of(centre, run), by)


def _start_checklist(centre: Centre, document: Document, name: str) -> None:
    """Its notices take their blanks from the document's sections."""
    run, said = checklists.start(centre, name, again=True), drafts.as_blanks(document.sections)
    for step in checklists.steps_of(centre, run) if run else []:
        if unfilled := step.planned.get("notices"):
            filled = [notice | {"text": fill_in(notice["text"], said)} for notice in unfilled]
            step.planned = step.planned | {"notices": filled}


def _rows_named(document: Document, update: BoardUpdate) -> dict[str, str]:
    return {boards.row_key(name): name for name in publishing.names_in(document, update.key)}


def _update_board(
    centre: Centre, document: Document, original: Document | None, update: BoardUpdate, by: Person
) -> list[str]:
    """Returns the rows that it set. A correction puts back those that the original named by mistake."""
    fields = centre.plan.boards[update.board].fields
    values = {name: read_value(fields[name], value) for name, value in update.set.items()}
    named, before = _rows_named(document, update), _rows_named(original, update) if original else {}
    for row in (row for key, row in before.items() if key not in named):
        for name, value in values.items():
            past = [None, *(entry.value for entry in boards.history(centre, update.board, row) if entry.field == name)]
            if len(past) > 1 and past[-1] == value:
                boards.write(centre, by, update.board, row, {name: past[-2]})
    added = [row for key, row in named.items() if key not in before]
    for row in added:
        boards.write(centre, by, update.board, row, dict(values.items()))
    return added


def _issue_taskings(centre: Centre, document: Document, by: Person) -> list[Task]:
    orders = [added.task for added in drafts.contributions(centre, document) if added.task and not added.dropped]
    return [task for order in orders for task in _tasks(centre, document, by, order)]


def _tasks(centre: Centre, document: Document, by: Person, order: dict[str, Any]) -> list[Task]:
    due_at = datetime.fromisoformat(order["due_at"]) if order["due_at"] else None
    who = Who(order["who"], order["title"])
    return tasks.create(centre, by, who, order["text"], due_at=due_at, place=order["place"], origin=document.ref)
