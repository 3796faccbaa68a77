import pytest

REPORT = "Incident Commander: Forty people need shelter"
RADIO = "Communications Operator: /relay The bridge is out; from: Patrol 2; via: radio"
FAX = "Communications Operator: /relay Send two ambulances; to: Rains County; via: fax"


@pytest.fixture
def county(start):
    return start("hunt-county")


def test_an_action_becomes_a_task_and_whoever_reported_hears_only_the_outcome(county):
    heard = county(REPORT, "Supervisor: /route R1 action shelter Find beds by 10:30; at: Elm Street")
    assert "Find beds by 10:30. Forty people need shelter (R1 from Incident Commander)" in heard["Shelter Officer"]
    assert "At: Elm Street\nBy: 10:30" in heard["Shelter Officer"]
    assert "Incident Commander" not in county("Shelter Officer: ok").readers
    assert "DONE, says Shelter Officer: hall open" in county("Shelter Officer: done T1 hall open")["Incident Commander"]


def test_two_people_at_the_desk_cannot_set_the_same_action_twice(county):
    county(REPORT, "Supervisor: /route R1 action shelter")
    heard = county("Deputy Supervisor: /route R1 action shelter Find beds")
    assert heard.readers == {"Deputy Supervisor"}
    assert "Supervisor has already made R1 into T1" in heard["Deputy Supervisor"]
    assert "R1 is also T1" in county.reply("Deputy Supervisor: /route R1 action medical")


def test_the_outcome_of_a_radio_call_is_to_be_passed_back_to_the_caller(county):
    heard = county(RADIO, "Supervisor: /route R1 action law; callback: yes")
    assert "R1 logged at 09:00, from Patrol 2, via radio" in heard["Communications Operator"]
    assert "Call back Patrol 2." in heard["Law Officer"]
    assert "pass this on to Patrol 2" in county("Law Officer: done T1 road closed")["Communications Operator"]


def test_information_stays_on_the_desks_list_until_it_is_noted(county):
    heard = county(REPORT, "Supervisor: /route R1 info law Expect traffic")
    assert "Supervisor adds: Expect traffic\nReply noted R1" in heard["Law Officer"]
    assert "R1 not yet noted by Law Enforcement" in county.reply("Supervisor: /desk")
    assert "is noted" in county.reply("Law Officer: noted R1")
    assert "nothing is open" in county.reply("Supervisor: /desk")


def test_the_desks_list_has_urgent_reports_first_and_then_open_actions(county):
    county(REPORT, "Law Officer: Roof off", "Fire Officer: urgent gas leak", "Supervisor: /route R1 action shelter")
    listed = county.reply("Supervisor: /desk")
    assert listed.index("R3 URGENT") < listed.index("R2 09:00") < listed.index("R1 is T1")


def test_flags_alone_leave_a_report_to_be_screened(county):
    county(REPORT)
    flagged = county.reply("Supervisor: /route R1; priority: urgent; callback: yes; sitrep: yes")
    assert "R1: urgent, call back, for the SitRep. It is still to be screened" in flagged
    call = county("Supervisor: /route R1 action shelter")["Shelter Officer", "sms"]
    assert "T1 URGENT" in call
    assert "Call back Incident Commander +12025550109" in call


def test_a_report_for_display_goes_on_the_board(county):
    county(REPORT)
    assert "No incident is open" in county.reply("Supervisor: /route R1 display")
    county.confirmed("EMC: /activate monitoring Storm")
    assert "R1 is on the board" in county.reply("Supervisor: /route R1 display")
    assert "R1: Forty people need shelter" in county.reply("Clerk: /board situation")


def test_a_plan_without_a_display_board_says_so(start, edited_plan):
    county = start(edited_plan((", display: situation", ""), plan="hunt-county"))
    assert "no board for display" in county(REPORT, "Supervisor: /route R1 display")["Supervisor"]


@pytest.mark.parametrize(
    ("line", "reply"),
    [("noted R1", "is filed"), ("/route R1 file", "is filed"), ("/route R1 sitrep", "flagged for the SitRep")],
)
def test_a_screened_report_is_not_escalated(county, line, reply):
    county(REPORT)
    assert reply in county.reply(f"Supervisor: {line}")
    assert not county("+ 2h").readers


def test_a_mistaken_route_leaves_the_report_unscreened(county):
    county(REPORT)
    assert "Choose from: action, apart, board, display" in county.reply("Supervisor: /route R1 shelter")
    assert "whom it is for" in county.reply("Supervisor: /route R1 action")
    assert "R2 did not come to the desk" in county.reply("Supervisor: /route R2 file")
    county("Law Officer: /route R1 file")
    assert "Unscreened (1)" in county.reply("Supervisor: /desk")


def test_unscreened_reports_go_in_one_bundle_to_the_deputy_and_then_the_controllers(county):
    county(REPORT, "Fire Officer: Roof off")
    heard = county("+ 3h")
    assert heard.times("Deputy Supervisor", "has not screened 2 reports") == ["09:30"]
    assert heard.times("EMC") == heard.times("County Judge") == ["10:00"]


@pytest.mark.parametrize("line", ["Fire Officer: urgent gas leak", "+12025550199 (sms): my roof is gone"])
def test_urgent_reports_and_strangers_wait_only_five_minutes(county, line):
    county(line)
    heard = county("+ 1h")
    assert (heard.times("Deputy Supervisor"), heard.times("EMC")) == (["09:05"], ["09:10"])


def test_the_desk_answers_for_someone_who_phoned_and_the_record_says_so(county):
    county(REPORT, "Supervisor: /route R1 action shelter")
    county("Law Officer: ok T1; for: Shelter Officer")
    assert "not yet acknowledged" in county.reply("Supervisor: /show T1")
    county("Supervisor: ok T1; for: Shelter Officer; via: phone")
    taken = county("Supervisor: /show T1").find("Supervisor", "Shelter Officer acknowledged.*")
    assert "Supervisor" in taken
    assert "phone" in taken


def test_an_outgoing_message_is_held_and_chased_until_it_is_released(county):
    heard = county(FAX)
    assert "R1 is HELD until Supervisor or Deputy Supervisor agrees" in heard["Communications Operator"]
    assert 'a message to Rains County by fax: "Send two ambulances"' in heard["Supervisor"]
    assert "Supervisor +12025550103" in county("+ 5m")["Communications Operator"]
    assert county("Communications Operator: /approve R1").readers == {"Communications Operator"}
    assert "It is released: send it now" in county.confirmed("Supervisor (sms): /approve R1")["Communications Operator"]
    assert "not waiting for anyone" in county.reply("Deputy Supervisor: /approve R1")


def test_a_refused_message_is_never_released(county):
    heard = county(FAX, "Supervisor: /reject R1 we have enough", "Deputy Supervisor: /approve R1", "+ 1h")
    assert "Supervisor has REFUSED" in heard["Communications Operator"]
    assert "Why: we have enough" in heard["Communications Operator"]
    assert "send it now" not in heard["Communications Operator"]


def test_a_notice_to_the_press_waits_for_release(start):
    centre = start("sevenoaks")
    heard = centre("Media Manager: /notify press The bridge is shut", "Media Manager: /confirm")
    assert "News Desk" not in heard.readers
    held = heard.find("Coordinator", r"(R\d+) Media Manager asks you to agree to a notice to News media")
    assert "The bridge is shut" in centre(f"Coordinator: /approve {held}")["News Desk"]


def test_what_was_held_cannot_be_released_once_its_incident_has_closed(county):
    county.confirmed("EMC: /activate monitoring Storm")
    held = county(FAX).find("Supervisor", r"R\d+")
    county.confirmed("EMC: /deactivate Over")
    assert "lapsed at 09:00, because its incident is closed" in county.reply(f"Supervisor: /approve {held}")
