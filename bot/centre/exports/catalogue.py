"""Every paper that can be exported: what it is, who may ask for it, and the formats that suit it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from sqlalchemy.orm.attributes import set_committed_value

from bot.centre.core.context import Centre
from bot.centre.documents import drafts, pdfs
from bot.centre.exports import (
    access,
    after_action,
    boards,
    call_outs,
    checklists,
    costs,
    duty,
    logs,
    maps,
    messages,
    objectives,
    roster,
    tasks,
    warnings,
)
from bot.centre.exports.records import Records
from bot.formats.printing.paper import Format, Paper
from bot.plan.schema import Rank
from store import Document, DocumentState, Incident, Person

ROWS = (Format.CSV, Format.XLSX, Format.JSON, Format.PDF)
FORMS = (Format.PDF, Format.XLSX, Format.CSV, Format.JSON)
PROSE = (Format.PDF, Format.XLSX, Format.JSON)
OFFICER, MANAGER = Rank.OFFICER, Rank.MANAGER


class Covers(Enum):
    EVERYTHING = auto()
    """Unless an incident is named."""
    INCIDENT = auto()
    """Unless everything is asked for."""
    ONLY_ONE = auto()
    """It makes no sense for several incidents at once."""


@dataclass(frozen=True)
class Kind:
    summary: str
    rank: Rank
    """The lowest that may ask for it in chat."""
    formats: tuple[Format, ...]
    """The first is its default."""
    compose: Callable[[Records], Paper]
    covers: Covers = Covers.INCIDENT
    document: Document | None = None

    def make(self, centre: Centre, *, everything: bool = False, reader: Person | None = None) -> Paper:
        return self.compose(Records(centre, everything=everything, reader=reader))


KINDS = {
    "messages": Kind("Every message received and sent", MANAGER, ROWS, messages.log, Covers.EVERYTHING),
    "master-log": Kind("Decisions and key events", OFFICER, FORMS, logs.master_log, Covers.EVERYTHING),
    "function-logs": Kind("Each function's own log", OFFICER, FORMS, logs.function_logs, Covers.EVERYTHING),
    "duty": Kind("Shifts and hours worked", OFFICER, FORMS, duty.duty_log, Covers.EVERYTHING),
    "visitors": Kind("The visitor log", OFFICER, FORMS, duty.visitor_log, Covers.EVERYTHING),
    "roster": Kind("The roster, ready to import", MANAGER, ROWS, roster.roster, Covers.EVERYTHING),
    "access": Kind("Who exported, opened or erased what", Rank.CONTROLLER, ROWS, access.log, Covers.EVERYTHING),
    "warnings": Kind("Official warnings, and who answered", OFFICER, ROWS, warnings.log, Covers.EVERYTHING),
    "tasks": Kind("Tasking forms", OFFICER, FORMS, tasks.tasking_forms),
    "requests": Kind("Request forms", OFFICER, FORMS, tasks.request_forms),
    "call-outs": Kind("Who was called, how, and who answered when", OFFICER, FORMS, call_outs.report),
    "costs": Kind("Spending, with totals by category", OFFICER, FORMS, costs.summary),
    "boards": Kind("The boards, and every change to them", OFFICER, FORMS, boards.copies, Covers.ONLY_ONE),
    "map": Kind(
        "All that has a position", OFFICER, (Format.GEOJSON, Format.KML, *ROWS), maps.positions, Covers.ONLY_ONE
    ),
    "checklists": Kind("Checklists and timelines, step by step", OFFICER, FORMS, checklists.report),
    "ics-202": Kind("Incident objectives", OFFICER, FORMS, objectives.ics_202, Covers.ONLY_ONE),
    "ics-205a": Kind("Communications list", MANAGER, FORMS, roster.ics_205a, Covers.ONLY_ONE),
    "ics-211": Kind("Check-in list", MANAGER, FORMS, duty.ics_211),
    "ics-213": Kind("General messages", OFFICER, FORMS, messages.ics_213),
    "ics-213rr": Kind("Resource requests", OFFICER, FORMS, tasks.ics_213rr),
    "ics-214": Kind("Activity logs", OFFICER, FORMS, logs.ics_214),
    "ics-233": Kind("Open action tracker", OFFICER, FORMS, tasks.ics_233),
    "ics-309": Kind("Communications log", MANAGER, FORMS, messages.ics_309),
    "after-action": Kind("After-action report", MANAGER, PROSE, after_action.report, Covers.ONLY_ONE),
}


def as_kind(document: Document) -> Kind:
    def compose(records: Records) -> Paper:
        if document.state == DocumentState.DRAFT:
            # A draft prints as it would read now. Set this way, that text is never stored.
            set_committed_value(document, "sections", drafts.compose(records.centre, document))
        return pdfs.paper_of(records.centre, document)

    return Kind(f"{document.ref} {document.title}", OFFICER, PROSE, compose, Covers.ONLY_ONE, document)


def document_called(centre: Centre, name: str, incident: Incident | None) -> Document | None:
    """By its reference; or by its form, the incident's latest that went out, or failing that its latest draft."""
    if ref := re.fullmatch(rf"{Document.letter}([0-9]{{1,9}})", name.upper()):
        return centre.session.get(Document, int(ref[1]))
    series = (Document.form == name, centre.within(incident).in_incident(Document))
    issued = centre.last(Document, *series, Document.state == DocumentState.APPROVED)
    return issued or centre.last(Document, *series, Document.state != DocumentState.DISCARDED)
