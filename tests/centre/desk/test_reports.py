import pytest

from bot.centre.core import logs
from bot.centre.core.timers import Timer
from bot.runtime.mechanisms import MECHANISMS
from store import LogEntry, Received, Sent

DESK = "Communications Manager"


def test_a_report_is_numbered_and_reaches_the_desk_word_for_word(eoc):
    heard = eoc("Field Officer: <b>Vavaʻu</b> {{ 7*7 }}; by: *the* shed")
    assert heard.readers == {"Field Officer", DESK}
    assert heard["Field Officer"] == "R1 received 09:00 and passed to the desk."
    assert heard[DESK].startswith("R1 from Field Officer, 09:00:\n<b>Vavaʻu</b> {{ 7*7 }}; by: *the* shed\n/route R1")


@pytest.mark.parametrize("text", ["URGENT roof off", "priority: roof off", "/report urgent roof off"])
def test_an_urgent_report_also_reaches_the_controller(eoc, text):
    assert "roof off" in eoc(f"Field Officer: {text}")["Controller"]


def test_past_ten_a_minute_reports_are_bundled_but_never_urgent_ones(eoc):
    heard = eoc(*(f"Field Officer: House {number} is flooded" for number in range(1, 14)))
    assert len(heard.to(DESK)) == 10
    assert "trapped" in eoc("Fire Liaison: urgent man trapped")[DESK]
    [bundle] = eoc("+ 1m").to(DESK)
    assert all(f"House {number} is" in bundle.text for number in (11, 12, 13))


def test_a_stranger_is_heard_learns_nothing_and_gets_one_reply_a_day(active):
    heard = active("+12025550199: Fence down", "+12025550199: /now", "+12025550199: /deactivate Hoax")
    assert heard.readers == {"+12025550199", DESK}
    [reply] = heard.to("+12025550199")
    assert "call 911" in reply.text
    assert "Ana" not in reply.text
    assert "+12025550199 (unverified, by SMS), 09:00:\nFence down" in heard[DESK]
    assert active("+ 25h", "+12025550199: Hello").to("+12025550199")


def test_a_number_in_another_spelling_is_still_known(eoc):
    assert "R1 from Field Officer" in eoc("12025550110: Tree down")[DESK]


def test_a_phone_that_answers_by_itself_is_heard_but_no_longer_answered(eoc):
    heard = eoc(*["Field Officer: I am driving", "+ 10s"] * 8)
    assert len(heard.to("Field Officer")) == 5
    assert len(eoc.rows(Received)) == 8
    assert eoc.reply("Field Officer: Tree down")


def test_past_thirty_a_minute_commands_still_work(eoc):
    heard = eoc(*(f"Day Officer: /log Entry {number}" for number in range(33)))
    assert len(heard.to("Day Officer")) == 30
    assert len(eoc.rows(LogEntry)) == 33


def test_an_unknown_command_is_kept_and_the_nearest_offered(eoc):
    heard = eoc("Operations Manager: /tsak police Close the road")
    assert "Did you mean /eoc task WHO TEXT" in heard["Operations Manager"]
    assert heard.readers == {"Operations Manager", DESK}
    assert "refused" in eoc.reply("Controller: /show R1")


def test_a_commands_name_at_the_start_of_news_is_a_report_and_says_so(eoc):
    heard = eoc("Controller: Task force is at the wharf")
    assert "start it with /task" in heard["Controller"]
    assert heard.readers == {"Controller", DESK}


def test_a_call_for_help_is_not_taken_for_a_question(eoc):
    assert "we are trapped" in eoc("Field Officer: /help we are trapped")[DESK]


def test_numbers_have_no_gaps(active):
    active("Field Officer: /task nobody", "Controller: /task fire Go; by: never", "Field Officer: Tree down", "+ 1h")
    for table in (Received, Sent):
        numbers = sorted(row.id for row in active.rows(table))
        assert numbers == list(range(1, len(numbers) + 1))


@pytest.mark.faulty
def test_a_command_that_raises_is_undone_kept_and_reported(eoc, monkeypatch):
    write = logs.write
    monkeypatch.setattr(logs, "write", lambda *arguments: write(*arguments) and 1 / 0)
    heard = eoc("Day Officer: /log Barge left", "Field Officer: Tree down")
    assert not eoc.rows(LogEntry)
    assert "nothing was done" in heard["Day Officer"]
    assert "/log Barge left" in heard[DESK]
    assert "R2 received" in heard["Field Officer"]


@pytest.mark.faulty
def test_a_deadline_that_raises_is_retried_then_reported_and_blocks_no_other(eoc, monkeypatch):
    monkeypatch.setitem(MECHANISMS.timers, "task.repeat", Timer("task.repeat", lambda *_: 1 / 0))
    heard = eoc("Controller: /task police Go", "+ 20m")
    assert heard.times(DESK, "T1") == ["09:12"]
    assert heard.times("Police Sergeant") == ["09:20"]
