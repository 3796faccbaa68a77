"""Any HTTP gateway, set up with the manual's own recipes."""

import re
from pathlib import Path

import pytest

from bot.adapters.sms.http_request import RequestTemplate
from bot.errors import UserError
from bot.runtime.settings import Settings
from tests.support.loopback import SMS_SECRET, wait_for

PAGE = (Path(__file__).parents[2] / "docs" / "channels" / "http-sms.md").read_text(encoding="utf-8")
FIELD, DESK, INBOUND = "+12025550110", 109, f"/sms/http/inbound?secret={SMS_SECRET}"
AWKWARD = 'Say "hi" & 50% = {to} \\ Vavaʻu'


def start_with(recipe, rostered, platforms):
    block = re.search(rf"## {recipe}\n.*?```sh\n(.*?)```", PAGE, re.DOTALL)[1]
    (rostered.folder / ".env").write_text(re.sub("https://[^/]+", f"{platforms.url}/any", block))
    rostered.settings |= {"SMS_GATEWAY": "http"}
    rostered.start()


def sent(platforms, number=1):
    platforms.telegram_says(101, f"/task field {AWKWARD}")
    return platforms.called("any", number).fields


def test_africas_talking(rostered, platforms):
    def answer(code, status):
        return {"SMSMessageData": {"Recipients": [{"statusCode": code, "status": status, "messageId": "ATX1"}]}}

    start_with("Africa's Talking", rostered, platforms)
    platforms.gateway_answers += [answer(101, "Success"), answer(405, "InsufficientBalance")]
    request = sent(platforms)
    assert (request["body"]["to"], request["headers"]["apiKey"]) == (FIELD, "YOUR-KEY")
    assert AWKWARD in request["body"]["message"]
    platforms.posts(INBOUND, data={"from": FIELD, "text": "will do", "id": "1"})
    platforms.expect(DESK, "InsufficientBalance")
    assert [row["state"] for row in rostered.messages("S") if row["channel"] == "sms"] == ["sent", "failed"]


def test_vonage(rostered, platforms):
    start_with("Vonage", rostered, platforms)
    platforms.gateway_answers += [{"messages": [{"status": status}]} for status in ("1", "0", "0")]
    request = sent(platforms)
    assert (request["body"]["to"], request["body"]["type"]) == (FIELD[1:], "unicode")
    assert request["headers"]["Authorization"].startswith("Basic ")
    rostered.advance(seconds=5)
    assert platforms.called("any", 2).fields["body"] == request["body"]
    for number, text in ((2, "is down"), (2, "is down"), (1, "The bridge ")):
        part = {"msisdn": FIELD[1:], "text": text, "messageId": number, "concat-ref": 7, "concat-part": number}
        assert platforms.posts(INBOUND, data=part | {"concat-total": 2}).is_success
    assert "Field Officer" in platforms.expect(DESK, "The bridge is down").text


def test_infobip(rostered, platforms):
    start_with("Infobip", rostered, platforms)
    platforms.gateway_answers += [{"messages": [{"status": {"groupName": "PENDING"}}]}] * 3
    [message] = sent(platforms)["body"]["messages"]
    assert message["destinations"] == [{"to": FIELD[1:]}]
    assert AWKWARD in message["content"]["text"]
    results = [{"from": FIELD[1:], "text": text, "messageId": text} for text in ("Road flooded", "Bridge down")]
    assert platforms.posts(INBOUND.replace(SMS_SECRET, "guess"), json={"results": results}).status_code == 403
    assert platforms.posts(INBOUND, json={"results": [{"sender": "1"}]}).status_code == 400
    platforms.posts(INBOUND, json={"results": results})
    platforms.expect(DESK, "Bridge down")
    assert [row["text"] for row in rostered.messages("R")][1:] == ["Road flooded", "Bridge down"]


def test_a_plain_get_and_a_refusal_in_words(rostered, platforms):
    start_with("The simplest kind", rostered, platforms)
    platforms.gateway_answers.append("ERROR: no credit")
    request = sent(platforms)
    assert request["query"]["to"] == FIELD
    assert AWKWARD in request["query"]["text"]
    wait_for(lambda: "no credit" in rostered.log, "the refusal")
    platforms.posts(INBOUND, files={"from": (None, FIELD), "text": (None, "Road flooded"), "id": (None, "7")})
    platforms.posts(f"{INBOUND}&from=%2B12025550199&text=Caf%E9+flooded&id=7")
    platforms.expect(DESK, "Road flooded")
    platforms.expect(DESK, "Café flooded")


@pytest.mark.parametrize(
    ("given", "mistake"),
    [
        ({"url": "http://127.0.0.1/?to={to}"}, "must have the blanks"),
        ({"url": "http://127.0.0.1/?to={to}&m={message}"}, "a blank {message}"),
        ({"url": "http://{to}/{text}"}, "no blank in its host"),
        ({"body": "to={to}&text={text}"}, "a GET has no body"),
        ({"method": "post", "body": '{"to": {to}, "text": "{text}"}'}, "Put quotes around each blank"),
        ({"headers": "no colon"}, "HTTP_SMS_HEADERS must be like"),
    ],
)
def test_a_slip_in_the_settings_is_named(given, mistake):
    settings = {f"http_sms_{name}": value for name, value in ({"url": "http://127.0.0.1/{to}/{text}"} | given).items()}
    with pytest.raises(UserError, match=re.escape(mistake)):
        RequestTemplate(Settings(**settings))
