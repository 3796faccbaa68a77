"""Seventy-two hours of a cyclone, with forty people who answer in their own words, and a ferry fire."""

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
AT_DESK = {DESK, "Radio Officer", "Information Officer"}
ON_CALL = {"Controller", "Deputy Controller", *AT_DESK}
"""Approving, or reading whatever comes in, is their standing task."""
FIRST_SHIFT = datetime.fromisoformat("2027-02-08T06:00+13:00")


def only(*names):
    return lambda texts: lambda who, found: [found.expand(text) for text in texts] if who in names else []


def anyone(*texts):
    return lambda _, found: [found.expand(text) for text in texts]


HABITS = {
    r"Can you come|Are you available|Can you do it|eply ok": anyone("ok will do"),
    r"Reply yes if safe": anyone("we are all fine"),
    r"checklist steps? (?:is|are) late": anyone("all done"),
    r"Which .*\n1\. C\d+": anyone("all of them"),
    r"Which .*\n(\d)\. D\d+ Handover": anyone(r"\1"),
    r"URGENT from.*/route (R\d+)": only(DESK)([r"/route \1 info ops; sitrep: yes"]),
    r"unverified.*lagoon.*?/route (R\d+)": only(DESK)([r"/route \1 action police"]),
    r"^R\d+ from (?!\+).*/route (R\d+)": only(DESK)([r"noted \1"]),
    r"For information.*noted R\d+": only("Operations Manager")(["noted"]),
    r"Please add your part": anyone("Work goes on as planned", "yes"),
    r"The SitRep is due at": only("Planning Manager")(["the sitrep is ready", "yes"]),
    r"To approve it: /approve D\d+": only("Controller")(["looks good", "yes"]),
    r"request from.*/approve T": only("Logistics Manager")(
        ["approved", "yes", "give it to the Warehouse Officer", "yes"]
    ),
    r"Pass it on: /handover": lambda who, _: [f"handing over to the {RELIEF[who]}", "yes"] if who in RELIEF else [],
    r"reply ack D\d+": anyone("got it"),
    r"How is T\d+": anyone("still working on it"),
}
WORRIES = ["when will the power be back", "is the school open", "tree down on our fence", "roof leaks but we are ok"]
SURGE = [f"+130355501{number:02} (sms): {WORRIES[number % 4]}" for number in range(60)]


@pytest.fixture
def played(start):
    channels = ("telegram", "slack", "sms", "email", "voice")
    eoc = start(roster=HERE / "roster.csv", at="2027-02-08 06:00", channels=channels)
    cast = Cast(eoc, HABITS, asleep=[SILENT])
    for line in (HERE / "cyclone.txt").read_text(encoding="utf-8").splitlines():
        for each in SURGE if line == "{surge}" else [] if is_silent(line) else [line]:
            cast.play(each)
    return eoc, cast.heard


@pytest.mark.slow
def test_three_days_of_a_cyclone(played):
    eoc, heard = played
    rows, people = eoc.rows, {person.id: person.name for person in eoc.stage.people()}
    assert len(people) == 40
    said = [row for row in rows(Received) if people.get(row.person_id) != DESK]
    assert [row.text for row in said if re.search(r"/|\b[RSNTCDW]\d", row.text)] == []
    # These are asked which of several things they mean.
    assert {row.text for row in said if row.state != "handled"} <= {"all done", "all of them", "got it"}
    assert not rows(Task, Task.closed_at.is_(None))
    issued = Counter(document.form for document in rows(Document, Document.issued.is_not(None)))
    assert issued == {"sitrep": 3, "handover": 6, "public": 1}
    assert heard.times("Controller", "Please phone the rest") == ["06:45", "22:15", "01:45", "19:45"]
    assert SILENT in heard.find("Operations Manager", r"(?s)ROLL CALL.{0,80}Please phone the rest.{0,80}")
    assert "roof off south church" in heard["Controller", "sms"]
    assert "Injured: 3" in heard["National Controller"]
    assert "Injured: 3" in heard["National Duty Officer", "email"]
    assert heard.times(SILENT, "FULL ACTIVATION")[0] == "01:30"
    assert "01:33" in [f"{each.time:%H:%M}" for each in heard.to(SILENT, "voice")]
    assert heard["Wharf Field Officer"].lower().count("urgent:") == 1
    assert "Reason: the ferry is safe." in heard["Wharf Field Officer"]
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
    assert max(count for (name, _), count in segments.items() if name.endswith("Field Officer")) <= 9
    routine = routine_per_shift(eoc, heard.deliveries, FIRST_SHIFT)
    assert {key: count for key, count in routine.items() if key[0] not in AT_DESK and count > 10} == {}
    assert "(Ferry fire) T" in heard["Fire Liaison"]
    assert "Injured: 5" not in heard["National Controller"]
    with eoc.stage.database.reading() as session:
        assert chain.verify(session)
