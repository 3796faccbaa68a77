"""The centre's own business, with no slash and no reference."""

from store import Acting, Incident, Step, Task


def test_a_centre_is_opened_and_stood_down(eoc):
    eoc("Controller: go to standby for Cyclone Ana")
    assert not eoc.rows(Incident)
    eoc("Controller: confirm", "Controller: stand down, it has turned away", "Controller: confirm")
    assert [(each.name, each.mode, each.reason) for each in eoc.rows(Incident)] == [
        ("Cyclone Ana", "standby", "it has turned away")
    ]


def test_a_deputy_takes_a_post_and_gives_it_back(active):
    active("Deputy Controller: I'm standing in for the Controller")
    assert not active.rows(Acting)
    active("Deputy Controller: confirm")
    assert len(active.rows(Acting)) == 1
    active("Deputy Controller: I'm no longer standing in", "Deputy Controller: yes")
    assert not active.rows(Acting)


def test_it_means_what_the_bot_last_wrote_about(active):
    active("Field Officer: /request 200 tarpaulins", "Logistics Manager: /approve T1")
    assert "Warehouse Officer" not in active("Logistics Manager: give it to the Warehouse Officer").readers
    assert "200 tarpaulins" in active("Logistics Manager: yes")["Warehouse Officer"]
    assert len(active.rows(Task)) == 1


def test_all_done_asks_which_steps_and_is_a_report_from_someone_who_has_none(active):
    assert "Which of them is done?" in active.reply("Planning Manager: all done")
    assert not active.rows(Step, Step.state == "done")
    active("Planning Manager: 1")
    assert len(active.rows(Step, Step.state == "done")) == 1
    assert "passed to the desk" in active.reply("Committee Chair: all done")


def test_an_urgent_notice_says_so_once(active):
    active("Controller: urgent tell all field staff to get indoors")
    assert "URGENT: get indoors" in active("Controller: confirm")["Field Officer"]
