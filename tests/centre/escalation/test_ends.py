"""Every chase and every held command has an end."""

import pytest

from bot.centre.escalation.policy import Policy, Rung, at_once
from store import Deadline, Release, Reminder


def test_a_held_notice_lapses_and_the_asker_is_told(start):
    coast = start("tanzania-tsunami")
    ref = coast.confirmed("Duty Officer: /notify public Evacuate now").find("Director", r"R[0-9]+")
    assert coast("+ 30d").times("Duty Officer", "has lapsed") == ["11:00"]
    late = coast(f"Director: /approve {ref}")
    assert late.readers == {"Director"}
    assert "Nothing was sent" in late["Director"]


def test_an_approval_that_waited_out_a_stop_of_the_bot_sends_nothing(start):
    coast = start("tanzania-tsunami")
    ref = coast.confirmed("Duty Officer: /notify public Evacuate now").find("Director", r"R[0-9]+")
    coast.stage.say("telegram", "101", f"/approve {ref}")
    coast.stage.clock.now += coast.stage.plan.lapses.held_commands * 10
    assert not coast("! restart").to("Coastal Resident")


def test_a_public_document_lapses_and_can_be_submitted_again(start):
    ecc = start("community-ecc")
    ecc.confirmed("DEM: /activate type-4 Fire")
    ecc("Information Officer: /advisory message Boil your water", "Information Officer: /advisory submit")
    assert ecc("+ 30d").times("Information Officer", "has lapsed") == ["15:00"]
    assert not ecc("DEM: /approve D1").to("Resident")
    assert "Boil your water" in ecc("Information Officer: /advisory submit", "DEM: /approve D1")["Resident"]


def test_a_timeline_step_lapses_blocks_no_answer_and_needs_a_preview(start):
    coast = start("tanzania-tsunami")
    coast("Duty Officer: /timeline tsunami 08:55; arrival: 14:55")
    assert "lapsed" in coast("+ 30d")["Director"]
    coast("Duty Officer: /task Director Call the minister")
    assert "is yours" in coast.reply("Director: ok")
    late = coast("Director: /approve C15")
    assert late.readers == {"Director"}
    assert "Are its words still true?" in late["Director"]


def test_a_held_deadline_ends_with_its_task(start):
    council = start("sevenoaks")
    council("Coordinator: /task Field Officer Open the depot; by: 10:00", "Field Officer: ok")
    assert "HELD" in council.reply("Field Officer: /due T1 11:00")
    council("Field Officer: done T1")
    assert not council.rows(Release)
    assert not council("+ 3h").readers
    council("Coordinator: /task Assistant Coordinator Ring the county")
    assert "is yours" in council.reply("Assistant Coordinator: ok")


def test_what_a_leaver_had_waiting_ends_and_the_remover_is_told(start):
    coast = start("tanzania-tsunami")
    coast("Duty Officer: /remind Field Officer 09:30 Call in; every: 1h")
    coast.confirmed("Duty Officer: /notify public Evacuate now")
    told = coast.confirmed("Director: /roster remove Duty Officer")["Director"]
    assert "Evacuate now" in told
    assert "Call in" in told
    assert not coast.rows(Release)
    assert not coast.rows(Reminder, Reminder.ended_at.is_(None))
    assert not coast("+ 3h").readers


@pytest.mark.slow
def test_left_alone_every_chase_ends(start):
    ecc = start("community-ecc")
    ecc.confirmed("DEM: /activate type-4 Flood")
    ecc(
        "DEM: /task Operations Chief Sandbag the clinic; by: 12:00",
        "DEM: /task Planning Chief Draw the map",
        "Planning Chief: ok T2",
        "Scribe: /request Fuel",
        "Scribe: Water in the basement",
        "Safety Officer: /checkin 1h",
        "DEM: /delegation fill; delegate: Commander; authority: All; accountable: DEM; effective: Now",
        "DEM: /delegation submit",
        "DEM: /sole reason Flood; area: Flats",
        "DEM: /sole submit",
        "Chief: /approve D2",
        "Logistics Chief: /handover to Finance Chief",
    )
    ecc.confirmed("DEM: /deactivate Over")
    assert ecc("+ 365d").readers
    assert [each.kind for each in ecc.rows(Deadline) if not each.kind.startswith("rhythm.")] == []


def test_a_policy_that_repeats_must_say_how_it_ends():
    with pytest.raises(ValueError, match="how it ends"):
        Policy(until=bool, say=print, rungs=[Rung("for.ever", at_once, every=at_once)], end=None)
