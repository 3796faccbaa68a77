import pytest
from sqlalchemy import event

from store import Notice, Step, StepState
from tests.support.scenes import played_once


@pytest.fixture
@played_once
def standby(eoc):
    """On standby: its checklist is C1 to C15, and the five functions' are C16 to C57."""
    eoc.confirmed("Controller: /activate standby Ana")
    return eoc


@pytest.fixture
def drill(start, edited_plan):
    """Starts a checklist with the given steps, which belongs to Logistics."""

    def drill(steps):
        eoc = start(
            edited_plan(
                (
                    "\nchecklists:\n",
                    f"\nchecklists:\n  fuel: {{title: Fuel, who: [logistics], due: 1h, chase: 1h, steps: [{steps}]}}\n",
                )
            )
        )
        eoc("Controller: /checklist start fuel")
        return eoc

    return drill


def digests(heard, name):
    return [sent.text for sent in heard.to(name) if "checklist step" in sent.text]


def test_a_mode_sends_each_person_one_digest_and_a_transition_adds_only_its_own_list(eoc):
    heard = eoc.confirmed("Controller: /activate standby Ana")
    [manager], [officer] = digests(heard, "Logistics Manager"), digests(heard, "Warehouse Officer")
    assert "Standby activation, due 15:00" in manager
    assert "Logistics start-up" in manager
    assert officer.startswith("3 checklist steps for you. When one is finished, send done C6")
    assert not digests(heard, "Police Liaison")

    [digest] = digests(eoc.confirmed("Controller: /activate full"), "Logistics Manager")
    assert "Standby to full activation" in digest
    assert len(eoc.rows(Step)) == 57 + 11


def test_steps_are_closed_by_their_holders_and_progress_shows(standby):
    assert "is for Controller, Deputy Controller" in standby.reply("Warehouse Officer: done C1")
    assert "If it is not needed" in standby.reply("Warehouse Officer: no C6")
    assert "is done. You have 2 steps left" in standby.reply("Warehouse Officer: done C6")
    assert "is skipped" in standby.reply("Warehouse Officer: no C10 no generator")
    assert "already closed (done 09:00 by Warehouse Officer)" in standby.reply("Logistics Manager: done C6")
    assert "Standby activation: 2 of 15 steps." in standby.reply("Controller: /now")
    assert "(skipped 09:00 by Warehouse Officer: no generator)" in standby.reply("Controller: /checklist standby")

    mine = standby.reply("Warehouse Officer: /checklist")
    assert "C14 Ready the warehouse" in mine
    assert "start-up" not in mine
    assert standby.reply("Warehouse Officer: /checklist standby").endswith("Send MORE for the rest.")


def test_a_positions_checklist_is_offered_once_at_sign_in_and_is_that_persons_alone(standby):
    assert "C58 Report to the Operations Manager" in standby.reply("Police Liaison: /in")
    assert "C58" not in standby("Police Liaison: /out", "Police Liaison: /in")["Police Liaison"]
    assert "You have no open steps" in standby.reply("Health Liaison: /checklist")
    assert "C58 is for Police Liaison" in standby.reply("Health Liaison: done C58")


def test_a_manager_starts_a_checklist_by_hand_but_not_twice_at_once(eoc):
    assert "has not been started. A manager starts it: /checklist start intent" in eoc.reply(
        "Day Officer: /checklist intent"
    )
    eoc("Day Officer: /checklist start intent")
    assert not eoc.rows(Step)
    assert "Intent to deactivate is started" in eoc.reply("Controller: /checklist start intent")
    assert "already running" in eoc.reply("Controller: /checklist start intent")


def test_late_steps_are_chased_in_one_bundle_to_the_senior_holder_four_times(drill):
    eoc = drill("{text: Dip the tanks}, {text: Order diesel}, {text: Test the pump}")
    heard = eoc("Warehouse Officer: done C1", "+ 9h")
    assert heard.times("Logistics Manager", "2 checklist steps are late") == ["10:00", "11:00", "12:00", "13:00"]
    assert not digests(heard, "Warehouse Officer")
    assert "Fuel: 1 of 3 steps, 2 late." in eoc.reply("Controller: /now")
    assert "C2 Order diesel (open, LATE since 10:00)" in eoc.reply("Controller: /checklist fuel")


def test_a_step_that_is_done_cancels_those_it_skips(drill):
    eoc = drill("{text: Restore mains power, skips: [diesel]}, {id: diesel, text: Order diesel}, {text: Tidy up}")
    eoc("Warehouse Officer: done C1")
    assert [step.state for step in eoc.rows(Step)] == [StepState.DONE, StepState.CANCELLED, StepState.OPEN]


def test_a_notices_blanks_are_asked_for_and_it_is_read_back_before_it_goes(standby):
    standby("Controller: /checklist start intent")
    assert "/approve C59; when: ...; why: ..." in standby.reply("Communications Manager: /approve C59; when: Friday")
    assert len(standby.rows(Notice)) == 1
    heard = standby.confirmed("Communications Manager: /approve C59; when: Friday 10:00; why: winds eased")
    assert "deactivate for Ana. Date and time: Friday 10:00. Reason: winds eased" in heard["Committee Chair"]


def test_a_steps_notice_to_the_public_waits_for_release(standby):
    heard = standby("Communications Manager: /approve C12")
    assert "Committee Chair" not in heard.readers
    released = standby("Controller: " + heard.find("Controller", r"/approve R\d+"))
    assert "The Island EOC is on standby for Ana" in released["Committee Chair"]


def test_a_notice_that_went_another_way_closes_its_step_unsent(standby):
    assert "Its message was NOT sent" in standby.reply("Communications Manager: done C12 read out on the radio")
    assert len(standby.rows(Notice)) == 1


def test_deactivation_cancels_open_steps_and_its_debriefs_outlive_the_incident(standby):
    assert "57 open checklist steps will be cancelled" in standby.reply("Controller: /deactivate Winds eased")
    heard = standby("Controller: /confirm")
    hot, cold = (heard.find("Controller", rf"(C\d+) Hold a {kind} debrief") for kind in ("hot", "cold"))
    assert "deactivated for Ana. Reason: Winds eased" in heard["Communications Manager"]
    assert "15 of 15 steps closed" in standby.reply("Controller: /checklist standby")

    assert f"{hot} Hold a hot debrief" in standby("+ 1d")["Controller"]
    assert cold not in standby("+ 19d")["Controller"]
    reminder = standby("+ 1d")["Controller"]
    assert "due soon" in reminder
    assert f"due Mon 8 Mar 09:00:\n{cold} Hold a cold debrief" in reminder
    assert "1 checklist step is late" in standby("+ 7d")["Controller"]

    standby.confirmed("Controller: /activate standby Bina")
    assert cold in standby.reply("Controller: /checklist deactivation")
    assert "is done" in standby.reply(f"Controller: done {cold}")


def test_finding_a_persons_steps_does_not_read_the_roster_for_each(standby):
    statements = []
    event.listen(standby.stage.database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
    assert "13 checklist steps" in standby("Controller: ok", "Controller: /checklist")["Controller"]
    assert 0 < sum("FROM person" in statement for statement in statements) < 20


def test_a_change_of_mode_cancels_the_notice_that_announces_the_old_one(eoc):
    ref = eoc.confirmed("Controller: /activate standby Ana").find(
        "Communications Manager", r"(C\d+) Publish the standby"
    )
    eoc.confirmed("Controller: /activate full")
    assert "cancelled" in eoc.reply(f"Controller: /approve {ref}")


def test_by_sms_closing_a_notice_step_unsent_needs_a_code(eoc):
    ref = eoc.confirmed("Controller: /activate standby Ana").find(
        "Communications Manager", r"(C\d+) Publish the standby"
    )
    assert "is done" in eoc.confirmed(f"Controller (sms): done {ref} read out on the radio")["Controller"]
