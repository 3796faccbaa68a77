"""SMS with no port open to the gateway: the bot asks for texts and receipts."""

import pytest

from tests.support.loopback import wait_for

CONTROLLER, DESK, FIELD = "+12025550101", "+12025550109", "+12025550110"
HOUR = 3600


@pytest.fixture(params=["phone", "twilio"])
def gateway(request, rostered, platforms):
    """The only channel, as with the internet down."""
    gateway = getattr(platforms, request.param)
    rostered.settings |= gateway.bots_settings | {"TELEGRAM_BOT_TOKEN": "", "SLACK_BOT_TOKEN": ""}
    yield gateway
    assert "Traceback" not in rostered.log


only_the_phone = pytest.mark.parametrize("gateway", ["phone"], indirect=True)
only_twilio = pytest.mark.parametrize("gateway", ["twilio"], indirect=True)


def heard(bot):
    return [row["text"] for row in bot.messages("R")]


def states(bot, address):
    return [row["state"] for row in bot.messages("S") if row["address"] == address]


def test_a_task_goes_out_and_is_closed_and_a_kill_loses_and_doubles_nothing(rostered, platforms, gateway):
    gateway.gets(CONTROLLER, "/task field From before the bot began", ago=60)
    rostered.start()
    gateway.gets(CONTROLLER, "/task field Check the wharf")
    assert "StatusCallback" not in platforms.expect(FIELD, "Check the wharf").fields
    rostered.kill()
    for text in ("ok T1", "The wharf road is under water", "done T1"):
        rostered.advance(seconds=20)
        gateway.gets(FIELD, text)
    rostered.start()
    platforms.expect(CONTROLLER, "DONE, says Field Officer")
    assert heard(rostered) == ["/task field Check the wharf", "ok T1", "The wharf road is under water", "done T1"]
    wait_for(lambda: set(states(rostered, CONTROLLER)) == {"sent"}, lambda: states(rostered, CONTROLLER))


def test_many_pages_come_once_and_in_order_and_so_does_a_text_that_lands_behind_them(rostered, platforms, gateway):
    rostered.start()
    gateway.gets(FIELD, "First")
    platforms.expect(FIELD, "R1 received")
    rostered.kill()
    rostered.advance(minutes=10)
    texts = [f"House {number} needs water" for number in range(250)]
    for number, text in enumerate(texts):
        gateway.gets("+12025550199", text, ago=500 - number)
    rostered.start()
    wait_for(lambda: len(heard(rostered)) > len(texts), "every page")
    gateway.gets(FIELD, "Held up", ago=10 * HOUR if gateway is platforms.phone else 300)
    platforms.expect(FIELD, "R252 received")
    assert heard(rostered) == ["First", *texts, "Held up"]


def test_a_command_that_is_collected_hours_late_is_offered(rostered, platforms, gateway):
    rostered.start()
    gateway.gets(FIELD, "First")
    platforms.expect(FIELD, "R1 received")
    rostered.kill()
    gateway.gets(CONTROLLER, "/task field Go to the wharf")
    rostered.advance(hours=30)
    rostered.start()
    platforms.expect(CONTROLLER, "has only now arrived")
    assert not platforms.sent(FIELD, "wharf")
    gateway.gets(CONTROLLER, "yes")
    platforms.expect(FIELD, "Go to the wharf")


@only_the_phone
def test_what_the_phone_fails_for_lack_of_signal_goes_again_under_a_new_id(rostered, platforms, gateway):
    platforms.has_signal = False
    rostered.start()
    gateway.gets(CONTROLLER, "/task field Check the wharf")
    wait_for(lambda: len(gateway.states) >= 4, "both messages to be tried again")
    assert not {"sent", "failed"} & set(states(rostered, FIELD))
    platforms.has_signal = True
    task = platforms.expect(FIELD, "Check the wharf")
    gateway.states[task.fields["id"]] = ("Delivered", None)
    wait_for(lambda: states(rostered, FIELD) == ["delivered"], lambda: states(rostered, FIELD))
    assert len(platforms.sent(FIELD)) == 1


@only_the_phone
def test_texts_that_came_while_the_app_was_stopped_and_an_mms_are_heard(rostered, platforms, gateway):
    gateway.webhooks["eocbot-received"] = {"url": "https://eoc.example.org"}
    rostered.start()
    gateway.gets(FIELD, "Tree down")
    platforms.expect(FIELD, "R1 received")
    platforms.down.add("sms")
    wait_for(lambda: "cannot be collected" in rostered.log, "the bot to miss the app")
    gateway.gets(FIELD, "Tree down", app_is_running=False)
    platforms.down.clear()
    platforms.expect(FIELD, "R2 received")
    gateway.gets(FIELD, "The wharf is gone", kind="MMS_DOWNLOADED")
    assert "MMS attachment" in platforms.expect(DESK, "The wharf is gone").text
    assert heard(rostered) == ["Tree down", "Tree down", "The wharf is gone"]
    assert (gateway.webhooks, gateway.settings["messages"]) == ({}, {"processing_order": "FIFO"})
    assert platforms.posts("/sms/android/inbound").status_code == 404


@only_the_phone
def test_the_desk_is_told_when_the_inbox_cannot_be_read(rostered, platforms, gateway):
    gateway.inbox_status = 501
    rostered.start()
    wait_for(lambda: "cloud server has no inbox" in rostered.log and gateway.searches > 1, "a search")
    rostered.advance(seconds=61)
    platforms.expect(DESK, "What people send there is NOT arriving")


@only_twilio
def test_twilio_is_asked_for_receipts_and_only_a_passing_failure_goes_again(rostered, platforms, gateway):
    platforms.has_signal = False
    rostered.start()
    gateway.gets(FIELD, "Our own", direction="outbound-api")
    gateway.gets(FIELD, "Tree down")
    gateway.states[f"SM{platforms.expect(FIELD, 'R1 received').id}"] = {"status": "failed", "error_code": 30001}
    again = platforms.expect(FIELD, "R1 received", count=2)
    gateway.states[f"SM{again.id}"] = {"status": "undelivered", "error_code": 30005, "error_message": "Unknown handset"}
    platforms.expect(DESK, "error 30005: Unknown handset")
    assert (heard(rostered), states(rostered, FIELD)) == (["Tree down"], ["failed"])
