import hashlib
import hmac
import json
from base64 import b64encode

from twilio.request_validator import RequestValidator

from tests.support.loopback import SMS_SECRET, refusal, wait_for

FIELD, FIRE, DESK = "+12025550110", "+12025550114", 109


def test_kannel_reads_ucs2_and_asks_for_it_only_when_needed(bot, platforms):
    platforms.sms_says(FIELD, "Vavaʻu Воды нет 😀".encode("utf-16-be"), charset="UTF-16BE")
    platforms.expect(DESK, "Vavaʻu Воды нет 😀")
    assert "coding" not in platforms.expect(FIELD, "R1 received").fields
    platforms.telegram_says(101, "/task field Mālō")
    assert platforms.expect(FIELD, "Mālō").fields.items() >= {"coding": "2", "charset": "UTF-8"}.items()


def test_twilio_signatures_repeats_and_opt_outs(rostered, platforms):
    public = "https://eoc.example.org/bot"
    rostered.settings |= {"SMS_GATEWAY": "twilio", "TWILIO_URL": platforms.url, "EOC_PUBLIC_URL": public}
    rostered.settings |= {"TWILIO_ACCOUNT_SID": "AC1", "TWILIO_AUTH_TOKEN": "twilio-token"}
    rostered.start()

    def says(sid, text, token="twilio-token"):
        form = {"MessageSid": sid, "From": FIELD, "Body": text}
        signature = RequestValidator(token).compute_signature(f"{public}/sms/twilio/inbound", form)
        return platforms.posts("/sms/twilio/inbound", data=form, headers={"X-Twilio-Signature": signature}).status_code

    assert [says("SM1", "forged", "wrong"), says("SM2", "Tree down"), says("SM2", "Tree down")] == [403, 200, 200]
    assert platforms.expect(FIELD, "R1 received").fields["StatusCallback"] == f"{public}/sms/twilio/receipt?tag=2-0"
    says("SM3", "Cancel")
    platforms.expect(DESK, f"Field Officer {FIELD} has opted out")
    platforms.faults[FIRE].append(refusal(400, {"code": 21610, "message": "unsubscribed"}))
    platforms.telegram_says(101, "/task fire Pump")
    platforms.expect(DESK, f"Fire Liaison {FIRE} has opted out")
    assert len(platforms.sent(FIELD)) == 1


def test_an_android_phone_as_gateway(rostered, platforms):
    rostered.settings |= {
        "SMS_GATEWAY": "android",
        "ANDROID_URL": f"{platforms.url}/message",
        "TEST_SEND_SECONDS": "1.5",
    }
    rostered.settings |= {
        "ANDROID_USERNAME": "sms",
        "ANDROID_PASSWORD": "phone-password",
        "EOC_PUBLIC_URL": rostered.url,
    }
    rostered.start()
    wait_for(lambda: platforms.phone.settings, "the phone to be set up")
    assert platforms.phone.settings["webhooks"] == {"internet_required": False}
    urls = {
        webhook["event"]: webhook["url"].removeprefix(rostered.url) for webhook in platforms.phone.webhooks.values()
    }
    assert urls.items() >= {"sms:sent": "/sms/android/receipt", "mms:downloaded": "/sms/android/inbound"}.items()

    def event(key, kind, secret=SMS_SECRET, **payload):
        body = json.dumps({"deviceId": "1", "event": kind, "id": key, "payload": payload}, ensure_ascii=False)
        signature = hmac.new(secret.encode(), f"{body}1700000000".encode(), hashlib.sha256).hexdigest()
        return platforms.posts(
            "/sms/android/inbound", content=body, headers={"X-Timestamp": "1700000000", "X-Signature": signature}
        )

    report = {"sender": FIELD[1:], "message": "Mālō, Воды нет", "receivedAt": "2020-02-08T06:00:00.000+13:00"}
    assert event("a", "sms:received", "wrong", **report).status_code == 403
    assert event("a", "sms:received").status_code == 400
    platforms.faults[FIELD].append("hang")
    for _ in range(2):
        assert event("a", "sms:received", **report).status_code == 200
    platforms.expect(DESK, "from Field Officer, Sat 8 Feb 2020 06:00, DELAYED until")
    platforms.expect(DESK, "Mālō, Воды нет")
    reply = platforms.expect(FIELD, "R1 received")
    assert reply.fields["login"] == f"Basic {b64encode(b'sms:phone-password').decode()}"

    # The reply hung, and is tried again; the phone knows its id, so it goes out once and holds nothing up.
    platforms.telegram_says(101, "/task field Go")
    task = platforms.expect(FIELD, "T1 task")
    assert len(platforms.sent(FIELD, "R1 received")) == 1
    event("b", "sms:delivered", messageId=reply.fields["id"])
    event("c", "sms:failed", messageId=task.fields["id"], reason="no credit")
    assert [row["state"] for row in rostered.messages("S") if row["address"] == FIELD] == ["delivered", "failed"]

    picture = {"partId": 1, "contentType": "image/jpeg", "data": "A" * 2_000_000}
    assert (
        event("d", "mms:downloaded", sender=FIELD, body="The wharf is gone", attachments=[picture]).status_code == 200
    )
    assert "MMS attachment" in platforms.expect(DESK, "The wharf is gone").text
    assert platforms.phone.searches == 0


def states(bot, address):
    return [row["state"] for row in bot.messages("S") if row["address"] == address]


def test_a_modem_with_no_signal_is_never_shown_as_sent_and_the_desk_hears_within_a_minute(rostered, platforms):
    rostered.settings["EOC_PUBLIC_URL"] = "https://eoc.example.org"
    platforms.has_signal = False
    rostered.start()
    platforms.telegram_says(101, "/notify field Go to high ground")
    platforms.telegram_says(101, "/confirm")
    assert platforms.expect(FIELD, "high ground").fields["dlr-url"].startswith(rostered.url)
    wait_for(lambda: states(rostered, FIELD) == ["at gateway"], "the gateway's answer")
    platforms.telegram_says(101, "/show N1")
    platforms.expect(101, f"Field Officer {FIELD} (SMS at gateway)")
    rostered.advance(seconds=61)
    platforms.expect(DESK, "SMS has been down since")
    platforms.has_signal = True
    platforms.expect(DESK, "SMS is working again")
    assert states(rostered, FIELD) == ["sent"]


def test_kannel_gives_the_time_that_a_text_was_sent(bot, platforms):
    platforms.sms_says(FIELD, "Tree down", time=1581094800)
    platforms.expect(DESK, "from Field Officer, Sat 8 Feb 2020 06:00")


def test_the_bot_does_not_start_on_a_kannel_that_could_send_nothing(rostered, platforms):
    del rostered.settings["SMS_FROM"]
    assert "SMS_FROM is not set" in rostered("run").stderr


def test_twilios_own_words_say_why_it_refuses(rostered, platforms):
    rostered.settings |= platforms.twilio.bots_settings
    platforms.faults[FIELD].append(refusal(400, {"code": 21608, "message": "The number is unverified."}))
    rostered.start()
    platforms.twilio.gets(FIELD, "Tree down")
    platforms.expect(DESK, "error 21608: The number is unverified")
