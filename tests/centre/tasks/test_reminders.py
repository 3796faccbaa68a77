from datetime import timedelta

import pytest


def test_a_reminder_comes_once_at_its_time(eoc):
    assert "at 14:30: Call the wharf" in eoc.reply("Day Officer: /remind me 2:30pm Call the wharf")
    assert eoc("! restart", "+ 2d").times("Day Officer", "Call the wharf") == ["14:30"]


def test_a_repeating_reminder_runs_until_it_is_stopped(eoc):
    eoc("Controller: /remind fire in 1h Check the pumps; every: 2h")
    assert eoc("+ 6h").times("Fire Liaison") == ["10:00", "12:00", "14:00"]
    assert "Check the pumps" in eoc.reply("Controller: /reminders")
    assert "Only Controller or a manager" in eoc.reply("Day Officer: /reminders stop 1")
    eoc("Controller: /reminders stop 1")
    assert not eoc("+ 1d").readers


def test_after_a_stall_it_is_sent_late_and_once(eoc):
    eoc("Day Officer: /remind me 10:00 Read the gauge; every: 1h")
    eoc.stage.clock.now += timedelta(hours=5, minutes=30)
    heard = eoc("! restart", "+ 45m")
    assert heard.times("Day Officer") == ["14:30", "15:00"]
    assert heard.to("Day Officer")[0].text.startswith("Reminder for 10:00")


def test_by_sms_reminding_many_needs_a_code(eoc):
    assert "Reminder 1" in eoc.confirmed("Controller (sms): /remind all 10:00 Briefing")["Controller"]


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Day Officer: /remind fire 10:00 Go", "Only a manager"),
        ("Day Officer: /remind me soon Go", "as a time"),
        ("Day Officer: /remind me 10:00 Go; every: 1m", "every 5 min at most"),
        ("Day Officer: /remind me 10:00 Go; every: often", "length of time"),
        ("Day Officer: /reminders stop 4", "No reminder 4"),
    ],
)
def test_a_bad_reminder_is_explained(eoc, line, told):
    assert told in eoc.reply(line)
    assert not eoc("+ 1d").readers
