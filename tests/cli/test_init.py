import asyncio
import json
import os
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.cli import app, setting_up
from bot.cli.new_centre import folder as files
from bot.errors import UserError
from bot.plan.loading import bundled_ids, load_plan
from bot.runtime.app import open_channels
from bot.runtime.settings import load_settings

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", {})
    return tmp_path


def init(*flags, answers=""):
    return CliRunner().invoke(app, ["init", *flags], input=answers, catch_exceptions=False).output


def test_the_example_is_what_init_writes_from():
    assert (ROOT / ".env.example").read_text() == files.env_example(), "run `make docs`"


def test_with_no_answers_it_writes_a_private_centre_with_nobody_in_it(folder):
    assert "Fill in TELEGRAM_BOT_TOKEN in .env" in init()
    assert (folder / ".env").stat().st_mode & 0o777 == 0o600
    assert "SLACK" not in (folder / ".env").read_text()
    assert (folder / "plan.yaml").read_text().startswith("# yaml-language-server: $schema=plan.schema.json\n# An")
    assert "centre" in json.loads((folder / "plan.schema.json").read_text())["properties"]
    assert len((folder / "roster.csv").read_text().splitlines()) == 1


@pytest.mark.parametrize(
    ("plan", "name"),
    list(zip(bundled_ids(), ['Vava\'u: "EOC" #1', "NO", "{{ 7 }} \\1", "- Haʻapai 🌀", "*a"], strict=False)),
)
def test_the_plan_takes_the_answers_whatever_the_name_holds(plan, name):
    init("--plan", plan, f"--centre={name}", "--timezone", "europe/oslo", "--country", "no", "--emergency-number=000")
    written = load_plan(load_settings().eoc_plan)
    assert (written.id, written.centre, written.timezone.key) == (plan, name, "Europe/Oslo")
    assert (written.country, written.emergency_number) == ("NO", "000")


def test_answers_can_be_piped_and_secrets_are_generated():
    said = init(answers="sevenoaks\r\nHarbour EOC\n\nUS\nslack, sms\nkannel\n")
    settings, plan = load_settings(), load_plan("plan.yaml")
    assert (plan.centre, plan.timezone.key, plan.country) == ("Harbour EOC", "Europe/London", "US")
    assert plan.emergency_number == "911"
    secrets = {settings.value("SMS_WEBHOOK_SECRET"), settings.value("KANNEL_PASSWORD")}
    assert [len(secret) for secret in secrets if secret not in said] == [48, 48]
    assert (settings.sms_gateway, settings.telegram_bot_token) == ("kannel", None)


def test_a_silent_pipe_does_not_hold_it_up(monkeypatch):
    reading, writing = os.pipe()
    monkeypatch.setattr(setting_up, "PIPE_SECONDS", 0.01)
    with os.fdopen(reading) as silent, os.fdopen(writing, "w"):
        monkeypatch.setattr(sys, "stdin", silent)
        setting_up.init()
    assert load_plan("plan.yaml").centre == "Island EOC"


@pytest.mark.parametrize(
    ("flag", "suggestion"),
    [
        ("--plan=sevenoak", "'sevenoaks'"),
        ("--timezone=Aukland", "'Pacific/Auckland'"),
        ("--country=Tonga", "'TO'"),
        ("--country=UK", "'GB'"),
        ("--country=Scotland", "'GB'"),
        ("--country=Samoa", "'WS'"),
        ("--timezone=Pacific/Tonga", "'Pacific/Tongatapu'"),
        ("--channels=telegarm", "'telegram'"),
        ("--gateway=twillio", "'twilio'"),
    ],
)
def test_a_bad_answer_gets_a_suggestion_and_writes_nothing(folder, flag, suggestion):
    with pytest.raises(UserError, match=f"Did you mean {suggestion}"):
        init(flag)
    assert not list(folder.iterdir())


@pytest.mark.parametrize("name", [".env", ".env.txt", "roster.csv"])
def test_it_never_overwrites(folder, name):
    (folder / name).write_text("mine")
    with pytest.raises(UserError, match="never overwrites"):
        init()
    assert {path.name: path.read_text() for path in folder.iterdir()} == {name: "mine"}


def test_a_write_that_fails_leaves_nothing(folder, monkeypatch):
    monkeypatch.setattr(files, "SAMPLE", Path("gone/sample.csv"))
    with pytest.raises(UserError, match="Nothing was written"):
        init()
    assert not list(folder.iterdir())


@pytest.mark.parametrize(
    ("flag", "setting"),
    [
        ("--channels=telegram", "TELEGRAM_BOT_TOKEN"),
        ("--channels=slack", "SLACK_BOT_TOKEN"),
        ("--gateway=android", "ANDROID_URL"),
        ("--gateway=twilio", "TWILIO_AUTH_TOKEN"),
    ],
)
def test_an_unfilled_channel_does_not_open_and_says_why(flag, setting):
    async def opening():
        async with open_channels(load_settings(), load_plan("plan.yaml"), None):
            pass

    init(flag)
    with pytest.raises(UserError, match=f"{setting} is not set"):
        asyncio.run(opening())


def test_a_blank_plan_is_small_and_runs(folder):
    init("--plan", "blank", "--name", "Harbour EOC")
    assert len((folder / "plan.yaml").read_text().splitlines()) < 100
    simulate = ["simulate", "--plan", "plan.yaml", "--roster", "sample-roster.csv"]
    heard = CliRunner().invoke(app, simulate, input="Controller: /activate open Storm\nController: /confirm\n").output
    assert "Harbour EOC: CENTRE OPEN for Storm" in heard
