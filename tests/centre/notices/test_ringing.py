import pytest

from bot.channels import registered
from tests.centre.exports.reading import exported

FIELD, DEPUTY, SECOND_PHONE = "Field Officer", "Deputy Controller", "+12025550182"


@pytest.fixture
def eoc(start):
    return start(channels=registered())


def calls(heard, name=None):
    return [each for each in heard.deliveries if each.channel == "voice" and name in (None, each.to)]


def test_only_the_silent_are_rung_and_controllers_first(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("Fire Liaison: ok", "Day Officer: which entrance?")
    rung = calls(eoc("+ 3m"))
    assert rung[0].to == DEPUTY
    assert FIELD in [call.to for call in rung]
    assert not {"Fire Liaison", "Day Officer"} & {call.to for call in rung}
    assert rung[0].text.startswith("This is Island EOC, calling Deputy Controller.")
    assert "Can you come? Press 1 for yes, or 2 for no." in rung[0].text


def test_a_key_answers_the_notice_that_was_spoken_and_no_other(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("+ 3m", "Controller: /task field Check the wharf")
    assert calls(eoc(f"{FIELD} (voice): *"), FIELD)
    heard = eoc(f"{FIELD} (voice): 1", "Police Liaison (voice): 2")
    assert "you answered YES" in heard[FIELD, "sms"]
    assert "in place of Police Liaison" in heard["Police Sergeant"]
    assert "not yet acknowledged" in eoc.reply("Controller: /show T1")


def test_the_second_phone_is_rung_next_and_each_outcome_is_in_the_report(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    assert [call.parcel.address for call in calls(eoc("+ 5m"), DEPUTY)] == ["+12025550102", SECOND_PHONE]
    eoc(f"{DEPUTY} (voice): 1")
    assert f"{FIELD} +12025550110 (SMS sent, Phone call no answer)" in eoc.reply("Controller: /show N1")
    rows = {row["name"]: row for row in exported(eoc, "call-outs", "csv")}
    assert rows[DEPUTY]["phone calls"] == f"no answer (+12025550102); answered with a key ({SECOND_PHONE})"
    assert rows[DEPUTY]["answer"] == "yes"


def test_an_answer_by_text_drops_the_second_call(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("+ 3m", f"{DEPUTY}: yes")
    assert not calls(eoc("+ 20m"), DEPUTY)


def test_a_deputy_is_rung_in_turn_and_nobody_twice(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    heard = eoc("+ 1h")
    assert [f"{call.time:%H:%M}" for call in calls(heard, "Police Sergeant")] == ["09:13"]
    assert len(calls(heard, FIELD)) == 1


def test_a_routine_notice_rings_nobody_and_a_test_rings_at_once(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("+ 1h")
    eoc.confirmed("Controller: /notify staff Briefing at noon")
    assert not calls(eoc("+ 1h"))
    assert "Press 1 if you can hear this" in eoc.confirmed("Controller: /commstest all")[FIELD, "voice"]


def test_an_exercise_says_so_and_a_number_that_opted_out_is_not_rung(eoc):
    eoc(f"{FIELD}: STOP")
    eoc.confirmed("Controller: /exercise full Cyclone Ana")
    rung = calls(eoc("+ 3m"))
    assert rung
    assert all("EXERCISE" in call.text[:12] and call.to != FIELD for call in rung)


def test_one_phone_has_one_call_at_a_time(eoc):
    eoc.confirmed("Controller: /notify urgent field Tsunami")
    eoc.confirmed("Controller: /notify urgent field Open the shelter")
    [first] = calls(eoc("+ 3m"), FIELD)
    [second] = calls(eoc(f"{FIELD} (voice): 1"), FIELD)
    assert ("Tsunami" in first.text, "shelter" in second.text) == (True, True)
