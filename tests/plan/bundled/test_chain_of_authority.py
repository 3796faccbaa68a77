"""Who may do what in each source procedure, and the plan keys that say so."""

import pytest

from store import Step, StepState, Task, TaskState

TYPE_1 = "/activate type-1 Grass fire; location: North; ecc: nation; safety: Smoke; transport: Road"


@pytest.fixture
def activate(start):
    def activate(plan, line):
        eoc = start(plan)
        eoc.everyone_answers(eoc.confirmed(line), "N1")
        return eoc

    return activate


def step(eoc, words):
    return next(step for step in reversed(eoc.rows(Step)) if words in step.text)


def test_raising_readiness_never_closes_the_centre_and_what_would_says_so(activate):
    eoc = activate("hunt-county", "Supervisor: /activate monitoring Storm")
    assert "CLOSES" not in eoc.reply("EMC: /activate level-2")
    eoc("EMC: /confirm")
    assert "Situation Report" in eoc("@ 2027-02-09 09:30")["Writer"]
    assert "This CLOSES the centre" in eoc.reply("EMC: /activate level-4")


def test_a_mode_is_activated_changed_and_closed_only_by_those_whom_the_plan_names(start):
    eoc = start("community-ecc")
    assert "confirm" not in eoc.reply(f"Incident Commander: {TYPE_1}")
    eoc.confirmed("Incident Commander: /activate type-4 Shed fire")
    eoc.confirmed(f"DEM: {TYPE_1}")
    assert "confirm" not in eoc.reply("Incident Commander: /activate type-4")
    assert "confirm" not in eoc.reply("Incident Commander: /deactivate It is out")
    assert "cannot use" in eoc.reply("Scribe: /activate type-4 Shed fire")


def test_the_level_above_sees_totals_and_tasks_only_the_controller(active):
    active("Day Officer: /board shelters Pangai Hall; status: open; occupants: 85")
    above = "National Controller"
    assert "In command: Controller" in active.reply(f"{above}: /now")
    board = active.reply(f"{above}: /board shelters")
    assert "85" in board
    assert "Pangai Hall" not in board
    assert "Send figures" in active(f"{above}: /task controller Send figures")["Controller"]
    assert above in active("Controller: done T1 sent").readers
    for line in ("/task police Close the road", "/board shelters Pangai Hall; occupants: 1", "/notify staff Go home"):
        assert active(f"{above}: {line}").readers == {above}
    assert "85" in active.reply("Controller: /board shelters")
    assert len(active.rows(Task)) == 1


def test_staff_officers_notify_each_other_and_nobody_else(start):
    eoc = start("hunt-county")
    assert "Bridge is out" in eoc.confirmed("Law Officer: /notify medical Bridge is out")["Medical Officer"]
    for group in ("public", "all", "district"):
        assert "confirm" not in eoc.reply(f"Law Officer: /notify {group} Bridge is out")
    assert "cannot use" in eoc.reply("Clerk: /notify medical Bridge is out")


def test_each_function_closes_its_own_part_of_a_step(active):
    ref = step(active, "Get every function started").ref
    active(f"Operations Manager: done {ref}")
    assert ref not in active.reply("Operations Manager: /checklist")
    [line] = [line for line in active.reply("Controller: /checklist full").splitlines() if line.startswith(f"{ref} ")]
    assert "Logistics" in line
    assert "Operations" not in line
    active(*(f"{name}: done {ref}" for name in ("Controller", "Planning Manager", "Logistics Manager")))
    assert step(active, "Get every function started").state == StepState.OPEN
    active(f"Communications Manager: done {ref}")
    assert step(active, "Get every function started").state == StepState.DONE


def test_a_duty_of_each_shift_comes_again_at_the_next_sign_in(active):
    active("Planning Manager: /in")
    active(f"Planning Manager: done {step(active, 'update the displays').ref}", "Planning Manager: /out", "+ 12h")
    assert "update the displays" in active("Planning Manager: /in", "+ 1m")["Planning Manager"]


def test_a_step_comes_round_every_so_long_until_the_stand_down(start, edited_plan):
    eoc = start(edited_plan(("text: Set up and test every means", "every: 2h, text: Set up and test every means")))
    eoc.confirmed("Controller: /activate full Storm")
    eoc(f"Communications Manager: done {step(eoc, 'test every means').ref}")
    assert eoc("+ 3h").times("Communications Manager", "test every means") == ["11:00"]
    eoc(f"Communications Manager: done {step(eoc, 'test every means').ref}")
    eoc.confirmed("Controller: /deactivate Over")
    assert "test every means" not in eoc("+ 1d")["Communications Manager"]


def test_spending_has_limits_and_nobody_approves_their_own(activate):
    eoc = activate("community-ecc", f"DEM: {TYPE_1}")
    eoc("Logistics Chief: /request Fuel; cost: 500", "Scribe: /request A dozer; cost: 900000")
    eoc("Scribe: /request Water; cost: 500", *(f"Logistics Chief: /approve T{number}" for number in (1, 2, 3)))
    eoc("Scribe: /request Three trucks for $40,000", "Logistics Chief: /approve T4", "Logistics Chief: /passup T2")
    assert [task.state == TaskState.REQUESTED for task in eoc.rows(Task)] == [True, True, False, True]
    eoc("DEM: /approve T1", "DEM: /approve T2", "DEM: /approve T4")
    assert TaskState.REQUESTED not in {task.state for task in eoc.rows(Task)}
    assert "Water" in eoc("Logistics Chief: /assign T3 works")["Operations Chief"]
    assert "dozer" in eoc("Logistics Chief: /assign T2 mutual-aid")["Neighbouring DEM"]


def test_costs_are_counted_by_agency(active):
    active("Fire Liaison: /cost 100 supplies Foam", "Day Officer: /cost 20 supplies Tape; agency: police")
    active("Day Officer: /cost 3 supplies Tea")
    listed = active.reply("Controller: /cost")
    assert all(part in listed for part in ("Fire", "100.00", "Police", "20.00", "123.00"))


def test_the_commander_commands_and_approves_an_action_plan_that_names_its_period(activate):
    eoc = activate("community-ecc", f"DEM: {TYPE_1}")
    assert "18:00" in eoc.reply("Operations Chief: /period 18:00")
    assert "Incident Commander" in eoc.confirmed("Incident Commander: /command take")["DEM"]
    eoc("Planning Chief: /iap objectives Hold the line", "Planning Chief: /iap submit")
    assert "18:00" in eoc.confirmed("Incident Commander: /approve D1")["Scribe"].partition("OBJECTIVES")[0]


def test_a_focus_point_and_an_action_wait_for_whoever_agrees_them(activate):
    eoc = activate("sevenoaks", "Coordinator: /activate open Flood")
    held = eoc("Welfare Officer: /focus Open a rest centre")
    assert "rest centre" not in eoc.reply("Secretary: /focus")
    eoc(f"Coordinator: /approve {held.find('Coordinator', 'R[0-9]+')}")
    assert "rest centre" in eoc.reply("Secretary: /focus")

    held = eoc("Information Manager: /task information-officer Count the beds; focus: 1")
    assert "Information Officer" not in held.readers
    ref = held.find("Assistant Coordinator", "R[0-9]+")
    assert "Count the beds" in eoc(f"Assistant Coordinator: /approve {ref}")["Information Officer"]


def test_the_contact_centre_relays_a_call_back_reads_boards_and_starts_its_list(activate):
    eoc = activate("sevenoaks", "Coordinator: /activate open Flood")
    heard = eoc("Contact Centre: /relay Cellar is filling; from: 12 High St; via: phone; callback: yes")
    assert "call back" in heard["Information Manager"].lower()
    eoc("Secretary: /board rest-centres Town Hall; status: open")
    assert "Town Hall" in eoc.reply("Contact Centre: /board rest-centres")
    eoc("Contact Centre: /board rest-centres Church; status: open")
    assert "Church" not in eoc.reply("Secretary: /board rest-centres")
    assert "switchboard" in eoc("Contact Centre: /checklist start contact-centre", "+ 1m")["Contact Centre"]
    assert "manager" in eoc.reply("Contact Centre: /checklist start transport")


def test_a_visitor_has_a_reason_and_a_badge_and_an_unknown_field_is_refused(active):
    assert 'no field "car"' in active.reply("Day Officer: /visitor in Surveyor; car: AB12")
    active("Day Officer: /visitor in Surveyor; reason: the roof; badge: 12")
    assert all(part in active.reply("Day Officer: /visitor") for part in ("the roof", "12"))
    active("Day Officer: /visitor out Surveyor")
    assert "Surveyor" not in active.reply("Day Officer: /visitor")
    assert "Did you mean priority" in active.reply("Controller: /task fire Go; priorty: urgent")
    assert active.rows(Task) == []


def test_each_member_of_a_group_can_be_made_to_answer(start, edited_plan):
    eoc = start(edited_plan(("liaisons: {title:", "liaisons: {each_answers: true, title:")))
    eoc("Controller: /task liaisons Count your vehicles", "Police Liaison: done T1 4 cars")
    assert {"Fire Liaison", "Health Liaison"} <= eoc("+ 10m").readers
    assert sorted(task.state for task in eoc.rows(Task)) == [TaskState.DONE, TaskState.SENT, TaskState.SENT]


def test_a_report_for_a_group_whose_members_each_answer_names_every_task_and_is_routed_once(start, edited_plan):
    eoc = start(edited_plan(("liaisons: {title:", "liaisons: {each_answers: true, title:")))
    eoc("Field Officer: The wharf road is under water")
    reply = eoc.reply("Communications Manager: /route R1 action liaisons")
    assert [ref for ref in ("T1", "T2", "T3") if ref not in reply] == []
    eoc("Controller: /route R1 action liaisons")
    assert len(eoc.rows(Task)) == 3


def test_a_form_can_be_due_every_so_many_hours_from_the_activation(start, edited_plan):
    eoc = start(edited_plan(('due: ["16:00"]', "every: 5h")), at="2027-02-08 09:20")
    eoc.confirmed("Controller: /activate full Storm")
    assert eoc("+ 9h").times("Health Liaison", "add your part") == ["12:20", "17:20"]


def test_those_who_are_only_told_get_their_own_wording(start):
    heard = start("hunt-county").confirmed("EMC: /activate level-1 Storm")
    assert "come in" in heard["Clerk"]
    assert "The EOC is open." in heard["Dispatch"]
    assert "come in" not in heard["Dispatch"]
