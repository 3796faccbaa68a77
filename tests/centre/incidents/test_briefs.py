import pytest


@pytest.fixture
def council(start):
    return start("sevenoaks")


@pytest.fixture
def county(start, edited_plan):
    """With periods of three hours, and briefings hourly for two hours and then every two."""
    schedule = "schedule: [{every: 1h, until: 2h}, {every: 2h}]\nperiods: {longest: 3h, prompt: 30m}"
    return start(edited_plan(("schedule: [{every: 6h}]", schedule), plan="hunt-county"))


def test_a_brief_gives_its_agenda_with_the_facts_to_hand(council):
    council.confirmed("Coordinator: /activate open Flood")
    council("Coordinator: /focus Shelter people", "Coordinator: /task welfare Open a hall")
    brief = council.reply("Coordinator: /brief focus")
    assert all(part in brief for part in ("3. Questions", "- Focus 1: Shelter people", "- T1 Open a hall"))
    assert "brief protocol | focus | timeout" in council.reply("Coordinator: /brief")


def test_a_time_out_asks_each_owner_once_and_collates_the_answers(council):
    council(
        *(f"Coordinator: /task welfare {text}" for text in ("Open a hall", "Find food", "Find beds")),
        "Welfare Officer: ok T1 T2 T3",
        "Welfare Officer: update T3 old news",
        "+ 1m",
    )
    heard = council.confirmed("Coordinator (sms): /brief timeout")
    [ask] = heard.to("Welfare Officer")
    assert all(part in ask.text for part in ("by 09:11", "T1 Open a hall", "T2 Find food", "T3 Find beds"))
    council("Welfare Officer: update T1 keys found")
    so_far = council("Assistant Coordinator: /brief timeout")
    assert so_far.readers == {"Assistant Coordinator"}
    assert "1 of 3" in so_far["Assistant Coordinator"]
    collated = council("Welfare Officer: done T2 soup", "! restart", "+ 10m")["Coordinator"]
    assert all(part in collated for part in ("2 of 3", "keys found", "closed it as done: soup", "NO UPDATE"))
    assert "old news" not in collated


def test_a_time_out_with_no_actions_does_not_hold_up_the_next(council):
    council("Field Officer: /request sandbags")
    assert "nobody was asked" in council.reply("Coordinator: /brief timeout")
    council("Coordinator: /task welfare Open a hall")
    assert "needs your update" in council("Coordinator: /brief timeout")["Welfare Officer"]


def test_briefings_follow_the_plans_schedule_until_the_centre_closes(county):
    county.everyone_answers(county.confirmed("EMC: /activate monitoring Storm"), "N1")
    assert county("+ 6h").times("Supervisor", "A briefing is due") == ["10:00", "11:00", "13:00", "15:00"]
    county.confirmed("EMC: /deactivate Over")
    heard = county("+ 6h")
    assert heard.times("Supervisor", "A briefing is due") == heard.times("EMC", "Operational period") == []


def test_the_next_operational_period_follows_on_after_a_warning(county):
    assert "no operational period" in county.reply("EMC: /period")
    county.confirmed("EMC: /activate monitoring Storm")
    assert county("+ 3h").times("EMC", "period 1 ends at 12:00") == ["11:30"]
    assert "period 2: 12:00 to 15:00" in county.reply("Clerk: /period")


def test_only_a_controller_moves_a_periods_end_and_never_past_the_longest(county):
    county.confirmed("EMC: /activate monitoring Storm")
    assert "at most" in county.reply("EMC: /period 12:30")
    county("Clerk: /period 11:00")
    assert "09:00 to 12:00" in county.reply("Clerk: /period")
    county("EMC: /period 10:00", "+ 1h")
    assert "period 2: 10:00 to 13:00" in county.reply("Clerk: /period")
