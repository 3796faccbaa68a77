import pytest

from bot.centre.desk import attachments
from bot.centre.exports import chat_exports, orders
from bot.delivery.contract import Parcel, Rejected
from store import Book, LogEntry, Printout, Sent
from tests.centre.exports.reading import read, row
from tests.support.conversation import Heard


def files(heard):
    return [(d.to, d.channel, d.parcel.enclosure) for d in heard.deliveries if d.parcel.enclosure]


def asks_without_printing(eoc, sender, text):
    eoc.stage.say("telegram", sender, text)
    while eoc.stage.engine.work():
        pass


def test_the_file_follows_the_reply_and_is_logged(active):
    active("Controller: /task police Close the wharf road")
    heard = active("Day Officer: /export Tasks CSV")
    assert "Printing tasks (Cyclone Ana) as CSV" in heard["Day Officer"]
    [(to, _, file)] = files(heard)
    assert (to, file.name) == ("Day Officer", "tasks-Cyclone-Ana-2027-02-08-0900.csv")
    assert file.content.startswith(b"\xef\xbb\xbf")
    assert row(read(file.content, "csv"), ref="T1")["text"] == "Close the wharf road"
    [entry] = active.rows(LogEntry, LogEntry.book == Book.ROSTER)
    assert entry.text.startswith("Exported tasks (Cyclone Ana) as CSV (R")


def test_show_does_not_give_the_file_to_others(eoc):
    assert files(eoc("Controller: /export roster"))
    assert not files(eoc("Day Officer: /show R1", "Day Officer: /show S1", "Day Officer: /show S2"))


def test_rank_decides_what_is_listed_and_sent(eoc):
    assert "messages - " in eoc.reply("Logistics Manager: /export")
    assert "messages - " not in eoc.reply("Day Officer: /export")
    heard = eoc("Day Officer: /export messages", "Committee Chair: /export tasks")
    assert "Only a manager" in heard["Day Officer"]
    assert "cannot use /export" in heard["Committee Chair"]
    assert not files(heard)


def test_asked_in_a_group_or_by_sms_it_goes_to_a_direct_chat(eoc):
    heard = eoc("Controller (#ops): /export master log")
    assert heard.readers == {"Controller"}
    assert files(heard)[0][2].name.startswith("master-log")
    heard = eoc("Planning Manager (sms): /export duty xlsx")
    assert "follow on Slack" in heard["Planning Manager", "sms"]
    assert files(heard)[0][:2] == ("Planning Manager", "slack")
    assert "A file cannot go by SMS" in eoc.reply("Field Officer: /export duty")


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("taks", "Did you mean 'tasks'?"),
        ("D9", 'no export or document "D9"'),
        (".", "no export or document"),
        ("sitrep", "There is no SitRep outside an incident"),
        ("after-action csv", "Choose from: pdf, xlsx, json."),
        ("tasks; incident: Ana", 'No incident is called "Ana"'),
    ],
)
def test_what_cannot_be_exported_is_explained(eoc, typed, told):
    heard = eoc(f"Controller: /export {typed}")
    assert told in heard["Controller"]
    assert not files(heard)


def test_a_past_exercise_is_exported_by_name_and_marked(eoc):
    eoc.confirmed("Controller: /exercise standby Drill")
    eoc.confirmed("Controller: /deactivate Over")
    heard = eoc("Controller: /export call-outs; incident: drill")
    assert "EXERCISE Who was called" in heard["Controller"]
    assert files(heard)[0][2].name.startswith("EXERCISE-call-outs-Drill")


def test_an_export_waits_behind_other_work_and_survives_a_restart(eoc):
    asks_without_printing(eoc, "101", "/export messages")
    asks_without_printing(eoc, "104", "The bridge is down")
    [(_, _, file)] = files(eoc("! restart"))
    assert row(read(file.content, "csv"), ref="R2")["state"] == "handled"


def test_rank_is_checked_again_when_the_file_is_ready(eoc):
    asks_without_printing(eoc, "107", "/export messages")
    asks_without_printing(eoc, "101", "/roster change Logistics Manager; role: field")
    heard = Heard(eoc.stage.collect())
    assert "no longer allows" in heard["Logistics Manager"]
    assert not files(heard)


def test_a_file_too_large_to_send_gets_the_command_to_run(eoc, monkeypatch):
    monkeypatch.setattr(attachments, "MOST_BYTES", 100)
    heard = eoc("Controller: /export roster")
    assert "eocbot export roster --output roster.csv" in heard["Controller"]
    assert not files(heard)


@pytest.mark.faulty
@pytest.mark.parametrize(("module", "name"), [(orders, "printed"), (attachments, "keep")])
def test_a_fault_is_owned_up_to_and_blocks_nothing(eoc, monkeypatch, module, name):
    monkeypatch.setattr(module, name, None)
    assert "roster could not be printed" in eoc.reply("Controller: /export roster")
    assert eoc.rows(Printout) == []


def test_exports_are_rationed(eoc, monkeypatch):
    monkeypatch.setattr(chat_exports, "PER_HOUR", 1)
    heard = eoc("Controller: /export roster", "Controller: /export duty csv")
    assert len(files(heard)) == 1
    assert "Ask again later" in heard["Controller"]
    assert files(eoc("+ 1h", "Controller: /export duty csv"))


def test_a_file_that_the_platform_refuses_is_owned_up_to(eoc):
    eoc("! down telegram", "Controller: /export tasks")
    with eoc.stage.engine.reading() as centre:
        file = centre.last(Sent, Sent.template == "export/caption")
    eoc.stage.engine.settle([(Parcel(file.id, 0, "telegram", "101", ""), Rejected("too large"))])
    assert "could not be sent (too large)" in eoc("! up telegram")["Controller"]
