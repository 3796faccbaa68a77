"""Messages that could be taken for something that their sender did not mean."""

import pytest

from bot.delivery.arrivals import Hearing
from bot.delivery.contract import Rejected, Stalled
from store import Received, Task

DESK = "Communications Manager"


def state(eoc):
    return eoc.rows(Task)[0].state


def test_a_bare_ok_cannot_answer_what_has_not_arrived(eoc):
    eoc("! down sms", "Controller: /task fire Clear the tree", "Fire Liaison: ok")
    assert state(eoc) == "sent"
    assert "had not reached you" in eoc("! up sms")["Fire Liaison"]


def test_an_ok_written_before_the_task_was_set_does_not_take_it(eoc):
    written = eoc.stage.clock()
    eoc("+ 5m", "Controller: /task police Close the road")
    assert "had not reached you" in eoc.sends("Police Liaison", "ok", sent_at=written)["Police Liaison"]
    assert state(eoc) == "sent"


@pytest.mark.parametrize("text", ["T1 no one here", "done T1 nothing yet", "No T1 update yet"])
def test_news_about_a_task_neither_closes_nor_declines_it(eoc, text):
    eoc("Controller: /task fire Clear the tree", "Fire Liaison: ok")
    assert text in eoc(f"Fire Liaison: {text}")[DESK]
    assert state(eoc) == "taken"


def test_ok_with_done_after_the_reference_closes_it(eoc):
    eoc("Controller: /task fire Clear the tree", "Fire Liaison: ok T1 done")
    assert state(eoc) == "done"


def test_urgent_words_inside_an_answer_reach_the_controller(eoc):
    eoc("Operations Manager: /task fire Clear the tree")
    assert "man trapped" in eoc("Fire Liaison: ok T1 urgent man trapped")["Controller"]


def test_whoever_calls_the_roll_reads_a_reply_that_is_no_answer(eoc):
    eoc.confirmed("Operations Manager: /rollcall field")
    heard = eoc("Field Officer: help leg broken")
    assert "leg broken" in heard["Operations Manager"]
    assert "no N1" in heard["Field Officer"]


def test_four_digits_are_a_report_unless_a_code_was_asked_for(eoc):
    eoc("Controller: /activate full Ana")
    assert "1430" in eoc("Controller: 1430")[DESK]


def test_a_form_that_is_broken_off_keeps_its_answers(active):
    active("Planning Manager: /sitrep ask", "Planning Manager: Winds are easing", "Planning Manager: /now")
    assert "Winds are easing" in active.reply("Planning Manager: /sitrep")


def test_an_invitation_code_is_masked_wherever_it_is_typed(eoc):
    code = eoc('Controller: /invite "Field Officer"').find("Controller", r"[XZ]\w{3}-\w{4}")
    assert code not in eoc(f"Field Officer: what do I do with {code}")[DESK]
    assert not [row for row in eoc.rows(Received) if code in row.text]


def test_a_reply_that_a_group_refuses_goes_privately(eoc):
    eoc.stage.refusals["#cops"] = Rejected("not enough rights")
    assert "Police" in eoc("Controller (#cops): /bind police")["Controller"]


def test_a_gateway_with_no_network_does_not_count_as_reaching_someone(eoc):
    eoc.stage.refusals["+12025550114"] = Stalled("no link")
    eoc("Controller: /task fire Clear the tree")
    assert "+12025550114" in eoc("+ 2m")["Controller"]


def test_the_desk_hears_when_a_channel_stops_bringing_messages_in(eoc):
    eoc.arrives(Hearing("slack", "socket closed"))
    assert "NOT arriving" in eoc("+ 2m")[DESK]
    assert "working again" in eoc.arrives(Hearing("slack", None))[DESK]


def test_an_old_request_for_more_time_cannot_undo_a_later_deadline(eoc):
    eoc("Controller: /task fire Clear the tree; by: 10:00", "Fire Liaison: ok", "Fire Liaison: /due T1 11:00", "+ 1m")
    eoc("Controller: /due T1 15:00", "Controller: /approve R3")
    assert "By: 15:00" in eoc.reply("Controller: /show T1")


def test_a_refused_answer_for_someone_else_names_them(eoc):
    eoc("Controller: /task fire Clear the tree")
    assert eoc.reply(f"{DESK}: ok T1; for: Police Liaison").startswith("For Police Liaison:\nT1 is not yours")


def test_one_step_that_is_closed_already_does_not_undo_the_others(active):
    active("Deputy Controller: done C2")
    reply = active.reply("Controller: done C1 C2 C11")
    assert (reply.count("is done"), reply.count("already closed"), reply.count("steps left")) == (2, 1, 1)


def test_a_short_reply_that_answers_nothing_says_what_would(eoc):
    assert "menu" in eoc.reply("Fire Liaison: help")
    eoc("Controller: /task fire Clear the tree")
    assert 'T1 "Clear the tree" still needs your yes or no' in eoc.reply("Fire Liaison: maybe")
    assert state(eoc) == "sent"


def test_a_new_deadline_can_be_agreed_by_the_tasks_reference(eoc):
    eoc("Controller: /task fire Clear the tree; by: 10:00", "Fire Liaison: ok", "Fire Liaison: /due T1 11:00")
    assert "11:00" in eoc("Controller: /approve T1")["Fire Liaison"]


def test_a_relayed_call_can_be_urgent(eoc):
    heard = eoc("Day Officer: /relay Oxygen runs out; from: Resident; via: phone; priority: urgent; callback: yes")
    assert "URGENT" in heard["Controller"]
    assert "/relay" not in heard[DESK]


def test_sections_typed_as_fields_do_not_run_into_the_first(active):
    active("Controller: /public english Leave now; take water; tongan: Mavahe", "Controller: /public submit")
    assert active("Controller: /approve D1")["Deputy Controller"].startswith("Leave now; take water\nMavahe\n")
    assert "does not end D1" in active.reply("Controller: /deactivate Over")
    assert "not an all clear" in active("Controller: /confirm")["Field Officer"]


def test_a_report_from_the_scene_reaches_the_desk_even_unsent_or_unreadable(start):
    eoc = start("sevenoaks")
    assert "E High Street" in eoc("Field Officer: /methane M no\\nE High Street")["Information Manager"]
    heard = eoc("Field Officer: /methane location A25; type: gas leak", "+ 16m")
    assert "has NOT been sent" in heard["Field Officer"]
    assert "TYPE OF INCIDENT\n- gas leak" in heard["Information Manager"]


def test_where_there_is_one_mode_or_one_section_it_may_be_left_out(start):
    eoc = start("sevenoaks")
    speaker = eoc.stage.people()[0].name
    assert "Open Gas leak?" in eoc.reply(f"{speaker}: /activate Gas leak")
    assert "Added to Statement" in eoc.reply(f"{speaker}: /statement Keep away from the A25")


def test_a_bare_no_that_may_mean_i_need_help_reaches_whoever_called_the_roll(eoc):
    eoc("Controller: /task field Check the wharf")
    eoc.confirmed("Operations Manager: /rollcall field")
    assert "+12025550110 has not answered, but sent" in eoc("Field Officer: no")["Operations Manager"]


def test_a_receipt_can_be_confirmed_by_the_documents_reference(start, edited_plan):
    eoc = start(edited_plan(("    submit: [planning]\n", "    submit: [planning]\n    receipt: [neoc]\n")))
    eoc("Planning Manager: /sitrep highlights Calm", "Planning Manager: /sitrep submit", "Controller: /approve D1")
    assert "has confirmed receipt" in eoc("National Controller: ack D1")["Planning Manager"]
