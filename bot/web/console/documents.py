"""The documents' page: a draft as it would read now, or a document as it was submitted or issued."""

from collections.abc import Mapping
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, need_to_know, permissions
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import attachments
from bot.centre.documents import approval, drafts
from bot.centre.incidents import daily_schedule
from bot.plan.schema import HANDOVER
from bot.web.console.desk import number_in
from store import Document, DocumentState

MOST_ISSUED = 12


def facts(sight: Sight, query: Mapping[str, str]) -> dict[str, Any]:
    centre, plan, [person] = sight.centre, sight.centre.plan, sight.readers
    is_staff = permissions.is_staff(plan, person)
    forms = {
        key: form
        for key, form in plan.forms.items()
        if is_staff and key != HANDOVER and (sight.form(key) or form.personal)
    }
    sent_out = (
        Document.state == DocumentState.APPROVED,
        col(Document.author_id).is_(None),
        centre.in_incident(Document),
    )
    issued = centre.latest(Document, *sent_out, sight.where(Document), most=MOST_ISSUED) if is_staff else []
    to_approve = approval.awaiting_approval_by(centre, person)
    listing = {"forms": forms, "issued": issued, "to_approve": to_approve, "document": None, "form_id": None}

    named = centre.session.get(Document, number) if (number := number_in(query, "document")) else None
    if named and not named.author_id and need_to_know.may_see(centre, person, named):
        document = named
    elif usual := next(
        (key for key in (query.get("form"), *sorted(forms, key=lambda key: not forms[key].rhythm)) if key in forms),
        None,
    ):
        document = drafts.find(centre, usual, person) or drafts.blank(centre, usual)
    else:
        return listing
    form = plan.forms.get(document.form)
    is_current = document.form in forms and (not document.id or document == drafts.find(centre, document.form, person))
    is_draft = document.state == DocumentState.DRAFT
    now_reads = drafts.compose(centre, document) if is_current or is_draft else document.sections
    is_scheduled = form and form.rhythm and is_current and daily_schedule.is_running(centre)
    return listing | {
        "document": document,
        "form_id": document.form,
        "form": form,
        "is_current": is_current,
        "sections": now_reads if is_draft else document.sections,
        "late": [
            each for each in drafts.contributions(centre, document) if not (is_draft or each.submitted or each.dropped)
        ],
        "has_moved_on": not is_draft and now_reads != document.sections,
        "may_submit": bool(form and is_current and permissions.may_submit(plan, person, form)),
        "may_approve": bool(
            form and not is_draft and not document.issued and approval.may_decide(centre, document, person, form)
        ),
        "due_at": daily_schedule.next_due(centre, form.rhythm, centre.now)
        if is_scheduled and form and form.rhythm
        else None,
        "history": logs.history(centre, document.ref),
        "pdfs": attachments.kept(centre, document.ref),
        "opened": document.ref if document.id and need_to_know.is_personal(centre, document) else None,
    }
