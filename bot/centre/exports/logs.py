"""The master log, the function logs, and each person's activity log."""

from datetime import datetime
from typing import NamedTuple

from bot.centre.exports.duty import stretches
from bot.centre.exports.records import Records, Row, grouped
from bot.formats.printing.paper import Paper, Part
from store import Book, Document, LogEntry, Notice, Numbered, Received, Step, Task

MASTER = ("ref", "time", "by", "position", "incident", "text")
FUNCTIONS = ("ref", "time", "log", "by", "position", "incident", "text")
WHOSE = ("incident", "operational period", "name", "position", "agency", "resources")
TIMED = ("time", "ref", "activity")
_SUBJECTS: dict[type[Numbered], str] = {Task: "text", Notice: "text", Step: "text", Received: "text", Document: "title"}


def entries(records: Records, *, master: bool) -> list[Row]:
    titles = {Book.MASTER.value: "Master", Book.ROSTER.value: "Roster and access"}
    return [
        {
            "ref": f"L{entry.id}",
            "time": entry.at,
            "log": titles.get(entry.book) or records.plan.title_of(entry.book),
            "by": records.author(entry),
            "position": records.position(entry.person_id),
            "incident": records.label(entry.incident_id),
            "text": entry.text,
        }
        for entry in records.of(LogEntry, (LogEntry.book == Book.MASTER) if master else (LogEntry.book != Book.MASTER))
    ]


def master_log(records: Records) -> Paper:
    table = records.table(MASTER, entries(records, master=True), omit=["position"])
    return records.paper("Master log", [table], {"entries": len(table.rows)})


def function_logs(records: Records) -> Paper:
    rows = entries(records, master=False)
    books = grouped(rows, lambda row: str(row["log"]))
    parts = [records.table(MASTER, books[title], title, omit=["position"]) for title in sorted(books)]
    return records.paper("Function logs", parts, {"entries": len(rows)}, data=records.table(FUNCTIONS, rows))


class _Activity(NamedTuple):
    person_id: int
    incident_id: int | None
    at: datetime
    ref: str | None
    text: str
    resource: str | None = None


def _activities(records: Records) -> list[_Activity]:
    """What each person logged, what they did to any item, and when they came and went."""
    found = [_Activity(e.person_id, e.incident_id, e.at, f"L{e.id}", e.text) for e in records.of(LogEntry)]
    for kind, words in _SUBJECTS.items():
        histories = records.histories(kind)
        for item in records.of(kind):
            subject = getattr(item, words)
            for event in histories.get(item.ref, []):
                # Closing an incident cancels its open steps, which is no activity of the closer's.
                if event.person_id and event.what != "step_cancelled":
                    did = records.centre.words(
                        "export/activity", event=event, by=records.author(event), subject=subject
                    )
                    tasked = event.note if event.what == "assigned" else None
                    found.append(_Activity(event.person_id, item.incident_id, event.at, item.ref, did, tasked))
    for stretch in stretches(records):
        duty = stretch.duty
        for at, text in ((duty.started_at, "Signed in"), (duty.ended_at, "Signed out")):
            if at and stretch.starts_at <= at <= stretch.ends_at:
                found.append(_Activity(duty.person_id, stretch.incident_id, at, None, text))
    return sorted(found, key=lambda activity: activity.at)


def ics_214(records: Records) -> Paper:
    """One form for each person in each operational period."""

    def sheet(done: _Activity) -> tuple[int, int, str]:
        period = records.period_at(done.incident_id, done.at)
        return done.incident_id or 0, period.number if period else 0, f"{records.name(done.person_id)} {done.person_id}"

    parts: list[Part] = []
    rows: list[Row] = []
    for _, activities in sorted(grouped(_activities(records), sheet).items()):
        first = activities[0]
        whose: Row = {
            "incident": records.label(first.incident_id),
            "operational period": records.period_title(records.period_at(first.incident_id, first.at)),
            "name": records.name(first.person_id),
            "position": records.position(first.person_id),
            "agency": records.agency(first.person_id),
            "resources": ", ".join(dict.fromkeys(done.resource for done in activities if done.resource)),
        }
        timed = [whose | {"time": done.at, "ref": done.ref, "activity": done.text} for done in activities]
        form = records.form(
            f"ICS 214 of {whose['name']}", whose | {"prepared by": "eocbot, from their messages"}, new_page=True
        )
        parts += [form, records.table(TIMED, timed, f"Activities of {whose['name']}")]
        rows += timed
    return records.paper("ICS 214 Activity log", parts, data=records.table([*WHOSE, *TIMED], rows))
