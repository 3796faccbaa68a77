"""A document as a PDF, which follows its text wherever a file can go."""

import logging
from collections.abc import Collection, Iterable

from sqlmodel import col

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import attachments
from bot.centre.documents import drafts
from bot.channels import abilities
from bot.delivery import outbox
from bot.delivery.contract import Extras, Priority
from bot.formats.printing.files import printed
from bot.formats.printing.paper import Cell, Format, Lines, Paper
from bot.plan.schema import PUBLIC
from store import Attachment, Chat, Document, DocumentState, Person, Sent, SentKind

log = logging.getLogger(__name__)

KIND = "printout"
SIGNERS = ("prepared by", "approved by", "released by")


def paper_of(centre: Centre, document: Document) -> Paper:
    """The text as it was submitted. Only what its readers were sent is printed."""
    is_draft = document.state != DocumentState.APPROVED
    marks = {"incident/mark": centre.is_exercise(document.incident_id), "document/draft_mark": is_draft}
    heading, signatures = _of_handover(centre, document) if document.author else _of_form(centre, document)
    return Paper(
        title=centre.words("document/name", document=document),
        centre=document.heading.get("centre", centre.plan.centre),
        printed_at=centre.now.astimezone(centre.plan.timezone),
        parts=_sections(centre, document),
        heading={label: value for label, value in heading.items() if value},
        signatures={} if document.public else signatures,
        mark=" - ".join(centre.words(mark) for mark, due in marks.items() if due),
        country=centre.plan.country,
    )


def _sections(centre: Centre, document: Document) -> list[Lines]:
    shown = drafts.shown(document)
    if document.public:
        return [Lines("", [line["text"] for line in section["lines"]]) for section in shown]
    return [
        Lines(section["title"], [centre.words("document/credited", line=line) for line in section["lines"]])
        for section in shown
    ]


def _of_form(centre: Centre, document: Document) -> tuple[dict[str, Cell], dict[str, str]]:
    fixed = document.heading or {
        "incident": _incident_name(centre, document),
        "prepared by": document.submitter.name if document.submitter else "",
    }
    original = centre.session.get(Document, document.corrects_id) if document.corrects_id else None
    heading: dict[str, Cell] = {"incident": fixed.get("incident"), "number": document.number}
    if document.heading:
        heading |= {"issued": fixed.get("issued"), "period from": fixed.get("from"), "period to": fixed.get("to")}
        heading |= {label: fixed.get(label) for label in ("operational period", "in force until", "next due")}
    elif document.submitted_at:
        heading |= {"version": document.version, "submitted": document.submitted_at.astimezone(centre.plan.timezone)}
    heading["corrects"] = centre.words("document/corrected", document=original) if original else None
    return heading, {label: fixed[label] for label in SIGNERS if fixed.get(label)}


def _of_handover(centre: Centre, document: Document) -> tuple[dict[str, Cell], dict[str, str]]:
    times = {"offered": document.submitted_at, "accepted": document.approved_at}
    heading: dict[str, Cell] = {"incident": _incident_name(centre, document)}
    heading |= {label: at.astimezone(centre.plan.timezone) for label, at in times.items() if at}
    signers = {"handed over by": document.author, "accepted by": document.recipient if document.approved_at else None}
    return heading, {label: person.name for label, person in signers.items() if person}


def _incident_name(centre: Centre, document: Document) -> str:
    incident = centre.of(document).incident
    return incident.name if incident else ""


def pdf_of(centre: Centre, document: Document) -> Attachment | None:
    """An issued document is printed once, and kept; a draft, afresh. None if printing fails."""
    issued = document.state == DocumentState.APPROVED
    if issued and (kept := attachments.kept(centre, document.ref)):
        return kept[0]
    # Nothing in here writes, so a fault leaves nothing to undo.
    try:
        paper = paper_of(centre, document)
        file = printed(paper, Format.PDF, f"{paper.mark} {paper.title}".replace(" - ", " "))
    except Exception:
        log.exception("%s could not be printed", document.ref)
        return None
    return attachments.keep(centre, document.ref if issued else "", KIND, file)


def send(
    centre: Centre,
    document: Document,
    file: Attachment | None,
    readers: Iterable[Person],
    chats: Iterable[Chat] = (),
    *,
    about: str | None = None,
    channel: str = "",
    also_by: Collection[str] = (),
) -> None:
    """`about` is what the text before it is about, if not the document. `channel` is the one to try first."""
    if file is None:
        return
    caption = Message("attachment/printout", SentKind.COPY, about=about or document.ref, document=document).enclosing(
        file.id
    )
    caption.extras = Extras(is_copy=True)
    mailing = sending.Mailing(centre, caption, Priority.DIGEST)
    for person in {person.id: person for person in readers}.values():
        if not people.is_public(centre.plan, person):
            carrying = [name for name in sending.channels_from(centre, person, channel) if abilities(name).files]
            further = [[name] for name in carrying[1:] if name in also_by]
            for way in [[name for name in carrying if [name] not in further], *further]:
                if not (way and _joins_its_text(centre, person, way[0], caption, file)):
                    mailing.to_person(person, way)
    for chat in chats:
        mailing.to_address(chat.channel, chat.address, chat.title, group=True)


def _joins_its_text(centre: Centre, person: Person, channel: str, caption: Message, file: Attachment) -> bool:
    """A letter can carry both, so the PDF is put in with a text that has only just been queued."""
    if not abilities(channel).letters:
        return False
    its = (Sent.person_id == person.id, Sent.channel == channel, Sent.about == caption.about)
    text = centre.last(Sent, *its, outbox.QUEUED, Sent.created_at == centre.now, col(Sent.attachment_id).is_(None))
    if text:
        text.extras = text.extras | {"printout_id": file.id}
    return text is not None


def chats_of(centre: Centre, groups: Iterable[str]) -> list[Chat]:
    return sending.chats_of(centre, [group for group in groups if group != PUBLIC])


def withdraw_drafts(centre: Centre, document: Document) -> None:
    """A draft that is still waiting for its channel must not arrive once it is out of date."""
    outbox.withdraw(centre.session, centre.now, col(Sent.about) == document.ref, col(Sent.kind) == SentKind.COPY)
