import io
import json

import pytest
from pypdf import PdfReader

from bot.delivery.contract import Down, Rejected
from bot.rehearsal.terminal import Terminal
from store import Attachment, Sent

SUBMIT = "Health Liaison: /sitrep impacts 12 roofs lost in Haʻano", "Planning Manager: /sitrep submit"
APPROVE = "Controller: /approve D1"


def pdf(heard, name):
    """The words of the one PDF that someone was sent."""
    [file] = [delivery.file for delivery in heard.to(name) if delivery.file]
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(file.content)).pages).split())


def kept(eoc, ref):
    return eoc.rows(Attachment, Attachment.ref == ref)


def test_an_approver_gets_a_draft_that_is_not_kept_as_the_document(active):
    heard = active(*SUBMIT)
    [request] = heard.to("Controller")
    assert "/approve D1" in request.text
    assert request.file.name == "DRAFT-D1-SitRep.pdf"
    draft = pdf(heard, "Controller")
    for expected in ("DRAFT", "Cyclone Ana", "Version 1", "12 roofs lost", "Prepared by Planning Manager"):
        assert expected in draft
    assert "Approved by" not in draft
    assert not kept(active, "D1")


def test_an_issued_document_has_its_title_block_and_credits(active):
    active("+ 1h", *SUBMIT, "+ 5m")
    issued = pdf(active(APPROVE), "National Controller")
    for expected in (
        "D1 SitRep 1 Incident Cyclone Ana Number 1 Issued 8 Feb 2027 10:05",
        "Period from 8 Feb 2027 09:00 Period to 8 Feb 2027 10:00",
        "12 roofs lost in Haʻano (Health Liaison)",
        "Prepared by Planning Manager",
        "Approved by Controller",
        "Released by Controller",
    ):
        assert expected in issued
    assert "DRAFT" not in issued
    assert "EXERCISE" not in issued


def test_the_pdf_follows_the_text_to_every_reader_and_chat_but_never_by_sms(active):
    active("Controller (#police): /bind police", *SUBMIT)
    heard = active(APPROVE)
    assert {"Controller", "Health Liaison", "#police", "Fire Liaison"} <= heard.readers
    for name in heard.readers:
        [delivery] = heard.to(name)
        assert delivery.parcel.enclosure is None
        assert (delivery.file is None) == (delivery.channel == "sms")


def test_show_sends_the_kept_pdf_again(active):
    [first] = active(*SUBMIT, APPROVE).to("National Controller")
    [again] = active("+ 5m", "National Controller: /show D1").to("National Controller")
    assert again.file == first.file
    assert [file.name for file in kept(active, "D1")] == ["D1-SitRep-1.pdf"]
    assert active("National Controller (sms): /show D1").channels("National Controller") == ["sms"]


def test_an_exercise_is_marked_as_a_draft_and_as_issued(eoc):
    eoc.confirmed("Controller: /exercise full Drill")
    assert "EXERCISE - DRAFT" in pdf(eoc(*SUBMIT), "Controller")
    assert "EXERCISE" in pdf(eoc(APPROVE), "National Controller")


def test_a_correction_says_what_it_corrects(active):
    active(*SUBMIT, APPROVE, "+ 5m", "Planning Manager: /correct D1", "Planning Manager: /sitrep submit")
    corrected = pdf(active("Controller: /approve D2"), "National Controller")
    assert "Corrects D1 SitRep 1, issued 8 Feb 2027 09:00" in corrected


def test_a_public_notice_names_nobody_and_its_pdf_does_not_go_to_the_public(start, edited_plan):
    plan = edited_plan()
    with (plan.parent / "roster.csv").open("a") as roster:
        roster.write("Resident,+12025550150,,,public,150,,\n")
    eoc = start(plan)
    eoc("Controller (#village): /bind public", "Communications Manager: /public english Boil water")
    eoc("Communications Manager: /public tongan Haka e vai", "Communications Manager: /public submit")
    heard = eoc(APPROVE)
    for name in ("Resident", "#village"):
        assert "Boil water" in heard[name]
        assert not any(delivery.file for delivery in heard.to(name))
    notice = pdf(heard, "Controller")
    assert "Boil water Haka e vai" in notice
    assert "Manager" not in notice
    assert "Controller" not in notice


def test_an_accepted_handover_goes_to_both_shifts(active):
    active("Day Officer: /handover risks Fuel is low", "Day Officer: /handover to Night Officer", "+ 5m")
    heard = active("Night Officer: ack D1")
    for name in ("Day Officer", "Night Officer"):
        assert len(heard.to(name)) == 1
        for expected in ("Fuel is low", "Accepted 8 Feb 2027 09:05", "Handed over by Day Officer", "by Night Officer"):
            assert expected in pdf(heard, name)
    assert len(kept(active, "D1")) == 1


def test_one_who_must_confirm_gets_the_pdf_and_can_reply_to_it(start, edited_plan):
    eoc = start(edited_plan(("    submit: [planning]\n", "    submit: [planning]\n    receipt: [neoc]\n")))
    [asked] = eoc(*SUBMIT, APPROVE).to("National Controller")
    assert "Please confirm" in asked.text
    assert asked.file.name == "D1-SitRep-1.pdf"
    [copy] = eoc.rows(Sent, Sent.recipient == "National Controller", Sent.attachment_id > 0)
    heard = eoc.sends("National Controller", "ok", replies_to=f"{copy.id}-0")
    assert "you answered YES" in heard["National Controller"]


@pytest.mark.faulty
def test_a_fault_in_printing_stops_nothing_and_show_tries_again(active, monkeypatch):
    with monkeypatch.context() as broken:
        broken.delattr("bot.formats.printing.as_pdf.write")
        heard = active(*SUBMIT, APPROVE)
    assert "is approved" in heard["Controller"]
    assert "12 roofs lost" in heard["National Controller"]
    assert not any(delivery.file for delivery in heard.deliveries)
    assert "12 roofs lost" in pdf(active("Controller: /show D1"), "Controller")


@pytest.mark.parametrize("error", [Down("timed out"), Rejected("no files here")])
def test_a_pdf_that_will_not_go_holds_up_no_words(active, error):
    active(*SUBMIT)
    engine = active.stage.engine
    active.stage.say("telegram", "101", "/approve D1")
    engine.work()
    while parcels := engine.take("telegram", (), 100):
        engine.settle([(parcel, error if parcel.enclosure else parcel.tag) for parcel in parcels])
    heard = active("Controller: /task police Close the wharf")
    assert heard.channels("Police Liaison") == ["telegram"]
    assert "Close the wharf" in heard["Police Liaison"]


def test_a_draft_that_was_held_up_is_dropped_once_the_document_is_issued(active):
    active("! down telegram", *SUBMIT)
    active.confirmed("Controller (sms): /approve D1")
    heard = active("! up telegram")
    assert [delivery.file.name for delivery in heard.to("Controller") if delivery.file] == ["D1-SitRep-1.pdf"]


def test_a_rehearsal_names_the_file(eoc, tmp_path, capsys):
    script = tmp_path / "script.txt"
    script.write_text("\n".join([*SUBMIT, APPROVE]), encoding="utf-8")
    Terminal(eoc.stage, as_json=True).play_file(script)
    sent = json.loads(capsys.readouterr().out.splitlines()[-1])["sent"]
    assert [message["file"] for message in sent if message["to"] == "Health Liaison"] == ["D1-SitRep-1.pdf"]
    assert not any("file" in message for message in sent if message["channel"] == "sms")
    script.write_text("Controller: /show D1")
    Terminal(eoc.stage).play_file(script)
    assert "[D1-SitRep-1.pdf]" in capsys.readouterr().out
