import pytest

from bot.centre.exports import messages
from bot.centre.exports.records import Records
from store import Received, Task

DESK, STRANGER = "Communications Manager", "+12025550199"


@pytest.fixture
def told(eoc):
    [eoc.copy] = eoc(f"{STRANGER}: our roof is gone").to(DESK)
    return eoc


def test_the_whole_exchange_is_shown_under_one_reference_in_a_task_and_on_the_ics_213(told):
    assert told(f"{DESK}: /ask R1 Which village?")[STRANGER] == "Island EOC: Which village?"
    heard = told(f"{STRANGER}: Holopeka")
    assert heard.readers == {DESK}
    assert heard[DESK].startswith('R1 answer to "Which village?"')
    with told.stage.engine.reading() as centre:
        form = str(messages.ics_213(Records(centre)).parts)
    for shown in (told.reply(f"{DESK}: /show R1"), told(f"{DESK}: /route R1 action fire")["Fire Liaison"], form):
        assert shown.index("roof is gone") < shown.index("Which village?") < shown.index("Holopeka")


def test_a_question_is_repeated_once_then_its_asker_is_told_and_a_late_answer_still_joins(told):
    told(f"{DESK}: /ask R1 Which village?", f"{DESK}: /route R1 action fire", "Fire Liaison: ok")
    heard = told("+ 3h")
    assert heard.times(STRANGER) == ["09:10"]
    assert heard.times(DESK, "has not answered") == ["09:20"]
    late = told(f"{STRANGER}: Holopeka")
    assert late.readers == {DESK, "Fire Liaison"}
    assert "More for T1" in late["Fire Liaison"]


def test_a_stranger_who_was_asked_gets_no_automatic_reply_again(told):
    told("+ 23h", f"{DESK}: /ask R1 Still there?", "+ 2h")
    assert STRANGER not in told(f"{STRANGER}: yes").readers


def test_a_stranger_cannot_flood_a_crew_through_their_report(told):
    told(f"{DESK}: /reply R1 A crew is coming", f"{DESK}: /route R1 action fire")
    assert len(told(*(f"{STRANGER}: hello {number}" for number in range(20))).to("Fire Liaison")) == 5


@pytest.mark.parametrize("name", ["Warehouse Officer", "Operations Manager", "Fire Liaison"])
def test_only_the_desk_and_controllers_write_to_strangers(told, name):
    told(f"{DESK}: /route R1 action fire")
    assert STRANGER not in told(f"{name}: /reply R1 Go home").readers
    assert STRANGER in told("Controller: /reply R1 Stay there").readers


def test_by_sms_writing_to_a_stranger_needs_a_code(told):
    assert STRANGER not in told(f"{DESK} (sms): /reply R1 Go home").readers
    assert STRANGER in told.confirmed(f"{DESK} (sms): /reply R1 Stay there").readers


def test_nothing_is_sent_to_a_stranger_who_has_opted_out(told):
    told(f"{STRANGER}: STOP")
    assert "asked for no more messages" in told.reply(f"{DESK}: /reply R1 Hello")


def test_a_button_asks_for_the_question(told):
    told.presses(DESK, told.copy, "Ask")
    assert "Which village?" in told(f"{DESK}: Which village?")[STRANGER]
    assert told.card(told.copy)[0] == f"Taken by {DESK}."


@pytest.mark.parametrize(
    ("words", "is_sent"), [("Stay where you are", True), ("noted", False), ("send R1 to fire", False)]
)
def test_a_native_reply_goes_to_the_sender_unless_it_is_an_answer_or_an_order(told, words, is_sent):
    assert (words in told.answers(DESK, told.copy, words)[STRANGER]) == is_sent


@pytest.mark.parametrize("words", ["no", "we need 2 boats", "4"])
def test_the_next_message_of_someone_on_the_roster_is_the_answer_and_changes_nothing_else(eoc, words):
    eoc("Controller: /task fire Clear the road", "+ 1m", "Controller: /ask T1 Do you need anything?")
    assert f"Fire Liaison answers: {words}" in eoc(f"Fire Liaison: {words}")["Controller"]
    assert [task.state for task in eoc.rows(Task)] == ["sent"]
    assert "has not answered" not in eoc("+ 25m")["Controller"]


def test_a_yes_is_for_a_call_that_came_after_the_question(eoc):
    eoc(
        "Field Officer: Tree down",
        f"{DESK}: /ask R1 Is the road open?",
        "+ 1m",
        "Controller: /task field Check the hall",
    )
    eoc("Field Officer: yes")
    assert eoc.rows(Task)[0].state == "taken"
    assert "still asks" in eoc("+ 10m")["Field Officer"]


def test_a_taskers_next_words_are_offered_as_the_reply_to_a_question(eoc):
    eoc("Controller: /task police Close the road", "Police Liaison: which end?")
    assert "Police Liaison" not in eoc("Controller: the north end").readers
    assert "the north end" in eoc("Controller: yes")["Police Liaison"]


def test_a_stranger_is_real_during_an_exercise(told):
    told.confirmed("Controller: /exercise standby Drill")
    heard = told(f"{DESK}: /ask R1 Which village?", f"{STRANGER}: Holopeka")
    assert "EXERCISE" not in heard[STRANGER] + heard[DESK]
    assert told.rows(Received)[-1].joined_id == 1


class TestWithdrawingANotice:
    def test_the_chase_ends_and_everyone_is_told_which(self, eoc):
        eoc.confirmed("Operations Manager: /notify police,fire Meet at the wharf")
        heard = eoc.confirmed("Operations Manager: /withdraw N1 wrong day")
        assert all(
            "N1 is WITHDRAWN" in heard[name] and "Meet at the wharf" in heard[name]
            for name in ("Police Liaison", "Fire Liaison")
        )
        assert not eoc("+ 1h").readers
        assert "was withdrawn" in eoc.reply("Fire Liaison: ok N1")

    def test_only_its_sender_or_a_controller_may(self, eoc):
        eoc.confirmed("Operations Manager: /notify fire Meet at the wharf")
        assert "Only Operations Manager" in eoc.reply("Planning Manager: /withdraw N1 no need")
        assert "Fire Liaison" in eoc.confirmed("Controller: /withdraw N1 no need").readers
