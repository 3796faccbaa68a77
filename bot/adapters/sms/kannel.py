"""Kannel, the open-source gateway for modems and operators' links."""

from contextlib import suppress
from urllib.parse import parse_qsl, urlencode
from uuid import uuid4

from aiohttp import web

from bot.adapters.http import http_errors, require_match, require_working
from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import VALID_HOURS, Gateway, webhook_secret
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Inbound, Intake, Receipt, Sending
from bot.delivery.contract import Down, Parcel, Rejected, SendError, Stalled
from bot.delivery.segments import is_gsm7
from bot.errors import UserError

_FINAL = {1: None, 2: "the network could not deliver it", 16: "the network refused it"}
_NO_LINK = "Kannel has no link to the network"


class Kannel(Gateway):
    needs = ("SMS_WEBHOOK_SECRET", "KANNEL_URL", "KANNEL_USERNAME", "KANNEL_PASSWORD")
    url_setting = "KANNEL_URL"
    mend = "Check that it is running, and KANNEL_URL, KANNEL_USERNAME and KANNEL_PASSWORD."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._secret = webhook_secret(settings)
        self._url = settings.need("KANNEL_URL", "Kannel needs it")
        self._login = {
            name: settings.need(f"KANNEL_{name.upper()}", "Kannel needs it") for name in ("username", "password")
        }
        self._sender = {"from": settings.sms_from} if settings.sms_from else {}
        self._receipts = f"{settings.public_url}/sms/kannel/receipt"
        self._status_url = settings.value("KANNEL_STATUS_URL")
        self._linked = True
        super().__init__(settings, intake)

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
        message = Inbound(SMS, key or uuid4().hex, sender, _decode(raw.encode("latin-1", "replace"), charset))
        await self.intake(message, *([] if self._linked else [Sending(SMS, None)]))
        self._linked = True
        # Kannel would text any body back to the sender.
        return web.Response()

    async def _on_receipt(self, request: web.Request) -> web.Response:
        require_match(request.query.get("secret", ""), self._secret)
        self._linked, status = True, request.query.get("status", "")
        if status.isdecimal() and int(status) in _FINAL:
            await self.intake(Receipt(request.query.get("tag", ""), _FINAL[int(status)]))
        return web.Response()

    async def send(self, parcel: Parcel) -> None:
        # Kannel reads % in this address as its own placeholder, so the secret's escapes are doubled.
        query = urlencode({"secret": self._secret, "tag": parcel.tag}).replace("%", "%%")
        message = {"to": parcel.address, "text": parcel.text, "charset": "UTF-8", "validity": str(VALID_HOURS * 60)}
        message |= {"dlr-mask": str(sum(_FINAL)), "dlr-url": f"{self._receipts}?{query}&status=%d", **self._sender}
        # Without `coding`, Kannel turns other letters into question marks and still says that all is well.
        status, answer = await self._call(message | ({} if is_gsm7(parcel.text) else {"coding": "2"}))
        if status >= web.HTTPBadRequest.status_code:
            raise Rejected(f"Kannel refuses it: {answer}")
        self._linked = not answer.startswith("3:")
        if not self._linked:
            raise Stalled(_NO_LINK)

    async def check(self) -> None:
        # With no recipient Kannel checks the login, sends nothing, and answers 400.
        await self._call({})
        if not self._linked:
            raise Down(_NO_LINK)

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
