"""ICS 202: each operational period's objectives, from the action plan and the focus points."""

from datetime import datetime

from bot.centre.exports.records import Records, Row
from bot.formats.printing.paper import Paper
from store import Document, DocumentState, Focus, Period

ACTION_PLAN = "iap"
COLUMNS = (
    *("incident", "operational period", "objectives", "emphasis", "safety"),
    *("action plan", "prepared by", "approved by", "objectives not yet approved"),
)
FORM = (
    ("objectives",),
    ("emphasis",),
    ("safety",),
    ("incident", "action plan", "prepared by", "approved by"),
    COLUMNS[-1:],
)


def _section(document: Document | None, key: str) -> str:
    sections = document.sections if document else []
    return "\n".join(line["text"] for section in sections if section["id"] == key for line in section["lines"])


def _row(records: Records, period: Period, plans: list[Document], points: list[Focus]) -> Row:
    """An action plan stands until the next. Nobody's name goes under an objective that they did not approve."""

    def by_then(moment: datetime) -> bool:
        within = records.period_at(period.incident_id, moment)
        return within is not None and within.number <= period.number

    plan = next((plan for plan in reversed(plans) if by_then(plan.approved_at or plan.created_at)), None)
    live = [point for point in points if by_then(point.at) and (point.closed_at or period.ends_at) > period.starts_at]
    approved = _section(plan, "objectives")
    others = "\n".join(f"{point.number}. {point.text}" for point in live if point.text not in approved)
    authors = ", ".join(dict.fromkeys(str(records.name(point.person_id)) for point in live))
    return {
        "incident": records.label(period.incident_id),
        "operational period": records.period_title(period),
        "objectives": approved if plan else others,
        "emphasis": _section(plan, "priorities"),
        "safety": _section(plan, "safety") or records.incidents[period.incident_id].fields.get("safety"),
        "action plan": plan.ref if plan else None,
        "prepared by": plan.heading.get("prepared by") if plan else authors,
        "approved by": plan.heading.get("approved by") if plan else None,
        "objectives not yet approved": others if plan else None,
    }


def ics_202(records: Records) -> Paper:
    plans = records.of(Document, Document.form == ACTION_PLAN, Document.state == DocumentState.APPROVED)
    points = records.of(Focus)
    rows = [_row(records, period, plans, points) for period in records.periods(records.incident_id)]
    forms = records.forms(rows, "ICS 202, period {operational period}", FORM)
    return records.paper("ICS 202 Incident objectives", forms, data=records.table(COLUMNS, rows))
