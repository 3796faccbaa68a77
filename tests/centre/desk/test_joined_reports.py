import pytest

from store import Task

DESK, FIRST, SECOND = "Communications Manager", "+12025550191", "+12025550192"


def waiting(eoc):
    return eoc.reply(f"{DESK}: /desk")


@pytest.fixture
def both(eoc):
    eoc(f"{FIRST}: tree down at Koulo", f"{SECOND}: a tree is down by the Koulo airport")
    return eoc


@pytest.fixture
def answered(both):
    both(f"{DESK}: /route R2 same R1", f"{DESK}: /ask R2 Which house?")
    [both.copy] = both(f"{SECOND}: the blue one").to(DESK)
    return both


def test_a_native_reply_and_the_hints_are_for_whoever_wrote(answered):
    assert "/ask R5" in answered.copy.text
    assert answered.answers(DESK, answered.copy, "Stay outside").readers == {DESK, SECOND}


@pytest.mark.parametrize(("choice", "readers"), [("1", {FIRST}), ("2", {SECOND}), ("all", {FIRST, SECOND})])
def test_a_reply_under_the_first_number_asks_whom_it_is_for(answered, choice, readers):
    assert answered(f"{DESK}: /reply R1 Stay outside").readers == {DESK}
    assert answered(f"{DESK}: {choice}").readers == {DESK, *readers}


def test_screening_either_number_screens_the_whole_and_tasks_a_crew_once(answered):
    answered(f"{DESK}: /route R2 action fire")
    assert "Unscreened" not in waiting(answered)
    assert "already made" in answered.reply(f"{DESK}: /route R1 action fire")


def test_questions_stay_with_their_answers_through_a_join(both):
    both(f"{DESK}: /ask R2 Anyone hurt?", f"{SECOND}: no", f"{DESK}: /ask R2 Line down?", f"{SECOND}: yes")
    task = both(f"{DESK}: /route R2 same R1", f"{DESK}: /route R1 action fire")["Fire Liaison"]
    places = [task.index(words) for words in ("airport", "Anyone hurt?", "+ no", "Line down?", "+ yes")]
    assert places == sorted(places)


def test_parting_gives_each_sender_back_their_own_words_and_rank(both):
    both(f"{SECOND}: my son is trapped under it", f"{DESK}: /route R2 same R1", f"{DESK}: /route R2 apart")
    assert "R2 URGENT" in waiting(both)
    assert "R1 URGENT" not in waiting(both)
    assert "son is trapped" in both(f"{DESK}: /route R2 action fire")["Fire Liaison"]


def test_a_crew_stays_in_touch_when_its_report_is_joined_to_another(eoc):
    eoc("Field Officer: Shed alight at Koulo", f"{SECOND}: smoke at Koulo", f"{DESK}: /route R2 action fire")
    assert "Shed alight" in eoc(f"{DESK}: /route R2 same R1")["Fire Liaison"]
    assert "gas bottle" in eoc(f"{DESK}: /ask R2 Any hazards?", f"{SECOND}: a gas bottle")["Fire Liaison"]
    assert "Your report R1" in eoc("Fire Liaison: done T1 put out")["Field Officer"]


def test_a_strangers_later_text_reaches_the_crew_and_any_crew_that_takes_over(eoc):
    eoc(f"{FIRST}: my father is trapped", f"{DESK}: /route R1 action fire", "Fire Liaison: ok", "+ 30m")
    assert {DESK, "Fire Liaison"} <= eoc(f"{FIRST}: we are at Holopeka").readers
    assert "Holopeka" in eoc("Fire Liaison: no T1 truck broken", f"{DESK}: /assign T1 police")["Police Liaison"]


@pytest.mark.parametrize(
    ("sender", "between"), [("Field Officer", "+ 1m"), (FIRST, "Fire Liaison: done T1 nobody found")]
)
def test_a_report_that_stands_alone_names_the_task_from_its_senders_last(eoc, sender, between):
    eoc(f"{sender}: man under a roof", f"{DESK}: /route R1 action fire", between)
    assert "Their last report became T1" in eoc(f"{sender}: behind the church")[DESK]


def test_filing_a_small_matter_never_files_a_plea_that_followed_it(eoc):
    eoc(f"{FIRST}: when is the power back", "+ 1m", f"{FIRST}: my mother is not breathing", "+ 3m")
    assert "not breathing" in eoc.reply(f"{DESK}: noted R1")
    assert "R2 URGENT" in waiting(eoc)
    assert "nothing is open" in eoc(f"{DESK}: noted R2", f"{DESK}: /desk")[DESK]


def test_raising_a_follow_up_raises_its_report_and_the_escalation_quotes_it(both):
    both(f"{SECOND}: it is leaning on the school", f"{DESK}: /route R3; priority: urgent")
    assert "Unscreened (2):\nR2 URGENT" in waiting(both)
    assert "leaning on the school" in both("+ 6m")["Controller"]


def test_what_is_real_heads_the_desk_during_an_exercise(eoc):
    eoc.confirmed("Controller: /exercise standby Drill")
    eoc("Field Officer: man trapped in the school", f"{FIRST}: our shed is gone")
    assert "Unscreened (2):\nREAL, NOT PART OF THE EXERCISE: R4" in waiting(eoc)
    assert not eoc.rows(Task)
