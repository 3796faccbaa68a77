"""The after-action report: what happened, how fast people answered, what was late, and what it cost."""

import textwrap
from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal
from statistics import median
from typing import cast

from sqlmodel import col, func, or_, select

from bot.centre.core import logs as books
from bot.centre.documents import drafts
from bot.centre.exports import call_outs, costs, logs, tasks
from bot.centre.exports.records import Records, Row, grouped, sealed_note
from bot.centre.exports.tasks import LATE, ON_TIME, OVERDUE
from bot.formats.printing.paper import Chart, Paper, Part, Table
from store import (
    Call,
    Contribution,
    Document,
    DocumentState,
    Notice,
    Received,
    ReceivedKind,
    Run,
    Sent,
    Step,
    StepState,
    Task,
    TaskState,
)

TIMELINE = ("time", "ref", "by", "text")
ANSWERS = ("agency", "asked", "answered", "median minutes", "slowest minutes")
RESULTS = (ON_TIME, LATE, OVERDUE, "done, no deadline", "open", "called off")
BEHIND = ("ref", "text", "assigned to", "due", "closed", "timeliness")
NOT_UNDERSTOOD = ("ref", "time", "by", "asked", "text")
REPLIES_WITHIN = timedelta(hours=1)
DOCUMENTS = ("time", "document", "approved by", "summary", "totals then")
CHECKLISTS = ("checklist", "started", "steps", "done", "done late", "skipped", "not done")
SKIPPED = ("ref", "text", "by", "why")
LONGEST_ENTRY = 300
DEBRIEF = ("document", "section", "text", "by")


def _timeline(records: Records) -> Table:
    """The master log, and the notices that it does not hold already."""
    rows = logs.entries(records, master=True)
    logged = {str(row["text"]) for row in rows}
    rows += [
        {"time": notice.created_at, "ref": notice.ref, "by": records.name(notice.sender_id), "text": notice.text}
        for notice in records.of(Notice)
        if f"{notice.ref} {notice.text}" not in logged
    ]
    for row in rows:
        row["text"] = _in_short(str(row["text"]))
    return records.table(TIMELINE, sorted(rows, key=lambda row: cast(datetime, row["time"])), "Timeline")


def _in_short(text: str) -> str:
    """A document is listed on its own, and is in the archive whole."""
    return (
        text
        if len(text) <= LONGEST_ENTRY
        else f"{textwrap.shorten(text[: 2 * LONGEST_ENTRY], LONGEST_ENTRY, placeholder='')} ..."
    )


def _documents(records: Records) -> Table:
    def row(document: Document) -> Row:
        lines = [line for section in drafts.shown(document) for line in section["lines"]]
        written = next((line["text"] for line in lines if line["by"]), "")
        totals = [
            f"{label} {total}" for its in document.figures.get("totals", {}).values() for label, total in its.items()
        ]
        has_totals = document.form in records.plan.forms and records.plan.forms[document.form].rhythm
        return {
            "time": document.approved_at,
            "document": records.centre.words("document/name", document=document),
            "approved by": document.heading.get("approved by"),
            "summary": _in_short(written),
            "totals then": ", ".join(totals) if has_totals else None,
        }

    issued = records.of(Document, Document.state == DocumentState.APPROVED, col(Document.author_id).is_(None))
    return records.table(DOCUMENTS, map(row, issued), "Documents issued")


def _checklists(records: Records) -> list[Part]:
    steps = records.of(Step)
    by_run, histories = grouped(steps, lambda step: step.run_id), records.histories(Step)

    def row(run: Run) -> Row:
        its = by_run[run.id]
        done = [step for step in its if step.state == StepState.DONE]
        late = sum(bool(step.due_at and step.closed_at and step.closed_at > step.due_at) for step in done)
        skipped = sum(step.state == StepState.SKIPPED for step in its)
        figures = (run.title, run.starts_at, len(its), len(done), late, skipped, len(its) - len(done) - skipped)
        return dict(zip(CHECKLISTS, figures, strict=True))

    passed_over: list[Row] = [
        {
            "ref": step.ref,
            "text": step.text,
            "by": records.name(step.closer_id),
            "why": sealed_note(histories[step.ref], "step_skipped"),
        }
        for step in steps
        if step.state == StepState.SKIPPED
    ]
    runs = records.table(CHECKLISTS, map(row, records.of(Run)), "Checklists")
    return [runs, *([records.table(SKIPPED, passed_over, "Steps that were skipped")] if passed_over else [])]


def _party(records: Records, person_id: int) -> str:
    """The centre's own staff have no agency, and are counted by function."""
    person = records.people[person_id]
    placed = records.people[person.deputy_for_id or 0] if person.is_reserve else person
    return records.agency(person_id) or records.plan.title_of(books.book_of(records.plan, placed))


def _answers(records: Records) -> list[Part]:
    asked = [(call, row) for _, called in call_outs.calls(records) for call, row in called if call.chased]
    rows: list[Row] = []
    bars: dict[str, Decimal | float] = {}
    for party, these in sorted(grouped(asked, lambda one: _party(records, one[0].person_id)).items()):
        waits = [wait for _, row in these if isinstance(wait := row["minutes"], Decimal)]
        if waits:
            bars[party] = round(median(waits), 1)
        figures = (party, len(these), len(waits), round(median(waits), 1) if waits else None, max(waits, default=None))
        rows.append(dict(zip(ANSWERS, figures, strict=True)))
    chart = Chart("Median time to answer, of those who did", "minutes", bars)
    return [records.table(ANSWERS, rows, "Time to answer by agency"), *([chart] if bars else [])]


def _result(row: Row) -> str:
    if row["timeliness"]:
        return str(row["timeliness"])
    return "open" if row["closed"] is None else "done, no deadline" if row["state"] == TaskState.DONE else "called off"


def _tasks(records: Records, found: list[Row]) -> list[Part]:
    rows: list[Row] = [
        {"assigned to": who, "tasks": len(own), **dict.fromkeys(RESULTS, 0), **Counter(map(_result, own))}
        for who, own in sorted(grouped(found, lambda row: str(row["assigned to"])).items())
    ]
    results = Counter(map(_result, found))
    chart = Chart("Tasks by result", "tasks", {result: Decimal(results[result]) for result in RESULTS})
    return [
        records.table(["assigned to", "tasks", *RESULTS], rows, "Tasks late and on time"),
        *([chart] if found else []),
        records.table(BEHIND, (row for row in found if row["timeliness"] in (LATE, OVERDUE)), "Late and overdue tasks"),
    ]


def _not_understood(records: Records) -> Table:
    """Reports that came while their writer owed an answer. Those that were meant as one can be taught."""
    calls = records.centre.all(
        Call, or_(*(col(Call.ref).in_(records.refs(kind)) for kind in (Notice, Task))), Call.chased
    )
    owed = grouped(calls, lambda call: call.person_id)

    def waiting(report: Received) -> list[str]:
        return [
            call.ref
            for call in owed.get(report.person_id or 0, ())
            if call.called_at
            <= report.sent_at
            <= min(call.answered_at or report.sent_at, call.called_at + REPLIES_WITHIN)
        ]

    reports = records.of(Received, Received.kind == ReceivedKind.REPORT, col(Received.person_id).in_(list(owed)))
    rows: list[Row] = [
        {"ref": each.ref, "time": each.sent_at, "by": each.sender_name, "asked": ", ".join(refs), "text": each.text}
        for each in reports
        if (refs := waiting(each)) and each.text and not each.text.startswith("/")
    ]
    return records.table(NOT_UNDERSTOOD, rows, "Replies that were not understood as answers")


def _debrief(records: Records) -> Table:
    """What people wrote in the forms that the plan keeps for afterwards. A correction replaces its original."""
    forms, closed_at = records.plan.forms, records.incident.closed_at if records.incident else None
    documents = records.of(Document, Document.state != DocumentState.DISCARDED)
    replaced = {document.corrects_id for document in documents if document.state == DocumentState.APPROVED}

    def is_debrief(document: Document) -> bool:
        if document.id in replaced or (document.corrects_id and document.state != DocumentState.APPROVED):
            return False
        form = forms.get(document.form)
        return form.after_incident if form else bool(closed_at and document.created_at >= closed_at)

    debriefs = {document.id: document for document in documents if is_debrief(document)}

    def row(line: Contribution) -> Row:
        document = debriefs[line.document_id]
        section = forms[document.form].sections.get(line.section) if document.form in forms else None
        draft = "" if document.state == DocumentState.APPROVED else " (draft)"
        return {
            "document": f"{document.ref} {document.title}{draft}",
            "section": section.title if section else line.section,
            "text": line.text,
            "by": line.credit,
        }

    lines = records.centre.all(Contribution, col(Contribution.document_id).in_(debriefs), ~col(Contribution.dropped))
    return records.table(DEBRIEF, map(row, lines), "Debrief input")


def report(records: Records) -> Paper:
    def count(kind: type[Received | Sent | Notice]) -> int:
        return records.centre.session.exec(select(func.count()).select_from(kind).where(records.in_scope(kind))).one()

    found, (spent, spending, total) = tasks.assigned(records), costs.by_category(records)
    summary: Row = {"messages received": count(Received), "messages sent": count(Sent), "notices": count(Notice)}
    summary |= {
        "tasks": len(found),
        "total cost": total,
        "reason for closing": records.incident.reason if records.incident else None,
    }
    parts = [
        records.form("Summary", summary),
        _timeline(records),
        _documents(records),
        *_answers(records),
        *_tasks(records, found),
        *_checklists(records),
        spent,
        *([spending] if spending.bars else []),
        _debrief(records),
        _not_understood(records),
    ]
    return records.paper("After-action report", parts, signatures={"prepared by": "", "approved by": ""})
