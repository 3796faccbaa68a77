import sqlite3

import pytest

from tests.support.loopback import TELEGRAM_TOKEN, free_port, wait_for

FIELD = "+12025550110"


@pytest.mark.essential
def test_on_the_real_clock_with_one_channel(rostered, platforms):
    for name in ("TELEGRAM_BOT_TOKEN", "SLACK_BOT_TOKEN"):
        del rostered.settings[name]
    rostered.start(shifted=False)
    platforms.sms_says("+12025550104", "/remind me 1s Read the gauge")
    platforms.expect("+12025550104", "from Day Officer: Read the gauge")
    assert {call.channel for call in platforms.calls} == {"sms"}
    rostered.settings["EOC_LISTEN"] = f"127.0.0.1:{free_port()}"
    assert "already running on sqlite" in rostered("run").stderr


def test_webhooks_take_nothing_without_their_secret(bot, platforms):
    assert platforms.sms_says(FIELD, "forged", secret="wrong").status_code == 403
    assert platforms.sms_says(FIELD, "forged", secret="").status_code == 403
    assert platforms.slack_says("U103", "forged", secret="wrong").status_code == 401
    assert platforms.slack_posts("{not json", "application/json").status_code in (400, 404)
    assert not bot.messages()


def test_a_channel_that_is_down_holds_up_no_other(rostered, platforms):
    platforms.down.add("slack")
    rostered.settings["TELEGRAM_BOT_TOKEN"] = wrong = f"{TELEGRAM_TOKEN}-revoked"
    rostered.start()
    platforms.sms_says(FIELD, "Tree down")
    platforms.expect(FIELD, "R1 received")
    wait_for(lambda: "refuses TELEGRAM_BOT_TOKEN" in rostered.log, "a warning")
    rostered.advance(seconds=61)
    platforms.expect("+12025550109", "Tree down")
    assert wrong not in rostered.log


def test_a_message_that_cannot_be_stored_is_not_acknowledged(bot, platforms):
    with sqlite3.connect(bot.folder / "eocbot.db") as database:
        database.execute("ALTER TABLE counter RENAME TO gone")
    assert platforms.sms_says(FIELD, "Tree down").status_code == 503
    platforms.telegram_says(104, "Roof off")
    wait_for(lambda: bot.log.count("database is not working") >= 2, "Telegram's message to be tried")
    with database:
        database.execute("ALTER TABLE gone RENAME TO counter")
    database.close()
    platforms.expect(109, "Roof off")


@pytest.mark.parametrize(
    ("missing", "told"),
    [
        ("SMS_WEBHOOK_SECRET", "pose as the SMS gateway"),
        ("SLACK_SIGNING_SECRET", "pose as Slack"),
        ("EOC_PLAN", "tonga-ieoc"),
    ],
)
def test_it_refuses_to_start_half_set_up(program, platforms, missing, told):
    del program.settings[missing]
    result = program("run")
    assert result.returncode == 1
    [line] = result.stderr.splitlines()
    assert missing in line
    assert told in line
