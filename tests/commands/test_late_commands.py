"""Messages that reach the bot long after they were written."""

from datetime import timedelta

import pytest

from store import Task

DESK, LATE = "Communications Manager", "has only now arrived"


def late(eoc, name, text, minutes=120):
    return eoc.sends(name, text, sent_at=eoc.stage.clock() - timedelta(minutes=minutes))


def test_an_order_is_offered_and_a_yes_runs_it(active):
    heard = late(active, "Controller", "/task police Close the road")
    assert heard.readers == {"Controller"}
    assert f"You sent this at 07:00, and it {LATE}" in heard["Controller"]
    assert active.card(heard.to("Controller")[0])[1] == ["Yes", "No"]
    assert "Close the road" in active("Controller: yes")["Police Liaison"]


def test_a_yes_or_a_confirm_that_is_as_late_takes_nothing_and_the_desk_gets_the_words(active):
    late(active, "Controller", "/task police Close the road")
    heard = late(active, "Controller", "yes", minutes=119)
    assert "NOT carried out" in heard["Controller"]
    assert "Close the road" in heard[DESK]
    assert LATE in late(active, "Controller", "/deactivate Over")["Controller"]
    assert late(active, "Controller", "/confirm", minutes=119).readers <= {"Controller", DESK}
    assert not active.rows(Task)


def test_a_command_without_its_slash_is_offered_too(active):
    active("Controller: /task police Close the road")
    active("+ 3h")
    assert late(active, "Controller", "due T1 18:00").readers == {"Controller"}


@pytest.mark.parametrize("text", ["ok T1", "done T1", "/report Tree down", "/now", "/show T1", "/log Radio failed"])
def test_answers_reports_and_look_ups_are_not_held_up(active, text):
    active("Controller: /task Day Officer Close the road", "+ 3h")
    reply = late(active, "Day Officer", text)["Day Officer"]
    assert reply
    assert LATE not in reply


def test_a_few_minutes_is_not_late(active):
    assert late(active, "Controller", "/task police Close the road", minutes=14).to("Police Liaison")


def test_a_command_put_together_by_late_answers_is_offered(active):
    heard = [late(active, "Controller", text) for text in ("/task", "police", "Close the road", "skip", "skip")]
    assert LATE in heard[-1]["Controller"]
    assert not active.rows(Task)


@pytest.mark.parametrize("text", ["/out", "/undo", "undo"])
def test_an_old_word_does_not_take_back_what_was_done_since(active, text):
    active("Day Officer: /in", "Controller: /task Day Officer Close the road", "Day Officer: done T1")
    assert LATE in late(active, "Day Officer", text)["Day Officer"]
    assert active.rows(Task)[0].closed_at
    assert "Day Officer" in active.reply("Controller: /duty")
