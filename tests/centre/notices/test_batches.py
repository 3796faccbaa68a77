"""A notice to more people than one transaction takes."""

from collections import Counter

import pytest
from sqlmodel import col

from bot.centre.core import people
from bot.centre.escalation import batches
from bot.centre.notices import notices
from store import Call, Notice, Sent, SentState


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "BATCH", 3)


def copies(heard):
    return Counter((each.to, each.parcel.channel, each.text) for each in heard.deliveries)


def confirm_one_transaction(eoc, command):
    eoc(f"Controller: {command}")
    eoc.stage.say("telegram", "101", "/confirm")
    assert eoc.stage.engine.work()
    return eoc.rows(Call, col(Call.owed).is_not(None))


@pytest.mark.parametrize("command", ["/activate full Cyclone Ana", "/notify all The wharf is closed"])
def test_everyone_gets_what_they_would_have_got_at_once(start, monkeypatch, command):
    def played():
        eoc = start()
        first = eoc.confirmed(f"Controller: {command}")
        return copies(first), copies(eoc("Day Officer: ok", "Police Liaison: no", "+ 30m"))

    in_batches = played()
    monkeypatch.setattr(batches, "BATCH", 100)
    monkeypatch.setattr(people, "FEW", 100)
    assert in_batches == played()


def test_a_restart_between_batches_loses_and_doubles_nobody(eoc):
    assert confirm_one_transaction(eoc, "/activate full Cyclone Ana")
    eoc.stage.restart()
    eoc.stage.collect()
    calls = {call.id for call in eoc.rows(Call)}
    sent = Counter(
        (each.call_id, each.channel) for each in eoc.rows(Sent, Sent.state == SentState.SENT) if each.call_id
    )
    assert ({call for call, _ in sent}, set(sent.values())) == (calls, {1})


def test_a_withdrawal_between_batches_stops_the_rest(eoc):
    waiting = {call.id for call in confirm_one_transaction(eoc, "/notify all The wharf is closed")}
    with eoc.stage.engine.writing() as centre:
        notices.withdraw(centre, centre.get(Notice, "N1"), people.controllers(centre)[0], "wrong wharf")
    eoc("+ 1m")
    assert waiting
    assert not eoc.rows(Sent, col(Sent.call_id).in_(waiting))


def test_those_who_are_only_told_get_their_own_wording_in_a_later_batch(start):
    heard = start("hunt-county").confirmed("EMC: /activate level-1 Storm")
    assert "The EOC is open." in heard["Dispatch"]
    assert "come in" not in heard["Dispatch"]
