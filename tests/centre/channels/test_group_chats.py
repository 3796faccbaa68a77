import pytest

from bot.delivery.arrivals import ChatMoved
from bot.delivery.contract import Moved, Rejected


@pytest.fixture
def bound(eoc):
    assert "Police" in eoc("Controller (#station): /bind police")["#station"]
    return eoc


def test_a_bound_chat_gets_its_groups_tasks_and_answers_them(bound):
    heard = bound("Controller: /task police Close the road", "Controller: /task fire Pump")
    [call] = heard.to("#station")
    assert "/ok T1" in call.text
    assert "Pump" not in bound("Police Liaison (#station): /tasks")["#station"]
    assert "taken by Police Liaison" in bound.presses("Police Liaison", call, "Acknowledge")["#station"]
    assert bound.card(call) == ("Taken by Police Liaison.", ["Done"])


def test_its_copy_of_a_notice_shows_its_own_peoples_answers_only(bound):
    [call] = bound.confirmed("Controller: /notify police,ops Meet").to("#station")
    bound("Day Officer: ok", "Police Liaison: ok")
    assert bound.card(call) == ("Yes: Police Liaison.", ["Yes", "No"])


def test_chatter_is_not_read_and_other_business_is_answered_privately(bound):
    assert not bound("Police Liaison (#station): anyone got the keys").readers
    bound("Controller: /task fire Recover the body")
    for line in ("/now", "/show T1", "/find body", "/done T1", "/task fire Go; by: never", "/activate full Ana"):
        assert "#station" not in bound(f"Controller (#station): {line}").readers


def test_a_report_from_a_group_says_where_it_came_from(bound):
    heard = bound("Police Liaison (#station): /report Tree down", "Police Liaison (#station): @eocbot Wires down")
    assert heard["Communications Manager"].count("Police Liaison in #station") == 2
    assert "R2 received" in heard["#station"]


def test_an_outsiders_tap_counts_for_nothing_and_the_chat_is_told_once(bound):
    [call] = bound("Controller: /task police Close the road").to("#station")
    assert "changed nothing" in bound.presses("555", call, "Acknowledge")["#station"]
    assert bound.presses("555", call, "Acknowledge").readers == {"Communications Manager"}
    assert bound.card(call) == ("", ["Acknowledge", "Decline"])


def test_only_a_manager_binds_and_only_in_the_chat_itself(eoc):
    assert "cannot use /bind" in eoc.reply("Police Liaison (#station): /bind police")
    assert "in the group chat itself" in eoc.reply("Controller: /bind police")
    assert "in the group chat itself" in eoc.reply("Controller: /unbind")
    assert not eoc("Controller: /task police Go").to("#station")


def test_unbinding_stops_it(bound):
    assert "no longer gets" in bound("Controller (#station): /unbind")["#station"]
    assert not bound("Controller: /task police Go").to("#station")


def test_the_binding_follows_a_group_that_becomes_a_supergroup(bound):
    bound.arrives(ChatMoved("telegram", "#station", "-100"))
    bound.stage.refusals["-100"] = Moved("-100", "-200")
    assert [call.parcel.address for call in bound("Controller: /task police Go").to("#station")] == ["-200"]
    assert [call.parcel.address for call in bound("Controller: /task police Stop").to("#station")] == ["-200"]


def test_the_desk_hears_if_the_bot_is_thrown_out(bound):
    bound.stage.refusals["#station"] = Rejected("bot was kicked")
    assert "delivered to #station (bot was kicked)" in bound("Controller: /task police Go")["Communications Manager"]
