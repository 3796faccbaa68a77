import pytest


@pytest.fixture
def county(start):
    return start("hunt-county")


@pytest.fixture
def asked(county):
    """The request T1 waits for approval."""
    county("Shelter Officer: /request 200 cots; at: Armory; by: 18:00; cost: $4,000")
    return county


@pytest.fixture
def assigned(asked):
    """The Resource Manager has taken it."""
    asked("Supervisor: /approve T1", "Supervisor: /assign T1 resources", "Resource Manager: ok")
    return asked


def test_a_request_reaches_its_approvers_whole(county):
    heard = county("Shelter Officer: /request 200 cots; at: Armory; by: 18:00; cost: $4,000")
    assert heard.readers == {"Shelter Officer", "Supervisor", "Deputy Supervisor"}
    assert "200 cots\nAt: Armory\nBy: 18:00\nCost: 4,000.00 USD" in heard["Supervisor"]


def test_the_requester_hears_each_outcome(asked):
    assert "APPROVED by Supervisor" in asked.confirmed("Supervisor (sms): /approve T1")["Shelter Officer"]
    assert "now with Resource Management" in asked("Supervisor: /assign T1 resources")["Shelter Officer"]
    assert "declined by Resource Manager" in asked("Resource Manager: no T1 none left")["Shelter Officer"]
    assert "now with American Red Cross" in asked("Supervisor: /assign T1 redcross")["Shelter Officer"]
    assert "DONE, says Red Cross Liaison: delivered" in asked("Red Cross Liaison: done T1 delivered")["Shelter Officer"]


def test_a_refusal_gives_its_reason_and_is_final(asked):
    assert "REFUSED by Supervisor: too dear" in asked("Supervisor: /reject T1 too dear")["Shelter Officer"]
    assert "past that stage" in asked.reply("Deputy Supervisor: /approve T1")
    assert not asked("+ 12h").readers


def test_nothing_is_assigned_or_done_out_of_order(asked):
    assert "needs approval first" in asked.reply("Supervisor: /assign T1 resources")
    assert asked("Shelter Officer: /approve T1").readers == {"Shelter Officer"}
    asked("Supervisor: /approve T1")
    assert "has nobody on it" in asked.reply("Supervisor: done T1")


def test_a_request_is_chased_until_it_is_approved_and_then_until_it_is_assigned(asked):
    heard = asked("+ 30m")
    assert heard.times("Supervisor", "Waiting for approval") == ["09:10"]
    assert heard.times("EMC", "Waiting for approval") == ["09:30"]
    heard = asked("Supervisor: /approve T1", "+ 30m")
    assert heard.times("Supervisor", "nobody has it") == ["09:40"]
    assert heard.times("EMC", "nobody has it") == ["10:00"]


def test_passing_up_tells_the_level_above_why_and_relieves_whoever_had_it(assigned):
    heard = assigned.confirmed("Supervisor (sms): /passup T1 none in the county")
    assert "Hunt County EOC cannot meet this request: none in the county. T1 task" in heard["District Chair"]
    assert "now for Disaster District" in heard["Resource Manager"]
    assert "now with Disaster District" in heard["Shelter Officer"]


def test_a_task_is_not_passed_up_but_can_be_reassigned(county):
    county("Supervisor: /task law Close the road")
    assert "assign T1 WHO" in county.reply("Supervisor: /passup T1")


def test_approvers_hear_that_a_waiting_request_is_withdrawn(asked):
    assert "Nothing was changed" in asked.reply("Law Officer: /withdraw T1")
    heard = asked("Shelter Officer: /withdraw T1 found some")
    assert "needs no approval now. Shelter Officer has withdrawn it: found some" in heard["Supervisor"]
    assert not asked("+ 12h").readers


def test_withdrawing_an_assigned_request_stops_the_work(assigned):
    assert "STOP work on T1" in assigned("Shelter Officer: /withdraw T1")["Resource Manager"]


def test_a_new_deadline_waits_for_the_tasker_and_is_kept_in_the_history(assigned):
    held = assigned("Resource Manager: /due T1 20:00 no driver").find("Supervisor", r"approve (R\d+)")
    assert "by 18:00" in assigned.reply("Resource Manager: /tasks")
    heard = assigned(f"Supervisor: /approve {held}")
    assert len(heard.to("Supervisor")) == 1
    assert "is now due 20:00" in heard["Shelter Officer"]
    assert "20:00 (no driver), agreed by Supervisor" in assigned.reply("Supervisor: /show T1")
    assert assigned("@ 2027-02-08 20:30").times("Resource Manager", "overdue") == ["20:00"]


def test_a_request_cannot_have_a_negative_cost(county):
    heard = county("Shelter Officer: /request cots; cost: -5")
    assert heard.readers == {"Shelter Officer"}
    assert "none was made" in heard["Shelter Officer"]


def test_costs_add_up_exactly_by_category_and_are_corrected_by_a_negative_amount(county):
    county(
        "Law Officer: /cost 0.10 supplies tape",
        "Law Officer: /cost 0.20 Supplies pens",
        "Law Officer: /cost $1,200.50 personnel overtime",
        "Law Officer: /cost -200 personnel counted twice",
    )
    assert "Supplies: 0.30, Personnel: 1,000.50, Total: 1,000.80 USD" in county.reply("Supervisor: /cost")


def test_a_cost_that_cannot_be_read_is_not_recorded(county):
    for typed in ("1.200 supplies tape", "12 food pizza", "12 supplies", "0 supplies tape"):
        assert "Nothing was done" in county.reply(f"Law Officer: /cost {typed}")
    assert "Total: 0.00" in county.reply("Supervisor: /cost")


def test_a_late_bill_goes_to_the_last_real_incident_and_not_to_an_exercise(county):
    county.confirmed("EMC: /activate monitoring Storm")
    county.confirmed("EMC: /deactivate Over")
    county.confirmed("EMC: /exercise monitoring Drill")
    assert "for Drill" in county.reply("Law Officer: /cost 900 supplies pretend")
    county.confirmed("EMC: /deactivate Over")
    late = county.reply("Law Officer: /cost 50 supplies tape")
    assert "for Storm" in late
    assert "Total: 50.00" in late
