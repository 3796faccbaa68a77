"""The gateway app's events, inbox rows and message states as neutral arrivals."""

import json
from datetime import datetime
from typing import Any

from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import MMS_FILE
from bot.delivery.arrivals import ANONYMOUS, Arrival, Inbound, Receipt

PHONE = "the gateway phone"
MMS = "MMS_DOWNLOADED"
_PASSING = {
    "NO_SERVICE": f"{PHONE} has no signal",
    "RADIO_OFF": f"{PHONE} is in flight mode",
    "LIMIT_EXCEEDED": f"{PHONE} has reached Android's limit on texts",
}
"""The app never tries these again by itself."""


def read_event(event: dict[str, Any]) -> Arrival | None:
    payload = event["payload"]
    match event["event"]:
        case "sms:received":
            text, files = str(payload["message"]), 0
        case "mms:downloaded":
            text = "\n".join(filter(None, [payload.get("subject"), payload.get("body")]))
            kinds = [str(part.get("contentType")) for part in payload.get("attachments") or []]
            files = sum(kind not in ("text/plain", "application/smil") for kind in kinds) or int(not text)
        case "sms:sent" | "sms:delivered" | "sms:failed" as kind:
            return _receipt(payload["messageId"].partition("_")[0], kind.removeprefix("sms:"), payload.get("reason"))
        case _:
            return None
    sender, at = payload.get("sender") or payload.get("phoneNumber") or ANONYMOUS, _moment(payload.get("receivedAt"))
    return Inbound(SMS, str(event["id"]), str(sender), text, at, uploads=(MMS_FILE,) * files)


def read_row(row: dict[str, Any], kind: str) -> Inbound:
    """A row that lacks anything is kept as it came."""
    whole, text = json.dumps(row, ensure_ascii=False, sort_keys=True), row.get("contentPreview")
    return Inbound(
        SMS,
        key=str(row.get("id") or whole),
        sender=str(row.get("sender") or ANONYMOUS),
        text=whole if text is None else str(text),
        sent_at=_moment(row.get("createdAt")),
        uploads=(MMS_FILE,) if kind == MMS else (),
    )


def read_state(tag: str, message: dict[str, Any]) -> Receipt | None:
    error = next((each["error"] for each in message.get("recipients") or [] if each.get("error")), None)
    return _receipt(tag, str(message.get("state")).lower(), error)


def _receipt(tag: str, state: str, reason: object) -> Receipt | None:
    if state in ("sent", "delivered"):
        return Receipt(tag, None, is_final=state == "delivered")
    if state != "failed":
        return None
    passing = next((problem for code, problem in _PASSING.items() if code in str(reason)), None)
    return Receipt(tag, passing or f"{PHONE} could not send it: {reason}", is_final=passing is None)


def _moment(text: object) -> datetime | None:
    """A time that cannot be read must not cost the message."""
    try:
        moment = datetime.fromisoformat(str(text))
    except ValueError:
        return None
    return moment if moment.tzinfo else None
