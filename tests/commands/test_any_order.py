"""Whatever people do, in whatever order, some things stay true."""

import random

import pytest

from bot.centre.exports import chain
from store import Call, CheckIn, Deadline, Document, Event, Incident, Notice, Received, Reminder, Sent, Step, Task

WORKERS = ["Field Officer", "Police Liaison", "Day Officer", "Police Sergeant", "+12025550199"]
SENIORS = ["Controller", "Operations Manager", "Communications Manager"]
WORK = ["ok", "no", "done", "ok {T}", "no {T} busy", "update {T} half", "done {T}", "ok {N}", "no {N}", "Tree down"]
WORK += [
    "urgent roof off",
    "/request Fuel; by: 1h",
    "/due {T} 3h",
    "/in",
    "/handover to Night Officer",
    "/sitrep safety Wet",
]
ORDERS = ["/task police Close the road; by: 30m", "/task field urgent Look", "/assign {T} fire", "/withdraw {T}"]
ORDERS += [
    "/approve {T}",
    "/route {R} action police",
    "/sitrep submit",
    "/approve {D}",
    "/reject {D} old",
    "/correct {D}",
    "/remind field 20m Call in; every: 2h",
    "/checkin Field Officer 1h",
    "/task",
]
CALL_OUTS = [
    "/activate full Ana",
    "/exercise standby Drill",
    "/deactivate Over",
    "/notify field Move",
    "/rollcall police",
    "/remind public 30m Stay in",
    "/task Resident Stay in",
]
KINDS = {"T": Task, "N": Notice, "D": Document, "R": Received}
EVENTS = ["+ 4m", "+ 17m", "+ 2h", "! restart", "! down telegram", "! up telegram", "! down sms", "! up sms"]
STEPS = 110
OVER = ["Controller: /deactivate Over", "Controller: /confirm"]
TURNING_POINTS = {25: [*OVER, "Controller: /exercise full Drill", "Controller: /confirm"], 60: OVER}
"""So that every run has real work that goes on through an exercise, and an exercise that ends."""


def next_lines(chance, eoc):
    kind = chance.choices([WORK, ORDERS, CALL_OUTS, EVENTS], weights=[9, 7, 1, 3])[0]
    text = chance.choice(kind)
    if kind is EVENTS:
        return [text]
    if kind is CALL_OUTS:
        return [f"Controller: {text}", "Controller: /confirm"]
    for letter in (letter for letter in KINDS if f"{{{letter}}}" in text):
        text = text.format(**{letter: f"{letter}{max(len(eoc.rows(KINDS[letter])) - chance.randrange(2), 1)}"})
    return [f"{chance.choice(WORKERS if kind is WORK else SENIORS)}: {text}"]


def check(eoc, issued):
    rows = eoc.rows
    assert not rows(Received, Received.state.in_(["waiting", "failed"]))
    assert len(rows(Incident, Incident.closed_at.is_(None))) <= 1
    deadlines, asked = rows(Deadline), {call.ref for call in rows(Call, Call.open)}
    assert all(deadline.due_at > eoc.stage.clock() for deadline in deadlines)
    chased, tasks = {deadline.subject for deadline in deadlines}, rows(Task)
    for item in (*tasks, *rows(Notice)):
        assert not (item.closed_at and item.ref in chased | asked), item.ref
    for task in (task for task in tasks if not task.closed_at):
        assert (task.state == "taken") == bool(task.owner_id)
        # An open task is being chased, or somebody has been told that it is stuck.
        if task.ref not in chased:
            assert rows(Event, Event.ref == task.ref, Event.what.in_(["escalated", "declined"])), task.ref
    for document in rows(Document, Document.issued.is_not(None)):
        assert issued.setdefault(document.ref, document.issued) == document.issued


def check_exercises(eoc, new):
    """What is play is marked, reaches no member of the public, and ends with its exercise. Nothing real is marked."""
    rows, drills = eoc.rows, {incident.id: incident for incident in eoc.rows(Incident, Incident.exercise)}
    scopes = {item.ref: item.incident_id for kind in (Task, Notice, Document) for item in rows(kind)}
    for sent in new:
        is_marked = sent.text.startswith("EXERCISE")
        assert is_marked == bool(sent.mark)
        assert is_marked or sent.incident_id not in drills, sent.text
        assert not (is_marked and sent.recipient == "Resident"), sent.text
        if sent.about in scopes:
            assert is_marked == (scopes[sent.about] in drills), sent.text
    over = [number for number, drill in drills.items() if drill.closed_at]
    assert not rows(Reminder, Reminder.incident_id.in_(over), Reminder.ended_at.is_(None))
    assert not rows(CheckIn, CheckIn.incident_id.in_(over))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_any_order_of_commands_answers_time_and_restarts(eoc, seed):
    chance, issued, rows = random.Random(seed), {}, eoc.rows
    eoc("Controller: /roster add Resident; phone: +12025550150; groups: public")
    for step in range(STEPS):
        before = len(rows(Sent))
        eoc(*TURNING_POINTS.get(step) or next_lines(chance, eoc))
        check(eoc, issued)
        check_exercises(eoc, rows(Sent, Sent.id > before))
    eoc("! up telegram", "! up sms")
    assert len({event.what for event in rows(Event)}) > 8
    for kind in (Received, Sent, Task, Notice, Document, Step):
        numbers = sorted(row.id for row in rows(kind))
        assert numbers == list(range(1, len(numbers) + 1))
    assert {bool(sent.mark) for sent in rows(Sent)} == {True, False}
    assert not rows(Sent, Sent.state == "queued")
    with eoc.stage.database.reading() as session:
        assert chain.verify(session)
