"""Nobody's phone buzzes more than it must."""

import pytest

from store import Reminder, Step

TASKED = ["police", "health", "fire", "field", "warehouse-officer"]
HOLDERS = ["Police Liaison", "Health Liaison", "Fire Liaison", "Field Officer", "Warehouse Officer"]


@pytest.fixture
def declared(start):
    eoc = start("community-ecc")
    eoc.confirmed("DEM: /activate type-4 Grass fire")
    eoc("DEM: /sole reason Forty homes are at risk; area: River Flats", "DEM: /sole submit")
    assert "Forty homes" in eoc("Chief: /approve D1")["Provincial Duty Officer"]
    return eoc


def test_a_receipt_is_asked_for_three_more_times_in_one_line(declared):
    heard = declared("+ 2d")
    repeats = heard.to("Provincial Duty Officer", "slack")
    assert len(repeats) == 3
    assert all("Forty" not in each.text and "\n" not in each.text and "D1" in each.text for each in repeats)
    assert heard["DEM"].count("Please phone the rest") == 1


def test_a_stand_down_ends_the_chase_of_notices_but_not_of_a_roll_call(declared):
    declared.confirmed("DEM: /rollcall police")
    assert "chased no more after this: N2." in declared.reply("DEM: /deactivate It is out")
    heard = declared("DEM: /confirm", "+ 3h")
    assert "confirm that you have" not in heard["Provincial Duty Officer"]
    assert "Still no answer" in heard["Police Representative"]


def test_a_stand_down_offers_to_stop_the_reminders_that_repeat(active):
    active("Day Officer: /remind me 10:00 Read the gauge; every: 2h", "Day Officer: /remind me 23:00 Lock up")
    active("Controller: /remind field 10:00 Call in; every: 1h")
    reply = active.confirmed("Controller: /deactivate Over")["Controller"]
    assert (reply.count("Still repeating"), "Lock up" in reply) == (2, False)
    active("Controller: yes")
    assert [bool(each.ended_at) for each in active.rows(Reminder)] == [True, False, True]


def test_the_caller_gets_one_list_and_a_tally_that_changes_in_place(eoc):
    [sent] = eoc.confirmed("Controller: /notify health,fire,field Come in").to("Controller")
    eoc("Health Liaison: ok", "Field Officer: no")
    assert eoc.card(sent) == ("So far: 1 yes, 1 no, 1 still to answer.", ["Who has answered?"])
    assert eoc("+ 1h")["Controller"].count("Fire Liaison") == 1


def test_whoever_has_signed_out_is_left_alone_but_for_what_is_urgent(active):
    active("Day Officer: /in", "Night Officer: /in", "Day Officer: /out")
    assert active("Controller: /task ops-officer Open the gate").readers == {"Controller", "Night Officer"}
    assert "Day Officer" not in active.confirmed("Controller: /notify staff Briefing").readers
    assert "Please reply" in active.confirmed("Controller: /notify urgent staff Go to high ground")["Day Officer"]
    active("Night Officer: /out")
    assert "Day Officer" in active("Controller: /task ops-officer Shut the gate").readers


def test_a_busy_minutes_news_goes_as_one_message_and_urgent_news_never_waits(eoc):
    eoc(*(f"Controller: /task {who} Job" for who in TASKED), "Controller: /task ops-manager Run; priority: urgent")
    heard = eoc(*(f"{name}: ok" for name in HOLDERS), "Operations Manager: ok")
    assert [each.about for each in heard.to("Controller")] == ["T1", "T2", "T6"]
    eoc.stage.restart()
    [bundle] = eoc("+ 1m").to("Controller")
    assert [line[:2] for line in bundle.text.splitlines()] == ["T3", "T4", "T5"]


def test_later_word_on_a_task_never_overtakes_its_waiting_news(eoc):
    eoc(*(f"Controller: /task {who} Job" for who in TASKED[:3]), *(f"{name}: ok" for name in HOLDERS[:3]))
    first, second = eoc("Fire Liaison: undo").to("Controller")
    assert "acknowledged" in first.text
    assert second.about == "T3"
    assert "Controller" not in eoc("+ 1m").readers


def test_the_tsunami_plan_asks_for_the_decision_before_the_steps_that_depend_on_it(start):
    eoc = start("tanzania-tsunami", at="2027-04-05 03:10")
    heard = eoc("Director: /timeline tsunami 03:10", "@ 2027-04-05 05:11")
    assert heard.times("Director", "/decide C6")[-1] == "05:10"
    assert 'C11 "Evacuation order"' in heard.to("Director")[-1].text
    assert "/approve C7" not in heard["Director"]
    assert 'C6 "Does it threaten Tanzania?" has not been decided' in eoc.reply("Director: /approve C11")
    decided = eoc("Director: /decide C6 confirmed")["Director"]
    assert all(step.ref in decided for step in eoc.rows(Step)[6:11])
    assert len(eoc("Director: /approve C7").to("Red Cross Coordinator")) == 2
    assert len(eoc("Director: /approve C9").to("Red Cross Coordinator")) == 1


def test_the_desk_sees_what_is_held_for_release(start):
    eoc = start("tanzania-tsunami")
    eoc.confirmed("Duty Officer: /notify public Leave the beach")
    assert "is held for release" in eoc.reply("Duty Officer: /desk")


def test_whoever_has_signed_out_is_woken_when_urgent_work_goes_unanswered(active, start):
    active("Day Officer: /in", "Night Officer: /in", "Night Officer: /out")
    assert "Night Officer" not in active("Controller: /task ops-officer Pump; priority: urgent").readers
    assert "Pump" in active("+ 6m")["Night Officer"]

    coast = start("tanzania-tsunami")
    coast("Duty Officer: /timeline tsunami 08:35", "Director: /in", "Deputy Director: /in", "Director: /out")
    assert coast("+ 16m").times("Director", "/approve C2") == ["09:15"]


def test_taking_back_a_refusal_never_waits(eoc):
    eoc(*(f"Controller: /task {who} Job" for who in TASKED), "Controller: /task ops-manager Run")
    eoc("Operations Manager: no T6", *(f"{name}: ok" for name in HOLDERS))
    assert "T6" in eoc("Operations Manager: ok T6")["Controller"]
