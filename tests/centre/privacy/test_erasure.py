import re
from contextlib import closing

import pytest
from sqlalchemy import JSON, String
from sqlmodel import SQLModel

from bot.centre.exports import archive, archive_check, chain
from bot.centre.privacy.copies import Copies
from bot.delivery.arrivals import Upload
from bot.plan.loading import load_plan
from bot.rehearsal.stage import Stage
from store import Content, Database, Received, Sent, Task
from store.rewriting import WORDS
from tests.store.test_released_data import unpacked
from tests.support.conversation import Conversation
from tests.support.keeping import eocbot
from tests.support.scenes import played_once

STRANGER, DESK = "+12025550199", "Communications Manager"
PLEA = (
    "my mother Quenby needs her insulin at the blue house in Holopeka,\nthe zigzag lane behind the xylophone shop " * 2
)
TRACES = [
    "Quenby",
    "insulin",
    "Holopeka",
    "zigzag",
    "xylophone",
    "2025550199",
    "wheelchair",
    "Fizzgig",
    "19.81234",
    "JPEGISH",
]


def traces(eoc, words=TRACES):
    """In the bytes of SQLite's files, or in the rows of PostgreSQL. The search index holds three letters at a time."""
    database = eoc.stage.database
    if database.file:
        held = b"".join(path.read_bytes() for path in database.file.parent.glob(f"{database.file.name}*")).decode(
            "latin-1"
        )
    else:
        with database.snapshot() as connection:
            held = str([connection.execute(table.select()).all() for table in SQLModel.metadata.tables.values()])
    return [word for word in words if word in held or word.encode().decode("latin-1") in held]


def verified(eoc):
    with eoc.stage.database.reading() as session:
        return chain.verify(session)


def tamper(eoc, statement):
    with eoc.stage.database.transaction() as session:
        session.connection().exec_driver_sql(statement)


@pytest.fixture
@played_once
def spread(active):
    """One report, copied to everywhere that the centre copies things."""
    photo = {"uploads": (Upload("photo", "handle", "Quenby.jpg", size=7),), "latitude": -19.81234, "longitude": -174.3}
    ref = active.sends(STRANGER, PLEA, "sms", sender_name="Fizzgig", **photo).find(DESK, r"R\d+")
    active.stage.engine.fetched(active.stage.engine.next_to_fetch("sms")[0], b"JPEGISH")
    active(
        "+12025550198: the bridge at Foa is down",
        f"{DESK}: /ask {ref} Can she walk?",
        f"{STRANGER}: no she has a wheelchair",
        f"{DESK}: /route {ref} action fire Take a medic; at: zigzag lane",
        *(f"{DESK}: /route {ref} {way}" for way in ("info police", "display", "sitrep")),
        *(f"Field Officer: {line}" for line in (f"/show {ref}", "more", "/now", "/find xylophone", "/board situation")),
        "Day Officer: /log Rang 202 555 0199, who says: " + PLEA[3:60],
        *(f"Controller: {line}" for line in ("/desk", "/export messages", "/export tasks", "/sitrep submit")),
        "+ 25m",
        "Fire Liaison: done T1 delivered",
        "! down telegram",
        "Controller (sms): /show T1",
        "Operations Manager: /assign T1 police",
    )
    active.ref = ref
    assert traces(active) == TRACES
    return active


def erase(eoc):
    return eoc.confirmed(f"Controller (sms): /erase {eoc.ref} asked for by the family")


def test_no_byte_is_left_and_all_else_is(spread):
    before = verified(spread).link
    assert "erased" in erase(spread)["Controller"]
    assert traces(spread, [*TRACES, "555 0199", "xyl", "zig"]) == []
    assert not spread.rows(Content)
    heard = spread(
        "! up telegram", *(f"Controller: {line}" for line in (f"/show {spread.ref}", "/show T1", "/find Foa"))
    )
    assert "words erased by Controller: asked for by the family" in heard["Controller"]
    for kept in ("Take a medic", "delivered", "the bridge at Foa is down", "Can she walk?"):
        assert kept in heard["Controller"]
    with spread.stage.database.reading() as session:
        assert chain.verify(session)
        assert chain.has_link(session, before)
        assert chain.count_erased(session) > 10
    assert "erased already" in spread.reply(f"Controller: /erase {spread.ref} again")


def test_the_preview_says_what_is_beyond_reach_and_changes_nothing(spread):
    spread("! up telegram", "Controller: /approve D1")
    preview = spread.reply(f"Controller: /erase {spread.ref} asked for")
    assert "the issued D1, which quotes it; backups" in preview
    assert "phones" in preview
    assert "insulin" in spread.rows(Task)[0].text


@pytest.mark.parametrize(
    ("statement", "fault"),
    [
        ("UPDATE task SET text = 'Do nothing. [erased]'", "T1 was altered"),
        ("UPDATE received SET channel = 'slack' WHERE erased", "was altered"),
        ("UPDATE erasure SET why = 'tidying'", "E1 was altered"),
        ("DELETE FROM erasure", "E1 was removed"),
        ("UPDATE seal SET erased_words = '' WHERE entry = 'R1'", "R1 was altered, and marked as erased"),
    ],
)
def test_tampering_is_still_caught(spread, statement, fault):
    erase(spread)
    tamper(spread, statement)
    with pytest.raises(chain.Broken, match=fault):
        verified(spread)


def test_erasing_does_not_hide_earlier_tampering(spread):
    tamper(spread, "UPDATE task SET text = text || ' Do nothing.'")
    erase(spread)
    with pytest.raises(chain.Broken, match="T1 was altered"):
        verified(spread)


def test_an_archive_made_afterwards_verifies(spread, tmp_path):
    erase(spread)
    with spread.stage.engine.reading() as centre, (tmp_path / "a.zip").open("wb") as file:
        archive.write(centre, centre.incident, file)
    assert any(link.erased_words for link in archive_check.verify(tmp_path / "a.zip"))


def test_another_witness_keeps_their_words_and_their_place_in_the_queue(active):
    first = active(f"{STRANGER}: a man is trapped under the roof of the old market hall").find(DESK, r"R\d+")
    second = active("+12025550198: a man is trapped under the roof of the old market hall, hurry").find(DESK, r"R\d+")
    active(f"{DESK}: /route {second} same {first}")
    assert "NOT YET SCREENED" in active.reply(f"Controller: /erase {first} asked for")
    active("Controller: /confirm")
    assert re.search(rf"{second} .*old market hall, hurry", active.reply(f"{DESK}: /desk"))


def test_the_number_stays_with_another_report_that_is_in_hand(active):
    first = active(f"{STRANGER}: my mother needs insulin").find(DESK, r"R\d+")
    active("+ 3h", f"{STRANGER}: now the roof is off")
    assert "The number stays with" in active.reply(f"Controller: /erase {first} asked for")
    active("Controller: /confirm")
    assert STRANGER in active.reply(f"{DESK}: /desk")
    assert traces(active, ["insulin"]) == []


@pytest.mark.sqlite
def test_a_person_is_erased_from_the_command_line(active):
    active(
        "Controller: /task field Look",
        "Field Officer: no T1 my Quenby is ill",
        "Field Officer: /log zigzag lane is shut",
    )
    active("Field Officer: the xylophone shop is flooded", "Controller: /roster")
    url, words = active.stage.database.engine.url, ["Quenby", "zigzag", "xylophone", "Field Officer", "2025550110"]
    assert "They will be taken off the roster" in eocbot(url, "erase", "--person", "field officer", "--dry-run")
    assert "add --yes" in eocbot(url, "erase", "--phone", "+1 202 555 0110")
    assert traces(active, words) == words
    assert eocbot(url, "erase", "--person", "Field Officer", "--yes").endswith("Erased.\n")
    assert traces(active, words) == []
    assert "Words have been erased from" in eocbot(url, "verify")
    assert "no message from or to" in eocbot(url, "erase", "--phone", "+12025550110", "--yes")


@pytest.mark.sqlite
def test_what_the_first_release_wrote_can_be_erased(tmp_path):
    with closing(Database.in_file(unpacked("0004.db", tmp_path))) as database:
        database.migrate()
        eoc = Conversation(Stage(load_plan("tonga-ieoc"), database))
        report = max(eoc.rows(Received, Received.kind == "report"), key=lambda each: len(each.text))
        assert traces(eoc, [report.text])
        eoc.confirmed(f"Controller: /erase {report.ref} asked for")
        assert not traces(eoc, [report.text])
        assert verified(eoc)


@pytest.mark.slow
def test_keep_warns_first_and_waits_for_the_incident_to_close(start, edited_plan):
    eoc = start(edited_plan(("\nmessages:", "\nkeep: {strangers: 30d, incidents: 2 months}\nmessages:")))
    eoc(f"{STRANGER}: Quenby needs insulin", "Field Officer: the zigzag lane is shut")
    eoc.stage.restart()
    assert "1 message from people who are not on the roster" in eoc("+ 25d")["Controller"]
    eoc.confirmed("Controller: /activate standby Cyclone Ana")
    eoc(
        "Controller: /task fire Save the xylophone",
        "Controller: /board situation xylophone",
        "Controller: /sitrep submit",
    )
    eoc("Controller: /approve D1", "+ 7d")
    assert traces(eoc, ["Quenby"])
    eoc.confirmed("Controller: /deactivate Over")
    assert "all that was written in Cyclone Ana" in eoc("+ 60d")["Controller"]
    assert traces(eoc, ["Quenby", "2025550199", "xylophone", "zigzag"]) == ["xylophone", "zigzag"]
    eoc("+ 10d")
    assert traces(eoc, ["xylophone", "zigzag"]) == ["zigzag"]
    assert verified(eoc)
    assert (
        "erased"
        in eoc("Controller: /show T1", "Controller: /show D1", "Controller: /export after-action")["Controller"]
    )


def test_an_export_leaves_the_database_once_it_has_gone(active):
    active("! down telegram", "Controller: /export tasks", "+ 3h")
    assert [each for each in active("! up telegram").to("Controller") if each.file]
    active("+ 1h")
    assert not active.rows(Content)
    assert active.rows(Sent, Sent.kind == "export")


@pytest.mark.parametrize(
    ("copy", "left"),
    [
        ("R5: my mother needs\nher insulin today. Reply", "R5: [erased]. Reply"),
        ('T1 "Go now. my mother..." is done', 'T1 "Go now. [erased]..." is done'),
        ("insulin today\nSend MORE", "[erased]\nSend MORE"),
        ("my brother needs her car", "my brother needs her car"),
    ],
)
def test_a_copy_is_found_however_it_was_cut(copy, left):
    assert Copies().without(copy, {"my mother needs her insulin today"}) == left


def test_every_column_of_text_is_either_searched_or_known_to_hold_no_words():
    searched = {(table.__tablename__, column) for table, columns in WORDS.items() for column in columns}
    talking = {"text", "note", "words", "summary", "command", "commands", "reason", "why", "value", "outcome"}
    tables = SQLModel.metadata.tables.values()
    found = {
        (t.name, c.name)
        for t in tables
        for c in t.c
        if c.name in talking and isinstance(getattr(c.type, "impl", c.type), String | JSON)
    }
    assert found - searched == {
        ("address", "value"),
        ("bulletin", "text"),
        ("guide", "command"),
        ("incident", "reason"),
    }


@pytest.mark.parametrize("sender", [STRANGER, "Field Officer"])
@pytest.mark.parametrize("routed", [0, 1])
@pytest.mark.parametrize("erased", [0, 1])
def test_a_message_that_was_split_from_another_leaves_no_copy_with_it(active, sender, routed, erased):
    texts = ["The bridge is down on Quenby", "Mrs Fizzgig at 4 Palm Road has dementia"]
    active(*(f"{sender}: {text}" for text in texts))
    refs = [active.rows(Received, Received.text == text)[0].ref for text in texts]
    active(f"{DESK}: /route {refs[routed]} action police", f"{sender}: he is bleeding now, zigzag")
    active.confirmed(f"Controller: /erase {refs[erased]} asked for")
    assert traces(active, ["Quenby", "Fizzgig", "zigzag"] if sender == STRANGER else ["Quenby", "Fizzgig"]) == []


def test_the_preview_warns_of_a_task_into_which_the_words_were_copied(active):
    ref = active(f"{STRANGER}: Quenby is stuck on the roof of the shop").find(DESK, r"R\d+")
    active("Controller: /task fire Quenby is stuck on the roof of the shop", "Controller: /task police Close the road")
    assert "STILL OPEN: T1, which" in active.reply(f"Controller: /erase {ref} asked for")
    active("Controller: /confirm")
    assert "words erased by Controller" in active.reply("Controller: /show T1")


@pytest.mark.sqlite
def test_someone_who_was_written_about_is_found_and_erased_and_the_totals_stay(active):
    active(
        "Controller: /board casualties Quenby Fizzgig; injured: 1",
        "Controller: /board casualties QUENBY FIZZGIG's house; injured: 2; new row: yes",
        "Controller: /task field Look",
        "Field Officer: no T1 cannot get to quenby  fizzgig today",
    )
    assert "Casualties" in active.reply("Controller: /find fizzgig")
    assert "Casualties" not in active.reply("Police Liaison: /find fizzgig")
    url = active.stage.database.engine.url
    assert "at least 4 letters" in eocbot(url, "erase", "--words", "to", "--yes")
    assert eocbot(url, "erase", "--words", "Quenby Fizzgig", "--yes").endswith("Erased.\n")
    assert traces(active, ["Quenby", "QUENBY", "quenby"]) == []
    assert "cannot get to [erased] today" in active.reply("Controller: /show T1")
    assert "Injured: 3" in active.reply("Controller: /board casualties")
    assert verified(active)
