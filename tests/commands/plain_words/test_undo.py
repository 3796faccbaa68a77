import pytest

from bot.centre.exports import call_outs
from bot.centre.exports.records import Records
from store import Task


@pytest.fixture
def called(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    return eoc


@pytest.fixture
def tasked(eoc):
    eoc("Controller: /task field Check the school; by: 11:00")
    return eoc


@pytest.mark.parametrize("after", ["1m", "20m"])
def test_the_chase_of_a_notice_resumes_even_if_it_had_ended(called, after):
    called(f"+ {after}", "Field Officer: 👍", "Field Officer: undo")
    assert "Still no answer" in called("+ 6m")["Field Officer"]


def test_a_deputy_is_released_and_is_called_again_if_the_silence_lasts(called):
    called("Police Liaison: no")
    heard = called("Police Liaison: oops")
    assert "TAKEN BACK their no" in heard["Controller"]
    assert "no longer called" in heard["Police Sergeant"]
    assert "Police Sergeant" not in called("+ 6m").readers
    assert "in place of Police Liaison" in called("+ 5m")["Police Sergeant"]


@pytest.mark.parametrize(
    ("answers", "state", "chase"),
    [
        (["ok"], "sent", "Not yet acknowledged"),
        (["no"], "sent", "Not yet acknowledged"),
        (["done"], "sent", "Not yet acknowledged"),
        (["ok", "done"], "taken", "is overdue"),
        (["ok", "no T1"], "taken", "is overdue"),
    ],
)
def test_a_task_is_as_it_was_and_its_tasker_is_told(tasked, answers, state, chase):
    tasked(*(f"Field Officer: {answer}" for answer in answers))
    assert "TAKEN BACK" in tasked("Field Officer: undo")["Controller"]
    [task] = tasked.rows(Task)
    assert (task.state, task.closed_at) == (state, None)
    assert chase in tasked("+ 3h")["Field Officer"]


def test_it_lasts_ten_minutes_and_works_once(tasked):
    tasked("Field Officer: ok", "Field Officer: undo")
    assert "nothing was taken back" in tasked.reply("Field Officer: undo")
    tasked("Field Officer: done", "+ 11m")
    assert "nothing was taken back" in tasked.reply("Field Officer: undo")
    assert tasked.rows(Task)[0].state == "done"


def test_it_never_undoes_what_someone_else_has_done_since(tasked):
    tasked("Field Officer: no", "Controller: /assign T1 fire", "Fire Liaison: ok")
    assert "has changed since" in tasked.reply("Field Officer: undo")
    assert "Fire Liaison" in tasked.reply("Controller: /tasks")


def test_an_answer_that_was_taken_back_is_not_in_the_paperwork(called):
    called("Field Officer: ok", "Fire Liaison: ok", "Field Officer: undo")
    with called.stage.engine.reading() as centre:
        [(_, rows)] = call_outs.calls(Records(centre))
    answers = {row["name"]: row["answer"] for _, row in rows}
    assert (answers["Field Officer"], answers["Fire Liaison"]) == (call_outs.SILENT, "yes")


def test_the_buttons_come_back(called):
    [call] = called.confirmed("Controller: /notify police Open the depot").to("Police Liaison")
    called.presses("Police Liaison", call, "Yes")
    called("Police Liaison: undo")
    assert called.card(call) == ("", ["Yes", "No"])


def test_a_plan_keeps_its_own_word_of_that_name(start, edited_plan):
    eoc = start(edited_plan(("country: TO", "country: TO\nanswer_words: {no: [undo]}")))
    eoc("Controller: /task field Check the school", "Field Officer: undo")
    assert eoc.rows(Task)[0].state == "declined"
