"""a scope on every timer, a kind on every message, links by id, an end to every chase, and salted seals"""

import re
from datetime import timedelta
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

KINDS = {
    "failure/%": "fault",
    "export/caption": "export",
    "attachment/printout": "copy",
    "step/%": "steps",
    "guide/%": "question",
    "warning/again": "chase",
}
ITEMS = {"R": "received", "N": "notice", "T": "task", "C": "step", "D": "document", "W": "bulletin"}
WHEN = sa.DateTime(timezone=True)
DEADLINE = sa.table(
    "deadline", sa.column("kind"), sa.column("subject"), sa.column("due_at", WHEN), sa.column("failures")
)


def upgrade() -> None:
    op.add_column("seal", sa.Column("salt", sa.String(), nullable=True))
    op.add_column("sent", sa.Column("kind", sa.String(24), nullable=False, server_default="news"))
    op.add_column("release", sa.Column("about", sa.String(), nullable=True))
    op.add_column("release", sa.Column("reasons", sa.JSON(), nullable=False, server_default='["release "]'))
    for table in ("notice", "task", "step", "release"):
        op.add_column(table, sa.Column("translations", sa.JSON(), nullable=False, server_default="{}"))
    for table, target in (
        ("notice", "document"),
        *((each, "incident") for each in ("deadline", "reminder", "checkin")),
    ):
        with op.batch_alter_table(table) as batch:
            batch.add_column(sa.Column(f"{target}_id", sa.Integer(), nullable=True))
            batch.create_foreign_key(op.f(f"fk_{table}_{target}_id"), target, [f"{target}_id"], ["id"])
    op.create_index(op.f("ix_notice_document_id"), "notice", ["document_id"])

    for pattern, kind in KINDS.items():
        _run("UPDATE sent SET kind = :kind WHERE template LIKE :pattern", kind=kind, pattern=pattern)
    _link_receipts()
    _end_held_commands()
    _end_documents()
    _chase_steps()
    _give_deadlines_a_scope()
    _give_reminders_a_scope()


def _run(sql: str, **values: Any) -> Any:
    return op.get_bind().execute(sa.text(sql), values)


def _rows(sql: str, *times: str) -> Any:
    return op.get_bind().execute(sa.text(sql).columns(**dict.fromkeys(times, WHEN))).all()


def _set(kind: str, subject: str, due_at: Any) -> None:
    op.execute(DEADLINE.insert().values(kind=kind, subject=subject, due_at=due_at, failures=0))


def _link_receipts() -> None:
    """A document was sealed just before the notice that asked for its receipt, whatever the wording was."""
    for (notice,) in _rows("SELECT id FROM notice WHERE kind = 'receipt'"):
        sent = _run("SELECT MIN(id) FROM event WHERE ref = :ref AND what = 'sent'", ref=f"N{notice}").scalar()
        document = _run(
            "SELECT entry FROM seal WHERE entry LIKE 'D%' "
            "AND number < (SELECT MIN(number) FROM seal WHERE entry = :sent) ORDER BY number DESC LIMIT 1",
            sent=f"H{sent}",
        ).scalar()
        if document:
            _run("UPDATE notice SET document_id = :document WHERE id = :id", document=int(document[1:]), id=notice)


def _end_held_commands() -> None:
    held = (
        "SELECT received_id, command, created_at, closed_at FROM release JOIN received ON received.id = received_id "
        "LEFT JOIN incident ON incident.id = incident_id"
    )
    for number, command, created_at, closed_at in _rows(held, "created_at", "closed_at"):
        _set("release.lapse", f"R{number}", closed_at or created_at + timedelta(hours=2))
        if task := re.match(r"due\W+T\W*([0-9]+)", command, re.IGNORECASE):
            _run(
                """UPDATE release SET about = :ref, reasons = '["deciders"]' WHERE received_id = :id""",
                ref=f"T{int(task[1])}",
                id=number,
            )


def _end_documents() -> None:
    undecided = "SELECT id, author_id, public, submitted_at FROM document WHERE state IN ('submitted', 'agreed')"
    for number, author_id, public, submitted_at in _rows(undecided, "submitted_at"):
        kind, hours = ("handover.lapse", 24) if author_id else ("document.lapse", 6 if public else 7 * 24)
        _set(kind, f"D{number}", submitted_at + timedelta(hours=hours))


def _chase_steps() -> None:
    """An open step's next prompt was a column. It is now a deadline, like that of any other chase."""
    steps = (
        "SELECT step.id, is_timeline, prompts, prompt_at, offer_at, due_at "
        "FROM step JOIN run ON run.id = run_id WHERE state = 'open'"
    )
    for number, on_timeline, prompts, prompt_at, offer_at, due_at in _rows(steps, "prompt_at", "offer_at", "due_at"):
        ref = f"C{number}"
        if on_timeline:
            _set("step.lapse", ref, offer_at + timedelta(hours=6))
        if on_timeline and prompt_at and prompts == 1:
            _set("step.again", ref, prompt_at)
            _set("step.deputies", ref, prompt_at + timedelta(minutes=5))
        elif on_timeline and prompt_at:
            _set("step.deputies", ref, prompt_at)
        elif prompt_at and due_at:
            _set("step.late", ref, max(prompt_at, due_at))
            if prompt_at < due_at:
                _set("step.soon", ref, prompt_at)
    _run("UPDATE step SET prompt_at = NULL WHERE state = 'open'")


def _give_deadlines_a_scope() -> None:
    """Check-ins stay real: nothing says for sure that one was play, and a real alarm must never be marked."""
    for letter, table in ITEMS.items():
        _run(
            f"UPDATE deadline SET incident_id = (SELECT incident_id FROM {table} WHERE '{letter}' || id = subject) "
            f"WHERE subject IN (SELECT '{letter}' || id FROM {table})"
        )
    _run(
        "UPDATE deadline SET incident_id = (SELECT MAX(id) FROM incident WHERE closed_at IS NULL) "
        "WHERE kind LIKE 'rhythm.%' OR kind IN ('period', 'brief.collate')"
    )


def _give_reminders_a_scope() -> None:
    """Each one's setter got a reply in its incident. If a reply is missing, theirs cannot be matched, and stay real."""
    replies = (
        "SELECT person_id, incident.id, exercise, closed_at FROM sent LEFT JOIN incident ON incident.id = incident_id "
        "WHERE template = 'reminder/set' AND original_id IS NULL ORDER BY sent.id"
    )
    told, made = _rows(replies), _rows("SELECT setter_id, id FROM reminder ORDER BY id")
    for setter in {setter for setter, _ in made}:
        theirs, answers = [row for row in made if row[0] == setter], [row for row in told if row[0] == setter]
        for (_, number), (_, incident, exercise, closed_at) in zip(theirs, answers, strict=False):
            if exercise and len(theirs) == len(answers):
                _make_play(number, incident, over=closed_at is not None)


def _make_play(reminder: int, incident: int, *, over: bool) -> None:
    its_deadline = f"kind = 'reminder' AND subject = '{reminder}'"
    _run(f"UPDATE reminder SET incident_id = {incident} WHERE id = {reminder}")
    _run(f"UPDATE deadline SET incident_id = {incident} WHERE {its_deadline}")
    if over:
        ended = f"(SELECT closed_at FROM incident WHERE id = {incident})"
        _run(f"UPDATE reminder SET ended_at = {ended} WHERE id = {reminder} AND ended_at IS NULL")
        _run(f"DELETE FROM deadline WHERE {its_deadline}")
