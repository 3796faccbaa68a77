import pytest

from store import CheckIn, Rostered

DESK = "Communications Manager"


@pytest.fixture
def standby(eoc):
    eoc.everyone_answers(eoc.confirmed("Controller: /activate standby Ana"), "N1")
    return eoc


def test_the_shift_roster_shows_its_gaps_and_tells_those_put_on_it(eoc):
    heard = eoc("Controller: /shifts add Night Officer")
    assert "put you down for the shift 18:00 to Tue 9 Feb 06:00" in heard["Night Officer"]
    assert "Night Officer. GAPS: Control, Planning" in eoc.reply("Day Officer: /shifts")
    assert "two shifts in a row" in eoc.reply("Night Officer: /shifts add me tomorrow 07:00")
    assert "taken you off" in eoc("Controller: /shifts drop Night Officer 18:00")["Night Officer"]
    assert len(eoc.rows(Rostered)) == 1


def test_the_incoming_shift_is_reminded_and_controllers_hear_of_gaps(standby):
    heard = standby("Night Officer: /shifts add", "@ 2027-02-08 17:45")
    assert heard.times("Night Officer", "Come 15 min early") == ["17:30"]
    assert heard.times("Controller", "next shift has gaps") == ["17:30"]


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Day Officer: /shifts add Night Officer", "Only a manager"),
        ("Day Officer: /shifts drop", "is not down for"),
        ("Controller: /shifts add Night Officer 18:00 and Day Officer", 'do not understand "and Day Officer"'),
        ("Day Officer: /visitor in", "visitor's name"),
        ("Day Officer: /command", "No incident is open"),
        ("Field Officer: /checkin 5m", "at least 10 min apart"),
        ("Field Officer: /checkin", "You have no check-ins"),
        ("Field Officer: /checkin off", "No check-ins were running"),
        ("Field Officer: /checkin Day Officer 1h", "Only a manager"),
        ("Controller: /checkin field", "time between check-ins"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(eoc, line, told):
    assert told in eoc.reply(line)
    assert not eoc.rows(Rostered) + eoc.rows(CheckIn)


def test_visitors_are_signed_in_and_out(eoc):
    assert "Delegate of Red Cross: in 09:00" in eoc.reply("Day Officer: /visitor in Delegate; from: Red Cross")
    assert "already signed in" in eoc.reply("Day Officer: /visitor in delegate")
    assert "Visitor Delegate" in eoc.reply("Controller: /duty")
    assert "Visitor Delegate" in eoc.reply("Day Officer: /visitor out Reporter")
    eoc("+ 1h")
    assert "in 09:00, out 10:00" in eoc.reply("Night Officer: /visitor out delegate")
    assert "No visitors" in eoc.reply("Day Officer: /visitor")


def test_hours_add_up_each_stretch_within_the_incident(eoc):
    assert "Nobody has signed in" in eoc.reply("Day Officer: /hours")
    eoc("Day Officer: /in", "+ 1h")
    eoc.confirmed("Controller: /activate standby Ana")
    eoc("+ 30m", "Day Officer: /out", "Night Officer: /in", "+ 1h", "Day Officer: /in", "+ 15m")
    assert eoc.reply("Controller: /hours") == "Hours worked in Ana:\nNight Officer: 1 h 15 min\nDay Officer: 45 min"


def test_twelve_hours_on_duty_is_raised_with_the_person_and_the_controller(eoc):
    heard = eoc("Day Officer: /in", "Night Officer: /in", "+ 11h", "Day Officer: /in", "Night Officer: /out", "+ 2h")
    assert heard.times("Day Officer", "should be relieved") == ["21:00"]
    assert "Day Officer has been on duty for 12 h" in heard["Controller"]
    assert "Night Officer" not in heard["Controller"]


def test_the_seventh_day_running_is_raised_once_and_a_day_off_resets_it(eoc):
    day = ("Day Officer: /in", "+ 8h", "Day Officer: /out", "+ 16h")
    assert not eoc(*day * 6).to("Controller")
    heard = eoc("Day Officer: /in", "Day Officer: /out", *day)
    assert heard["Controller"] == "Day Officer has worked 7 days running, and is due 2 days off after today."
    assert not eoc("+ 1d", *day).to("Controller")


def test_command_is_taken_by_a_controller_or_passes_with_a_handover(standby):
    assert "Only a controller" in standby.reply("Day Officer: /command take")
    assert "do not understand" in standby.reply("Deputy Controller: /command take Controller")
    taken = standby.confirmed("Deputy Controller: /command take")
    assert "passed from Controller to Deputy Controller" in taken["Field Officer"]
    standby("Deputy Controller: /handover to Controller", "Controller: ack D1")
    assert standby.reply("Day Officer: /command") == "Controller is in command of Ana."


def test_a_handover_changed_after_it_was_offered_must_be_offered_again(eoc):
    eoc("Day Officer: /handover risks Fuel is low", "Day Officer: /handover to Night Officer")
    assert "draft again" in eoc("Day Officer: /handover edit 1 Fuel is out")["Night Officer"]
    assert "Nobody is signed in" in eoc("Night Officer: ack D1", "Controller: /duty")["Controller"]
    assert "Fuel is out" in eoc("Day Officer: /handover to Night Officer")["Night Officer"]


def test_a_missed_check_in_goes_to_the_desk_and_then_the_controllers(eoc):
    heard = eoc("Operations Manager: /checkin field every 1h", "+ 85m")
    assert "checkin field off" in heard["Operations Manager"]
    assert heard.times("Field Officer", "or the desk will be told") == ["10:00"]
    assert heard.times("Field Officer", "desk has been told") == ["10:10"]
    assert heard.times(DESK, "MISSED CHECK-IN: Field Officer +12025550110") == ["10:10", "10:20"]
    assert heard.times("Controller", "MISSED") == ["10:20"]
    assert "still due" in eoc.reply("Field Officer: I am driving and will reply later")
    found = eoc("Field Officer: /checkin ok")
    assert "next is due by 11:25" in found["Field Officer"]
    assert found["Controller"] == found[DESK] == "Field Officer has checked in."


def test_any_message_in_time_counts_as_a_check_in(eoc):
    eoc("Field Officer: /checkin 1h", "+ 50m", "Field Officer: /log At the wharf")
    assert "last heard 09:50" in eoc.reply("Controller: /duty")
    assert eoc("+ 1h").times("Field Officer", "check-in is due") == ["10:50"]


@pytest.mark.parametrize("line", ["Field Officer: /out", 'Controller: /checkin "Field Officer" off'])
def test_those_searching_are_told_when_check_ins_stop(eoc, line):
    eoc("Field Officer: /checkin 1h", "+ 75m")
    assert "has stopped" in eoc(line)[DESK]
    assert not eoc("+ 3h").readers
