"""Writing a document: its draft, what people add to it, and what the bot fills in."""

from datetime import timedelta
from typing import Any

from sqlmodel import col, or_

from bot.centre import duty, logs, tasks
from bot.centre.context import Centre
from bot.centre.message import Refusal
from bot.plan.schema import Fill, Form
from store import Book, Contribution, Document, DocumentState, LogEntry, Person

LOG_LOOKBACK = timedelta(hours=12)
"""How far back a log is read for someone who never signed in, and for a document of the whole centre."""


def form_of(centre: Centre, document: Document) -> Form:
    if document.form not in centre.plan.forms:
        raise Refusal("document/form_gone", document=document)
    return centre.plan.forms[document.form]


def find(centre: Centre, form_id: str, author: Person | None = None) -> Document | None:
    """The document of this form that is not yet approved: the author's own, or else this incident's."""
    whose = Document.author_id == author.id if author else Document.incident_id == centre.incident_id
    return centre.last(Document, Document.form == form_id, Document.state != DocumentState.APPROVED, whose)


def current(centre: Centre, form_id: str, author: Person | None = None) -> Document:
    title, author_id = centre.plan.forms[form_id].title, author.id if author else None
    return find(centre, form_id, author) or centre.new(Document, form=form_id, title=title, author_id=author_id)


def blank(centre: Centre, form_id: str) -> Document:
    """A document that is never stored, to show what a new one would hold."""
    return Document(id=0, form=form_id, title=centre.plan.forms[form_id].title, created_at=centre.now)


def contributions(centre: Centre, document: Document) -> list[Contribution]:
    return centre.all(Contribution, Contribution.document_id == document.id)


def contribute(centre: Centre, document: Document, by: Person, section: str, text: str) -> Contribution:
    return centre.add(Contribution(document_id=document.id, section=section, person_id=by.id, at=centre.now, text=text))


def compose(centre: Centre, document: Document) -> list[dict[str, Any]]:
    """The document's sections as they would read now."""
    declared = form_of(centre, document).sections
    sections: dict[str, dict[str, Any]] = {}
    for key, section in declared.items():
        lines = [line for fill in section.fill for line in _fill(centre, document, fill)]
        sections[key] = {"id": key, "title": section.title, "lines": [{"text": line, "by": None} for line in lines]}
    for added in contributions(centre, document):
        # A section that the plan has since dropped keeps what was written in it.
        holder = sections.setdefault(added.section, {"id": added.section, "title": added.section, "lines": []})
        holder["lines"].append({"text": added.text, "by": None if document.author else added.person.name})
    return list(sections.values())


def freeze(centre: Centre, document: Document, by: Person) -> None:
    """Fixes the text that will be approved or accepted."""
    document.sections = compose(centre, document)
    document.state, document.submitter, document.submitted_at = DocumentState.SUBMITTED, by, centre.now
    document.version += 1
    for added in contributions(centre, document):
        added.submitted = True


def _fill(centre: Centre, document: Document, fill: Fill) -> list[str]:
    author = document.author
    match fill:
        case Fill.INCIDENT:
            return [centre.words("fill/incident", incident=incident)] if (incident := centre.incident) else []
        case Fill.OPEN_TASKS:
            work = [*tasks.held_by(centre, author), *tasks.set_by(centre, author)] if author else tasks.all_open(centre)
            return [centre.words("task/line", task=task) for task in {task.id: task for task in work}.values()]
        case Fill.LOG:
            return [centre.words("fill/log", entry=entry) for entry in _log_entries(centre, author)]


def _log_entries(centre: Centre, author: Person | None) -> list[LogEntry]:
    since, whose = centre.now - LOG_LOOKBACK, col(LogEntry.book) == Book.MASTER
    if author:
        whose = or_(whose, LogEntry.book == logs.book_of(centre.plan, author), LogEntry.person_id == author.id)
        if shift := duty.current(centre, author):
            since = min(since, shift.started_at)
    return centre.all(LogEntry, LogEntry.at >= since, whose)
