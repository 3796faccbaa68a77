"""Kannel, the open-source gateway for modems and operators' links."""

import secrets
from urllib.parse import parse_qsl
from uuid import uuid4

import aiohttp
from aiohttp import web

from bot.adapters.http import http_errors
from bot.delivery.contract import SMS, Down, Inbound, Intake, Limits, Parcel, Rejected
from bot.delivery.segments import is_gsm7


class Kannel:
    name = SMS

    def __init__(self, url: str, login: tuple[str, str], sender: str, secret: str, rate: float, intake: Intake) -> None:
        self.limits = Limits(rate, width=4)
        self._url = url
        self._login = {"username": login[0], "password": login[1]}
        self._sender = sender
        self._secret = secret
        self._intake = intake
        self._session = aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=12, sock_connect=5))

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.get("/sms/kannel/inbound", self._on_message, allow_head=False)]

    async def _on_message(self, request: web.Request) -> web.Response:
        # The text is raw bytes in the phone's charset, so the query must not be decoded as UTF-8 first.
        pairs = parse_qsl(request.rel_url.raw_query_string, encoding="latin-1")
        query = {name: value.encode("latin-1", "replace") for name, value in pairs}
        if not secrets.compare_digest(query.get("secret", b""), self._secret.encode()):
            raise web.HTTPForbidden
        sender, key, charset = (
            query.get(name, b"").decode(errors="replace").strip() for name in ("from", "id", "charset")
        )
        if not sender:
            raise web.HTTPBadRequest
        await self._intake(Inbound(SMS, key or uuid4().hex, sender, _decode(query.get("text", b""), charset)))
        # Kannel would text any body back to the sender.
        return web.Response()

    async def listen(self) -> None:
        return

    async def send(self, parcel: Parcel) -> None:
        message = {"from": self._sender, "to": parcel.address, "text": parcel.text, "charset": "UTF-8"}
        # Without `coding`, Kannel turns other letters into question marks and still says that all is well.
        status, answer = await self._call(message | ({} if is_gsm7(parcel.text) else {"coding": "2"}))
        if status == web.HTTPBadRequest.status_code:
            raise Rejected(f"Kannel refuses it: {answer}")

    async def check(self) -> None:
        # With no recipient Kannel checks the login, sends nothing, and answers 400.
        await self._call({})

    async def _call(self, parameters: dict[str, str]) -> tuple[int, str]:
        with http_errors("Kannel"):
            async with self._session.get(self._url, params=self._login | parameters) as response:
                status, answer = response.status, (await response.text(errors="replace"))[:100]
        if status > web.HTTPBadRequest.status_code:
            raise Down(f"Kannel answers {status}: {answer}")
        return status, answer

    async def close(self) -> None:
        await self._session.close()


def _decode(text: bytes, charset: str) -> str:
    if charset.upper() in ("UTF-16BE", "UCS-2", "UCS2", "UTF-16"):
        return text.decode("utf-16-be", errors="replace")
    try:
        return text.decode("utf-8")
    except UnicodeDecodeError:
        return text.decode("latin-1")
