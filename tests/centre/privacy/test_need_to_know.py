"""Every way of reading, against every kind of reader."""

import pytest

from bot.centre.core.need_to_know import without_contacts
from bot.centre.staff import wall_links
from bot.web import panels
from store import Access
from tests.centre.exports.reading import exported, read
from tests.support.scenes import played_once

STRANGER = "+12025550199"
PRIVATE = {"words": "insulin", "number": "0199", "row": "teachers", "handover": "landlord"}
READERS = {
    "Controller": set(PRIVATE),
    "Communications Manager": set(PRIVATE),
    "Day Officer": set(PRIVATE),
    "Health Liaison": {"words", "number", "row"},
    "Police Liaison": set(),
    "National Controller": set(),
    "Committee Chair": set(),
}
"""What each may learn. The report was routed to the Health Liaison."""
COMMANDS = [
    *(
        "/show R{r}",
        "/show T1",
        "/show S{s}",
        "/show D1",
        "/show N2",
        "/answers",
        "/overdue",
        "/now",
        "/tasks",
        "/desk",
    ),
    *(
        "/find mother",
        "/find rent",
        "/find Hihifo",
        "/board casualties",
        "/board casualties Hihifo",
        "/board",
        "/brief",
    ),
    *("/board casualties Hihifo; missing: 0", "/sitrep", "/ida", "/handover", "/correct D1", "/show D2", "/focus"),
    *("what's overdue?", "who hasn't answered?", "how many casualties?"),
]
EXPORTS = [
    "messages",
    "tasks",
    "boards",
    "ics-213",
    "ics-233",
    "ics-309",
    "master-log",
    "function-logs",
    "D1",
    "sitrep",
]


@pytest.fixture
@played_once
def night(active):
    heard = active(f"{STRANGER}: my mother needs her insulin, blue house at Holopeka")
    active.numbers = {"r": heard.find("Communications Manager", r"R(\d+)"), "s": heard.deliveries[0].parcel.sent_id}
    active(
        "Day Officer: /board casualties Hihifo; injured: 2; notes: both are teachers",
        f"Communications Manager: /route R{active.numbers['r']} action health; by: 09:05",
        "Day Officer: /handover risks The landlord wants rent",
        "Day Officer: /handover to Night Officer",
        "Night Officer: ok",
        "Planning Manager: /sitrep highlights Wet",
        "Planning Manager: /sitrep submit",
        "Controller: /approve D2",
        "+ 6m",
    )
    return active


def learnt(text):
    return {name for name, word in PRIVATE.items() if word in text}


def wall_of(eoc, reader, command):
    token = eoc("+ 3s", f"{reader}: {command}").find(reader, r"/wall/(\w+)")
    with eoc.stage.engine.reading() as centre:
        return panels.draw(wall_links.shown_by(centre, wall_links.opened_by(centre, token)))


@pytest.mark.slow
@pytest.mark.parametrize("reader", READERS)
def test_each_reader_learns_what_is_theirs_and_no_more(night, reader):
    seen = {line: night("+ 3s", f"{reader}: {line.format(**night.numbers)}")[reader] for line in COMMANDS}
    for kind in EXPORTS:
        files = [each.file for each in night("+ 3s", f"{reader}: /export {kind} json").to(reader) if each.file]
        seen[kind] = "".join(str(read(file.content, "json")) for file in files)
    if reader not in ("National Controller", "Committee Chair"):
        seen["wall"] = wall_of(night, reader, "/wall private")
    assert {way: found for way, text in seen.items() if (found := learnt(text) - READERS[reader])} == {}
    assert learnt("".join(seen.values())) == READERS[reader]


def test_an_outsider_sees_totals_and_can_still_report_a_figure(night):
    assert "Injured: 2" in night.reply("Police Liaison: /board casualties")
    assert "Injured: 5" in night.reply("Police Liaison: /board casualties Pangai; injured: 3")
    assert "Nothing was changed" in night.reply("Police Liaison: /board casualties Hihifo; remove: yes")


def test_a_sitrep_for_outsiders_has_totals_and_the_flagged_words_without_a_number(night):
    night(f"Communications Manager: /route R{night.numbers['r']} sitrep")
    draft = night.reply("Planning Manager: /sitrep")
    assert "Injured: 2" in draft
    assert learnt(draft) == {"words"}


def test_a_group_chat_sees_only_its_own_tasks(night):
    night("Controller (#police): /bind police", "Controller (#health): /bind health")
    for line in ("/tasks", "/now", f"/show R{night.numbers['r']}", "/board casualties", "/update T1 noted"):
        assert not learnt(night(f"Controller (#police): {line}")["#police"])
    assert "insulin" in night("Controller (#health): /tasks")["#health"]


def test_the_wall_for_the_room_has_no_numbers_or_personal_rows(night):
    assert learnt(wall_of(night, "Controller", "/wall")) == {"words"}
    assert learnt(wall_of(night, "Controller", "/wall private 2h")) == {"words", "number", "row"}


def test_only_contacts_are_taken_for_contacts():
    kept = "2027-02-08 09:00 at -19.80000, -174.35000, 1,250,000 litres, R1234567"
    assert without_contacts(f"{kept}; +676 21 234, (202) 555-0199, a.b@example.org") == f"{kept}; ..., ..., ..."


def test_who_opened_or_exported_what_is_logged_without_quoting_it(night):
    ref = f"R{night.numbers['r']}"
    night(f"Day Officer: /show {ref}", "Day Officer: /board casualties", "Day Officer: /board shelters")
    night("Day Officer: /export tasks", "Day Officer: /find insulin")
    rows = exported(night, "access", "csv")
    assert {row["by"] for row in rows} == {"Day Officer"}
    assert [row["what"].split(" ")[:2] for row in rows] == [
        ["Opened", ref],
        ["Opened", "Casualties"],
        ["Exported", "tasks"],
        ["Searched,", "and"],
    ]
    assert not learnt(str([entry.what for entry in night.rows(Access)]))


def test_a_plan_that_does_not_say_behaves_as_before(start, edited_plan):
    eoc = start(edited_plan(("messages: {visible_to: [staff]}", "")))
    eoc(f"{STRANGER}: my mother needs her insulin")
    assert learnt(eoc.reply("Police Liaison: /show R1")) == {"words", "number"}
