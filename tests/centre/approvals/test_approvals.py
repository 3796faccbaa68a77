import pytest

from bot.plan.loading import load_plan
from bot.rehearsal.stage import Stage
from store import Task
from tests.support.conversation import Conversation

SITREP_RULE = "    submit: [planning]\n    approval:\n      - by: [controller, deputy-controller]\n"


@pytest.fixture
def with_rule(start, edited_plan):
    """A centre whose SitRep, with one line in it, is approved by another rule."""

    def with_rule(rule):
        eoc = start(edited_plan((SITREP_RULE, f"    submit: [planning]\n    {rule}\n")))
        eoc("Health Liaison: /sitrep impacts 12 roofs lost")
        return eoc

    return with_rule


def issue(eoc, ref):
    return eoc("Planning Manager: /sitrep submit", f"Controller: /approve {ref}")["National Controller"]


def test_lines_are_changed_by_their_writer_or_the_submitter_and_keep_their_numbers(eoc):
    eoc("Health Liaison: /sitrep impacts 12 roofs lost", "Field Officer: /sitrep safety Live wires")
    assert "Only Health Liaison" in eoc.reply("Field Officer: /sitrep drop 1")
    assert "is dropped" in eoc.reply("Health Liaison: /sitrep drop 1")
    assert "no line 1" in eoc.reply("Health Liaison: /sitrep edit 1 13 roofs lost")
    assert "now reads: Wires are safe" in eoc.reply("Planning Manager: /sitrep edit 2 Wires are safe")
    draft = eoc.reply("Planning Manager: /sitrep")
    assert "2. Wires are safe (Field Officer, edited by Planning Manager)" in draft
    assert "roofs" not in draft


def test_changing_a_submitted_line_takes_it_back_from_its_approvers(eoc):
    eoc("Health Liaison: /sitrep impacts 12 roofs lost", "Planning Manager: /sitrep submit")
    assert "waiting for approval" in eoc.reply("Health Liaison: /sitrep")
    assert "is a draft again" in eoc("Health Liaison: /sitrep edit 1 21 roofs lost")["Controller"]
    assert "must be submitted first" in eoc.reply("Controller: /approve D1")
    assert not eoc("+ 1h").readers


def test_a_public_message_needs_each_language_and_says_when_it_has_no_audience(eoc):
    eoc("Communications Manager: /public english Boil water")
    assert "without: tongan" in eoc.reply("Communications Manager: /public submit")
    heard = eoc("Communications Manager: /public tongan Haka e vai", "Communications Manager: /public submit")
    assert "Boil water\nHaka e vai" in heard["Controller"]
    assert "Nobody on the roster is in: Public" in eoc.reply("Controller: /approve D1")


def test_a_separate_release_is_asked_for_chased_and_recorded(with_rule):
    eoc = with_rule("approval: [{by: [controller]}]\n    release: [comms-manager]")
    eoc("Planning Manager: /sitrep submit")
    assert "must be approved before" in eoc.reply("Communications Manager: /release D1")
    heard = eoc("Controller: /approve D1", "+ 30m")
    assert "once Communications Manager releases it" in heard["Controller"]
    assert heard.times("Communications Manager", "your release") == ["09:00", "09:15"]
    assert "still not released" in heard["Planning Manager"]
    assert not heard.to("National Controller")
    issued = eoc.confirmed("Communications Manager (sms): /release D1")["National Controller"]
    assert "Approved by Controller. Released by Communications Manager." in issued


def test_a_form_that_nobody_can_approve_is_not_submitted(with_rule):
    eoc = with_rule("approval: [{by: [pio]}]\n    reserved: true")
    assert "Nobody on the roster can approve" in eoc.reply("Planning Manager: /sitrep submit")
    assert "SitRep, draft" in eoc.reply("Planning Manager: /sitrep")


def test_a_form_that_needs_no_approval_still_needs_the_code_by_sms(with_rule):
    eoc = with_rule("no_approval: true")
    heard = eoc("Planning Manager (sms): /sitrep submit")
    assert heard.readers == {"Planning Manager"}
    assert "Send the SitRep to Staff" in heard["Planning Manager"]
    code = heard.find("Planning Manager", r"confirm \d{4}")
    assert "12 roofs lost" in eoc(f"Planning Manager (sms): {code}")["National Controller"]


def test_a_document_outlives_its_form(eoc, edited_plan):
    eoc("Planning Manager: /ida areas Hihifo", "Planning Manager: /ida submit")
    later = Conversation(Stage(load_plan(str(edited_plan(("  ida:", "  survey:")))), eoc.stage.database))
    later("@ 2027-02-08 09:01")
    assert "no longer has the form" in later.reply("Controller: /approve D1")
    assert "Hihifo" in later.reply("Controller: /show D1")


def test_a_correction_is_a_new_version_and_the_original_stays(eoc):
    eoc("Health Liaison: /sitrep impacts 12 roofs lost")
    assert "Only a document that has gone out" in eoc.reply("Planning Manager: /correct D1")
    issue(eoc, "D1")
    assert "submitted by Planning" in eoc.reply("Health Liaison: /correct D1")
    assert "1. 12 roofs lost (Health Liaison)" in eoc.reply("Planning Manager: /correct D1")
    assert "already has a correction: D2" in eoc.reply("Planning Manager: /correct D1")
    eoc("Planning Manager: /sitrep edit 1 21 roofs lost")
    assert "D2 SitRep 1 (correction of D1)" in issue(eoc, "D2")
    assert "12 roofs lost" in eoc.reply("Controller: /show D1")
    eoc("Health Liaison: /sitrep impacts Clinic flooded")
    assert "D3 SitRep 2" in issue(eoc, "D3")
    eoc.confirmed("Controller: /activate standby Ana")
    assert "cannot be corrected" in eoc.reply("Planning Manager: /correct D3")


def test_a_sitrep_arrives_filled_and_the_next_says_what_changed(eoc):
    eoc.confirmed("Controller: /activate standby Ana")
    eoc("Day Officer: /board casualties Hihifo; injured: 2", "Controller: /task police Close the wharf")
    eoc("Police Liaison: done T1 barriers up")
    ref = eoc("Field Officer: The bridge is down").find("Field Officer", r"R\d+")
    eoc(f"Communications Manager: /route {ref} sitrep", "+ 1m")
    first = issue(eoc, "D1")
    for filled in ("Injured: 2", "T1 Close the wharf - barriers up", f"bridge is down ({ref}, Field Officer"):
        assert filled in first
    eoc("+ 1m", "Day Officer: /board casualties Hihifo; injured: 5", "Controller: /task fire Pump the clinic")
    second = issue(eoc, "D2")
    assert "Since SitRep 1: Injured from 2 to 5; 0 tasks finished, 1 new." in second
    assert "barriers" not in second
    assert "bridge" not in second
    assert "no figure has changed" in issue(eoc, "D3")


def test_an_action_plan_issues_its_taskings_once_as_they_read_when_approved(eoc):
    assert "No group, position or person" in eoc.reply("Day Officer: /iap taskings Close the wharf")
    added = eoc.reply("Day Officer: /iap taskings fire Pump; by: 11:00; at: the clinic")
    assert "Fire: Pump, at the clinic, due Mon 8 Feb 11:00" in added
    eoc("Day Officer: /iap taskings police Close the road", "Day Officer: /iap taskings health Count beds")
    eoc("Day Officer: /iap edit 2 police Close both roads", "Day Officer: /iap drop 3", "Day Officer: /iap submit")
    assert not eoc.rows(Task)
    assert "By: 11:00" in eoc("Controller: /approve D1")["Fire Liaison"]
    eoc("Day Officer: /correct D1", "Day Officer: /iap taskings health Open a clinic")
    assert "already gone out does not change" in eoc.reply("Day Officer: /iap drop 1")
    eoc("Day Officer: /iap edit 3 health Open two clinics", "Day Officer: /iap submit", "Controller: /approve D2")
    assert [task.text for task in eoc.rows(Task)] == ["Pump", "Close both roads", "Open two clinics"]
