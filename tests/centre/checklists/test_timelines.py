import pytest

from store import Notice, Step

PLAN = "tanzania-tsunami"


@pytest.fixture
def coast(start):
    return start(PLAN, at="2027-02-08 09:10")


@pytest.fixture
def quake(coast):
    """Ten minutes after an earthquake. C2 is due at 09:30, the decisions C5 and C6 at 09:50 and 10:10."""
    coast("Director: /timeline tsunami 09:00")
    return coast


def test_a_manager_starts_a_timeline_and_its_authority_is_told(coast):
    assert "/timeline tsunami HH:MM (earthquake)" in coast.reply("Duty Officer: /timeline")
    coast("Field Officer: /timeline tsunami 09:00")
    assert not coast.rows(Step)

    heard = coast("Duty Officer: /timeline tsunami 09:00")
    assert heard.readers == {"Duty Officer", "Director"}
    assert "earthquake at 09:00, arrival 15:00. An incident is now open" in heard["Duty Officer"]
    assert "Next: 09:20, Receive" in heard["Duty Officer"]
    assert "set by Duty Officer" in heard["Director"]
    listing = coast.reply("Duty Officer: /timeline")
    assert "C11 Evacuation order (11:00)" in listing
    assert "C18 All clear (when called)" in listing


def test_a_time_just_ahead_of_the_clock_is_not_taken_for_yesterday_unasked(coast):
    assert "Sun 7 Feb 09:11, 23 h 59 min ago?" in coast.reply("Director: /timeline tsunami 09:11")
    assert not coast.rows(Step)


def test_an_unanswered_step_is_repeated_then_goes_to_the_deputy_and_holds_up_nothing(quake):
    heard = quake("+ 31m")
    assert heard.times("Director", "/approve C2") == ["09:30", "09:35"]
    assert heard.times("Deputy Director", "/approve C2") == ["09:40"]
    assert heard.times("Director", "/approve C3") == ["09:35", "09:40"]
    assert heard.times("Director", "done C1") == ["09:30"]
    assert "Earthquake at Mon 8 Feb 09:00" in heard["Director"]
    assert not quake.rows(Notice)
    assert "C2 Standby 1 for key stakeholders (DUE since 09:30)" in quake.reply("Director: /timeline")
    assert (
        "STANDBY 1"
        in quake.presses("Deputy Director", heard.to("Deputy Director", "telegram")[-1], "Approve and send")[
            "Police Commander"
        ]
    )


def test_a_step_is_not_passed_to_a_deputy_who_could_not_approve_it(start, tmp_path):
    roster = tmp_path / "roster.csv"
    roster.write_text(
        "name,phone,role,telegram,deputy for\nDirector,+12025550101,director,101,\nDriver,+12025550103,,,Director\n"
    )
    heard = start(PLAN, roster)("Director: /timeline tsunami 08:30", "+ 10m")
    assert "/approve C2" not in heard["Driver"]
    assert heard.times("Director", "/approve C2") == ["09:00", "09:05", "09:10"]


def test_only_its_authoritys_approval_sends_a_step_and_only_once(quake):
    quake("+ 20m")
    assert "/approve C2" in quake.reply("Director: ok")
    assert "If you sent it another way" in quake.reply("Director: done C2")
    assert "is for Director, Deputy Director" in quake.reply("Duty Officer: /approve C2")
    assert "not a decision" in quake.reply("Director: /decide C2 possible")
    assert "name one of its options" in quake.reply("Director: /approve C5")
    assert "name one of its options" in quake.reply("Director: /decide C5 perhaps")
    assert "Approve C2" in quake.reply("Director (sms): /approve C2")
    assert not quake.rows(Notice)

    assert "N1 is going to 2 people" in quake.confirmed("Director (sms): /approve C2")["Director"]
    assert "already closed (done 09:30 by Director: N1)" in quake.reply("Deputy Director: /approve C2")
    assert len(quake.rows(Notice)) == 1


def test_a_step_that_sends_nothing_is_closed_by_whoever_holds_it_in_either_words(quake):
    assert "is done" in quake.reply("Duty Officer: /approve C1")
    assert "is done" in quake.reply("Duty Officer: done C4")


def test_a_stand_down_reaches_everyone_on_standby_and_cancels_the_rest(quake):
    quake("Director: /approve C2", "Director: /decide C5 possible")
    heard = quake("Director: /decide C6 no threat")
    for name in ("Police Commander", "District Chair", "Radio Station", "Coastal Resident"):
        assert "STAND DOWN" in heard[name]
        assert "This cancels N1, N2." in heard[name]
    assert "Every other step is cancelled. To close the incident: /deactivate" in heard["Director"]
    assert "already closed (cancelled" in quake.reply("Director: /approve C11")
    assert not quake("+ 7h").deliveries


def test_a_late_start_offers_what_is_due_in_one_message(coast):
    heard = coast("Duty Officer: /timeline tsunami 07:00")
    [bundle] = [sent.text for sent in heard.to("Director") if "/approve" in sent.text]
    assert "4 steps are due" in bundle
    assert bundle.index("/approve C2") < bundle.index("/decide C5 possible") < bundle.index("/decide C6")
    assert "Nobody has answered these" in coast("+ 10m")["Deputy Director"]
    decided = coast.reply("Director: /decide C6 confirmed")
    assert "5 steps are due" in decided
    assert "/approve C12" not in decided


def test_the_last_timed_step_points_to_those_that_wait_to_be_called(coast):
    coast.confirmed("Director: /timeline tsunami 02:00")
    assert 'When the time comes: C18 "All clear". Read it with /show C18' in coast.reply("Director: /approve C16")
    assert "C18 is still open, and nothing was sent" in coast.reply("Director: done C18 by radio")
    assert "ALL CLEAR" in coast("Director: /approve C18")["Coastal Resident"]


def test_an_all_clear_before_the_arrival_is_asked_back(quake):
    assert "CHECK: the arrival, 15:00, is still to come" in quake.reply("Director: /approve C18")
    assert not quake.rows(Notice)
    assert "ALL CLEAR" in quake("Director: /confirm")["Coastal Resident"]


def times_of(quake):
    return [step.offer_at for step in quake.rows(Step) if step.offer_at]


@pytest.mark.parametrize(("arrival", "order"), [("09:40", "09:25"), ("11:30", "10:26"), ("17:00", "11:00")])
def test_steps_keep_their_order_and_their_side_of_a_moved_arrival(quake, arrival, order):
    listing = quake(f"Director: /timeline; arrival: {arrival}", "Director: /timeline")["Director"]
    assert f"C11 Evacuation order ({order})" in listing
    assert f"C14 First wave ({arrival})" in listing
    times = times_of(quake)
    assert times == sorted(times)
    assert times[12] < times[13]


def test_a_moved_arrival_is_in_later_messages_and_the_authority_hears_who_has_the_old_one(quake):
    quake("Director: /decide C6 confirmed", "Director: /approve C7")
    heard = quake("Duty Officer: /timeline; arrival: 13:00")
    assert "arrival 13:00, set by Duty Officer" in heard["Director"]
    assert "Nobody who had N1 is told of new times" in heard["Director"]
    assert "expected Mon 8 Feb 13:00" in quake("Director: /approve C11")["Coastal Resident"]


def test_correcting_the_event_moves_an_assumed_arrival_but_not_a_forecast(quake):
    assert "earthquake at 08:55, arrival 14:55" in quake.confirmed("Director: /timeline tsunami 08:55")["Director"]
    quake("Director: /timeline; arrival: 13:00")
    assert "earthquake at 08:58, arrival 13:00" in quake.confirmed("Director: /timeline tsunami 08:58")["Director"]


def test_each_community_has_a_critical_decision_point_and_one_passed_is_raised_at_once(quake):
    quake("Duty Officer: /board communities Harbour; evacuation time: 345m")
    heard = quake("Duty Officer: /board communities Islet; evacuation time: 4h", "+ 5m")
    assert heard.times("Director", "CRITICAL DECISION POINT for Harbour") == ["09:15"]
    assert "Islet" not in heard["Director"]
    quake("Director: done C19")

    raised = quake("Duty Officer: /timeline; arrival: 13:00")["Director"]
    assert (
        "Islet: it needs 4 h to clear before Mon 8 Feb 13:00, so must start by Mon 8 Feb 09:00, which has PASSED"
        in raised
    )
    assert "Any step can be taken early: /timeline" in raised
    assert "Harbour" not in raised


def test_a_community_that_is_wiped_and_entered_again_gets_its_decision_point_back(quake):
    quake(
        "Duty Officer: /board communities Islet; evacuation time: 1h",
        "Duty Officer: /board communities Islet; remove: yes",
    )
    assert "(cancelled" in quake.reply("Director: /show C19")
    assert "PASSED" in quake("Duty Officer: /board communities Islet; evacuation time: 7h")["Director"]


def test_a_decision_point_says_what_has_gone_out_already(quake):
    quake("Director: /approve C2")
    told = quake(f"Director: /board {quake.stage.plan.timelines['tsunami'].lead_times.board} Reef; evacuation time: 9h")
    assert "Last sent, at 09:10" in told.find("Director", r"(?s)CRITICAL DECISION POINT for Reef.*")
