"""Kannel, the open-source gateway for modems and operators' links."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from urllib.parse import parse_qsl, urlencode
from uuid import uuid4

from aiohttp import web

from bot.adapters.http import http_errors, is_on_this_machine, require_match, require_working
from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import VALID_HOURS, Gateway, webhook_secret
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Inbound, Intake, Receipt
from bot.delivery.contract import AtGateway, Parcel, Rejected, SendError, Stalled
from bot.delivery.segments import is_gsm7
from bot.errors import UserError

_RECEIPTS = {8: None, 1: None, 2: "the network could not deliver it", 16: "the network refused it"}
_TAKEN_BY_NETWORK = 8
"""The only proof of a link: a modem with no signal stays "online", and accepts every message."""
_NO_LINK = "Kannel has no link to the network"


class Kannel(Gateway):
    needs = ("SMS_FROM", "SMS_WEBHOOK_SECRET", "KANNEL_URL", "KANNEL_USERNAME", "KANNEL_PASSWORD")
    url_setting = "KANNEL_URL"
    mend = "Check that it is running, and KANNEL_URL, KANNEL_USERNAME and KANNEL_PASSWORD."
    mend_network = "Check the modem's signal and SIM card, that its smsc group has an smsc-id, and KANNEL_RECEIPTS_URL."
    mend_hearing = "Check that the get-url in kannel.conf has the address of EOC_LISTEN, and SMS_WEBHOOK_SECRET."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._secret = webhook_secret(settings)
        self._url = settings.need("KANNEL_URL", "Kannel needs it")
        self._login = {
            name: settings.need(f"KANNEL_{name.upper()}", "Kannel needs it") for name in ("username", "password")
        }
        self._sender = settings.need("SMS_FROM", "Kannel sends nothing without the centre's number")
        self._receipts = f"{self.calls_back_at(settings)}/sms/kannel/receipt"
        self._status_url = settings.value("KANNEL_STATUS_URL")
        super().__init__(settings, intake)

    @classmethod
    def calls_back_at(cls, settings: Settings) -> str:
        # From this machine, the public address may need the internet.
        usual = settings.local_url if is_on_this_machine(settings.kannel_url or "") else settings.public_url
        return (settings.kannel_receipts_url or usual).rstrip("/")

    @property
    def routes(self) -> list[web.RouteDef]:
        handlers = {"inbound": self._on_message, "receipt": self._on_receipt}
        return [web.get(f"/sms/kannel/{path}", handler, allow_head=False) for path, handler in handlers.items()]

    async def _on_message(self, request: web.Request) -> web.Response:
        require_match(request.query.get("secret", ""), self._secret)
        sender, key, charset = (request.query.get(name, "").strip() for name in ("from", "id", "charset"))
        if not sender:
            raise web.HTTPBadRequest
        # The text is raw bytes in the phone's charset, so it must not be decoded as UTF-8 first.
        raw = dict(parse_qsl(request.rel_url.raw_query_string, encoding="latin-1")).get("text", "")
        text, stamp = _decode(raw.encode("latin-1", "replace"), charset), request.query.get("time", "")
        sent_at = datetime.fromtimestamp(int(stamp), UTC) if re.fullmatch("[1-9][0-9]{9}", stamp) else None
        await self.intake(Inbound(SMS, key or uuid4().hex, sender, text, sent_at))
        # Kannel would text any body back to the sender.
        return web.Response()

    async def _on_receipt(self, request: web.Request) -> web.Response:
        require_match(request.query.get("secret", ""), self._secret)
        status = request.query.get("status", "")
        if status in map(str, _RECEIPTS):
            is_final = int(status) != _TAKEN_BY_NETWORK
            await self.intake(Receipt(request.query.get("tag", ""), _RECEIPTS[int(status)], is_final))
        return web.Response()

    async def send(self, parcel: Parcel) -> AtGateway:
        # Kannel reads % in this address as its own placeholder, so the secret's escapes are doubled.
        query = urlencode({"secret": self._secret, "tag": parcel.tag}).replace("%", "%%")
        message = {"from": self._sender, "to": parcel.address, "text": parcel.text, "charset": "UTF-8"}
        message |= {"validity": str(VALID_HOURS * 60), "dlr-mask": str(sum(_RECEIPTS))}
        message |= {"dlr-url": f"{self._receipts}?{query}&status=%d"}
        # Without `coding`, Kannel turns other letters into question marks and still says that all is well.
        status, answer = await self._call(message | ({} if is_gsm7(parcel.text) else {"coding": "2"}))
        if status >= web.HTTPBadRequest.status_code:
            raise Rejected(f"Kannel refuses it: {answer}")
        if answer.startswith("3:"):
            raise Stalled(_NO_LINK)
        return AtGateway()

    async def check(self) -> None:
        # With no recipient Kannel checks the login, sends nothing, and answers 400.
        await self._call({})

    async def check_setup(self) -> None:
        # Short of sending something, only the status page tells whether there is a link.
        if not self._status_url:
            return
        page = ""
        with suppress(SendError), http_errors("Kannel"):
            async with self.session.get(self._status_url, allow_redirects=False) as response:
                page = await response.text(errors="replace")
        if "SMSC connections" not in page:
            raise UserError("KANNEL_STATUS_URL does not give Kannel's status. It is /status.txt on the admin-port.")
        if "(online" not in page.partition("SMSC connections")[2]:
            raise UserError(f"{_NO_LINK}. Check the modem, its SIM card and its signal, then restart Kannel.")

    async def _call(self, parameters: dict[str, str]) -> tuple[int, str]:
        with http_errors("Kannel"):
            async with self.session.get(self._url, params=self._login | parameters) as response:
                answer = (await response.text(errors="replace"))[:100]
        # Kannel also answers 403 to a number that it has no route for.
        if "routable" not in answer:
            require_working("Kannel", response)
        return response.status, answer


def _decode(text: bytes, charset: str) -> str:
    if charset.upper() in ("UTF-16BE", "UCS-2", "UCS2", "UTF-16"):
        return text.decode("utf-16-be", errors="replace")
    try:
        return text.decode("utf-8")
    except UnicodeDecodeError:
        return text.decode("latin-1")
