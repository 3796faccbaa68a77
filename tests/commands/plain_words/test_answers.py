import pytest

from bot.centre.exports import after_action
from bot.centre.exports.records import Records
from store import Call, Task

DESK = "Communications Manager"


@pytest.fixture
def called(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    return eoc


def answer_of(eoc, name, ref="N1"):
    [person] = [each for each in eoc.stage.people() if each.name == name]
    return eoc.rows(Call, Call.ref == ref, Call.person_id == person.id)[-1].answer


def test_a_call_out_asks_a_plain_question(eoc):
    assert eoc.confirmed("Controller: /activate full Cyclone Ana")["Field Officer"].endswith("Can you come?")


@pytest.mark.parametrize(("words", "arrival"), [("On my way, 20 mins", "09:20"), ("there by 10", "10:00")])
def test_a_time_of_arrival_is_kept_with_the_words(called, words, arrival):
    heard = called(f"Field Officer: {words}")
    assert f"YES, there at {arrival}" in heard["Field Officer"]
    assert heard.readers == {"Field Officer"}
    assert f"Field Officer, 09:00, there at {arrival}: {words}" in called.reply("Controller: /show N1")


def test_a_time_of_arrival_can_follow_the_yes(called):
    called("Field Officer: yes")
    assert "there at 09:30" in called.reply("Field Officer: 30 mins")


def test_a_no_behind_an_ok_calls_the_deputy(called):
    assert "in place of Police Liaison" in called("Police Liaison: ok sorry but I cant come")["Police Sergeant"]


def test_signing_in_answers_the_call_out(called):
    assert "you answered YES" in called.reply("Night Officer: /in")
    assert "Night Officer" not in called("+ 6m").readers


def test_news_in_an_answer_reaches_the_desk(called):
    assert "bridge is down" in called("Field Officer: on my way. The north bridge is down")[DESK]
    assert answer_of(called, "Field Officer") == "yes"


def test_whoever_wrote_is_listed_with_their_words_and_still_chased(called):
    assert "still needs your yes or no" in called.reply("Field Officer: maybe, depends on the kids")
    called("Fire Liaison: Auto-reply: I am driving")
    later = called("+ 15m")
    silent, unclear = later.find("Controller", r"(?s)Please phone the rest(.*)").split("neither yes nor no")
    assert 'Field Officer +12025550110: "maybe, depends on the kids"' in unclear
    assert "Fire Liaison" in silent
    assert "Field Officer" not in silent
    assert "Still no answer" in later["Field Officer"]


@pytest.mark.parametrize(
    ("choice", "taken"),
    [("2", [2]), ("the first one", [1]), ("T2", [2]), ("both", [1, 2]), ("3", []), ("1?", []), ("ok", [])],
)
def test_a_number_a_reference_or_all_chooses_among_several(eoc, choice, taken):
    eoc("Controller: /task field Check the school", "Controller: /task field Check the church")
    assert "1. T1 Check the school\n2. T2 Check the church" in eoc.reply("Field Officer: will do")
    eoc(f"Field Officer: {choice}")
    assert [task.id for task in eoc.rows(Task, Task.state == "taken")] == taken


def test_the_words_of_a_task_say_which_is_finished(eoc):
    eoc("Controller: /task field Check the school", "Controller: /task field Close the ford", "Field Officer: ok T1 T2")
    heard = eoc("Field Officer: ford is closed now")
    assert 'Is T2 "Close the ford" finished?' in heard["Field Officer"]
    assert "ford is closed" in heard[DESK]
    assert "DONE, says Field Officer: ford is closed now" in eoc("Field Officer: yes")["Controller"]
    assert [task.state for task in eoc.rows(Task)] == ["taken", "done"]


@pytest.mark.parametrize("change", ["no", "sorry, can't make it after all"])
def test_a_no_after_a_yes_is_offered_as_a_change(called, change):
    called("Police Liaison: yes", "+ 2m")
    assert "NO for N1" in called.reply(f"Police Liaison: {change}")
    assert answer_of(called, "Police Liaison") == "yes"
    assert "Police Sergeant" in called("Police Liaison: yes").readers


def test_a_second_no_is_told_that_the_yes_stands(called):
    called("Police Liaison: yes", "Police Liaison: no")
    assert "NOT down as a no" in called.reply("Police Liaison: no")


def test_a_plain_answer_is_never_taken_for_the_text_of_a_guided_command(called):
    called("Operations Manager: /task", "Operations Manager: fire")
    assert "ok N1" in called.reply("Operations Manager: on my way")
    assert "was not sent" in called.reply("Operations Manager: never mind")
    assert not called.rows(Task)


def test_a_report_while_an_answer_is_owed_is_listed_after_the_action(called):
    called(
        "Field Officer: wi dey come small small", "Field Officer: yes", "+ 1m", "Field Officer: Tree down at the church"
    )
    with called.stage.engine.reading() as centre:
        table = after_action.report(Records(centre)).parts[-1]
    assert [row[-2:] for row in table.rows] == [["N1", "wi dey come small small"]]


@pytest.mark.parametrize("words", ["finished T1", "can't do T7", "Not 2 houses have a roof left", "Not 1 is left"])
def test_words_that_name_another_task_or_none_never_change_ones_own(eoc, words):
    eoc("Controller: /task fire Close the road", "Controller: /task fire Check the hall", "Fire Liaison: ok T1 T2")
    eoc("Fire Liaison: done T1")
    assert words in eoc(f"Fire Liaison: {words}")[DESK]
    assert [task.state for task in eoc.rows(Task)] == ["done", "taken"]


def test_news_of_real_work_is_real_during_an_exercise(eoc):
    eoc("Controller: /task fire Close the road", "Fire Liaison: ok")
    eoc.confirmed("Controller: /exercise full Drill")
    eoc("Fire Liaison: ok N1")
    assert eoc("Fire Liaison: road is closed now")[DESK].startswith("R6 from")


@pytest.mark.parametrize(
    ("words", "arrival"),
    [
        ("coming, about 1 hr 30", "10:30"),
        ("yes but have to leave at 11", None),
        ("ok will take 2 hours", None),
        ("on my way, left 10 mins ago", None),
    ],
)
def test_only_a_time_of_arrival_is_kept_as_one(called, words, arrival):
    assert f"you answered YES{f', there at {arrival}' if arrival else ''}." in called.reply(f"Field Officer: {words}")


class TestWithOneTaskTakenAndOneWaiting:
    @pytest.fixture
    def busy(self, eoc):
        eoc(
            "Controller: /task fire Clear the wharf road",
            "Fire Liaison: ok",
            "Controller: /task fire Pump out the clinic",
        )
        return eoc

    def test_words_of_the_taken_one_do_not_take_the_other(self, busy):
        busy("Fire Liaison: on my way to the wharf road now")
        assert [task.state for task in busy.rows(Task)] == ["taken", "sent"]

    def test_a_second_done_does_not_close_the_other(self, busy):
        busy("Fire Liaison: done T1", "Fire Liaison: done")
        assert [task.state for task in busy.rows(Task)] == ["done", "sent"]

    def test_progress_reaches_the_tasker_and_the_desk(self, busy):
        heard = busy("Fire Liaison: about half way, 2 more hours")
        assert 'T1 "Clear the wharf road" update from Fire Liaison: about half way' in heard["Controller"]
        assert DESK in heard.readers


def test_the_numbers_of_a_list_hold_after_one_is_chosen(eoc):
    eoc("Controller: /task fire Clear the road", "Controller: /task fire Pump out the clinic")
    eoc("Fire Liaison: will do", "Fire Liaison: 2", "Fire Liaison: 1")
    assert [task.state for task in eoc.rows(Task)] == ["taken", "taken"]


class TestRollCalls:
    @pytest.fixture
    def asked(self, eoc):
        eoc.confirmed("Controller: /rollcall field")
        return eoc

    @pytest.mark.parametrize("words", ["no", "need help now, roof came off"])
    def test_a_call_for_help_after_a_yes_counts_at_once(self, asked, words):
        asked("Field Officer: yes", "+ 3m")
        assert "NEED HELP" in asked(f"Field Officer: {words}")["Controller"]

    def test_whoever_needs_help_can_go_on_talking_with_the_caller(self, asked):
        asked("Field Officer: help")
        assert "leg broken" in asked("Field Officer: at the school, leg broken")["Controller"]
        assert "stay there" in asked("Controller: /reply N1 stay there")["Field Officer"]
        asked("Field Officer: im safe now")
        assert "answered YES" in asked("Field Officer: yes")["Controller"]

    def test_words_that_only_say_safe_are_no_news(self, asked):
        heard = asked("Field Officer: we're all fine thanks")
        assert DESK not in heard.readers
        assert "added" not in heard["Controller"]


def test_danger_in_the_middle_of_guided_entry_reaches_the_desk_at_once(eoc):
    assert "2 people trapped" in eoc("Field Officer: /request", "Field Officer: wall collapsed 2 people trapped")[DESK]
