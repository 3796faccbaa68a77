"""An Android phone running the app SMS Gateway for Android."""

import asyncio
import hashlib
import hmac
import json
import logging
import re
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from aiohttp import web

from bot.adapters.http import http_errors, require_match, require_working
from bot.adapters.sms import android_messages
from bot.adapters.sms.android_inbox import Answer, Inbox
from bot.adapters.sms.android_messages import PHONE
from bot.adapters.sms.gateway import POLL_SECONDS, VALID_HOURS, Gateway, webhook_secret
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Intake, Receipt
from bot.delivery.collecting import Awaited, Collector
from bot.delivery.contract import AtGateway, Parcel, Rejected, SendError
from bot.delivery.sender import attempt
from bot.errors import UserError

log = logging.getLogger(__name__)

RETRY_SECONDS = 10
CALL_SECONDS = 20
LOOK_BACK = timedelta(days=1)
"""A text bears the time at which the network took it, so one that was held up lands behind the mark."""
LARGEST_EVENT = 10_000_000
"""An MMS comes with its pictures inside."""
_SOURCE = "android"
_EVENTS = {"sms:received": "inbound", "mms:downloaded": "inbound"}
_EVENTS |= dict.fromkeys(("sms:sent", "sms:delivered", "sms:failed"), "receipt")
# By default the app calls nobody while the internet is down, and sends the newest message first.
_SETTINGS = {"webhooks": {"internet_required": False}, "messages": {"processing_order": "FIFO"}}
_NOT_THERE = (web.HTTPNotFound.status_code, web.HTTPNotImplemented.status_code)


class Android(Gateway):
    needs = ("ANDROID_URL", "ANDROID_USERNAME", "ANDROID_PASSWORD")
    url_setting = "ANDROID_URL"
    mend = "Check that its Local Server is on, and ANDROID_URL, ANDROID_USERNAME and ANDROID_PASSWORD."
    mend_network = "Check the phone's signal, that flight mode is off, and that the app may send SMS."
    mend_hearing = "Turn off RCS chats in the phone's messaging app, and let the gateway app read and receive SMS."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._bots_url = self.calls_back_at(settings)
        self._secret = webhook_secret(settings).encode() if self._bots_url else b""
        url, username, password = (
            settings.need(f"ANDROID_{name}", "the gateway phone needs it") for name in ("URL", "USERNAME", "PASSWORD")
        )
        self._url = re.sub(r"(/messages?)?/*$", "", url)
        self._inbox = Inbox(self._call)
        super().__init__(settings, intake, (username, password))

    @property
    def routes(self) -> list[web.RouteDef]:
        async def on_event(request: web.Request) -> web.Response:
            return await self._on_event(request)

        on_event.largest_body = LARGEST_EVENT  # type: ignore[attr-defined]
        return [web.post(f"/sms/android/{path}", on_event) for path in set(_EVENTS.values()) if self._bots_url]

    async def _on_event(self, request: web.Request) -> web.Response:
        # The age of the stamp is not checked: the phone retries for two days, and a replay is dropped by its id.
        body, stamp = await request.read(), request.headers.get("X-Timestamp", "")
        signature = hmac.new(self._secret, body + stamp.encode(errors="replace"), hashlib.sha256).hexdigest()
        require_match(request.headers.get("X-Signature", "").lower(), signature)
        try:
            arrival = android_messages.read_event(json.loads(body))
        except (ValueError, KeyError, TypeError, AttributeError):
            raise web.HTTPBadRequest from None
        if arrival:
            await self.intake(arrival)
        return web.Response()

    async def listen(self) -> None:
        """Sets the app up, which has no screen for its webhooks."""
        for event, path in _EVENTS.items():
            name = f"eocbot-{event.partition(':')[2]}"
            if self._bots_url:
                webhook = {"id": name, "event": event, "url": f"{self._bots_url}/sms/android/{path}"}
                if refusal := await self._once_it_answers("POST", "/webhooks", webhook):
                    log.warning("The gateway phone will not report %s to %s (%s)", event, self._bots_url, refusal)
            else:
                await self._once_it_answers("DELETE", f"/webhooks/{name}")
        if refusal := await self._once_it_answers("PATCH", "/settings", _SETTINGS):
            log.warning("The gateway phone kept its own settings (%s), and may send the newest first", refusal)

    async def _once_it_answers(self, method: str, path: str, body: Mapping[str, Any] | None = None) -> int | None:
        """Returns the status if that is a refusal."""
        while isinstance(answer := await attempt(self._call(method, path, body), CALL_SECONDS), SendError):
            log.warning("The gateway phone is not set up yet: %s", answer)
            await asyncio.sleep(RETRY_SECONDS)
        return answer.status if answer.is_refusal else None

    async def collect(self, collector: Collector) -> None:
        if self._bots_url:
            # The phone numbers a text differently on each route, so a later search must not reach back to now.
            await collector.forget(_SOURCE)
            return
        async with asyncio.TaskGroup() as both:
            both.create_task(collector.keep_collecting(_SOURCE, self._inbox.search, LOOK_BACK, POLL_SECONDS))
            both.create_task(collector.keep_asking_for_receipts(self._receipt))

    async def _receipt(self, awaited: Awaited) -> Receipt | None:
        answer = await self._call("GET", f"/messages/{awaited.platform_id}")
        return None if answer.is_refusal else android_messages.read_state(awaited.tag, answer.body)

    async def send(self, parcel: Parcel) -> AtGateway:
        # The phone refuses an id that it has seen, so a retry cannot double a message. The digest keeps a new
        # database's first messages from being taken for retries of an old one's.
        name = f"{parcel.tag}_{hashlib.sha256(f'{parcel.address} {parcel.text}'.encode()).hexdigest()[:12]}"
        message = {"id": name, "textMessage": {"text": parcel.text}, "phoneNumbers": [parcel.address]}
        options = {"ttl": VALID_HOURS * 3600, "withDeliveryReport": True}
        # Otherwise it fails every number that its own list does not count as a mobile.
        answer = await self._call("POST", "/message?skipPhoneValidation=true", message | options, may_lack=False)
        if answer.is_refusal and answer.status != web.HTTPConflict.status_code:
            raise Rejected(f"{PHONE} refuses it ({answer.status})")
        return AtGateway(name)

    async def check(self) -> None:
        await self._call("GET", "/webhooks", may_lack=False)

    async def check_setup(self) -> None:
        if not self._bots_url and (problem := await self._inbox.why_unreadable()):
            raise UserError(f"No SMS would arrive: {problem}.")

    async def _call(
        self, method: str, path: str, body: Mapping[str, Any] | None = None, *, may_lack: bool = True
    ) -> Answer:
        """With `may_lack`, an app that has no such page is no fault of the link."""
        with http_errors(PHONE):
            async with self.session.request(method, self._url + path, json=body) as response:
                if not (may_lack and response.status in _NOT_THERE):
                    require_working(PHONE, response)
                is_read = method == "GET" and response.ok
                return Answer(response.status, await response.json() if is_read else None, response.headers)
