"""A ferry fire during a cyclone."""

import pytest

from bot.centre.exports import chain
from bot.centre.exports.catalogue import KINDS
from bot.centre.staff import wall_links
from bot.web import panels
from store import Document, Incident, Received, Task
from tests.support.scenes import played_once


@pytest.fixture
@played_once
def two(active):
    active("Day Officer: /board casualties Hihifo; injured: 40", "Controller: /task police Close the coast road")
    active("Police Liaison: ok T1")
    active.everyone_answers(active.confirmed("Controller: /incident new standby Ferry fire"), "N2")
    return active


def incident_of(eoc, kind):
    return eoc.rows(kind)[-1].incident_id


def test_with_one_open_nothing_is_named_or_asked(active):
    assert active("Controller: /task fire Pump")["Fire Liaison"].startswith("T1")
    assert active("Controller: /task fire Saw; incident: Cyclone Ana")["Fire Liaison"].splitlines()[1] == "Saw"
    assert "incident: a crash" in active("Field Officer: /report Two hurt; incident: a crash")["Communications Manager"]
    assert "/incident new full Ferry fire" in active.reply("Controller: /activate full Ferry fire")


def test_only_those_who_may_activate_open_another(active):
    assert "confirm" not in active.reply("Operations Manager: /incident new standby Ferry fire")
    assert "open already" in active.reply("Controller: /incident new standby cyclone ana")
    assert "beside Cyclone Ana" in active.reply("Deputy Controller: /incident new standby Ferry fire")
    active("Deputy Controller: /confirm")
    assert "Deputy Controller" in active.reply("Day Officer: /command; incident: I2")
    assert "Deputy" not in active.reply("Day Officer: /command; incident: I1")


def test_every_message_names_its_incident_and_a_reference_carries_its_own(two):
    assert two("Controller: /task fire Cool the tanks; incident: ferry")["Fire Liaison"].startswith("(Ferry fire) T2")
    heard = two("Police Liaison: done T1 closed")
    assert all(each.text.startswith("(Cyclone Ana)") for each in heard.deliveries)
    assert incident_of(two, Received) == 1
    assert "T2 (Ferry fire) Cool the tanks" in two.reply("Controller: /tasks")


def test_people_work_on_what_last_called_or_tasked_them_until_they_choose(two):
    two("Day Officer: /log One")
    assert incident_of(two, Received) == 2
    two('Controller: /task "Day Officer" Count roofs; incident: I1')
    assert "Injured: 40" in two.reply("Day Officer: /board casualties")
    two("Day Officer: /incident use Ferry fire", 'Controller: /task "Day Officer" Count more; incident: I1')
    assert "Nothing on it" in two.reply("Day Officer: /board casualties")
    two.confirmed("Controller: /deactivate It is out; incident: Ferry fire")
    assert two.reply("Day Officer: /board casualties").startswith("Casualties")


@pytest.mark.parametrize("answer", ["2", "ferry", "I2", "the second one"])
def test_where_it_is_unclear_the_bot_asks(two, answer):
    asked = two("Controller: /task fire Cool the tanks")
    assert asked.readers == {"Controller"}
    assert "Which incident" in asked["Controller"]
    assert two(f"Controller: {answer}")["Fire Liaison"].startswith("(Ferry fire) T2")


def test_a_command_that_is_never_given_its_incident_reaches_the_desk(two):
    heard = two("Controller: tell fire to cool the tanks", "+ 6m")
    assert "cool the tanks" in heard["Communications Manager"]
    assert "Fire Liaison" not in heard.readers


def test_a_misspelt_incident_does_nothing(two):
    assert "not the name of one open incident" in two.reply("Day Officer: /sitrep impacts Roofs lost; incident: Fery")
    assert two.rows(Document) == []


def test_a_report_never_waits_and_the_desk_places_it(two):
    desk = "Communications Manager"
    ref = two("+12025550199: smoke is coming into our house").find(desk, r"R\d+")
    assert incident_of(two, Received) is None
    assert "Which incident" in two.reply(f"{desk}: /route {ref} action fire")
    assert two(f"{desk}: 2")["Fire Liaison"].startswith("(Ferry fire)")
    assert incident_of(two, Task) == two.rows(Received, Received.id == int(ref[1:]))[0].incident_id == 2

    ref = two("Field Officer: a tree is down at the school").find(desk, r"R\d+")
    two(f"{desk}: /route {ref}; incident: Cyclone Ana")
    assert two.rows(Received, Received.id == int(ref[1:]))[0].incident_id == 1
    with two.stage.database.reading() as session:
        assert chain.verify(session)


def test_closing_or_changing_a_mode_must_say_which(two):
    two("Controller: /incident use Ferry fire")
    for line in ("/deactivate It is over", "/activate full"):
        assert "Which incident" in two.reply(f"Controller: {line}")
    assert "Move Ferry fire" in two.reply("Controller: /activate full Ferry fire")
    two("Controller: /deactivate It is out")
    heard = two("Controller: 2", "Controller: /confirm")
    assert "cancels N2." in heard["Fire Liaison"]
    assert "coast road" not in heard["Controller"]
    assert [bool(each.closed_at) for each in two.rows(Incident)] == [False, True]
    assert "add your part" in two("@ 2027-02-08 14:01")["Health Liaison"]


def test_each_has_its_own_documents_numbers_costs_and_prompts(two):
    two.confirmed("Controller: /activate full Ferry fire")
    prompts = [each.text for each in two("@ 2027-02-08 14:01").to("Health Liaison") if "add your part" in each.text]
    assert sorted(text.partition(")")[0] for text in prompts) == ["(Cyclone Ana", "(Ferry fire"]
    for ref, amount in (("I1", 100), ("I2", 7)):
        two(f"Day Officer: /cost {amount} supplies Fuel; incident: {ref}")
        two(*(f"Planning Manager: /sitrep {text}; incident: {ref}" for text in (f"highlights Of {ref}", "submit")))
        two(f"Controller: /approve D{ref[1]}")
    cyclone, ferry = two.rows(Document)
    assert (cyclone.number, ferry.number) == (1, 1)
    assert all(
        words in cyclone.issued and words not in ferry.issued for words in ("Of I1", "Injured: 40", "coast road")
    )
    two.confirmed("Controller: /deactivate It is out; incident: I2")
    two("Day Officer: /cost 2 supplies A late bill; incident: Ferry fire")
    assert "Total: 9.00" in two.reply("Day Officer: /cost; incident: Ferry fire")
    assert "Total: 100.00" in two.reply("Day Officer: /cost")


def test_duty_is_the_centres(two):
    assert not two.reply("Day Officer: /in").startswith("(")
    assert two("@ 2027-02-08 17:31")["Day Officer"].count("/handover to") == 1


def test_each_has_its_own_wall_and_exports(two):
    tokens = [two(f"Day Officer: /wall; incident: {ref}").find("Day Officer", r"wall/(\w+)") for ref in ("I1", "I2")]
    with two.stage.engine.reading() as centre:
        cyclone, ferry = (panels.draw(wall_links.shown_by(centre, wall_links.opened_by(centre, t))) for t in tokens)
    assert all(words in cyclone and words not in ferry for words in ("Injured", "coast road"))
    assert "Which incident" in two.reply("Controller: /export tasks csv")
    assert b"coast road" in two("Controller: 1").to("Controller")[-1].file.content
    assert b"coast road" not in two("Controller: /export tasks csv; incident: I2").to("Controller")[-1].file.content


def test_a_new_incident_ends_an_exercise(eoc):
    eoc.confirmed("Controller: /exercise full Drill")
    assert "REAL INCIDENT" in eoc.confirmed("Controller: /incident new standby Ferry fire")["Fire Liaison"]
    assert [bool(each.closed_at) for each in eoc.rows(Incident)] == [True, False]


def test_words_that_name_the_other_incident_are_asked_about(two):
    assert "Which incident" in two.reply("Day Officer: /request 200 tarpaulins for cyclone Ana")
    two("Day Officer: 1")
    assert incident_of(two, Task) == 1


def test_closing_the_first_leaves_the_centre_and_the_others_reminders_running(two):
    two("Controller: /remind fire 10:00 Check the tanks; every: 1h; incident: I2")
    heard = two.confirmed("Controller: /deactivate It has passed; incident: I1")
    assert "Still open: Ferry fire." in heard["Fire Liaison"]
    assert not any(words in repr(heard) for words in ("Still repeating", "Tidy the centre"))
    assert two("Police Liaison: done T1")["Controller"].startswith("(Cyclone Ana)")
    assert "was closed at" in two.reply("Controller: /task fire Saw; incident: Cyclone Ana")
    assert "Tidy the centre" in repr(two.confirmed("Controller: /deactivate It is out"))


def test_one_answer_to_both_incidents_is_confirmed_under_each_name(two):
    two(*(f"Controller: /task fire Pump; incident: {ref}" for ref in ("I1", "I2")), "Fire Liaison: ok")
    replies = [each.text for each in two("Fire Liaison: all").to("Fire Liaison")]
    assert [text.partition(' "')[0] for text in replies] == ["(Cyclone Ana) T2", "(Ferry fire) T3"]


def test_a_look_that_is_never_given_its_incident_troubles_nobody(two):
    assert two("Controller: /now", "+ 6m").readers == {"Controller"}


def test_what_was_begun_for_a_closed_incident_never_finishes_in_the_other(two):
    two("Planning Manager: /sitrep fill; incident: I2", "Planning Manager: Smoke covers the wharf")
    two("Operations Manager: tell fire to cool the tanks", "Logistics Manager: /notify staff Clear the wharf")
    heard = two.confirmed("Controller: /deactivate It is out; incident: I2")
    assert all(words in heard["Communications Manager"] for words in ("Smoke covers", "cool the tanks"))
    later = two("Planning Manager: done", "Operations Manager: yes", "Logistics Manager: /confirm")
    assert "Fire Liaison" not in later.readers
    assert "Smoke covers" not in two.reply("Planning Manager: /sitrep")


def test_a_timeline_is_found_from_the_other_incident_and_named_before_it_is_ended(start):
    eoc = start("tanzania-tsunami")
    eoc("Duty Officer: /timeline tsunami 08:55")
    eoc.confirmed("Director: /incident new active Port fire")
    assert "(Tsunami)" in eoc.reply("Duty Officer: /timeline; arrival: 13:00")
    assert "ENDS the timeline Tsunami" in eoc.reply("Director: /deactivate Over; incident: I1")
    assert "ENDS" not in eoc.reply("Director: /deactivate Over; incident: I2")


def test_hours_on_duty_are_on_the_papers_of_each_and_count_once_in_all(two):
    two("Day Officer: /in", "+ 1h", "Day Officer: /out")
    with two.stage.engine.reading() as centre:
        papers = [KINDS["duty"].make(centre.within(each)) for each in centre.open_incidents]
        papers.append(KINDS["duty"].make(centre, everything=True))
    assert [paper.heading["total hours (decimal)"] for paper in papers] == [1, 1, 1]
