"""Whatever is begun for real stays real, and whatever is begun in an exercise stays play."""

import pytest

from store import Task

DRILL = "Director: /exercise active Drill"
OVER = "Director: /deactivate Drill over"


@pytest.fixture
def coast(start):
    return start("tanzania-tsunami")


def test_someone_who_is_really_missing_is_not_reported_as_an_exercise(coast):
    coast("Duty Officer: /checkin Field Officer 30m")
    coast.confirmed(DRILL)
    alarms = [
        each.text for each in coast("+ 2h").to("Duty Officer") if "Field Officer" in each.text and "heard" in each.text
    ]
    assert alarms
    assert not any("EXERCISE" in alarm for alarm in alarms)
    assert "EXERCISE" not in coast.reply("Field Officer: /checkin")


def test_an_exercise_takes_its_reminders_check_ins_and_questions_with_it(coast):
    coast.confirmed(DRILL)
    coast("Duty Officer: /remind Field Officer 09:30 Evacuate; every: 1h", "Duty Officer: /checkin Field Officer 30m")
    coast("Duty Officer: /task", "Duty Officer: Field Officer")
    assert "the exercise has ended" in coast.confirmed(OVER)["Duty Officer"]
    assert not coast("+ 3h").readers
    coast("Duty Officer: Evacuate the school")
    assert not coast.rows(Task)


def test_questions_begun_for_real_end_in_a_real_task(coast):
    coast("Duty Officer: /task", "Duty Officer: Field Officer")
    coast.confirmed(DRILL)
    heard = coast("Duty Officer: Check the siren mast", "Duty Officer: skip", "Duty Officer: skip")
    assert heard["Field Officer"].startswith("T1")


def test_a_real_preview_stays_real_when_an_exercise_begins_before_it_is_confirmed(coast):
    coast("Duty Officer: /notify stakeholders The road is shut")
    coast.confirmed(DRILL)
    assert coast("Duty Officer: /confirm")["Police Commander"].startswith("N2")


def test_a_real_held_notice_and_reminder_go_out_unmarked_during_an_exercise(coast):
    ref = coast.confirmed("Duty Officer: /notify public Boil your water").find("Director", r"R[0-9]+")
    coast.confirmed("Director: /remind public 09:30 Siren test at noon")
    coast.confirmed(DRILL)
    heard = coast(f"Director: /approve {ref}", "+ 31m")["Coastal Resident"]
    assert "Boil your water" in heard
    assert "Siren test at noon" in heard
    assert "EXERCISE" not in heard


@pytest.mark.parametrize("line", ["/remind {} 09:30 Run", "/task {} Run", "/checkin {} 1h"])
def test_an_exercise_is_refused_a_member_of_the_public(coast, line):
    coast.confirmed(DRILL)
    assert "never reaches the public" in coast.reply("Director: " + line.format('"Coastal Resident"'))
    assert not coast("Director: /confirm", "+ 3h").to("Coastal Resident")


def test_work_on_a_real_item_is_real_during_an_exercise(coast):
    coast("Field Officer: A boat is missing")
    coast.confirmed(DRILL)
    assert coast("Duty Officer: /route R1 action Field Officer")["Field Officer"].startswith("T1")
    coast.confirmed(OVER)
    assert coast.rows(Task)[0].closed_at is None


@pytest.mark.parametrize("line", ["/request no duff need an ambulance", "T1 pump has exploded"])
def test_no_duff_in_a_command_and_news_of_real_work_are_real(coast, line):
    coast("Duty Officer: /task field Run the pump")
    coast.confirmed(DRILL)
    heard = coast(f"Field Officer: {line}")
    assert len(heard.readers) > 1
    assert "EXERCISE" not in repr(heard)


def test_one_answer_to_real_work_and_play_gets_a_reply_for_each(coast):
    coast("Director: /task field Open the hall")
    coast.confirmed(DRILL)
    coast("Director: /task field Walk the beach")
    heard = coast("Duty Officer: done T1 T2; for: Director")
    assert sorted(each.text.startswith("EXERCISE") for each in heard.to("Duty Officer")) == [False, True]
    assert all(task.closed_at for task in coast.rows(Task))


def test_an_exercises_handover_ends_with_it_and_both_are_told(coast):
    coast.confirmed(DRILL)
    coast("Duty Officer: /handover risks The dam has burst", "Duty Officer: /handover to Deputy Director")
    over = coast.confirmed(OVER)
    assert all("no longer on offer" in over[name] for name in ("Duty Officer", "Deputy Director"))
    assert "dam" not in coast("Duty Officer: /handover to Director")["Director"]
