import pytest

from store import Task

DESK, SECOND = "Communications Manager", "Second Desk"


def waiting(eoc):
    return eoc.reply(f"{DESK}: /desk")


def test_a_follow_up_is_shown_under_its_report_raises_it_and_goes_into_its_task(eoc):
    eoc("Field Officer: Wall down at the school", "+ 3m", "Field Officer: a child is trapped under it")
    assert "Unscreened (1):\nR1 URGENT 09:00 Field Officer: Wall down at the school\n  + a child" in waiting(eoc)
    task = eoc(f"{DESK}: /route R1 action fire")["Fire Liaison"]
    assert all(words in task for words in ("URGENT", "Wall down", "child is trapped"))
    assert "Unscreened" not in waiting(eoc)


@pytest.mark.parametrize("between", ["+ 11m", f"{DESK}: noted R1"])
def test_a_later_message_or_one_after_screening_is_a_report_of_its_own(eoc, between):
    eoc("Field Officer: Wall down", between)
    assert "has more" not in eoc("Field Officer: Lunch is here")[DESK]


def test_a_follow_up_that_is_screened_by_its_own_number_leaves_the_first_waiting(eoc):
    eoc("Field Officer: Wall down", "Field Officer: Lunch is here", f"{DESK}: noted R2")
    assert "Wall down" in waiting(eoc)
    assert "Lunch" not in waiting(eoc)


def test_filing_a_report_never_files_a_plea_that_has_only_just_come(eoc):
    eoc("Field Officer: Wall down", "+ 2m", "Field Officer: a child is trapped")
    assert "R2 came later" in eoc.reply(f"{DESK}: noted R1")
    assert "R2 URGENT" in waiting(eoc)


def test_radio_traffic_from_different_callers_is_never_joined(eoc):
    eoc("Day Officer: /relay Bridge out; from: Patrol 1", "Day Officer: /relay Shed alight; from: Patrol 2")
    assert "Unscreened (2)" in waiting(eoc)


@pytest.mark.parametrize(
    ("later", "wait", "is_suggested"),
    [
        ("big tree has fallen across the road by Pangai church", "5m", True),
        ("big tree has fallen across the road by Pangai church", "3h", False),
        ("Tree across the road at Hihifo", "5m", False),
        ("No water at Pangai", "5m", False),
    ],
)
def test_a_likely_duplicate_is_suggested_and_never_merged(eoc, later, wait, is_suggested):
    eoc("Field Officer: Tree across the road at Pangai", f"+ {wait}")
    assert ("/route R2 same R1" in eoc(f"Fire Liaison: {later}")[DESK]) == is_suggested
    assert "Unscreened (2)" in waiting(eoc)


@pytest.mark.parametrize(("longitude", "is_suggested"), [(-179.9995, True), (179.9, False)])
def test_where_they_were_sent_from_counts(eoc, longitude, is_suggested):
    eoc.sends("Day Officer", "Roof off here", latitude=-16.8, longitude=179.9995)
    heard = eoc.sends("Night Officer", "The roof is off", latitude=-16.8, longitude=longitude)
    assert ("Same as R1?" in heard[DESK]) == is_suggested


def test_joined_reports_make_one_task_whose_outcome_every_rostered_reporter_hears(eoc):
    eoc("+12025550199: tree on our shed", "Field Officer: Tree on a shed", "Day Officer: Shed crushed")
    eoc(f"{DESK}: /route R2 same R1", f"{DESK}: /route R3 same as R2", f"{DESK}: /route R1 action fire")
    assert "Shed crushed" in eoc.rows(Task)[0].text
    heard = eoc("Fire Liaison: done T1 cut up")
    assert heard.readers == {"Fire Liaison", DESK, "Field Officer", "Day Officer"}
    assert "Your report R3" in heard["Day Officer"]
    assert "Tree on a shed" not in eoc.reply("Committee Chair: /show R1")


def test_a_join_can_be_undone_and_never_makes_a_loop(eoc):
    eoc("Field Officer: Tree down", "Day Officer: Pole down", f"{DESK}: /route R2 same R1")
    assert "one report already" in eoc.reply(f"{DESK}: /route R1 same R2")
    eoc(f"{DESK}: /route R2 apart")
    assert "Unscreened (2)" in waiting(eoc)
    assert "Pole" not in eoc.reply(f"{DESK}: /show R1")


class TestWithTwoAtTheDesk:
    @pytest.fixture
    def two(self, eoc):
        eoc.confirmed(f"Controller (sms): /roster add {SECOND}; phone: +12025550150; role: comms-manager")
        eoc.ref = eoc("Field Officer: Tree down").find(SECOND, r"R\d+")
        return eoc

    @pytest.mark.parametrize("taking", ["/take {}", "/ask {} Where?"])
    @pytest.mark.parametrize("working", ["/route {} action fire", "noted {}", "/reply {} Thanks"])
    def test_neither_works_what_the_other_has_taken(self, two, taking, working):
        two(f"{DESK}: {taking.format(two.ref)}")
        heard = two(f"{SECOND}: {working.format(two.ref)}")
        assert heard.readers == {SECOND}
        assert f"{DESK} is working on" in heard[SECOND]

    @pytest.mark.parametrize("first", ["+ 15m", f"{SECOND}: take {{}}"])
    def test_it_can_be_taken_over_and_is_not_held_for_ever(self, two, first):
        two(f"{DESK}: /take {two.ref}", first.format(two.ref))
        assert "Fire Liaison" in two(f"{SECOND}: /route {two.ref} action fire").readers

    def test_while_one_is_signed_in_the_other_gets_none_of_its_traffic(self, two):
        two(f"{SECOND}: /in")
        assert DESK not in two("Day Officer: Pole down").readers
        two(f"{SECOND}: /out")
        assert {DESK, SECOND} <= two("Night Officer: Shed alight").readers


class TestFromReportToBoard:
    @pytest.fixture
    def boarded(self, active):
        active(
            "Day Officer: /board shelters Pangai Hall; occupants: 60", "Day Officer: /board casualties Hihifo; dead: 0"
        )
        active("Day Officer: /board shelters Hall 2; occupants: 5")
        return active

    @pytest.mark.parametrize(
        ("words", "board", "row"),
        [
            ("Pangai Hall now has 85 people", "shelters", "Pangai Hall: occupants 85"),
            ("1,200 evacuees at pangai hall, capacity 1500", "shelters", "occupants 1200, capacity 1500"),
            ("Hall 2 has 9 people", "shelters", "Hall 2: occupants 9"),
            ("Hihifo: 3 people injured", "casualties", "injured 3"),
        ],
    )
    def test_a_ready_update_changes_nothing_until_it_is_accepted(self, boarded, words, board, row):
        [copy] = boarded(f"Field Officer: {words}").to(DESK)
        assert row not in boarded.reply(f"{DESK}: /board {board}")
        boarded.presses(DESK, copy, "Update the board")
        assert row in boarded.reply(f"{DESK}: /board {board}").replace(",200", "200").replace(",500", "500")
        assert ("Unscreened" in waiting(boarded)) == ("injured" in words)

    @pytest.mark.parametrize(
        "words",
        [
            "5 more people at Pangai Hall",
            "Pangai Hall needs food for 85 people",
            "12 people trapped at Pangai Hall",
            "Pangai Hall opens at 14:30",
            "Pangai Hall has 60 people",
            "Foa Hall has 85 people",
        ],
    )
    def test_what_is_no_new_count_of_a_row_suggests_nothing(self, boarded, words):
        assert "For the board" not in boarded(f"Field Officer: {words}")[DESK]

    @pytest.mark.parametrize(
        "lines",
        [["Pangai Hall now has 85 people and one woman is in labour"], ["Pangai Hall has 85 people", "and no water"]],
    )
    def test_accepting_a_figure_leaves_whatever_else_it_says_to_be_screened(self, boarded, lines):
        ref = boarded(*(f"Field Officer: {line}" for line in lines), "+ 2m").find(DESK, r"R\d+")
        assert "still to be screened" in boarded.reply(f"{DESK}: /route {ref} board")
        assert "occupants 85" in boarded.reply(f"{DESK}: /board shelters")
        assert lines[-1] in waiting(boarded)

    def test_a_figure_that_has_been_corrected_cannot_be_accepted(self, boarded):
        ref = boarded("Field Officer: Pangai Hall now has 90 people", "Field Officer: sorry 190").find(DESK, r"R\d+")
        assert "nothing was changed" in boarded.reply(f"{DESK}: /route {ref} board")
