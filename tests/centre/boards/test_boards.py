import pytest

ARMORY = "Clerk: /board shelters Armory; status: open; occupants: 40"


@pytest.fixture
def county(start):
    county = start("hunt-county")
    county.confirmed("EMC: /activate monitoring Storm")
    return county


@pytest.fixture
def council(start):
    council = start("sevenoaks")
    council.confirmed("Coordinator: /activate open Flood")
    return council


def test_a_later_value_replaces_the_earlier_and_a_place_is_counted_once(county):
    county(ARMORY, "+ 1m")
    assert "Shelters open: 1, Occupants: 55" in county.reply("Writer: /board shelters the ARMORY; occupants: 55")
    assert "Armory: status open, occupants 55 (Writer, 09:01)" in county.reply("Clerk: /board shelters")
    assert "/board shelters - Shelters open: 1, Occupants: 55" in county.reply("Clerk: /board")
    history = county.reply("Clerk: /board shelters armory")
    assert history.index("occupants 55 (Writer)") < history.index("occupants 40 (Clerk)")


def test_only_open_shelters_count(county):
    county(ARMORY)
    unset = county.reply("Clerk: /board shelters School; occupants: 10")
    assert "Occupants: 40" in unset
    assert "until you give its status" in unset
    assert "Shelters open: 0, Occupants: 0" in county.reply("Clerk: /board shelters Armory; status: closed")


def test_a_misspelt_place_is_pointed_out_and_can_be_wiped(county):
    assert 'as "Armory"?' in county(ARMORY, ARMORY.replace("Armory", "Armoury"))["Clerk"]
    assert "Occupants: 80" in county.reply("Clerk: 2")
    assert "Occupants: 40" in county.reply("Clerk: /board shelters Armoury; remove: yes")


def test_an_update_that_cannot_be_read_is_asked_back_and_changes_nothing(county):
    county(ARMORY)
    for typed, reply in {
        "Armory; status: closed; occupants: about 50": "must be a whole number",
        "Armory; status: shut": "one of open, full",
        "Armory; status: closed; ocupants: 50": "Did you mean occupants?",
        "occupants: 50": "say which shelter",
        "Armory 50 people": "There is no row",
        "Total; occupants: 50": "count the others twice",
        "Armory; remove: no": "To wipe a row",
    }.items():
        assert reply in county.reply(f"Clerk: /board shelters {typed}")
    assert "Shelters open: 1, Occupants: 40" in county.reply("Clerk: /board shelters")


def test_an_unknown_figure_is_not_zero(county):
    assert "Totals now: Injured: 3." in county.reply("Clerk: /board casualties Elm Street; injured: 3")
    assert "Injured" not in county.reply("Clerk: /board casualties Elm Street; injured: unknown")


def test_a_row_that_the_plan_supplies_can_be_looked_up(county):
    assert "EOC: location Commerce Police Department" in county.reply("Clerk: /board facilities eoc")


def test_a_time_is_shown_in_the_centres_zone(active):
    assert "issued 08:30" in active.reply("Day Officer: /board weather Lifuka; issued: 8:30am")


def test_a_closed_incidents_boards_can_be_read_and_the_next_starts_clean(county):
    county(ARMORY)
    county.confirmed("EMC: /deactivate Over")
    assert "No incident is open" in county.reply(ARMORY)
    assert "Storm (closed), copy at 09:00\nShelters open: 1" in county.reply("Clerk: /board shelters")
    county.confirmed("EMC: /activate monitoring Fire")
    assert "Nothing on it yet" in county.reply("Clerk: /board shelters")


def test_a_long_board_reaches_an_sms_phone_as_its_totals_and_its_top(county):
    county(*(f"Clerk: /board evacuations Zone {number}; evacuees: 10" for number in range(25)))
    page = county.reply("Fire Officer: /board evacuations")
    assert "Evacuees: 250" in page
    assert "Zone 24" not in page
    assert "more" in page.splitlines()[-1].lower()


def test_a_line_wiped_from_the_situation_board_stays_in_its_history(council):
    assert "Nothing on it yet" in council.reply("Secretary: /board history")
    assert "as line 1" in council.reply("Secretary: /board situation The bridge is shut")
    council("Secretary: /board situation 1; remove: yes")
    assert "bridge" not in council.reply("Secretary: /board situation")
    assert "1: wiped (Secretary)\n09:00 1: The bridge is shut" in council.reply("Secretary: /board history")
    assert "board situation" in council.reply("Secretary: /board history The bridge is open")


def test_a_lines_number_is_never_taken_for_a_new_line(council):
    council("Secretary: /board situation The bridge is shut")
    assert "1: The bridge is shut" in council.reply("Secretary: /board situation 1")
    for typed in ("remove 1", "1 remove", "1; remove"):
        assert "board situation 1; remove: yes" in council.reply(f"Secretary: /board situation {typed}")
    assert "as line 2" in council.reply("Secretary: /board situation 3 homes are flooded")


def test_actions_are_numbered_under_their_focus_point_with_expected_and_actual_times(council):
    assert "No actions yet" in council.reply("Secretary: /board actions")
    council(
        "Coordinator: /focus Shelter people",
        "Coordinator: /focus Inform people",
        "Coordinator: /task comms Issue advice; focus: 2; by: 09:02",
        "Coordinator: /task welfare Open a hall; focus: 1; by: 09:30",
        "Coordinator: /task welfare Find food; focus: 1",
        "Coordinator: /task support Make tea",
        "+ 3m",
        "Welfare Officer: done T2",
        "Welfare Officer: no T3 no van",
        "Support Manager: ok T4",
    )
    assert council.reply("Secretary: /board actions").splitlines() == [
        "Actions, copy at 09:03",
        "Focus 1: Shelter people",
        "1.1 T2 Open a hall - Welfare, expected 09:30, actual 09:03",
        "1.2 T3 Find food - Welfare, DECLINED",
        "Focus 2: Inform people",
        "2.1 T1 Issue advice - Communications and media, not yet acknowledged, expected 09:02, OVERDUE",
        "Other actions:",
        "T4 Make tea - Support Manager",
    ]


@pytest.mark.parametrize("typed", ["done 1", "1 done", "close #1"])
def test_closing_a_focus_point_names_the_actions_left_under_it(council, typed):
    council("Coordinator: /focus Shelter people", "Coordinator: /task welfare Open a hall; focus: 1")
    assert "(closed)\nStill open under it: T1" in council.reply(f"Coordinator: /focus {typed}")
    assert "no focus points" in council.reply("Secretary: /board focus")


def test_a_slip_or_an_officer_adds_no_focus_point(council):
    assert "focus done NUMBER" in council.reply("Coordinator: /focus done")
    council("Coordinator: /focus 1", "Secretary: /focus Make tea")
    assert "no focus points" in council.reply("Secretary: /focus")
