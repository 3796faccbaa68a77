"""Seventy-two hours of a cyclone, with forty people and a ferry fire."""

import re
from collections import Counter
from datetime import datetime
from pathlib import Path

import pytest

from bot.centre.exports import chain
from bot.rehearsal.script import is_silent
from store import Document, Received, Sent, Task
from tests.rehearsal.exercise.cast import Cast, per_shift, routine_per_shift

HERE = Path(__file__).parent
DESK = "Communications Manager"
RELIEF = {"Day Officer": "Night Officer", "Night Officer": "Day Officer"}
SILENT = "Outer Island Field Officer"
ON_CALL = {"Controller", "Deputy Controller", DESK, "Radio Officer", "Information Officer"}
"""Approving, or reading whatever comes in, is their standing task."""
FIRST_SHIFT = datetime.fromisoformat("2027-02-08T06:00+13:00")


def only(*names):
    return lambda texts: lambda who, found: [found.expand(text) for text in texts] if who in names else []


def anyone(*texts):
    return lambda _, found: [found.expand(text) for text in texts]


def does_steps(_, found):
    plain = re.findall(r"^(C\d+) (?!.*\n.*(?:approve|decide))", found[0], re.MULTILINE)
    return [f"done {' '.join(plain)}"] if plain else []


HABITS = {
    r"([NT]\d+)[: ].*(?:Can you come|Are you available|Can you do it|eply ok|Reply yes if safe)": anyone(r"ok \1"),
    r"done C\d+.*|C\d+ .*done C\d+.*": does_steps,
    r"URGENT from.*/route (R\d+)": only(DESK)([r"/route \1 info ops; sitrep: yes"]),
    r"unverified.*/route (R\d+)": only(DESK)([r"/route \1 action police"]),
    r"^R\d+ from (?!\+).*/route (R\d+)": only(DESK)([r"noted \1"]),
    r"For information.*noted (R\d+)": only("Operations Manager")([r"noted \1"]),
    r"Please add your part": anyone("/sitrep agencies Work goes on as planned"),
    r"The SitRep is due at": only("Planning Manager")(["/sitrep highlights Relief is under way", "/sitrep submit"]),
    r"To approve it: /approve (D\d+)": only("Controller")([r"/approve \1"]),
    r"request from.*/approve (T\d+)": only("Logistics Manager")([r"/approve \1", r'/assign \1 "Warehouse Officer"']),
    r"Pass it on: /handover": lambda who, _: [f"/handover to {RELIEF[who]}"] if who in RELIEF else [],
    r"reply ack (D\d+)": anyone(r"ack \1"),
    r"How is (T\d+)": anyone(r"update \1 still working"),
}


@pytest.fixture
def played(start):
    eoc = start(roster=HERE / "roster.csv", at="2027-02-08 06:00")
    cast = Cast(eoc, HABITS, asleep=[SILENT])
    for line in (HERE / "cyclone.txt").read_text(encoding="utf-8").splitlines():
        if not is_silent(line):
            cast.play(line)
    return eoc, cast.heard


def test_three_days_of_a_cyclone(played):
    eoc, heard = played
    rows, people = eoc.rows, {person.id: person.name for person in eoc.stage.people()}
    assert len(people) == 40
    assert [row.text for row in rows(Received, Received.state != "handled") if not row.text.startswith("done C")] == []
    assert not rows(Task, Task.closed_at.is_(None))
    issued = Counter(document.form for document in rows(Document, Document.issued.is_not(None)))
    assert issued == {"sitrep": 3, "handover": 6, "iap": 1, "public": 1}
    assert heard.times("Controller", "Please phone the rest") == ["06:45", "19:15", "22:15", "19:45"]
    assert SILENT in heard.find("Operations Manager", r"(?s)ROLL CALL.{0,80}Please phone the rest.{0,80}")
    assert "roof off south church" in heard["Controller", "sms"]
    assert "Injured: 3" in heard["National Controller"]
    assert "should be relieved" not in heard["Controller"]
    assert heard["Church Warden"].startswith("Move to your evacuation centre")
    assert not heard.to("Police Sergeant")

    # The plan's briefings, and the answer to a handover that its reader has just offered.
    expected = {sent.id for sent in rows(Sent, Sent.template.in_(["brief/due", "handover/accepted"]))}
    unprompted = [each for each in heard.deliveries if not each.parcel.is_reply and each.parcel.sent_id not in expected]
    messages, _ = per_shift(unprompted, FIRST_SHIFT)
    _, segments = per_shift(heard.deliveries, FIRST_SHIFT)
    with_tasks = {people[one] for task in rows(Task) for one in (task.owner_id, task.tasker_id)}
    free = set(people.values()) - with_tasks - ON_CALL - {SILENT}
    assert len(free) > 20
    assert {key: count for key, count in messages.items() if key[0] in free and count > 6} == {}
    assert max(count for (name, _), count in segments.items() if name.endswith("Field Officer")) <= 8
    routine = routine_per_shift(eoc, heard.deliveries, FIRST_SHIFT)
    assert {key: count for key, count in routine.items() if key[0] != DESK and count > 10} == {}
    assert "(Ferry fire) T" in heard["Fire Liaison"]
    assert "Injured: 5" not in heard["National Controller"]
    with eoc.stage.database.reading() as session:
        assert chain.verify(session)
