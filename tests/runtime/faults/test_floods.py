import asyncio
import math
from collections import Counter
from datetime import timedelta

import pytest

from bot.centre.core import logs
from bot.centre.desk import reports
from bot.commands.pipeline import dispatch, intake
from bot.delivery.arrivals import Inbound, Unavailable
from bot.runtime.service import Service
from store import LogEntry, Notice, Received, Sent

DESK, FIELD = "Communications Manager", "+12025550110"


def flood(eoc, senders, text, channel="sms"):
    """Returns those that were refused."""
    arrivals = [Inbound(channel, f"{text} {key}", sender, f"{text} {key}") for key, sender in enumerate(senders)]
    return [*eoc.stage.engine.receive(arrivals[:10]), *eoc.stage.engine.receive(arrivals[10:])]


def strangers(count):
    return [f"+1{300 + number // 100}55501{number % 100:02}" for number in range(count)]


def work_off(eoc):
    while eoc.stage.engine.work(math.inf):
        pass


@pytest.fixture
def low_limit(monkeypatch):
    monkeypatch.setattr(intake, "FROM_EVERYONE", 100)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("senders", "kept"),
    [([FIELD] * 2000, 2000), (["+12025550199"] * 2000, intake.FROM_ONE_STRANGER), (strangers(6000), 6000)],
)
def test_no_message_of_a_flood_is_dropped_or_goes_ahead_of_an_activation(eoc, senders, kept):
    refused = flood(eoc, senders, "Help")
    for text in ("/activate full Ana", "/confirm"):
        eoc.stage.say("telegram", "101", text)
        eoc.stage.engine.work()
    assert eoc.rows(Notice)
    assert (len(eoc.rows(Received, Received.state == "waiting")), len(refused)) == (kept, len(senders) - kept)
    assert len(eoc.rows(Sent, Sent.template == "failure/strangers")) == bool(refused)


@pytest.mark.usefixtures("low_limit")
def test_past_the_limit_a_stranger_is_refused_until_there_is_room_unless_they_were_asked(eoc):
    eoc("+12025550199: Tree down", f"{DESK}: /ask R1 Where?")
    refused = flood(eoc, [*strangers(120), FIELD, "+12025550199"], "Help")
    assert [message.sender for message in refused] == strangers(120)[98:]
    assert eoc.stage.engine.receive(refused) == refused
    eoc("+ 61s")
    assert eoc.stage.engine.receive(refused) == []
    assert len(eoc.rows(Received)) == 124


def test_a_text_that_its_gateway_will_not_offer_again_is_never_refused(eoc):
    texts = [Inbound("sms", str(number), "+12025550199", "Help", last_chance=True) for number in range(70)]
    assert eoc.stage.engine.receive(texts) == []


@pytest.mark.usefixtures("low_limit")
def test_a_refusal_reaches_only_its_own_gateway_call_and_never_a_channel_that_cannot_retry(eoc):
    assert flood(eoc, [str(9000 + number) for number in range(120)], "Help", "telegram") == []

    async def outcomes():
        service = Service(eoc.stage.engine)
        calls = (service.intake(Inbound("sms", sender, sender, "Help")) for sender in ("+12025550199", FIELD))
        return await asyncio.gather(*calls, return_exceptions=True)

    assert [type(outcome) for outcome in asyncio.run(outcomes())] == [Unavailable, type(None)]


@pytest.mark.slow
def test_a_surge_gives_the_desk_a_short_ranked_digest_and_leaves_the_controller_in_peace(eoc):
    told = Counter()
    for minute in range(12):
        senders = strangers(720)[minute * 60 :][:60]
        flood(eoc, senders[:50], f"When does market {minute} open")
        flood(eoc, senders[50:], f"We are trapped in house {minute}")
        work_off(eoc)
        heard = eoc("+ 1m")
        told.update(delivery.to for delivery in heard.deliveries)
    digest = heard.to(DESK)[-1].text
    assert digest.count("trapped") == reports.DIGEST_LINES
    assert "market" not in digest
    assert told["Controller"] <= reports.STRANGERS_TO_CONTROLLERS + 1
    pages = [eoc.reply(f"{DESK}: /desk {page}") for page in (6, 7, 37)]
    assert [(page.count("trapped in house"), page.count("does market")) for page in pages] == [(20, 0), (0, 20), (0, 0)]
    assert "only 36 pages" in pages[-1]


@pytest.mark.slow
def test_chasing_a_long_surge_takes_a_pass_a_minute_and_not_one_for_each_report(eoc):
    engine, clock, passes = eoc.stage.engine, eoc.stage.clock, 0
    for number in range(100):
        eoc.stage.say("sms", f"+130355501{number:02}", "We need water")
        eoc.stage.run_until(clock() + timedelta(seconds=2))
    end = clock() + timedelta(minutes=20)
    while (due := engine.next_deadline()) and due < end:
        eoc.stage.run_until(due)
        passes += 1
    assert 5 <= passes <= 25


def test_a_phone_stuck_on_an_urgent_text_makes_one_item_and_hides_nobody(eoc):
    flood(eoc, [FIELD] * 150, f"urgent {'water ' * 200}")
    work_off(eoc)
    assert len(eoc.rows(Sent, Sent.recipient == "Controller")) == 30
    eoc("Fire Liaison: Shed alight")
    digest = eoc("+ 1m")[DESK]
    assert "121 more reports" in digest
    assert "Shed alight" in digest
    listed = eoc.reply(f"{DESK}: /desk")
    assert "Unscreened (2)" in listed
    assert "+ 146 more" in listed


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
