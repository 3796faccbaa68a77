"""An Android phone running the app SMS Gateway for Android."""

import asyncio
import hashlib
import hmac
import json
import logging
import re
from datetime import datetime
from typing import Any

from aiohttp import web

from bot.adapters.http import http_errors, require_match, require_working
from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import VALID_HOURS, Gateway, webhook_secret
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Arrival, Inbound, Intake, Receipt
from bot.delivery.contract import Parcel, Rejected
from bot.delivery.sender import attempt

log = logging.getLogger(__name__)

RETRY_SECONDS = 30
_PHONE = "the gateway phone"
_EVENTS = {"sms:received": "inbound", "sms:delivered": "receipt", "sms:failed": "receipt"}


class Android(Gateway):
    needs = ("EOC_PUBLIC_URL", "SMS_WEBHOOK_SECRET", "ANDROID_URL", "ANDROID_USERNAME", "ANDROID_PASSWORD")
    url_setting = "ANDROID_URL"
    mend = "Check that its Local Server is on, and ANDROID_URL, ANDROID_USERNAME and ANDROID_PASSWORD."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._secret = webhook_secret(settings).encode()
        url, username, password = (
            settings.need(f"ANDROID_{name}", "the gateway phone needs it") for name in ("URL", "USERNAME", "PASSWORD")
        )
        self._url = re.sub(r"(/messages?)?/*$", "", url)
        self._public = settings.eoc_public_url and settings.public_url
        super().__init__(settings, intake, (username, password))

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.post(f"/sms/android/{path}", self._on_event) for path in set(_EVENTS.values())]

    async def _on_event(self, request: web.Request) -> web.Response:
        # The age of the stamp is not checked: the phone retries for two days, and a replay is dropped by its id.
        body, stamp = await request.read(), request.headers.get("X-Timestamp", "")
        signature = hmac.new(self._secret, body + stamp.encode(errors="replace"), hashlib.sha256).hexdigest()
        require_match(request.headers.get("X-Signature", "").lower(), signature)
        try:
            arrival = _read(json.loads(body))
        except (ValueError, KeyError, TypeError, AttributeError):
            raise web.HTTPBadRequest from None
        if arrival:
            await self.intake(arrival)
        return web.Response()

    async def listen(self) -> None:
        """Tells the phone where to report: the app has no screen for that."""
        for event, path in _EVENTS.items() if self._public else ():
            webhook = {"id": f"eocbot-{event[4:]}", "event": event, "url": f"{self._public}/sms/android/{path}"}
            while (outcome := await attempt(self._call("POST", "/webhooks", webhook), RETRY_SECONDS)) not in (200, 201):
                log.warning("The gateway phone does not know where to report yet: %s", outcome)
                await asyncio.sleep(RETRY_SECONDS)

    async def send(self, parcel: Parcel) -> None:
        # The phone refuses an id that it has seen, so a retry cannot double a message. The digest keeps a new
        # database's first messages from being taken for retries of an old one's.
        digest = hashlib.sha256(f"{parcel.address} {parcel.text}".encode()).hexdigest()[:12]
        message = {
            "id": f"{parcel.tag}_{digest}",
            "textMessage": {"text": parcel.text},
            "phoneNumbers": [parcel.address],
        }
        status = await self._call("POST", "/message", message | {"ttl": VALID_HOURS * 3600, "withDeliveryReport": True})
        if status >= web.HTTPBadRequest.status_code and status != web.HTTPConflict.status_code:
            raise Rejected(f"{_PHONE} refuses it ({status})")

    async def check(self) -> None:
        await self._call("GET", "/webhooks")

    async def _call(self, method: str, path: str, body: dict[str, Any] | None = None) -> int:
        with http_errors(_PHONE):
            async with self.session.request(method, self._url + path, json=body) as response:
                require_working(_PHONE, response)
                return response.status


def _read(event: dict[str, Any]) -> Arrival | None:
    payload = event["payload"]
    match event["event"]:
        case "sms:received":
            sender = str(payload.get("sender") or payload["phoneNumber"])
            return Inbound(SMS, str(event["id"]), sender, str(payload["message"]), _moment(payload.get("receivedAt")))
        case "sms:delivered" | "sms:failed" as kind:
            problem = f"{_PHONE} could not send it: {payload.get('reason')}" if kind == "sms:failed" else None
            return Receipt(payload["messageId"].partition("_")[0], problem)
    return None


def _moment(text: object) -> datetime | None:
    """A time that cannot be read must not cost the message."""
    try:
        moment = datetime.fromisoformat(str(text))
    except ValueError:
        return None
    return moment if moment.tzinfo else None
