import pytest

from store import Document


@pytest.fixture
def submitted(active):
    active("Health Liaison: /sitrep impacts 12 roofs lost", "Planning Manager: /sitrep submit")
    return active


def test_contributors_are_asked_and_only_the_silent_asked_again(active):
    first = active("@ 2027-02-08 14:30")
    assert first.times("Health Liaison", "SitRep") == first.times("Logistics Manager", "SitRep") == ["14:00"]
    assert not first.to("Field Officer", "sms")
    active("Health Liaison: /sitrep impacts 12 roofs lost")
    second = active("@ 2027-02-08 15:45")
    assert second.times("Logistics Manager", "SitRep") == ["15:00"]
    assert not second.to("Health Liaison")
    assert second.times("Planning Manager", "/eoc sitrep submit") == ["15:30"]


def test_the_rhythm_runs_only_while_an_incident_is_open(eoc):
    assert not eoc("Day Officer: /in", "+ 2d").to("Planning Manager")
    eoc.confirmed("Controller: /activate full Ana")
    assert "SitRep" in eoc("+ 1d")["Planning Manager"]
    eoc.confirmed("Controller: /deactivate Over")
    assert "SitRep" not in eoc("+ 2d")["Planning Manager"]


def test_approval_freezes_numbers_and_distributes(submitted):
    heard = submitted("Controller: /approve D1")
    assert "D1 SitRep 1\nIsland EOC: Cyclone Ana" in heard["National Controller"]
    assert "12 roofs lost (Health Liaison)" in heard["National Controller"]
    assert "/show D1" in heard["Committee Chair", "sms"]
    assert "12 roofs lost" in submitted.reply("Committee Chair: /show D1")
    assert "D2" in submitted.reply("Health Liaison: /sitrep impacts Clinic flooded")
    assert "Clinic flooded" not in submitted.reply("Controller: /show D1")
    assert "cannot change" in submitted.reply("Controller: /reject D1 wrong")
    assert (
        "D2 SitRep 2" in submitted("Planning Manager: /sitrep submit", "Controller: /approve D2")["National Controller"]
    )


@pytest.mark.parametrize(
    "line",
    [
        "Day Officer: /approve D1",
        "Planning Manager: /approve D1",
        "Controller: ok",
        "Controller: ok D1",
        "Controller: /approve D1 if the figures are right",
        "Controller (sms): /approve D1",
    ],
)
def test_nothing_else_approves(submitted, line):
    assert not submitted(line).to("National Controller")
    assert submitted.rows(Document)[0].state == "submitted"


def test_by_sms_approval_and_rejection_need_the_code(submitted):
    assert "old" in submitted.confirmed("Controller (sms): /reject D1 old figures")["Planning Manager"]
    submitted("Planning Manager: /sitrep submit")
    assert "12 roofs" in submitted.confirmed("Controller (sms): /approve D1")["National Controller"]


def test_a_rejected_document_is_mended_and_submitted_again(submitted):
    assert "sent back by Controller: add safety" in submitted("Controller: /reject D1 add safety")["Planning Manager"]
    assert "is a draft" in submitted.reply("Controller: /approve D1")
    heard = submitted("Field Officer: /sitrep safety Live wires", "Planning Manager: /sitrep submit")
    assert "Live wires" in heard["Controller"]
    assert "text has changed" in submitted.reply("Controller: /approve D1 v1")
    assert "Live wires" in submitted("Controller: /approve D1 v2")["National Controller"]


def test_what_comes_after_submission_is_not_approved_unseen_nor_lost(submitted):
    assert "Clinic flooded" in submitted("Health Liaison: /sitrep impacts Clinic flooded")["Planning Manager"]
    assert "Clinic flooded" not in submitted("Controller: /approve D1")["National Controller"]
    assert "Clinic flooded" in submitted.reply("Planning Manager: /sitrep")


def test_a_slow_approver_is_chased_and_the_submitter_told(submitted):
    heard = submitted("+ 1h")
    assert heard.times("Controller", "/approve D1") == ["09:15"]
    assert heard.times("Planning Manager", "still not approved") == ["09:30"]
    assert "/approve D1" in submitted.reply("Controller: tasks")
    assert "has not changed" in submitted.reply("Planning Manager: /sitrep submit")


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Health Liaison: /sitrep impact Roofs", "Did you mean impacts?"),
        ("Health Liaison: /sitrep impacts", "Please add the text"),
        ("Health Liaison: /sitrep submit", "submitted by Planning and Intelligence"),
        ("Committee Chair: /sitrep impacts Roofs", "cannot use /sitrep"),
        ("Planning Manager: /sitrep submit", "is empty"),
        ("Planning Manager: /sitrep", "nobody has added anything"),
    ],
)
def test_mistakes_and_looking_make_no_document(eoc, line, told):
    assert told in eoc.reply(line)
    assert not eoc.rows(Document)


def test_a_correction_can_be_given_up_and_the_original_stands(active):
    active("Planning Manager: /sitrep highlights Winds easing", "Planning Manager: /sitrep submit")
    assert "No correction" in active.reply("Planning Manager: /sitrep discard")
    active("Controller: /approve D1", "Planning Manager: /correct D1", "Planning Manager: /sitrep submit")
    assert "D1 stands" in active("Planning Manager: /sitrep discard")["Controller"]
    assert "was given up" in active.reply("Controller: /approve D2")
    assert "D3" in active.reply("Day Officer: /sitrep impacts Two roofs lost")


def test_a_debrief_shows_the_closed_incident_before_anyone_has_added_to_it(active):
    active.confirmed("Controller: /deactivate Over")
    assert "Cyclone Ana" in active.reply("Day Officer: /debrief")
    assert not active.rows(Document)


@pytest.mark.parametrize("ending", ["Controller: /approve D2", "Planning Manager: /sitrep discard"])
def test_correcting_the_last_sitrep_does_not_count_as_the_next(submitted, ending):
    submitted("Controller: /approve D1", "@ 2027-02-08 14:30")
    submitted("Planning Manager: /correct D1", "Planning Manager: /sitrep submit", ending)
    heard = submitted("@ 2027-02-08 15:45")
    assert heard.times("Logistics Manager", "SitRep") == ["15:00"]
    assert heard.times("Planning Manager", "/eoc sitrep submit") == ["15:30"]
