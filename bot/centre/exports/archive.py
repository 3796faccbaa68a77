"""One incident in one zip: its documents, logs, attachments, hash chain and checksums."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from sqlmodel import col, func, select

from bot.centre.core.context import Centre
from bot.centre.desk import attachments
from bot.centre.documents import pdfs
from bot.centre.exports import chain
from bot.centre.exports.catalogue import KINDS
from bot.formats.printing.files import printed
from bot.formats.printing.paper import Format
from store import Attachment, Content, Document, Incident, Received, Seal

FORMAT = 3
ABOUT = "about.json"
CHAIN = "chain.jsonl"
CHECKSUMS = "SHA256SUMS"
LEFT_OUT = ("roster", "access")
"""They are the centre's, not the incident's."""


def write(centre: Centre, incident: Incident, file: IO[bytes]) -> str:
    """Returns the fingerprint of the incident's last entry."""
    centre, sums = centre.within(incident), []
    about, lines = _chain(centre, incident)
    own = [(ABOUT, json.dumps(about, indent=2).encode()), (CHAIN, lines)]
    readme = [
        ("README.txt", centre.words("archive/readme", incident=incident, fingerprint=about["fingerprint"]).encode())
    ]
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for part in (readme, own, _documents(centre), _logs(centre), _attachments(centre)):
            for name, content in part:
                archive.writestr(name, content)
                sums.append(f"{hashlib.sha256(content).hexdigest()}  {name}\n")
        archive.writestr(CHECKSUMS, "".join(sums))
    return str(about["fingerprint"])


def safe_name(name: str) -> str:
    """People name their own files, and an archive is unpacked on someone else's computer."""
    return re.sub(r"[^\w.-]+", "-", name).strip(".-")[-80:] or "file"


def _chain(centre: Centre, incident: Incident) -> tuple[dict[str, object], bytes]:
    """Entries of other incidents, and of none, are in it as seals without their words."""
    ends = select(func.min(Seal.number), func.max(Seal.number)).where(Seal.incident_id == incident.id)
    first, last = centre.session.exec(ends).one()
    links = list(chain.links(centre.session, first, last)) if first else []
    before = centre.session.get(Seal, first - 1) if first else None
    about: dict[str, object] = {
        "format": FORMAT,
        "centre": centre.plan.centre,
        "incident": incident.name,
        "incident_id": incident.id,
        "exercise": incident.exercise,
        "archived_at": centre.now.isoformat(),
        "follows": [before.number, before.link] if before else [0, ""],
        "fingerprint": links[-1].link if links else "",
    }
    shown = (each if each.incident_id == incident.id else replace(each, content=None, salt=None) for each in links)
    return about, "".join(json.dumps(asdict(each), ensure_ascii=False) + "\n" for each in shown).encode()


def _content(centre: Centre, file: Attachment) -> bytes:
    return centre.session.get_one(Content, file.id).data


def _documents(centre: Centre) -> Iterator[tuple[str, bytes]]:
    for document in centre.all(Document, centre.in_incident(Document), col(Document.issued).is_not(None)):
        kept = attachments.kept(centre, document.ref)
        pdf = _content(centre, kept[0]) if kept else printed(pdfs.paper_of(centre, document), Format.PDF, "").content
        yield f"documents/{document.ref}-{safe_name(document.title)}.pdf", pdf


def _logs(centre: Centre) -> Iterator[tuple[str, bytes]]:
    for name, kind in KINDS.items():
        if name not in LEFT_OUT:
            paper = kind.make(centre)
            for form in (Format.PDF, Format.CSV):
                if form in kind.formats:
                    yield f"logs/{name}.{form}", printed(paper, form, name, bom=True).content


def _attachments(centre: Centre) -> Iterator[tuple[str, bytes]]:
    numbers = set(centre.session.exec(select(Received.id).where(centre.in_incident(Received))))
    for file in centre.all(Attachment, col(Attachment.id).in_(select(Content.attachment_id))):
        if re.fullmatch(r"R[0-9]+", file.ref) and int(file.ref[1:]) in numbers:
            yield f"attachments/{file.ref}-{file.id}-{safe_name(file.name or file.kind)}", _content(centre, file)
