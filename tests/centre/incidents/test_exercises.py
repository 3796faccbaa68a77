import pytest

from store import Task
from tests.support.scenes import played_once

DESK = "Communications Manager"


@pytest.fixture
@played_once
def drill(eoc):
    eoc.everyone_answers(eoc.confirmed("Controller: /exercise full Drill Kona"), "N1")
    return eoc


def test_every_message_is_marked_from_the_preview_to_the_debrief(eoc):
    heard = eoc(
        "Controller: /exercise full Drill Kona",
        "Controller: /confirm",
        "Field Officer: Tree down",
        "Controller: /task fire Clear the tree; by: 10:00",
        "+ 8h",
        "Controller: /deactivate Over",
        "Controller: /confirm",
        "+ 2d",
    )
    assert len(heard.deliveries) > 100
    assert [d.text for d in heard.deliveries if not d.text.startswith("EXERCISE")] == []


def test_each_piece_of_a_long_sms_is_marked(drill):
    pieces = drill.confirmed(f"Controller: /notify field {'Move to high ground. ' * 80}").to("Field Officer")
    assert len(pieces) > 1
    assert all(piece.text.startswith("EXERCISE (") for piece in pieces)


@pytest.mark.parametrize("speaker", ["Field Officer: No duff man fallen off ladder", "+12025550199 (sms): man fallen"])
def test_a_real_report_is_never_marked(drill, speaker):
    heard = drill(speaker, "+ 10m")
    about_it = [d for d in heard.deliveries if "man fallen" in d.text]
    assert {DESK, "Controller"} <= {d.to for d in about_it}
    assert not [d for d in about_it if "EXERCISE" in d.text]


def test_a_real_task_is_chased_unmarked_and_outlives_the_exercise(eoc):
    eoc("Controller: /task fire Check the hydrants")
    eoc.confirmed("Controller: /exercise standby Drill Kona")
    eoc("Controller: /task police Close the pretend road")
    again = [d.text for d in eoc("+ 10m").to("Fire Liaison") if "hydrants" in d.text]
    assert again[0].startswith("Not yet acknowledged. T1")
    eoc.confirmed("Controller: /deactivate Over")
    assert [task.state for task in eoc.rows(Task)] == ["sent", "withdrawn"]


def test_it_never_reaches_the_public(drill):
    drill("Controller: /roster add Resident; phone: +12025550150; groups: public")
    assert "never reaches the public" in drill.reply("Controller: /notify public Leave now")
    heard = drill.confirmed("Controller: /notify public,all Leave now")
    heard_too = drill("Controller: /public fill; english: Leave; tongan: Mavahe", "Controller: /public submit")
    assert "Field Officer" in heard.readers
    assert "Resident" not in heard.readers | heard_too.readers | drill("Controller: /approve D1").readers


def test_a_real_activation_ends_it_and_starts_clean(drill):
    drill("Controller: /board casualties Hihifo; dead: 40", "Controller: /cost 900 supplies Pretend tarpaulins")
    told = drill.confirmed("Controller: /activate full Cyclone Ana")["Field Officer"]
    assert "REAL INCIDENT. The exercise Drill Kona has ended." in told
    assert "EXERCISE" not in told
    assert "40" not in drill.reply("Controller: /board casualties")
    assert "900" not in drill.reply("Controller: /cost")


def test_its_figures_are_not_read_as_real_afterwards(drill):
    drill("Controller: /cost 900 supplies Pretend tarpaulins", "Field Officer: Pretend bridge is out")
    drill.confirmed("Controller: /deactivate Over")
    assert "900" not in drill.reply("Controller: /cost")
    assert "(exercise)" in drill.reply("Controller: /find bridge")


def test_it_cannot_start_during_a_real_incident(active):
    assert "is a real incident" in active.reply("Controller: /exercise full Drill Kona")
