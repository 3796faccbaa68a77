import pytest

from store import Received, Task

DESK, NIGHT, STRANGER = "Communications Manager", "Night Desk", "+12025550199"


@pytest.mark.parametrize("words", ["no R1", "R1 no", "yes R1", "/reply R1 no"])
def test_an_answer_may_give_the_reports_reference(eoc, words):
    eoc("Field Officer: The bridge is cracked", f"{DESK}: /ask R1 Can trucks cross?")
    assert 'R1 answer to "Can trucks cross?"' in eoc(f"Field Officer: {words}")[DESK]
    assert "still asks" not in eoc("+ 11m")["Field Officer"]


def test_a_yes_after_both_an_offer_and_a_question_asks_which(eoc):
    eoc("Field Officer: The bridge is cracked", "Field Officer: we need 40 tarpaulins", "+ 1m")
    eoc(f"{DESK}: /ask R1 Can trucks cross?")
    assert '2. The question "Can trucks cross?"' in eoc.reply("Field Officer: yes")
    assert "):\nyes" in eoc("Field Officer: 2")[DESK]
    assert not eoc.rows(Task)


@pytest.mark.parametrize(
    ("opening", "ref"), [("Controller: /task field Check the hall", "T1"), ("Field Officer: The hall is dark", "R1")]
)
def test_one_answer_reaches_everyone_who_asked(eoc, opening, ref):
    eoc(opening, f"Controller: /ask {ref} Is the line live?", "+ 16m", f"Deputy Controller: /ask {ref} How long?")
    assert {"Controller", "Deputy Controller"} <= eoc("Field Officer: the cable is hanging low").readers


def test_a_native_answer_needs_release_like_a_typed_one(eoc):
    eoc.confirmed("Controller (sms): /roster add Radio Station; phone: +12025550151; groups: media")
    eoc.confirmed(f"{DESK}: /notify media Briefing at noon")
    eoc("Controller: /approve R4")
    [question] = eoc("Radio Station: /ask N1 How many are dead?").to(DESK)
    assert "Radio Station" not in eoc.answers(DESK, question, "Six so far").readers
    assert "HELD" in eoc.reply(f"{DESK}: /confirm")


def test_a_real_report_never_answers_a_question_of_an_exercise(eoc):
    eoc.confirmed("Controller: /exercise standby Drill")
    eoc("Field Officer: Tree down", f"{DESK}: /ask R3 Which school?")
    assert "EXERCISE" not in eoc("Field Officer: no duff child hit by a car")[DESK]
    eoc.confirmed("Controller: /deactivate over")
    assert "child hit" in eoc.reply(f"{DESK}: /desk")


def test_play_never_answers_a_real_question_from_before_the_exercise(eoc):
    eoc("Field Officer: Tree down", f"{DESK}: /ask R1 Which road?", f"{DESK}: /route R1 action fire", "+ 1m")
    eoc.confirmed("Controller: /exercise standby Drill")
    heard = eoc("Field Officer: bus crash at the wharf, 12 people trapped")
    assert heard[DESK].startswith("EXERCISE")
    assert "Fire Liaison" not in heard.readers


@pytest.mark.parametrize("screening", ["+ 0m", f"{DESK}: noted R4"])
def test_an_answer_reaches_whoever_is_at_the_desk_once_its_asker_has_gone(eoc, screening):
    eoc.confirmed(f"Controller (sms): /roster add {NIGHT}; phone: +12025550150; role: comms-manager")
    eoc(f"{DESK}: /in", f"{STRANGER}: we need a ride", f"{DESK}: /ask R4 Which number?", screening)
    eoc(f"{NIGHT}: /in", f"{DESK}: /out")
    assert "Oak Street" in eoc(f"{STRANGER}: 12 Oak Street")[NIGHT]
    assert "Oak Street" in eoc.reply(f"{NIGHT}: /desk")
    assert "Fire Liaison" in eoc(f"{NIGHT}: /route R4 action fire").readers


class TestAStrangerWithTwoReports:
    @pytest.fixture
    def asked(self, eoc):
        eoc(
            f"{STRANGER}: our roof is gone",
            "+ 11m",
            f"{STRANGER}: the road is blocked",
            f"{DESK}: /ask R1 Which village?",
        )
        return eoc

    def test_their_next_words_answer_the_question_and_not_a_later_courtesy(self, asked):
        asked(f"{DESK}: /reply R2 Thanks", f"{STRANGER}: Holopeka")
        assert asked.rows(Received)[-1].joined_id == 1

    def test_opting_out_ends_every_question(self, asked):
        asked(f"{DESK}: /ask R2 Which road?", f"{STRANGER}: STOP")
        assert STRANGER not in asked("+ 1h").readers


class TestTheDesksOwnWords:
    def test_they_are_offered_to_a_sender_who_has_just_written_back(self, eoc):
        eoc(
            f"{STRANGER}: our roof is gone",
            f"{DESK}: /reply R1 A crew is coming",
            f"{STRANGER}: how long will they be?",
        )
        assert eoc(f"{DESK}: about ten minutes").readers == {DESK}
        assert eoc(f"{DESK}: yes")[STRANGER] == "Island EOC: about ten minutes"

    def test_a_question_under_a_reference_is_offered_and_wakes_nobody(self, eoc):
        eoc("Field Officer: Wall down")
        assert eoc(f"{DESK}: R1 is anybody injured?").readers == {DESK}
        assert "is anybody injured?" in eoc(f"{DESK}: yes")["Field Officer"]

    def test_otherwise_they_are_a_report(self, eoc):
        eoc(f"{STRANGER}: our roof is gone")
        assert "R2 received" in eoc.reply(f"{DESK}: the generator is running")
