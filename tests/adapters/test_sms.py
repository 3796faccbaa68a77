import hashlib
import hmac
import json
from base64 import b64encode

from twilio.request_validator import RequestValidator

from tests.support.loopback import SMS_SECRET, refusal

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
    assert platforms.called("webhooks").fields["url"] == f"{rostered.url}/sms/android/inbound"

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
    platforms.expect(DESK, "from Field Officer, Sat 8 Feb 2020 06:00:\nMālō, Воды нет")
    reply = platforms.expect(FIELD, "R1 received")
    assert reply.fields["login"] == f"Basic {b64encode(b'sms:phone-password').decode()}"

    # The reply hung, and is tried again; the phone knows its id, so it goes out once and holds nothing up.
    platforms.telegram_says(101, "/task field Go")
    task = platforms.expect(FIELD, "T1 task")
    assert len(platforms.sent(FIELD, "R1 received")) == 1
    event("b", "sms:delivered", messageId=reply.fields["id"])
    event("c", "sms:failed", messageId=task.fields["id"], reason="no credit")
    assert [row["state"] for row in rostered.messages("S") if row["address"] == FIELD] == ["delivered", "failed"]
