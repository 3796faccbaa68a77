"""The centre's own business, with no slash and no reference."""

import pytest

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


@pytest.mark.parametrize(
    ("line", "question"),
    [
        ("Controller: our priority is to clear the road", 'Make "clear the road" a focus point?'),
        ("Controller: we have decided that schools stay shut", 'Log this decision: "schools stay shut"?'),
        ("Controller: extend T1 to 15:00", 'Move the deadline of T1 "Close the road" to 15:00?'),
        ("Controller: I need to write a public message", "Shall I ask you for each part of the Public message?"),
        ("Planning Manager: the sitrep is ready", "Send the SitRep for approval, as it stands?"),
        ("Day Officer: I'm on duty", "Put you on duty from now?"),
        ("Day Officer: going off duty", "Put you off duty from now?"),
        (
            "Day Officer: handing over to the Night Officer",
            "Offer your handover, with your open tasks, to Night Officer?",
        ),
    ],
)
def test_plain_words_are_offered_back_in_plain_words(active, line, question):
    active("Controller: /task police Close the road; by: 12:00", "Planning Manager: /sitrep highlights Wet")
    assert active.reply(line) == f"{question}\nReply yes or no."


def test_joining_two_reports_is_offered_with_the_words_of_both(eoc):
    eoc("Field Officer: Tree down on the wharf road", "Day Officer: Wharf road blocked")
    offer = eoc.reply("Communications Manager: R2 is the same as R1")
    assert offer.startswith('Join R2 "Wharf road blocked" to R1 "Tree down on the wharf road"')


def test_which_incident_is_asked_in_the_writers_own_words(active):
    active.confirmed("Controller: /incident new standby Ferry fire")
    assert active.reply("Controller: stand down, it is out").startswith('Which incident is this for? "stand down, it')


def test_several_steps_closed_at_once_are_counted_once_and_what_stays_open_comes_last(eoc):
    eoc.confirmed("Controller: /activate standby Cyclone Ana")
    eoc("Field Officer: Tree down", "Communications Manager: all done")
    reply = eoc.reply("Communications Manager: all of them")
    assert reply.count(" left.") == 1
    assert reply.index("is still open") > reply.rindex("is done")


def test_done_long_after_the_steps_and_just_after_a_report_closes_no_step(eoc):
    eoc.everyone_answers(eoc.confirmed("Controller: /activate standby Cyclone Ana"), "N1")
    eoc("+ 10m", "Field Officer: Tree down")
    assert "Which of them is done?" not in eoc.reply("Communications Manager: all done")


@pytest.mark.parametrize(("wait", "is_taken"), [("10m", False), ("3h", True)])
def test_an_old_stand_down_gives_way_to_a_task_for_a_bare_yes(active, wait, is_taken):
    active.confirmed("Controller: /deactivate Over")
    active(f"+ {wait}", "Controller: /task police Open the road", "Police Liaison: got it")
    assert (active.rows(Task)[0].state == "taken") == is_taken
