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


@pytest.mark.parametrize(("wait", "is_taken"), [("1m", False), ("10m", True)])
def test_an_old_stand_down_gives_way_to_a_task_for_a_bare_yes(active, wait, is_taken):
    active.confirmed("Controller: /deactivate Over")
    active(f"+ {wait}", "Controller: /task police Open the road", "Police Liaison: got it")
    assert (active.rows(Task)[0].state == "taken") == is_taken


@pytest.mark.parametrize(
    "lines",
    [
        ["open the centre", "full", "Wharf flood"],
        ["go to full activation", "Wharf flood"],
        ["activate full", "Wharf flood"],
        ["we need to go to full activation for the Wharf flood"],
    ],
)
def test_whatever_an_activation_lacks_is_asked_for(eoc, lines):
    eoc(*(f"Controller: {line}" for line in lines))
    assert not eoc.rows(Incident)
    eoc("Controller: confirm")
    assert [(each.name, each.mode) for each in eoc.rows(Incident)] == [("Wharf flood", "full")]


def test_standing_one_group_down_leaves_the_incident_open(active):
    heard = active.confirmed("Controller: stand down the police")
    assert "You can stand down" in heard["Police Liaison"]
    assert "Fire Liaison" not in heard.readers
    assert active.rows(Incident)[0].closed_at is None


def test_cancel_that_withdraws_the_task_just_set_after_a_yes(eoc):
    eoc("Controller: tell police to shut the road", "Controller: yes")
    assert eoc.reply("Controller: cancel that").startswith('Withdraw T1 "shut the road"?')
    eoc("Controller: yes")
    assert eoc.rows(Task)[0].state == "withdrawn"


def test_no_drops_a_preview_when_nothing_else_waits(active):
    active.confirmed("Controller: /incident new standby Ferry fire")
    active("Controller: stand down, it is out", "Controller: 2", "Controller: no", "Controller: /confirm")
    assert [each.closed_at for each in active.rows(Incident)] == [None, None]


def test_a_line_for_the_sitrep_is_offered_for_its_likeliest_section(active):
    assert "under Impacts" in active.reply("Planning Manager: add to the sitrep: 12 houses flooded")
    active("Planning Manager: yes")
    assert "12 houses flooded" in active.reply("Planning Manager: show me the sitrep")


def test_a_plea_with_please_in_it_is_not_called_a_failed_order(eoc):
    assert "NOT carried out" not in eoc.reply("Controller: Road is blocked please bring the truck")
    assert "NOT carried out" in eoc.reply("Controller: tell plumbers to bring the truck")


def test_someone_on_their_way_elsewhere_is_asked_before_they_count_as_coming(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    assert "Shall I put you down as YES" in eoc.reply("Fire Liaison: on my way to the airport")


def test_news_of_a_task_that_may_not_be_its_end_reaches_the_desk_under_that_task(eoc):
    eoc("Controller: /task field Check the bridge", "Field Officer: ok")
    assert "about T1" in eoc("Field Officer: bridge is gone")["Communications Manager"]


@pytest.mark.parametrize(
    ("task", "words", "state"),
    [
        ("Send a nurse to the hall", "A nurse is on her way", "taken"),
        ("Send two pumps", "Sorted, thanks. Driver leaves in an hour.", "sent"),
    ],
)
def test_work_that_is_on_its_way_is_not_done(eoc, task, words, state):
    eoc(f"Controller: /task health {task}", f"Health Liaison: {words}")
    assert eoc.rows(Task)[0].state == state


def test_a_report_does_not_go_to_an_incident_that_its_writer_has_refused(active):
    active.confirmed("Controller: /incident new full Ferry fire")
    active("Police Liaison: no N2")
    assert active.reply("Police Liaison: Water is in twelve houses").startswith("(Cyclone Ana)")


@pytest.mark.parametrize("words", ["we need to go to the wharf", "I need to go to the hall for the meeting"])
def test_a_need_to_go_somewhere_is_no_activation_where_the_plan_has_one_mode(start, words):
    reply = start("sevenoaks").reply(f"Coordinator: {words}")
    assert "passed to the desk" in reply
    assert "confirm" not in reply
