"""Telegram and Kannel on loopback. Each takes a tenth of a second to answer, and notes when it was called."""

import asyncio
import itertools
import socket
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Any

from aiohttp import web

LATENCY = 0.1
TOKEN = "4242:bench"


@dataclass(frozen=True)
class Send:
    at: float
    channel: str
    to: str
    text: str


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


async def until(condition: Callable[[], object], seconds: float = 180) -> None:
    async with asyncio.timeout(seconds):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.02)


class Platforms:
    def __init__(self) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.sends: list[Send] = []
        self._updates: list[dict[str, Any]] = []
        self._news = asyncio.Event()
        self._ids = itertools.count(1)

    def say(self, sender: int, text: str) -> float:
        """Someone writes to the bot on Telegram. Returns when."""
        number, who = next(self._ids), {"id": sender, "is_bot": False, "first_name": "Officer", "type": "private"}
        message = {"message_id": number, "date": int(time.time()), "from": who, "chat": who, "text": text}
        self._updates.append({"update_id": number, "message": message})
        self._news.set()
        return time.monotonic()

    def holding(self, words: str, channel: str = "telegram") -> list[Send]:
        return [send for send in self.sends if send.channel == channel and words in send.text]

    async def _telegram(self, request: web.Request) -> web.Response:
        fields: Any = await (request.json() if request.content_type == "application/json" else request.post())
        result: Any = True
        match request.match_info["method"]:
            case "getUpdates":
                result = await self._poll(int(fields.get("offset", 0)))
            case "getMe":
                result = {"id": 4242, "is_bot": True, "first_name": "EOC", "username": "eoc_bot"}
            case "sendMessage":
                self.sends.append(Send(time.monotonic(), "telegram", str(fields["chat_id"]), fields["text"]))
                chat = {"id": int(fields["chat_id"]), "type": "private"}
                result = {"message_id": next(self._ids), "date": int(time.time()), "chat": chat, "text": fields["text"]}
                await asyncio.sleep(LATENCY)
        return web.json_response({"ok": True, "result": result})

    async def _poll(self, offset: int) -> list[dict[str, Any]]:
        self._updates = [update for update in self._updates if update["update_id"] >= offset]
        self._news.clear()
        if not self._updates:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), 10)
        return self._updates[:100]

    async def _kannel(self, request: web.Request) -> web.Response:
        self.sends.append(Send(time.monotonic(), "sms", request.query["to"], request.query["text"]))
        await asyncio.sleep(LATENCY)
        return web.Response(status=202, text="0: Accepted for delivery")

    @asynccontextmanager
    async def serving(self) -> AsyncIterator["Platforms"]:
        app = web.Application()
        app.add_routes([web.post("/bot{token}/{method}", self._telegram), web.get("/cgi-bin/sendsms", self._kannel)])
        runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
        await runner.setup()
        await web.TCPSite(runner, "127.0.0.1", self.port, backlog=1024).start()
        try:
            yield self
        finally:
            await runner.cleanup()
