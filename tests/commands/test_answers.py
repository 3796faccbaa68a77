import pytest

from store import Task

DESK = "Communications Manager"


@pytest.fixture
def tasked(eoc):
    eoc("Controller: /task field Check the school")
    return eoc


def state(eoc):
    return eoc.rows(Task)[0].state


@pytest.mark.parametrize(
    ("text", "becomes"),
    [
        *(
            (text, "taken")
            for text in ["ok", " OK. ", "Yes!", "noted", "ack t1", "T 1 ok", "t1: Ack", "okT1", "/ack", "“ok”", "👍"]
        ),
        *((text, "taken") for text in ["update T1 nearly there", "T1 ok on my way", "/eoc ok T1", "ok, no problem"]),
        *(
            (text, "declined")
            for text in ["no", "No.", "decline", "no T1 truck broken", "T1 no, flooded", "/no truck broken"]
        ),
        *((text, "done") for text in ["done", "Done T1.", "T1 done, all dry", "DONE T#1", "/done all dry"]),
    ],
)
def test_answers_as_thumbs_type_them(tasked, text, becomes):
    assert "Check the school" in tasked.reply(f"Field Officer: {text}")
    assert state(tasked) == becomes


@pytest.mark.parametrize(
    "text",
    [
        "No water at the school",
        "/eoc No water at the school",
        "Task force at the wharf",
        "T1 not done",
        "T1 no damage found",
        "done T1 not yet",
        "T1 done by 5pm",
        "/done T1 tomorrow",
        "Done with the sandbags",
        "Update on the bridge: closed",
        "Noted two houses down",
        "Okoa village is cut off",
        "Yesterday's figures were wrong",
        "no-one is here",
        "Confirm 3 dead",
        "Tasks are piling up",
    ],
)
def test_ordinary_words_change_nothing_and_reach_the_desk(tasked, text):
    heard = tasked(f"Field Officer: {text}")
    assert state(tasked) == "sent"
    assert text in heard[DESK]
    assert "R2" in heard["Field Officer"]


@pytest.mark.parametrize("text", ["T1 done?", "ok?"])
def test_a_question_mark_makes_it_a_question_for_the_tasker(tasked, text):
    assert text in tasked(f"Field Officer: {text}")["Controller"]
    assert state(tasked) == "sent"


def test_ok_with_an_obstacle_answers_nothing_and_goes_to_the_desk(tasked):
    heard = tasked("Field Officer: ok but the bridge is out")
    assert "ok but the bridge is out" in heard[DESK]
    assert "still needs your yes or no" in heard["Field Officer"]
    assert state(tasked) == "sent"


@pytest.mark.parametrize("word", ["ok", "no", "done"])
def test_a_bare_word_never_chooses_between_two(tasked, word):
    tasked("Controller: /task field Check the church")
    heard = tasked(f"Field Officer: {word}")
    assert heard.readers == {"Field Officer"}
    assert "1. T1 Check the school\n2. T2 Check the church" in heard["Field Officer"]


def test_several_references_are_answered_together_or_not_at_all(tasked):
    tasked("Controller: /task field Check the church", "Controller: /task fire Pump")
    tasked("Field Officer: ok T1 T3")
    assert state(tasked) == "sent"
    tasked("Field Officer: ok T1, T2")
    assert [task.state for task in tasked.rows(Task)] == ["taken", "taken", "sent"]


def test_with_nothing_waiting_only_a_bare_yes_stays_off_the_desk(eoc):
    assert eoc("Field Officer: ok").readers == {"Field Officer"}
    assert "ok I am at the wharf" in eoc("Field Officer: ok I am at the wharf")[DESK]
    assert eoc("Field Officer: done").to(DESK)


def test_news_sent_with_a_wrong_reference_reaches_the_desk(tasked):
    heard = tasked("Field Officer: done T7 roof is off")
    assert "There is no T7" in heard["Field Officer"]
    assert "roof is off" in heard[DESK]


def test_a_notice_cannot_be_done_and_a_report_needs_no_answer(eoc):
    eoc.confirmed("Controller: /notify field Meet")
    assert "Reply ok N1 or no N1" in eoc.reply("Field Officer: done N1")
    assert "not yours" in eoc.reply("Fire Liaison: ok N1")
    assert "needs no answer" in eoc.reply("Field Officer: ok S1")
