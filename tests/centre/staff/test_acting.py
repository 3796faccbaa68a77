"""Holding the post of someone who is away."""

import pytest

from bot.plan.loading import beside_plan
from store import Acting, Incident, Received, Task
from tests.support.scenes import played_once


@pytest.fixture
@played_once
def called(eoc):
    """The centre is activated, and everyone has said yes but the Police Liaison, who is ill."""
    heard = eoc.confirmed("Controller: /activate full Cyclone Ana")
    assert "in place of Police Liaison" in eoc("Police Liaison: no N1 I am ill")["Police Sergeant"]
    eoc.everyone_answers(heard, "N1")
    return eoc


@pytest.fixture
def reserve_deputy(start, tmp_path):
    """The Deputy Controller has no role of their own."""
    roster = beside_plan("tonga-ieoc", "roster.csv").read_text().replace(",deputy-controller,", ",,")
    (tmp_path / "roster.csv").write_text(roster)
    return start(roster=tmp_path / "roster.csv")


def tasked(eoc, who="police"):
    return eoc(f"Controller: /task {who} Close the road").readers - {"Controller"}


def test_a_deputys_yes_brings_the_posts_tasks_checklist_and_powers(called):
    heard = called("Police Sergeant: on my way")
    assert "You now hold the post of Police Liaison" in heard["Police Sergeant"]
    assert "Police Sergeant now holds" in heard["Controller"]
    assert "/acting off" in heard["Police Liaison"]
    assert tasked(called) == {"Police Sergeant"}
    assert "Liaison officer's duties" in called.reply("Police Sergeant: /in")
    called("Police Sergeant: /log Road block is up")
    assert "Police Sergeant for Police Liaison" in called.reply("Controller: /find road block")
    assert called.rows(Received)[-2].sender_name == "Police Sergeant for Police Liaison"


def test_a_yes_to_one_task_takes_that_task_alone(eoc):
    eoc("Controller: /task police Close the road", "Police Liaison: no T1 ill", "+ 20m", "Police Sergeant: ok T1")
    assert eoc.rows(Acting) == []
    assert tasked(eoc) == {"Police Liaison"}


@pytest.mark.parametrize(
    "line",
    [
        "Police Sergeant: undo",
        "Police Sergeant: no N1 my car will not start",
        "Police Sergeant: /acting off",
        "Police Liaison: /acting off",
        "Police Liaison: /in",
        "Police Liaison: ok N1",
        "Controller: /acting off Police Liaison",
    ],
)
def test_the_post_goes_back(called, line):
    called("Police Sergeant: ok N1")
    assert "Police Liaison has their post back" in called(line)["Police Liaison"]
    assert tasked(called) == {"Police Liaison"}
    assert "cannot use" in called.reply("Police Sergeant: /in")


def test_open_work_goes_with_the_post_each_way(active):
    active("Controller: /task police Close the road", "Police Liaison: ok T1", "Controller: /task police Find a boat")
    taken = active.confirmed('Police Sergeant: /acting "Police Liaison"')
    assert all(work in taken["Police Sergeant"] for work in ("Close the road", "Find a boat"))
    assert "Police Liaison" not in active("+ 15m").readers
    active("Police Sergeant: ok T2")

    returned = active("Police Sergeant: /acting off")
    assert all(work in returned["Police Liaison"] for work in ("Close the road", "Find a boat"))
    assert len({task.owner_id for task in active.rows(Task)}) == 1
    assert "closed as done" in active.reply("Police Liaison: done T2 it is at the wharf")


def test_it_ends_with_the_incident(called):
    called("Police Sergeant: ok N1")
    assert "STAND DOWN" in called.confirmed("Controller: /deactivate It has passed")["Police Sergeant"]
    assert tasked(called) == {"Police Liaison"}


def test_whoever_is_away_still_gets_roll_calls_and_what_is_for_everyone(called):
    called("Police Sergeant: ok N1")
    assert "Police Liaison" in called.confirmed("Controller: /rollcall police").readers
    assert "Police Liaison" in called.confirmed("Controller: /notify all Stay indoors").readers
    assert "Police Liaison" not in called.confirmed("Controller: /notify liaisons Briefing at 10").readers


def test_someone_thought_to_be_away_hears_about_the_work_that_they_set_since(active):
    active("Operations Manager: /task fire Clear the tree", "+ 1m")
    active.confirmed('Day Officer: /acting "Operations Manager"')
    active("Operations Manager: /task fire Pump the cellar")
    assert active("Fire Liaison: ok T1").readers == {"Fire Liaison", "Day Officer"}
    assert active("Fire Liaison: ok T2").readers == {"Fire Liaison", "Operations Manager"}


def test_a_deputy_with_no_role_opens_and_closes_the_centre(reserve_deputy):
    eoc = reserve_deputy
    assert '/acting "Controller"' in eoc.reply("Deputy Controller: /activate full Cyclone Ana")
    assert "now holds your post" in eoc.confirmed('Deputy Controller: /acting "Controller"')["Controller"]
    assert "FULL ACTIVATION" in eoc.confirmed("Deputy Controller: /activate full Cyclone Ana")["Fire Liaison"]
    assert "STAND DOWN" in eoc.confirmed("Deputy Controller: /deactivate Over")["Fire Liaison"]
    assert eoc.rows(Incident)[0].closed_at
    assert "cannot use" in eoc.reply("Deputy Controller: /activate full Another")


def test_by_sms_it_needs_its_code(eoc):
    eoc('Police Sergeant: /acting "Police Liaison"', "Police Sergeant: /confirm")
    assert eoc.rows(Acting) == []


def test_only_a_deputy_or_a_controller_can_fill_a_post(eoc):
    assert "not the deputy" in eoc.reply('Field Officer: /acting "Controller"')
    assert "controller" in eoc.reply('Operations Manager: /acting "Fire Liaison"; by: "Field Officer"')
    assert eoc.rows(Acting) == []
    heard = eoc.confirmed('Controller: /acting "Fire Liaison"; by: "Field Officer"')
    assert "You now hold the post of Fire Liaison" in heard["Field Officer"]
    assert tasked(eoc, "fire") == {"Field Officer"}
    assert "only one" in eoc.reply('Controller: /acting "Health Liaison"; by: "Field Officer"')
    assert "controller" in eoc.reply("Day Officer: /acting off Fire Liaison")
    assert "Field Officer acts for Fire Liaison" in eoc.reply("Day Officer: /acting")


def test_a_post_taken_in_an_exercise_brings_no_real_work_and_ends_with_it(eoc):
    eoc("Controller: /task police Close the road")
    eoc.confirmed("Controller: /exercise full Drill")
    heard = eoc("Police Liaison: no N1", "Police Sergeant: ok N1", "+ 10m")
    assert "Close the road" in heard["Police Liaison"]
    assert "Close the road" not in heard["Police Sergeant"]
    assert "FULL ACTIVATION" in eoc.confirmed("Controller: /activate full Cyclone Ana")["Police Liaison"]
    assert eoc.rows(Acting) == []


def test_one_person_is_never_two_approvers(start):
    eoc = start("community-ecc")
    eoc('DEM: /roster change "EMAC Member"; deputy for: EMAC Chair')
    eoc.confirmed('EMAC Member: /acting "EMAC Chair"')
    eoc("DEM: /sole reason Grass fire; area: North reserve", "DEM: /sole submit")
    heard = eoc(
        "EMAC Member: /approve D1", "EMAC Member: /confirm", "EMAC Member: /approve D1", "EMAC Member: /confirm"
    )
    assert "Provincial Duty Officer" not in heard.readers
    assert "Provincial Duty Officer" in eoc("EMAC Chair: /approve D1", "EMAC Chair: /confirm").readers


@pytest.mark.parametrize("leaver", ["Police Sergeant", "Police Liaison"])
def test_it_ends_when_either_leaves_the_roster(called, leaver):
    called("Police Sergeant: ok N1", "Controller: /task police Close the road", "Police Sergeant: ok T1")
    called.confirmed(f"Controller: /roster remove {leaver}")
    assert called.rows(Acting) == []
    [stays] = {"Police Sergeant", "Police Liaison"} - {leaver}
    assert "Close the road" in called.reply(f"{stays}: tasks")


def test_a_controller_cannot_appoint_themselves_to_a_reserved_power(start):
    eoc = start("community-ecc")
    eoc.confirmed('DEM: /acting "Chief"')
    assert "Chief" in eoc("DEM: /sole reason Grass fire; area: North reserve", "DEM: /sole submit").readers
    assert "Provincial Duty Officer" not in eoc("DEM: /approve D1", "DEM: /confirm").readers


def test_taking_the_other_approvers_post_does_not_let_anyone_approve_their_own(start):
    eoc = start("tanzania-tsunami")
    eoc("Deputy Director: /request A helicopter")
    eoc.confirmed('Deputy Director: /acting "Director"')
    eoc("Deputy Director: /approve T1")
    assert eoc.rows(Task)[0].approver_id is None


def test_someone_appointed_in_an_exercise_has_no_real_powers(eoc):
    eoc("Day Officer: /request Fuel")
    eoc.confirmed("Controller: /exercise full Drill")
    eoc.confirmed('Controller: /acting "Controller"; by: "Night Officer"')
    for line in ("/approve T1", "/activate full Storm", "/incident new full Storm"):
        assert "only for the exercise" in eoc.reply(f"Night Officer: {line}")
    assert "EXERCISE" in eoc("Night Officer: /task fire Pump")["Fire Liaison"]


def test_a_deputy_who_ends_an_exercise_by_a_real_activation_keeps_the_post(reserve_deputy):
    eoc = reserve_deputy
    eoc.confirmed("Controller: /exercise full Drill")
    eoc.confirmed('Deputy Controller: /acting "Controller"')
    eoc.confirmed("Deputy Controller: /activate full Storm")
    assert "Close Storm?" in eoc("+ 1m", "Deputy Controller: /deactivate Over")["Deputy Controller"]


def test_an_exercise_never_ends_real_acting(eoc):
    eoc.confirmed('Day Officer: /acting "Operations Manager"')
    eoc.confirmed("Controller: /exercise full Drill")
    eoc("Day Officer: no N1")
    assert "really acts" in eoc.reply('Controller: /acting "Operations Manager"; by: "Night Officer"')
    eoc.confirmed("Controller: /deactivate Over")
    assert tasked(eoc, "ops-manager") == {"Day Officer"}


def test_a_public_warning_is_never_anyones_post(start):
    eoc = start("tanzania-tsunami")
    assert "no post to take" in eoc.reply('Director: /acting "Coastal Resident"; by: "Field Officer"')
    assert "only to be warned" in eoc.reply('Director: /acting "Field Officer"; by: "Coastal Resident"')
    eoc('Director: /roster change "Field Officer"; groups: public')
    eoc.confirmed('Director: /acting "Field Officer"; by: "Duty Officer"')
    assert "Field Officer" in eoc.confirmed("Director: /notify public Go to high ground").readers


def test_the_controllers_hear_whenever_a_post_is_left_unattended(called):
    assert 'by: "NAME"' in called("Fire Liaison: no N1 my car is under water")["Controller"]
    called("Police Sergeant: ok N1", "Police Sergeant: /in")
    assert "still holds the post of Police Liaison" in called("Police Sergeant: /out")["Controller"]
    assert "Police Liaison has said that they cannot come" in called("Police Sergeant: /acting off")["Controller"]
