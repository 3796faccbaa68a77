import pytest

from store import Contribution, Task

DESK = "Communications Manager"


@pytest.mark.parametrize("who", ["Controller", "Controller (sms)", "Operations Manager"])
def test_a_bare_command_asks_one_question_at_a_time_through_a_restart(eoc, who):
    assert "Who is it for?" in eoc.reply(f"{who}: /task")
    assert "What is to be done?" in eoc.reply(f"{who}: police")
    eoc("! restart")
    assert "By when?" in eoc.reply(f"{who}: Liaison with the port; bring keys")
    assert "as a time" in eoc.reply(f"{who}: soonish")
    assert "Where?" in eoc.reply(f"{who}: 2:30pm")
    call = eoc(f"{who}: skip")["Police Liaison"]
    assert "task for Police from" in call
    assert "Liaison with the port; bring keys\nBy: 14:30" in call
    assert eoc(f"{who}: Tree down").to(DESK)


def test_it_never_swallows_an_urgent_report_or_an_answer_with_a_reference(eoc):
    eoc("Deputy Controller: /task controller Call the minister", "Controller: /task", "Controller: fire")
    heard = eoc("Controller: URGENT roof off the hospital", "Controller: ok T1")
    assert "roof off" in heard[DESK]
    assert "acknowledged" in heard["Deputy Controller"]
    assert heard["Controller"].count("still waits") == 2
    assert "Pump" in eoc("Controller: Pump; by: 10:00; at: Clinic")["Fire Liaison"]


@pytest.mark.parametrize("word", ["ok", "no", "ok on my way"])
def test_a_bare_answer_is_neither_the_text_nor_an_answer_to_something_else(eoc, word):
    eoc("Deputy Controller: /task controller Call the minister", "Controller: /task", "Controller: fire")
    reply = eoc.reply(f"Controller: {word}")
    assert "What is to be done?" in reply
    assert "ok T1 - Call the minister" in reply
    assert [task.state for task in eoc.rows(Task)] == ["sent"]


def test_a_report_that_fits_no_question_reaches_the_desk(eoc):
    assert "Fire at the wharf" in eoc("Controller: /task", "Controller: Fire at the wharf")[DESK]
    assert not eoc.rows(Task)


def test_it_times_out_without_sending_and_gives_back_what_was_typed(eoc):
    heard = eoc("Controller: /task", "Controller: fire", "+ 9m", "Controller: Pump out the clinic", "+ 20m")
    assert heard.readers == {"Controller", DESK}
    assert "Pump out the clinic" in heard[DESK]
    assert heard.times("Controller", "NOT sent") == ["09:19"]
    assert "/task fire\nPump out the clinic" in heard["Controller"]


@pytest.mark.parametrize("line", ["cancel", "/cancel", "/now"])
def test_cancel_or_another_command_ends_it(eoc, line):
    eoc("Controller: /task", f"Controller: {line}")
    assert eoc("Controller: fire").to(DESK)
    assert not eoc("+ 20m").to("Controller")


def test_a_guided_call_out_still_gets_its_preview(eoc):
    assert "standby, full" in eoc.reply("Controller: /activate")
    assert "Open Cyclone Ana at Full" in eoc("Controller: full", "Controller: Cyclone Ana")["Controller"]
    assert eoc("Controller: /confirm").to("Field Officer")


def test_someone_who_may_not_use_it_is_not_asked(eoc):
    assert "cannot use /task" in eoc.reply("Field Officer: /task")


@pytest.mark.parametrize("ending", ["Field Officer: done", "+ 10m"])
def test_a_form_is_filled_section_by_section_and_nothing_is_lost_by_stopping(eoc, ending):
    assert "Highlights" in eoc.reply("Field Officer: /sitrep fill")
    eoc("Field Officer: No water; no power\\nsince noon", "Field Officer: skip", "Field Officer: 12 roofs lost")
    assert "Added to Impacts" in eoc(ending)["Field Officer"]
    written = {added.section: added.text for added in eoc.rows(Contribution)}
    assert written == {"highlights": "No water; no power\nsince noon", "impacts": "12 roofs lost"}


def test_a_form_with_everything_skipped_ends(eoc):
    heard = eoc("Day Officer: /handover fill", *[line for _ in range(8) for line in ("Day Officer: skip", "+ 7m")])
    assert heard["Day Officer"].endswith("Nothing was added.")


def test_where_a_form_can_open_the_typed_way_is_offered_too(eoc):
    [offer] = eoc.sends("Health Liaison", "/eoc sitrep fill", ticket="trigger").to("Health Liaison")
    assert offer.parcel.extras.sheet.questions["impacts"] == "Impacts"
    assert "/eoc sitrep ask" in offer.text
    assert "Highlights" in eoc.sends("Health Liaison", "/eoc sitrep ask", ticket="trigger")["Health Liaison"]
