"""Every checklist and timeline that was started, step by step."""

from bot.centre.exports.records import Records, Row, grouped, sealed_note
from bot.formats.printing.paper import Paper, Part
from store import Run, Step, StepState

STEPS = ("ref", "text", "who", "due", "state", "closed", "by", "note")
COLUMNS = ("checklist", "started", "incident", *STEPS)


def report(records: Records) -> Paper:
    steps = grouped(records.of(Step), lambda step: step.run_id)
    histories = records.histories(Step)
    parts: list[Part] = []
    every: list[Row] = []
    for run in records.of(Run):
        whose = records.name(run.person_id)
        rows: list[Row] = [
            {
                "checklist": run.title,
                "started": run.starts_at,
                "incident": records.label(run.incident_id),
                "ref": step.ref,
                "text": step.text,
                "who": whose or ", ".join(map(records.plan.title_of, step.planned.get("who", []))),
                "due": step.due_at,
                "state": str(step.state),
                "closed": step.closed_at,
                "by": records.name(step.closer_id),
                "note": sealed_note(histories[step.ref], f"step_{step.state}"),
            }
            for step in steps[run.id]
        ]
        done = sum(step.state == StepState.DONE for step in steps[run.id])
        about = [run.title, records.label(run.incident_id) if records.everything else None, records.date(run.starts_at)]
        parts.append(records.table(STEPS, rows, f"{', '.join(filter(None, about))}: {done} of {len(rows)} done"))
        every += rows
    return records.paper("Checklists", parts, wide=True, data=records.table(COLUMNS, every))
