import os
import re
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.cli.doctor import channels, run_checks
from bot.cli.doctor.findings import note
from bot.clock import real_clock
from bot.delivery import inbox
from bot.delivery.arrivals import Inbound
from store import Database
from tests.support.gateways import KANNEL_PASSWORD
from tests.support.loopback import SLACK_TOKEN, SMS_SECRET, TELEGRAM_TOKEN, refusal

CONTROLLER = "+12025550101"
ONLY_SMS = {"TELEGRAM_BOT_TOKEN": "", "SLACK_BOT_TOKEN": ""}


@pytest.fixture
def doctor(rostered, platforms, monkeypatch):
    """Runs it in this process, and gives what it printed and which subjects failed."""
    monkeypatch.chdir(rostered.folder)

    def run(*flags, **settings):
        monkeypatch.setattr(os, "environ", rostered.settings | settings)
        result = CliRunner().invoke(app, ["doctor", *flags], catch_exceptions=False)
        failed = [line.split()[1] for line in result.output.splitlines() if line.startswith("FAIL")]
        assert result.exit_code == bool(failed)
        for secret in (TELEGRAM_TOKEN, SLACK_TOKEN, SMS_SECRET, KANNEL_PASSWORD, "wrong-secret"):
            assert secret not in result.output
        return result.output, failed

    return run


def change(statement):
    with closing(sqlite3.connect("eocbot.db")) as database:
        database.executescript(statement)


def test_a_sound_centre_passes_and_nothing_is_sent_or_taken(doctor, platforms):
    waiting = platforms.telegram_says(101, "Bridge down")
    said, failed = doctor(SLACK_APP_TOKEN="xapp-test", KANNEL_STATUS_URL=f"{platforms.url}/status.txt")
    assert (failed, said.count("accepts the login")) == ([], 3)
    assert platforms.updates == [waiting]
    assert not [call for call in platforms.calls if call.to]


def test_every_wrong_login_is_named_at_once(doctor, platforms):
    platforms.revoked.add(SLACK_TOKEN)
    said, failed = doctor(TELEGRAM_BOT_TOKEN="1:wrong-secret", KANNEL_PASSWORD="wrong-secret")
    assert failed == ["telegram", "slack", "sms"]
    assert all(name in said for name in ("TELEGRAM_BOT_TOKEN", "SLACK_BOT_TOKEN", "KANNEL_PASSWORD"))


def test_faults_behind_a_good_login_are_found(doctor, platforms):
    platforms.webhook, platforms.kannel.link = f"{platforms.url}/other", "re-connecting"
    platforms.scopes.remove("files:write")
    said, failed = doctor(KANNEL_STATUS_URL=f"{platforms.url}/status.txt")
    assert failed == ["telegram", "slack", "sms"]
    assert all(words in said for words in ("deleteWebhook", "scopes files:write.", "no link to the network"))


def test_one_unfilled_channel_hides_nothing_about_the_others(doctor, platforms):
    platforms.revoked.add("wrong-secret")
    said, failed = doctor(TELEGRAM_BOT_TOKEN="FILL-IN", SLACK_APP_TOKEN="wrong-secret")
    assert failed == ["telegram", "slack"]
    assert "SLACK_APP_TOKEN does not work" in said


def test_the_other_gateways_are_checked(doctor, platforms):
    platforms.revoked.add("wrong-secret")
    platforms.twilio.account["status"] = "suspended"
    phone = {"ANDROID_URL": platforms.url, "ANDROID_USERNAME": "sms", "ANDROID_PASSWORD": "wrong-secret"}
    assert doctor(SMS_GATEWAY="android", **phone, **ONLY_SMS)[1] == ["sms"]
    twilio = {"TWILIO_URL": platforms.url, "TWILIO_ACCOUNT_SID": "AC1", "TWILIO_AUTH_TOKEN": SMS_SECRET}
    assert "is suspended" in doctor(SMS_GATEWAY="twilio", EOC_PUBLIC_URL=platforms.url, **twilio, **ONLY_SMS)[0]


def test_a_test_goes_only_to_the_person_named(doctor, platforms):
    assert "Did you mean 'Controller'?" in doctor("--send", "Controler", **ONLY_SMS)[0]
    assert doctor("--send", "controller", "--wait", "0")[1] == []
    assert sorted(call.to for call in platforms.calls if call.to) == ["+12025550101", "101"]
    assert platforms.sent(101)[0].text.startswith("TEST from Island EOC")


@pytest.mark.parametrize("is_running", [False, True])
@pytest.mark.parametrize("gateway", ["kannel", "phone", "twilio"])
def test_a_round_trip_on_each_channel(doctor, rostered, platforms, gateway, is_running):
    rostered.settings |= getattr(getattr(platforms, gateway), "bots_settings", {})
    if is_running:
        rostered.start()

    def replies():
        platforms.expect(101, 'reply with the word "test"')
        platforms.telegram_says(101, "Test")
        platforms.expect(CONTROLLER, "TEST from")
        getattr(getattr(platforms, gateway), "gets", platforms.sms_says)(CONTROLLER, "test ok")

    with ThreadPoolExecutor() as controller:
        controller.submit(replies)
        said, failed = doctor("--send", "Controller", "--wait", "30")
    assert failed == []
    assert all(leg in said for leg in ("2, back: the reply", "2, the network: it took", "3, back: the reply"))
    assert sorted(row["text"] for row in rostered.messages("R")) == ["Test", "test ok"]


def test_the_leg_that_fails_is_named_with_what_to_do(doctor, platforms):
    def trip(**settings):
        said, failed = doctor("--send", CONTROLLER, "--wait", "3", **ONLY_SMS, **settings)
        assert failed == ["sms"]
        return next(line for line in said.splitlines() if line.startswith("FAIL"))

    assert re.search("Leg 3, back: no reply .* get-url", trip())
    platforms.faults[CONTROLLER].append(refusal(400, "Not routable"))
    assert re.search("Leg 1, out: .*Not routable.* Check the number", trip())
    platforms.has_signal = False
    assert re.search("Leg 2, the network: .* the modem's signal", trip())
    assert re.search("Leg 2, the network: .* has no signal.* flight mode", trip(**platforms.phone.bots_settings))


def test_a_phone_that_cannot_be_asked_and_a_trial_account_are_found(doctor, platforms):
    assert doctor(**platforms.phone.bots_settings)[1] == []
    platforms.phone.inbox_status, platforms.twilio.account["type"] = 404, "Trial"
    assert "Update it to 1.63" in doctor(**platforms.phone.bots_settings)[0]
    assert "This is a Trial account" in doctor(**platforms.twilio.bots_settings)[0]
    assert "SMS_FROM is not set" in doctor(SMS_FROM="")[0]


def test_a_gateway_that_hangs_is_given_up_on(doctor, platforms, monkeypatch):
    monkeypatch.setattr(channels, "LIMIT_SECONDS", 0.3)
    platforms.faults["+12025550199"].append("hang")
    assert "no answer in 0.3 s" in doctor("--send", "+12025550199", **ONLY_SMS)[0]


def test_mistakes_in_the_env_file_are_given_by_line(doctor, rostered):
    (env := rostered.folder / ".env").write_text("TELEGRAM_BOT_TOKN=wrong-secret\nwrong-secret\nSMS_FROM='1\n")
    env.chmod(0o644)
    (rostered.folder / ".env.txt").touch()
    said, failed = doctor(**ONLY_SMS)
    assert failed == ["settings"] * 4
    assert all(words in said for words in ("mean TELEGRAM_BOT_TOKEN?", "line 2 cannot", "line 3 cannot", "chmod 600"))


def test_a_wrong_clock_a_taken_port_a_full_disk_and_no_controller_are_all_found(doctor, platforms, monkeypatch):
    platforms.ahead = 3600
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=5_000_000))
    change("UPDATE address SET opted_out = 1")
    said, failed = doctor(EOC_LISTEN=platforms.url.removeprefix("http://"), **ONLY_SMS)
    assert failed == ["database", "roster", "listen", "clock"]
    assert "60 minutes behind" in said


def test_it_knows_the_running_bot_and_a_clock_that_has_gone_back(doctor, platforms):
    with closing(Database("sqlite:///eocbot.db")) as database, database.transaction() as session:
        inbox.keep(
            session, real_clock() + timedelta(days=2), Inbound("sms", "1", "+12025550101", "ok"), "ok", can_wait=False
        )
    platforms.poses_as_bot = True
    said, failed = doctor(EOC_LISTEN=platforms.url.removeprefix("http://"), EOC_PUBLIC_URL=platforms.url, **ONLY_SMS)
    assert failed == ["clock"]
    assert all(words in said for words in ("a record is dated", "eocbot is running", "URL leads to the bot"))


def test_a_database_that_cannot_be_used_does_not_stop_the_other_checks(doctor, rostered):
    change("UPDATE alembic_version SET version_num = 'later'")
    assert "newer eocbot" in doctor(**ONLY_SMS)[0]
    (rostered.folder / "eocbot.db").write_text("not a database" * 100)
    said, failed = doctor(**ONLY_SMS)
    assert (failed, "accepts the login" in said) == (["database"], True)


def test_a_secret_is_hidden_however_an_address_spells_it(doctor, monkeypatch):
    monkeypatch.setattr(run_checks, "_examine_centre", lambda *_: [note("sms", "No route: ?password=open+sesame%21")])
    said, _ = doctor(KANNEL_PASSWORD="open sesame!")
    assert "?password=[secret]" in said


def test_the_disk_needs_room_for_copies_of_the_database_as_the_running_bot_would_say(doctor, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=200_000_000))
    assert doctor(**ONLY_SMS)[1] == ["database"]
