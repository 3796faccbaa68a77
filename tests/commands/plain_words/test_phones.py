import pytest

from store import Received, Task
from tests.support.scenes import played_once

DESK = "Communications Manager"
LONG = (
    "/task police Close the wharf road from the market to the ferry ramp and keep one lane clear for the ambulance. "
    "Move the fishing crews back behind the depot and leave the gate open; by: 14:30"
)


@pytest.fixture
@played_once
def tasked(eoc):
    eoc.receipt = eoc.reply("Field Officer: Tree down at the church")
    eoc.call = eoc("Controller: /task field Evacuate the clinic")["Field Officer"]
    return eoc


def state(eoc):
    return eoc.rows(Task)[0].state


@pytest.mark.parametrize("reaction", ["Liked “{}”", '👍 to "{}"', "\u200b👍\u200b to “\u200a{}\u200a”"])
def test_a_like_answers_the_message_that_it_quotes_and_no_other(tasked, reaction):
    assert not tasked.sends("Field Officer", reaction.format(tasked.receipt)).readers
    assert state(tasked) == "sent"
    tasked.sends("Field Officer", reaction.format(tasked.call[:40] + "…"))
    assert state(tasked) == "taken"


@pytest.mark.parametrize("reaction", ["Questioned", "Disliked", "Laughed at"])
def test_any_other_reaction_is_asked_for_a_yes_or_no(tasked, reaction):
    assert "still needs your yes or no" in tasked.sends("Field Officer", f"{reaction} “{tasked.call}”")["Field Officer"]
    assert state(tasked) == "sent"


def test_a_thumb_on_an_old_message_marks_nobody_safe(tasked):
    tasked("Field Officer: done")
    tasked.confirmed("Controller: /rollcall field")
    tasked.sends("Field Officer", f"Liked “{tasked.call}”")
    assert "No answer (1 of 1)" in tasked.reply("Controller: /show N1")


@pytest.mark.parametrize("signature", ["~Field Officer", "-- Island EOC", "Sent from my iPhone", "Field Officer"])
def test_a_signature_changes_nothing(tasked, signature):
    assert DESK not in tasked.sends("Field Officer", f"Done\n{signature}").readers
    assert state(tasked) == "done"


@pytest.mark.parametrize(
    "line",
    [
        "-- roof is unsafe",
        "-- DO NOT ENTER",
        "~20 people",
        "Sent via the north road only",
        "Controller, not before noon",
    ],
)
def test_more_of_the_message_is_never_taken_for_a_signature(eoc, line):
    assert line in eoc.sends("Controller", f"/task fire Check the school\n{line}")["Fire Liaison"]


def test_an_automatic_reply_leaves_an_offer_standing(eoc):
    eoc("Controller: tell police to close the road", "Controller: Auto-reply: I am driving")
    assert "Police Liaison" in eoc("Controller: yes").readers


def test_digits_of_any_script_count(eoc):
    assert "By: 14:30" in eoc("Controller: /task police Close the ford; by: ١٤:٣٠")["Police Liaison"]
    eoc("Police Liaison: ok T१")
    assert state(eoc) == "taken"


class TestParts:
    def test_a_command_runs_once_and_whole_across_a_restart(self, eoc):
        assert not eoc.sends("Controller", LONG[:153], "sms").readers
        eoc("! restart", "+ 5s")
        told = eoc.sends("Controller", LONG[153:], "sms")["Police Liaison"]
        assert "behind the depot and leave the gate open\nBy: 14:30" in told
        assert [(each.kind, each.about) for each in eoc.rows(Received)] == [("command", None), ("part", "R1")]

    def test_the_last_part_can_turn_a_yes_into_a_no(self, tasked):
        words = "ok I have your message".ljust(153, ".") + " but I cannot do it"
        tasked.sends("Field Officer", words[:153])
        tasked.sends("Field Officer", words[153:])
        assert state(tasked) == "declined"

    @pytest.mark.parametrize("sender", ["Field Officer", "+12025550199"])
    def test_a_text_that_only_fills_a_part_is_handled_after_a_short_wait(self, eoc, sender):
        eoc.sends(sender, "Sea wall gone".ljust(153, "!"), "sms")
        assert "Sea wall gone" in eoc("+ 15s")[DESK]

    @pytest.mark.parametrize("text", ["/now", "no duff man collapsed", "URGENT man trapped", "ok T1"])
    def test_what_depends_on_its_start_is_never_added_to_the_text_before_it(self, tasked, text):
        tasked.sends("Field Officer", "Sea wall gone".ljust(153, "!"))
        tasked.sends("Field Officer", text)
        assert [len(each.text) for each in tasked.rows(Received)[-2:]] == [153, len(text)]
