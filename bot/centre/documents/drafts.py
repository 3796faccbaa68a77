"""Writing a document: its draft, what people add to it, and how it reads."""

from collections.abc import Iterable
from typing import Any

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.centre.core.message import Refusal
from bot.centre.core.need_to_know import Sight
from bot.centre.documents import autofill
from bot.plan.placeholders import blanks, fill_in
from bot.plan.schema import HANDOVER, Form
from store import Contribution, Document, DocumentState, Person

Sections = list[dict[str, Any]]

_UNFINISHED = col(Document.state).not_in([DocumentState.APPROVED, DocumentState.DISCARDED])


def form_of(centre: Centre, document: Document) -> Form:
    if document.form not in centre.plan.forms:
        raise Refusal("document/form_gone", document=document)
    return centre.plan.forms[document.form]


def _whose(centre: Centre, form_id: str, writer: Person | None) -> dict[str, Any]:
    """The columns that say which draft of a form is this writer's."""
    writer_id, form = writer.id if writer else None, centre.plan.forms[form_id]
    if form_id == HANDOVER:
        return {"author_id": writer_id}
    incident = centre.latest_incident() if form.after_incident else centre.incident
    return {"incident_id": incident.id if incident else None, "drafter_id": writer_id if form.personal else None}


def find(centre: Centre, form_id: str, writer: Person | None = None) -> Document | None:
    """The document of this form that has not gone out yet."""
    whose = [getattr(Document, column) == value for column, value in _whose(centre, form_id, writer).items()]
    return centre.last(Document, Document.form == form_id, _UNFINISHED, *whose)


def current(centre: Centre, form_id: str, writer: Person) -> Document:
    title = centre.plan.forms[form_id].title
    return find(centre, form_id, writer) or centre.new(
        Document, form=form_id, title=title, **_whose(centre, form_id, writer)
    )


def blank(centre: Centre, form_id: str) -> Document:
    """A document that is never stored, to show what a new one would hold."""
    title = centre.plan.forms[form_id].title
    return Document(id=0, form=form_id, title=title, created_at=centre.now, **_whose(centre, form_id, None))


def contributions(centre: Centre, document: Document) -> list[Contribution]:
    """With those that were dropped, so that each keeps its number."""
    return centre.all(Contribution, Contribution.document_id == document.id)


def contribute(centre: Centre, document: Document, by: Person, section: str, text: str, **details: Any) -> Contribution:
    added = Contribution(document_id=document.id, section=section, person_id=by.id, at=centre.now, text=text, **details)
    return centre.add(added)


def previous(centre: Centre, document: Document) -> Document | None:
    """The last one of its series that went out, corrections aside."""
    series = (Document.form == document.form, Document.incident_id == document.incident_id, Document.id != document.id)
    return centre.last(Document, *series, Document.state == DocumentState.APPROVED, col(Document.corrects_id).is_(None))


def compose(centre: Centre, document: Document) -> Sections:
    """The document's sections as they would read now. If the plan has dropped its form, only what people wrote."""
    form = centre.plan.forms.get(document.form)
    sections: dict[str, dict[str, Any]] = {}
    # A handover is of all that its writer holds, whichever incident that is for.
    centre = (centre.within(None) if centre.has_several else centre) if document.author else centre.of(document)
    earlier = None if document.author else previous(centre, document)
    sight = Sight.of(centre, document.author) if document.author else Sight.of_form(centre, document.form)
    for key, section in form.sections.items() if form else ():
        filled = [
            line
            for fill in section.fill
            for line in autofill.lines(sight, fill, author=document.author, previous=earlier)
        ]
        filled += [line for board in section.boards for line in autofill.board_lines(sight, board)]
        # A correction starts from the words that went out, not from today's records.
        lines = [] if document.corrects_id else [{"text": line, "by": None} for line in filled]
        sections[key] = {"id": key, "title": section.title, "hidden": section.hidden, "lines": lines}
    for number, added in enumerate(contributions(centre, document), 1):
        # A section that the plan has since dropped keeps what was written in it.
        holder = sections.setdefault(
            added.section, {"id": added.section, "title": added.section, "hidden": False, "lines": []}
        )
        if not added.dropped:
            holder["lines"].append(
                {"text": added.text, "by": None if document.author else added.credit, "number": number}
            )
    if form:
        _apply_templates(centre, form, sections)
    return list(sections.values())


def sections_of(centre: Centre, document: Document) -> Sections:
    """A draft as it would read now; any other, as it was submitted."""
    return compose(centre, document) if document.state == DocumentState.DRAFT else document.sections


def shown(document: Document) -> Sections:
    """The sections that its readers are sent."""
    return [section for section in document.sections if section["lines"] and not section["hidden"]]


def as_blanks(sections: Iterable[dict[str, Any]]) -> dict[str, str]:
    """What each section says, as a phrase to go inside a sentence that has its own full stop."""
    return {
        section["id"]: ", ".join(line["text"].removesuffix(".") for line in section["lines"])
        for section in sections
        if section["lines"]
    }


def from_template(section: dict[str, Any]) -> bool:
    return "lacks" in section


def _apply_templates(centre: Centre, form: Form, sections: dict[str, dict[str, Any]]) -> None:
    written = as_blanks(sections.values())
    values = centre.known_blanks() | written
    for key, section in form.sections.items():
        if section.template and key not in written:
            sections[key]["lines"].append({"text": fill_in(section.template, values), "by": None})
            sections[key]["lacks"] = [name for name in blanks(section.template) if name not in values]


def missing(form: Form, sections: Sections) -> list[str]:
    empty = [section["id"] for section in sections if not section["lines"]]
    required = [key for key in empty if key in form.sections and form.sections[key].required]
    return list(dict.fromkeys([*required, *(name for section in sections for name in section.get("lacks", []))]))


def freeze(centre: Centre, document: Document, by: Person) -> None:
    """Fixes the text that will be approved or accepted."""
    document.sections, document.figures = compose(centre, document), autofill.figures(centre.of(document))
    document.state, document.submitter, document.submitted_at = DocumentState.SUBMITTED, by, centre.now
    document.public = form_of(centre, document).public
    document.version += 1
    for added in contributions(centre, document):
        added.submitted = True
