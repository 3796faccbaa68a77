"""Third-party emulators of Telegram, Slack and Twilio: a second reading of each API, beside our own stand-ins."""

import json
import sys
import time
from pathlib import Path

import pytest

from tests.adapters.peers.conftest import installed
from tests.support.loopback import free_port, wait_for

HERE = Path(__file__).parent


@pytest.fixture
def emulate(launch):
    def emulate(service, seed, **options):
        package, port = installed("node_modules/emulate", "emulate"), free_port()
        options = json.dumps({"service": service, "port": port, "seed": {service: seed}, **options})
        launch(
            installed("node_modules/.bin/node", "Node 24"), HERE / "emulate_server.mjs", package, options, ready=port
        )
        return f"http://127.0.0.1:{port}"

    return emulate


def test_telegram(rostered, launch, http):
    port, token = free_port(), "42:test"
    library = installed("python", "lo-bot-api-emulator")
    launch(sys.executable, "-P", HERE / "telegram_server.py", str(port), ready=port, PYTHONPATH=library)
    url = f"http://127.0.0.1:{port}"
    rostered.settings |= {"TELEGRAM_BOT_TOKEN": token, "TELEGRAM_API_URL": url}
    rostered.start()

    def update(**content):
        http.post(f"{url}/__fixture/updates", json={"token": token, "update": content}).raise_for_status()

    def accepted(method, text=""):
        def found():
            return [
                c for c in http.get(f"{url}/accepted").json() if c["method"] == method and text in c.get("text", "")
            ]

        return wait_for(found, lambda: f"{method} {text}:\n{rostered.log}")[0]

    def user(number):
        return {"id": number, "is_bot": False, "first_name": "Someone"}

    said = {"message_id": 1, "date": int(time.time()), "chat": {"id": 101, "type": "private"}, "from": user(101)}
    update(message=said | {"text": "/task police Close <the> *road* in Vavaʻu"})
    call = accepted("sendMessage", "Can you do it?")
    assert (call["chat_id"], call["text"].splitlines()[1]) == ("111", "Close <the> *road* in Vavaʻu")
    button = json.loads(call["reply_markup"])["inline_keyboard"][0][0]
    press = {
        "id": "1",
        "from": user(111),
        "chat_instance": "1",
        "message": call["result"],
        "data": button["callback_data"],
    }
    update(callback_query=press)
    assert accepted("sendMessage", "acknowledged by Police Liaison")["chat_id"] == "101"
    assert "task" in accepted("setMyCommands")["commands"]


def test_slack(rostered, emulate, http):
    tokens = [{"token": f"xoxb-{name}", "user": name} for name in ("eocbot", "operations")]
    seed = {
        "signing_secret": "signing",
        "users": [{"name": "eocbot"}, {"name": "operations"}],
        "channels": [{"name": "ops"}],
        "tokens": tokens,
    }
    url = emulate("slack", seed, innerPort=free_port(), eventsUrl=f"{rostered.url}/slack/events")

    def api(method, who="operations", **form):
        answer = http.post(f"{url}/api/{method}", data=form, headers={"authorization": f"Bearer xoxb-{who}"}).json()
        assert answer["ok"], answer
        return answer

    def shown(channel, text):
        def found():
            return [
                message
                for message in api("conversations.history", channel=channel)["messages"]
                if text in json.dumps(message)
            ]

        return wait_for(found, lambda: f"{text}:\n{rostered.log}")[0]

    bot_id, member = (api("auth.test", who)["user_id"] for who in ("eocbot", "operations"))
    (rostered.folder / "link.csv").write_text(f"name,slack\nOperations Manager,{member}\n")
    assert "1 updated" in rostered("roster", "import", "link.csv").stdout
    rostered.settings |= {
        "SLACK_BOT_TOKEN": "xoxb-eocbot",
        "SLACK_SIGNING_SECRET": "signing",
        "SLACK_API_URL": f"{url}/api/",
    }
    rostered.start()

    direct = api("conversations.open", users=bot_id)["channel"]["id"]
    api("chat.postMessage", channel=direct, text="/notify fire Meet &amp; greet")
    assert [button["value"] for button in shown(direct, "Send this?")["blocks"][-1]["elements"]] == [
        "/confirm",
        "/cancel",
    ]
    api("chat.postMessage", channel=direct, text="confirm")
    shown(direct, "N1 is going to 1 person")
    shown(direct, "No longer waiting")

    channel = next(found["id"] for found in api("conversations.list")["channels"] if found["name"] == "ops")
    api("chat.postMessage", channel=channel, text="lunch, anyone?")
    api("chat.postMessage", channel=channel, text=f"<@{bot_id}> /bind ops")
    shown(channel, "now gets the notices")
    assert [row["text"] for row in rostered.messages("R")] == ["/notify fire Meet & greet", "confirm", "/bind ops"]


def test_twilio(rostered, emulate, http):
    centre, field, login = "+12025550100", "+12025550110", ("AC" + "0" * 32, "twilio_test_auth_token")
    url = emulate(
        "twilio", {"phone_numbers": [{"phone_number": centre, "sms_url": f"{rostered.url}/sms/twilio/inbound"}]}
    )
    rostered.settings |= {"SMS_GATEWAY": "twilio", "SMS_FROM": centre, "SMS_RATE": "50", "EOC_PUBLIC_URL": rostered.url}
    rostered.settings |= {"TWILIO_URL": url, "TWILIO_ACCOUNT_SID": login[0], "TWILIO_AUTH_TOKEN": login[1]}
    rostered.start()

    def sent_to(number):
        messages = http.get(f"{url}/2010-04-01/Accounts/{login[0]}/Messages.json", auth=login).json()["messages"]
        return [message for message in messages if message["to"] == number]

    http.post(
        f"{url}/_twilio/simulate/inbound-message",
        auth=login,
        data={"To": centre, "From": field, "Body": "Воды нет, Vavaʻu"},
    )
    [reply], [passed] = (
        wait_for(lambda n=number: sent_to(n), lambda: rostered.log) for number in (field, "+12025550109")
    )
    assert "Воды нет, Vavaʻu" in passed["body"]
    for message, status in ((reply, "delivered"), (reply, "sent"), (passed, "undelivered")):
        http.post(
            f"{url}/_twilio/simulate/message-status", auth=login, data={"MessageSid": message["sid"], "Status": status}
        )
    assert [row["state"] for row in rostered.messages("S")][:2] == ["failed", "delivered"]


def test_a_twilio_call(rostered, platforms, emulate, http):
    centre, login = "+12025550100", ("AC" + "0" * 32, "twilio_test_auth_token")
    url = emulate("twilio", {"phone_numbers": [{"phone_number": centre}]})
    rostered.settings |= {"VOICE_GATEWAY": "twilio", "VOICE_FROM": centre, "EOC_PUBLIC_URL": rostered.url}
    rostered.settings |= {"TWILIO_URL": url, "TWILIO_ACCOUNT_SID": login[0], "TWILIO_AUTH_TOKEN": login[1]}
    rostered.start()
    platforms.telegram_says(101, "/commstest field")
    platforms.expect(101, "confirm")
    platforms.telegram_says(101, "/confirm")
    listing = f"{url}/2010-04-01/Accounts/{login[0]}/Calls.json"
    [call] = wait_for(lambda: http.get(listing, auth=login).json()["calls"], lambda: rostered.log)
    http.post(f"{url}/_twilio/simulate/call-status", auth=login, data={"CallSid": call["sid"], "Status": "busy"})
    wait_for(
        lambda: "busy (+12025550110)" in rostered("export", "call-outs", "--format", "csv").stdout, "the call's end"
    )
