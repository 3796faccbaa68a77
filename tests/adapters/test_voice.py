"""Phone calls through a stand-in for Twilio, with its signed webhooks."""

from xml.etree import ElementTree

import pytest
from twilio.request_validator import RequestValidator

from tests.support.loopback import wait_for

DEPUTY, SECOND_PHONE = "tel:+12025550102", "tel:+12025550182"


@pytest.fixture
def ringing(rostered, platforms):
    account = {name: value for name, value in platforms.twilio.bots_settings.items() if name.startswith("TWILIO")}
    rostered.settings |= account | {"VOICE_GATEWAY": "twilio", "EOC_PUBLIC_URL": rostered.url, "VOICE_LINES": "1"}
    rostered.start()
    platforms.telegram_says(101, "/activate full Cyclone <Ana> & Co")
    platforms.expect(101, "confirm")
    platforms.telegram_says(101, "/confirm")
    platforms.expect(102, "Cyclone")
    rostered.advance(minutes=3)
    yield platforms.expect(DEPUTY, "Cyclone")
    assert "Traceback" not in rostered.log


def twilio_posts(platforms, url, call, token="twilio-token", **form):
    form["CallSid"] = f"CA{call.id}"
    signature = RequestValidator(token).compute_signature(url, form)
    return platforms.posts(url, data=form, headers={"X-Twilio-Signature": signature})


def press(platforms, call, key, **details):
    return twilio_posts(
        platforms, ElementTree.fromstring(call.text).find("Gather").get("action"), call, Digits=key, **details
    )


def rung(platforms):
    return [call.to for call in platforms.calls if call.method == "Calls"]


def test_voicemail_is_no_answer_and_a_key_on_the_second_phone_is(rostered, platforms, ringing):
    spoken = ElementTree.fromstring(ringing.text).find("Gather/Say/prosody")
    assert spoken.get("rate") == "slow"
    assert "Cyclone <Ana> & Co" in spoken.text
    twilio_posts(platforms, ringing.fields["StatusCallback"], ringing, CallStatus="completed")
    second = platforms.expect(SECOND_PHONE, "Cyclone")
    assert press(platforms, second, "1", token="forged").status_code == 403
    assert "Cyclone" in press(platforms, second, "*").text
    assert "You answered yes" in press(platforms, second, "1").text
    platforms.expect(102, "you answered YES")
    assert rung(platforms) == [DEPUTY, SECOND_PHONE]
    twilio_posts(platforms, second.fields["StatusCallback"], second, CallStatus="completed")
    assert (
        "picked up, but no key was pressed (+12025550102); answered with a key"
        in rostered("export", "call-outs", "--format", "csv").stdout
    )


def test_a_call_that_ends_while_the_bot_is_dead_frees_its_line_and_the_answered_are_not_rung(
    rostered, platforms, ringing
):
    platforms.slack_says("U103", "yes")
    platforms.expect("U103", "you answered YES")
    rostered.kill()
    platforms.twilio.states[f"CA{ringing.id}"] = {"status": "no-answer"}
    rostered.start()
    press(platforms, platforms.expect(SECOND_PHONE, "Cyclone"), "2")
    rostered.advance(seconds=10)
    wait_for(lambda: len(rung(platforms)) == 3, "the next call")
    assert rung(platforms) == [DEPUTY, SECOND_PHONE, "tel:+12025550106"]
