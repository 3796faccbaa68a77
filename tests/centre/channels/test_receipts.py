"""A gateway has a message. What it says next, or does not, decides whether that was sent."""

from datetime import timedelta

import pytest

from bot.delivery.arrivals import Receipt
from bot.delivery.contract import AtGateway
from store import Sent

DESK, FIELD = "Communications Manager", "+12025550110"


@pytest.fixture
def gateway(eoc):
    """Returns a function that has the gateway take all that is due, and gives those parcels."""
    eoc.stage.down.add("sms")

    def takes():
        taken = []
        while parcels := eoc.stage.engine.take("sms", (), 100):
            eoc.stage.engine.settle([(parcel, AtGateway()) for parcel in parcels])
            taken += parcels
        return taken

    return takes


def states(eoc, address=FIELD):
    return [sent.state for sent in eoc.rows(Sent, Sent.address == address)]


def taken_by_network(parcel):
    return Receipt(parcel.tag, None, is_final=False)


def no_signal(parcel):
    return Receipt(parcel.tag, "no signal", is_final=False)


def test_a_long_message_is_sent_only_when_the_network_has_every_piece(eoc, gateway):
    eoc(f"Controller: /task field {'Check every house. ' * 60}")
    first, last = gateway()
    seen = [states(eoc)]
    for receipt in (Receipt(last.tag, None), taken_by_network(first), taken_by_network(last), Receipt(first.tag, None)):
        eoc.arrives(receipt)
        seen += [states(eoc)]
    assert seen == [["at gateway"], ["at gateway"], ["sent"], ["sent"], ["delivered"]]


def test_a_minute_of_silence_brings_in_other_channels_and_deputies(eoc, gateway):
    eoc("Day Officer (sms): /duty")
    eoc.confirmed("Controller: /notify field Meet")
    gateway()
    assert not eoc("+ 59s").readers
    heard = eoc("+ 10s")
    assert heard.channels("Day Officer") == ["telegram"]
    assert "SMS has been down since 09:00" in heard[DESK]
    assert "Field Officer" in heard["Controller"]
    assert not eoc.stage.engine.is_worth_probing("sms")


def test_a_slow_queue_at_the_gateway_is_no_outage_and_nor_is_one_lost_receipt(eoc, gateway):
    eoc(*(f"Controller: /task field Job {number}" for number in range(4)))
    _lost, *others = gateway()
    for parcel in others:
        assert DESK not in eoc("+ 50s").readers
        eoc.arrives(taken_by_network(parcel))
    assert DESK not in eoc("+ 2m").readers


def test_time_that_the_bot_was_off_is_not_counted_as_silence(eoc, gateway):
    eoc("Field Officer: /menu")
    [reply] = gateway()
    eoc.stage.clock.now += timedelta(minutes=5)
    assert DESK not in eoc("! restart", "+ 20s").readers
    eoc.arrives(taken_by_network(reply))
    assert DESK not in eoc("+ 5m").readers


def test_what_is_given_back_goes_again_until_it_goes_and_old_receipts_change_nothing(eoc, gateway):
    eoc("Controller: /task field Go")
    tries, told = gateway(), ""
    for _ in range(8):
        eoc.arrives(no_signal(tries[-1]), no_signal(tries[-1]), no_signal(tries[0]))
        told += eoc("+ 15s")[DESK]
        tries += gateway()
    assert len({parcel.tag for parcel in tries}) == len(tries) == 9
    assert told.count("SMS has been down") == 1
    assert "SMS is working again" in eoc.arrives(taken_by_network(tries[-1]))[DESK]
    assert states(eoc) == ["sent"]


def test_a_call_out_that_was_withdrawn_meanwhile_does_not_go_again(eoc, gateway):
    eoc.confirmed("Controller: /notify field Meet")
    [notice] = gateway()
    eoc.confirmed("Controller: /withdraw N1 Wrong group")
    eoc.arrives(no_signal(notice))
    eoc("+ 20s")
    assert notice.sent_id not in [parcel.sent_id for parcel in gateway()]


def test_a_code_that_is_given_back_goes_again_whole_and_is_erased_once_sent(eoc, gateway):
    eoc("Controller (sms): /activate full Ana")
    [preview] = gateway()
    eoc.arrives(no_signal(preview))
    eoc("+ 5s")
    [again] = gateway()
    eoc.arrives(taken_by_network(again))
    assert again.text == preview.text
    assert not [sent for sent in eoc.rows(Sent) if sent.unmasked]


def test_what_was_answered_meanwhile_does_not_go_by_another_channel_when_it_fails(eoc, gateway):
    eoc("! down telegram", "+ 2m", "Controller: /task Day Officer Go")
    [task] = [parcel for parcel in gateway() if parcel.address.endswith("104")]
    eoc("Controller: /withdraw T1 No need", "! up telegram")
    assert "Can you do it" not in eoc.arrives(Receipt(task.tag, "phone is off"))["Day Officer"]


def test_a_correction_that_got_through_follows_its_task_again(eoc, gateway):
    eoc("Controller: /task field Go to the wharf", "Controller: /reply T1 Do not go by the bridge")
    task, correction = gateway()
    eoc.arrives(taken_by_network(correction), no_signal(task))
    eoc("+ 5s")
    assert [parcel.sent_id for parcel in gateway()] == [task.sent_id, correction.sent_id]


def test_a_passing_failure_after_the_network_took_it_is_tried_again_but_not_after_a_stop(eoc, gateway):
    eoc("Controller: /task field Go")
    [task] = gateway()
    eoc.arrives(taken_by_network(task), no_signal(task))
    eoc("+ 5s")
    [again] = gateway()
    eoc("Field Officer: STOP")
    eoc.arrives(no_signal(again))
    eoc("+ 20s")
    assert task.sent_id not in [parcel.sent_id for parcel in gateway()]


def test_a_message_stays_failed_when_its_last_piece_is_taken_after_its_first_was_lost(eoc, gateway):
    eoc(f"Controller: /task field {'Check every house. ' * 60}")
    engine = eoc.stage.engine
    engine.settle([(first := engine.take("sms", (), 1)[0], AtGateway())])
    [last] = engine.take("sms", (), 1)
    eoc.arrives(Receipt(first.tag, "no such number"))
    engine.settle([(last, AtGateway())])
    assert states(eoc) == ["failed"]


def test_bad_news_that_had_to_wait_for_the_signal_is_not_sent_once_it_is_untrue(eoc, gateway):
    eoc.confirmed("Controller: /notify field Meet")
    eoc("! down telegram")
    [notice] = gateway()
    eoc("+ 3m")
    eoc.arrives(taken_by_network(notice))
    texts = " ".join(parcel.text for parcel in gateway())
    assert "SMS is working again" in texts
    assert "SMS has been down" not in texts
    assert "cannot be delivered" not in texts
