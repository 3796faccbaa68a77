import pytest

from bot.delivery.arrivals import Inbound, Receipt
from bot.delivery.contract import OptedOut, Rejected, Stalled
from bot.delivery.segments import segments
from store import Received, Sent

DESK = "Communications Manager"
FIELD, POLICE = "+12025550110", "+12025550111"


def test_the_preview_states_what_the_gateway_must_carry(eoc):
    preview = eoc.reply("Controller: /notify urgent staff Meet in Vavaʻu at the usual place")
    sent = [delivery for delivery in eoc("Controller: /confirm").deliveries if delivery.channel == "sms"]
    total = sum(segments(delivery.text) for delivery in sent)
    assert total == 18
    assert f"By SMS: {len(sent)} phones, {total} segments, about {total} s." in preview
    assert "By SMS: 2 phones, 2 segments" in eoc.reply("Controller: /notify staff Meet")


def test_a_long_notice_says_how_to_answer_in_its_first_segment_and_is_never_cut(eoc):
    words = " ".join(f"word{number}" for number in range(400))
    heard = eoc.confirmed(f"Controller: /notify field {words}")
    assert "N1: (Please reply ok" in heard["Field Officer"][:67]
    assert all(word in heard["Field Officer"] for word in words.split())


def test_anything_else_keeps_to_the_budget_and_the_rest_comes_on_request(eoc):
    eoc("! down telegram", "+ 1m")
    heard = eoc(f"Field Officer: {'roof ' * 600}END")
    assert sum(segments(delivery.text) for delivery in heard.to(DESK)) <= 14
    assert "END" in eoc(*[f"{DESK} (sms): more"] * 3)[DESK]


def test_show_tells_queued_sent_delivered_failed_and_answered_apart(eoc):
    eoc("! down slack")
    heard = eoc.confirmed("Controller: /notify health,field,fire,police,logistics Meet")
    eoc.arrives(
        Receipt(heard.to("Field Officer")[0].parcel.tag, None), Receipt(heard.to("Fire Liaison")[0].parcel.tag, "off")
    )
    shown = eoc("Logistics Manager: ok", "Controller: /show N1")["Controller"]
    for line in (
        "113 (Slack queued)",
        "111 (Telegram sent)",
        "110 (SMS delivered)",
        "114 (SMS failed)",
        "Yes (1):\n- Logistics",
    ):
        assert line in shown


@pytest.mark.parametrize("problems", [(None, "late failure"), ("early failure", None), (None, None)])
def test_a_receipt_never_moves_a_status_backwards(eoc, problems):
    [call] = eoc("Controller: /task field Go").to("Field Officer")
    eoc.arrives(
        *(Receipt(call.parcel.tag, problem) for problem in problems), Receipt("999-0", None), Receipt("junk", "x")
    )
    assert eoc.rows(Sent, Sent.id == call.parcel.sent_id)[0].state == "delivered"


def test_a_receipt_that_beats_the_gateways_answer_stops_a_second_send(eoc):
    eoc("! down sms", "Controller: /task field Go")
    eoc.arrives(Receipt("1-0", None))
    assert not eoc("! up sms").to("Field Officer")


def test_an_sms_that_the_network_loses_goes_by_the_next_channel(eoc):
    [reply] = eoc("Day Officer (sms): /now").deliveries
    assert eoc.arrives(Receipt(reply.parcel.tag, "phone is off")).channels("Day Officer") == ["telegram"]


def test_a_channel_that_fails_for_good_is_replaced_at_once_and_then_the_deputy_called(eoc):
    eoc.stage.refusals["111"] = Rejected("bot was blocked")
    assert eoc("Controller: /task police Go").channels("Police Liaison") == ["sms"]
    eoc.stage.refusals[POLICE] = Rejected("no such number")
    eoc.confirmed("Controller: /notify police Meet")
    heard = eoc("+ 5s")
    assert "Meet" in heard["Police Sergeant"]
    assert "cannot be delivered" in heard["Controller"]


def test_a_gateway_without_a_link_is_not_sent_the_same_message_twice(eoc):
    eoc.stage.refusals[FIELD] = Stalled("no link")
    eoc("Field Officer: Tree down")
    assert "SMS has been down" in eoc("+ 2m")[DESK]
    assert [sent.state for sent in eoc.rows(Sent, Sent.address == FIELD)] == ["at gateway"]


def test_urgent_goes_before_replies_before_digests_and_each_phone_keeps_its_order(eoc):
    eoc("! down sms", "+12025550199: hello", "Controller: /task field First", "Warehouse Officer: Tree down")
    eoc.confirmed("Controller: /notify urgent fire,field Second")
    order = [(parcel.address[-3:], parcel.text[:2]) for parcel in eoc.stage.engine.take("sms", (), 9)]
    assert order == [("110", "T1"), ("114", "N1"), ("108", "R3"), ("199", "Th")]


def test_the_same_message_twice_has_one_effect_even_across_a_restart(eoc):
    message = Inbound("telegram", "update 1", "101", "/task fire Pump")
    assert len(eoc.arrives(message, message).to("Fire Liaison")) == 1
    eoc("! restart")
    assert not eoc.arrives(message).readers
    assert len(eoc.rows(Received)) == 1


class TestOptingOut:
    def test_stop_ends_sms_and_the_desk_and_the_preview_say_so(self, eoc):
        heard = eoc("Field Officer: STOP")
        assert "send START" in heard["Field Officer"]
        assert "cannot reach them at all" in heard[DESK]
        assert "No channel reaches: Field Officer" in eoc.reply("Controller: /notify field Meet")
        assert not eoc("Controller: /confirm", "+ 1h").to("Field Officer")
        assert "gets SMS again" in eoc("Field Officer: start")[DESK]
        assert eoc("Controller: /task field Go").to("Field Officer")

    @pytest.mark.parametrize("text", ["Stop the trucks at the bridge", "end", "cancel"])
    def test_other_words_do_not(self, eoc, text):
        assert "R1 received" in eoc.reply(f"Field Officer: {text}")

    def test_unless_the_gateway_says_they_did(self, eoc):
        assert eoc.sends("Field Officer", "cancel", consent=False).readers == {DESK}

    def test_one_that_the_bot_never_saw_is_learnt_from_the_refusal(self, eoc):
        eoc.stage.refusals[POLICE] = OptedOut("21610")
        assert "reached only by Telegram" in eoc("Controller: /task police Go; priority: urgent")[DESK]


class TestRollCalls:
    def test_nobody_answers_for_anyone_else_and_a_no_is_a_call_for_help(self, eoc):
        heard = eoc.confirmed("Operations Manager: /rollcall police,field after the aftershock")
        assert heard.channels("Police Liaison") == ["telegram", "sms"]
        assert "yes if safe" in heard["Field Officer"]
        assert f"NEED HELP. Phone Field Officer {FIELD}" in eoc("Field Officer: no N1 leg hurt")["Operations Manager"]
        assert "not yours" in eoc.reply("Police Sergeant: ok N1")
        later = eoc("+ 1h")
        assert later.readers == {"Police Liaison", "Operations Manager"}
        assert later.times("Operations Manager", POLICE) == ["09:15"]

    def test_a_communications_test_shows_each_channel_even_of_those_who_answered(self, eoc):
        eoc.stage.refusals[POLICE] = Rejected("no such number")
        assert "no emergency" in eoc.confirmed("Controller: /commstest police")["Police Liaison"]
        assert "(Telegram sent, SMS failed)" in eoc("Police Liaison: ok", "Controller: /show N1")["Controller"]
