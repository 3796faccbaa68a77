import math

import pytest

from bot.centre.core import logs
from bot.centre.desk import reports
from bot.commands.pipeline import dispatch, intake
from bot.delivery.arrivals import Inbound
from store import LogEntry, Notice, Received, Sent

DESK, FIELD = "Communications Manager", "+12025550110"


def flood(eoc, senders, text):
    arrivals = [Inbound("sms", f"{text} {key}", sender, f"{text} {key}") for key, sender in enumerate(senders)]
    eoc.stage.engine.receive(arrivals[:10])
    eoc.stage.engine.receive(arrivals[10:])


@pytest.mark.parametrize(
    ("senders", "kept"),
    [
        ([FIELD] * 2000, 2000),
        (["+12025550199"] * 2000, intake.FROM_ONE_STRANGER),
        ([f"Stranger{number}" for number in range(2000)], intake.FROM_ALL_STRANGERS),
    ],
)
def test_no_message_of_a_flood_goes_ahead_of_an_activation(eoc, senders, kept):
    flood(eoc, senders, "Help")
    for text in ("/activate full Ana", "/confirm"):
        eoc.stage.say("telegram", "101", text)
        eoc.stage.engine.work()
    assert eoc.rows(Notice)
    assert len(eoc.rows(Received, Received.state == "waiting")) == kept
    assert len(eoc.rows(Sent, Sent.template == "failure/strangers")) == (kept < len(senders))


def test_a_phone_stuck_on_an_urgent_text_makes_only_short_bundles_and_hides_nobody(eoc):
    flood(eoc, [FIELD] * 150, f"urgent {'water ' * 200}")
    while eoc.stage.engine.work(math.inf):
        pass
    assert len(eoc.rows(Sent, Sent.recipient == "Controller")) == 30
    eoc("Fire Liaison: Shed alight")
    bundle = eoc("+ 1m")[DESK]
    assert "121 more reports" in bundle
    assert "Shed alight" in bundle
    assert "91 not shown" in bundle
    assert len(bundle) < reports.MOST_BUNDLED * (reports.LONGEST_BUNDLED + 50)
    for text, total in ((eoc("+ 5m")["Controller"], "150 reports"), (eoc.reply(f"{DESK}: /desk"), "(151)")):
        assert total in text
        assert len(text.splitlines()) < 60


def test_a_long_text_is_cut_from_a_stranger_and_kept_but_not_run_from_the_roster(eoc):
    text = "/log " + "x" * dispatch.LONGEST_TEXT
    eoc.sends("555", text)
    assert "nothing was done" in eoc.sends("Day Officer", text)["Day Officer"]
    cut, whole = eoc.rows(Received)
    assert cut.text == f"{text[: intake.STRANGERS_TEXT]} [the rest was too long to keep]"
    assert whole.text == text
    assert not eoc.rows(LogEntry)


@pytest.mark.faulty
def test_a_faulty_message_in_a_shared_commit_costs_no_other(eoc, monkeypatch):
    monkeypatch.setattr(logs, "write", lambda *_: 1 / 0)
    for text in ("Tree down", "/log Barge left", "Roof off"):
        eoc.stage.say("telegram", "104", text)
    eoc.stage.engine.work(math.inf)
    assert [received.state for received in eoc.rows(Received)] == ["handled", "failed", "handled"]
    told = eoc("+ 1s")[DESK]
    assert [told.count(text) for text in ("Tree down", "Barge left", "Roof off")] == [1, 1, 1]
