"""Documents that stay in force for a time, until they are renewed, ended or lapse."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.core import logs, people, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.documents import drafts
from bot.plan.names import name_key
from bot.plan.schema import Form
from store import Deadline, Document

LONGEST_LEAD = timedelta(hours=24)


def in_force(centre: Centre) -> list[Document]:
    live = centre.all(Document, col(Document.expires_at) > centre.now, centre.not_elsewhere(Document))
    return [document for document in live if centre.is_exercise(document.incident_id) == centre.scope.exercise]


def _about(centre: Centre, form_id: str) -> list[Document]:
    """What is in force under this form, or under one that renews it."""
    forms = {form_id, *(key for key, form in centre.plan.forms.items() if form.renews == form_id)}
    return [document for document in in_force(centre) if document.form in forms]


def _said(sections: drafts.Sections) -> set[tuple[str, str]]:
    """Each thing that people wrote in it, such as an area, with its section."""
    written = drafts.as_blanks(section for section in sections if not drafts.from_template(section))
    return {(key, name_key(part)) for key, text in written.items() for part in text.split(",")}


def _named(live: list[Document], sections: drafts.Sections) -> list[Document]:
    """Of several in force, those that it names: by reference, or by repeating what only that one says."""
    if len(live) < 2:
        return live
    said = _said(sections)
    words = {word for _, part in said for word in part.split()}
    if by_reference := [each for each in live if each.ref.lower() in words]:
        return by_reference
    sharing = [[each for each in live if part in _said(each.sections)] for part in said]
    return list({found[0].id: found[0] for found in sharing if len(found) == 1}.values())


def require_subject(centre: Centre, document: Document, form: Form) -> None:
    """Only what is in force can be renewed or ended."""
    subject = form.renews or form.ends
    if not subject or document.corrects_id or not centre.plan.forms[subject].lasts:
        return
    if not (live := _about(centre, subject)):
        raise Refusal("document/nothing_in_force", form=centre.plan.forms[subject], form_id=subject)
    if not _named(live, drafts.sections_of(centre, document)):
        raise Refusal("document/which_declaration", live=live, form_id=document.form, form=form)


def take_effect(centre: Centre, document: Document, form: Form) -> list[Document]:
    """Returns those that were in force until now, and no longer are."""
    expires_at = None
    if document.corrects_id:
        replaced = [centre.session.get_one(Document, document.corrects_id)]
        expires_at = replaced[0].expires_at
    else:
        replaced = _named(_about(centre, subject), document.sections) if (subject := form.renews or form.ends) else []
        if lasts := form.lasts or (centre.plan.forms[form.renews].lasts if form.renews else None):
            expires_at = centre.now + lasts
    ended = [earlier for earlier in replaced if earlier.expires_at and earlier.expires_at > centre.now]
    for earlier in ended:
        earlier.expires_at = centre.now
        timers.cancel_all(centre, earlier.ref)
        logs.record(centre, earlier.ref, "replaced", note=document.ref)
    document.expires_at = expires_at
    if expires_at and expires_at > centre.now:
        _remind.at(centre, document.ref, expires_at - min(LONGEST_LEAD, (expires_at - centre.now) / 4))
    return ended


@timer("declaration", by_the_clock=True)
def _remind(centre: Centre, due: Deadline) -> None:
    document = centre.get(Document, due.subject)
    form = centre.plan.forms.get(document.form)
    subject = (form and form.renews) or document.form
    choices = [key for key, other in centre.plan.forms.items() if subject in (other.renews, other.ends)]
    readers = [*people.controllers(centre), *filter(None, [document.submitter])]
    sending.tell(centre, readers, Message("document/expiring", about=document.ref, document=document, choices=choices))
    if document.expires_at and document.expires_at > centre.now:
        _remind.at(centre, document.ref, document.expires_at)
