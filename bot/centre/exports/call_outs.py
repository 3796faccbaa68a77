"""Who was called by each notice, on which channels, and who answered when."""

from sqlmodel import col

from bot.centre.core import logs
from bot.centre.exports.records import Records, Row, grouped, minutes
from bot.centre.notices.progress import by_call
from bot.formats.printing.paper import Paper, Part
from store import Call, Event, Notice

SILENT, NOT_ASKED = "none", "not asked"
CALLS = ("name", "agency", "in place of", "called", "channels", "answer", "answered", "minutes", "note")
COLUMNS = ("ref", "kind", "incident", *CALLS, "text", "phone calls")


def calls(records: Records) -> list[tuple[Notice, list[tuple[Call, Row]]]]:
    """Each notice, with a row for everyone whom it was sent to."""
    every = grouped(records.centre.all(Call, col(Call.ref).in_(records.refs(Notice))), lambda call: call.ref)
    answers = logs.standing(records.centre.all(Event, col(Event.ref).in_(records.refs(Notice))))
    # Saying yes again, with a note, must not make someone look slow.
    first = {(event.ref, event.person_id, event.what): event.at for event in reversed(answers)}
    last = {(event.ref, event.person_id): event for event in answers if event.what.startswith("answered_")}
    progress = by_call(records.centre, records.refs(Notice))

    def row(notice: Notice, call: Call) -> Row:
        said = last.get((call.ref, call.person_id))
        answered = first[call.ref, call.person_id, said.what] if said else None
        return {
            "ref": notice.ref,
            "kind": str(notice.kind),
            "incident": records.label(notice.incident_id),
            "name": records.name(call.person_id),
            "agency": records.agency(call.person_id),
            "in place of": records.name(call.in_place_of_id),
            "called": call.called_at,
            "channels": ", ".join(f"{name} {state}" for name, state in sorted(progress[call.id].channels.items()))
            or None,
            "phone calls": "; ".join(f"{outcome} ({at})" for at, outcome in progress[call.id].phone_calls),
            "answer": said.what.removeprefix("answered_") if said else SILENT if call.chased else NOT_ASKED,
            "answered": answered,
            "minutes": answered and minutes(answered - call.called_at),
            "note": said.note if said else "",
            "text": notice.text,
        }

    return [(notice, [(call, row(notice, call)) for call in every[notice.ref]]) for notice in records.of(Notice)]


def report(records: Records) -> Paper:
    parts: list[Part] = []
    everyone: list[Row] = []
    for notice, called in calls(records):
        rows = [row for _, row in called]
        answers = grouped(rows, lambda row: str(row["answer"]))
        about: Row = {"incident": records.label(notice.incident_id)} if records.everything else {}
        about |= {
            "sent": notice.created_at,
            "by": records.name(notice.sender_id),
            "answers": ", ".join(f"{answer}: {len(these)}" for answer, these in answers.items()),
            "to": ", ".join(map(records.plan.title_of, notice.groups)),
            "text": notice.text,
        }
        columns = (*CALLS, "phone calls") if any(row["phone calls"] for row in rows) else CALLS
        parts += [records.form(f"{notice.ref} {notice.kind.capitalize()}", about), records.table(columns, rows)]
        everyone += rows
    return records.paper("Call-out report", parts, wide=True, data=records.table(COLUMNS, everyone))
