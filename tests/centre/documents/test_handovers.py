import pytest

from tests.support.scenes import played_once


@pytest.fixture
@played_once
def on_shift(active):
    active("Day Officer: /in", 'Operations Manager: /task "Day Officer" Track the barge; by: 23:00')
    active("Day Officer: ok", "Day Officer: /log Barge left Nukuʻalofa", "Controller: /decision Schools stay shut")
    return active


def test_those_on_duty_are_prompted_with_a_handover_already_filled(on_shift):
    on_shift("@ 2027-02-08 17:00")
    heard = on_shift("+ 1h")
    [prompt] = [delivery for delivery in heard.to("Day Officer") if "Shift change" in delivery.text]
    assert f"{prompt.time:%H:%M}" == "17:30"
    for filled in ("Cyclone Ana", "Track the barge", "Barge left Nukuʻalofa", "Schools stay shut"):
        assert filled in prompt.text
    assert "Shift change" not in heard["Night Officer"]


def test_accepting_moves_the_duty_and_the_tasks(on_shift):
    offer = on_shift("Day Officer: /handover risks Fuel is low", "Day Officer: /handover to night officer")
    assert "Fuel is low" in offer["Night Officer"]
    assert "Radio is flat" in on_shift("Day Officer: /handover comments Radio is flat")["Night Officer"]
    assert "not yours" in on_shift.reply("Field Officer: ack D1")
    assert "You are off duty" in on_shift("Night Officer: ack D1")["Day Officer"]
    assert on_shift.reply("Controller: /duty") == "Night Officer, since 09:00 (0 s)"
    assert "Radio is flat" in on_shift.reply("Controller: /show D1")
    assert "closed" in on_shift.reply("Night Officer: no D1")
    later = on_shift("@ 2027-02-08 23:05")
    assert "overdue" in later["Night Officer"]
    assert "barge" not in later["Day Officer"]


def test_the_watch_over_tasks_one_set_moves_too(on_shift):
    on_shift("Operations Manager: /handover to Night Officer", "Night Officer: ok")
    heard = on_shift("Day Officer: done T1")
    assert heard.readers == {"Day Officer", "Night Officer"}


def test_until_it_is_accepted_nothing_moves(on_shift):
    on_shift("Day Officer: /handover to Night Officer")
    heard = on_shift("+ 30m")
    assert heard.times("Night Officer", "ack D1") == ["09:15"]
    assert heard.times("Day Officer", "still on duty") == ["09:30"]
    assert "DECLINED" in on_shift("Night Officer: no D1 sick")["Day Officer"]
    assert "Track the barge" in on_shift.reply("Day Officer: tasks")


def test_only_the_latest_person_offered_can_accept(on_shift):
    on_shift("Day Officer: /handover to Night Officer")
    assert "need not answer" in on_shift("Day Officer: /handover to field")["Night Officer"]
    assert "not yours" in on_shift.reply("Night Officer: ack D1")
    assert "needs no approval" in on_shift.reply("Controller: /approve D1")


@pytest.mark.parametrize(
    ("who", "told"),
    [
        ("Day Officer", "yourself"),
        ("Committee Chair", "neither staff"),
        ("logistics", "Which one?"),
        ("", "whom it is for"),
        ("Night Officer or Field", "do not understand"),
    ],
)
def test_a_handover_needs_one_fit_person(on_shift, who, told):
    assert told in on_shift.reply(f"Day Officer: /handover to {who}")


def test_signing_out_lists_what_is_still_held(on_shift):
    on_shift("+ 90m")
    reply = on_shift.reply("Day Officer: /out gone for fuel")
    assert "after 1 h 30 min" in reply
    assert "Track the barge" in reply
    assert "gone for fuel" in on_shift.reply("Controller: /find fuel")


def test_prompts_keep_local_time_and_hours_stay_real_when_the_clocks_change(start, edited_plan):
    eoc = start(edited_plan(("Pacific/Tongatapu", "Europe/London")), at="2027-03-27 22:00")
    eoc.confirmed("Controller: /activate full Flood")
    heard = eoc("Night Officer: /in in the ops room", "@ 2027-03-28 06:00")
    assert heard.times("Night Officer", "Shift change") == ["05:30"]
    assert "after 7 h." in eoc.reply("Night Officer: /out")
