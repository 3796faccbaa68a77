"""Twilio's Messaging API."""

import asyncio
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import urlencode

from aiohttp import web

from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import MMS_FILE, POLL_SECONDS, Gateway
from bot.adapters.sms.settings import Settings
from bot.adapters.twilio_account import Account, TwilioChannel, explained
from bot.delivery.arrivals import ANONYMOUS, Inbound, Intake, Receipt
from bot.delivery.collecting import Awaited, Collector, Window
from bot.delivery.contract import AtGateway, Down, OptedOut, Parcel, Rejected

VALID_SECONDS = 14_400
"""How long a message may wait in Twilio's own queue."""
LOOK_BACK = timedelta(hours=1)
BESIDE_WEBHOOKS_SECONDS = 60
"""Twilio never repeats a call that fails, so the bot also looks for what it has missed."""
PAGE = 100
_OPTED_OUT = 21610
_PASSING = ("30001", "30017", "30022")
"""A full queue, a congested network, and the operator's rate limit."""
_OPT_OUT_WORDS = ("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT")
_CONSENT = dict.fromkeys(_OPT_OUT_WORDS, False) | dict.fromkeys(("START", "YES", "UNSTOP"), True)


class Twilio(TwilioChannel, Gateway):
    needs = ("SMS_FROM", "TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN")
    mend_address = "Check the number, the account's credit, and that Messaging, Geo permissions allows its country."
    mend_network = "Look the message up in Twilio's console, under Monitor, Logs. Check EOC_PUBLIC_URL, if it is set."
    mend_hearing = "Check that SMS_FROM is the number that they replied to, and that it can receive SMS from there."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._account = Account(settings)
        self._polls = settings.polls
        if not self._polls:
            settings.need("EOC_PUBLIC_URL", "Twilio signs its calls with the address that it sends them to")
        self._sender = settings.need("SMS_FROM", "it is your Twilio number")
        self._public = settings.public_url
        super().__init__(settings, intake)

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.post("/sms/twilio/inbound", self._on_message), web.post("/sms/twilio/receipt", self._on_receipt)]

    async def _on_message(self, request: web.Request) -> web.Response:
        form = await self._account.signed_form(request)
        if not form.keys() >= {"MessageSid", "From"}:
            raise web.HTTPBadRequest
        text = form.get("Body", "")
        consent = _CONSENT.get(form.get("OptOutType") or text.strip().upper())
        pictures = tuple(MMS_FILE for name in form if name.startswith("MediaUrl"))
        details: dict[str, Any] = {"consent": consent, "uploads": pictures, "last_chance": True}
        await self.intake(Inbound(SMS, form["MessageSid"], form["From"], text, **details))
        return web.Response(text="<Response/>", content_type="text/xml")

    async def _on_receipt(self, request: web.Request) -> web.Response:
        form = await self._account.signed_form(request)
        if receipt := _receipt(request.query.get("tag", ""), form.get("MessageStatus"), form.get("ErrorCode"), None):
            await self.intake(receipt)
        return web.Response(status=204)

    async def collect(self, collector: Collector) -> None:
        seconds = POLL_SECONDS if self._polls else BESIDE_WEBHOOKS_SECONDS
        async with asyncio.TaskGroup() as both:
            both.create_task(
                collector.keep_collecting("twilio", self._search, LOOK_BACK, seconds, is_only_way=self._polls)
            )
            if self._polls:
                both.create_task(collector.keep_asking_for_receipts(self._ask))

    async def _search(self, window: Window) -> list[Inbound]:
        query = {"To": self._sender, "DateSent>": f"{window.since.astimezone(UTC):%Y-%m-%d}", "PageSize": PAGE}
        page: str | None = f"{self._account.path}/Messages.json?{urlencode(query)}"
        found: list[Inbound] = []
        # The login goes with each call, so only a path on the same server is followed.
        while page and page.startswith("/"):
            answer = await self._account.call("GET", page)
            if "messages" not in answer:
                raise Down(f"Twilio will not list messages: {explained(answer.get('code'), answer.get('message'))}")
            texts = [_read(row) for row in answer["messages"] if row.get("direction") == "inbound"]
            # A text's parts, or its pictures, may still be coming in.
            unfinished = {row.get("sid") for row in answer["messages"] if row.get("status") == "receiving"}
            found += [text for text in texts if text.key not in unfinished]
            is_all_known = bool(texts) and all(text.key in window.stored for text in texts)
            page = None if is_all_known else answer.get("next_page_uri")
        return found[::-1]

    async def _ask(self, awaited: Awaited) -> Receipt | None:
        answer = await self._account.call(
            "GET", f"{self._account.path}/Messages/{awaited.platform_id}.json", may_lack=True
        )
        return _receipt(awaited.tag, answer.get("status"), answer.get("error_code"), answer.get("error_message"))

    async def send(self, parcel: Parcel) -> AtGateway:
        message = {"From": self._sender, "To": parcel.address, "Body": parcel.text}
        message["ValidityPeriod"] = str(VALID_SECONDS)
        if not self._polls:
            message["StatusCallback"] = f"{self._public}/sms/twilio/receipt?tag={parcel.tag}"
        answer = await self._account.call("POST", f"{self._account.path}/Messages.json", message)
        if "sid" not in answer:
            refusal = OptedOut if answer.get("code") == _OPTED_OUT else Rejected
            raise refusal(f"Twilio refuses it, {explained(answer.get('code'), answer.get('message'))}")
        return AtGateway(str(answer["sid"]))


def _read(row: dict[str, Any]) -> Inbound:
    text, pictures = str(row.get("body") or ""), str(row.get("num_media"))
    return Inbound(
        SMS,
        str(row["sid"]),
        str(row.get("from") or ANONYMOUS),
        text,
        _moment(row.get("date_sent") or row.get("date_created")),
        consent=_CONSENT.get(text.strip().upper()),
        uploads=(MMS_FILE,) * (int(pictures) if pictures.isdecimal() else 0),
    )


def _moment(text: object) -> datetime | None:
    try:
        moment = parsedate_to_datetime(str(text))
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _receipt(tag: str, status: object, code: object, message: object) -> Receipt | None:
    if status in ("sent", "delivered"):
        return Receipt(tag, None, is_final=status == "delivered")
    if status in ("undelivered", "failed", "canceled"):
        return Receipt(tag, f"Twilio could not deliver it, {explained(code, message)}", str(code) not in _PASSING)
    return None
