"""Stand-ins for Telegram, Slack and Kannel on one loopback server, with faults to order."""

import asyncio
import hashlib
import hmac
import itertools
import json
import socket
import threading
import time
from collections import defaultdict, deque
from dataclasses import dataclass, field
from urllib.parse import urlencode

import httpx
from aiohttp import web

TELEGRAM_TOKEN = "4242:telegram-test-token"
SLACK_TOKEN = "xoxb-slack-test-token"
SLACK_SECRET = "slack-signing-secret"
SMS_SECRET = "sms-webhook-secret"
KANNEL_PASSWORD = "kannel-test-password"
TELEGRAM_BOT = {"id": 4242, "is_bot": True, "first_name": "EOC", "username": "eoc_bot"}
SLACK_BOT = "UBOT"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=40):
    """The limit only ends a test that has already failed; nothing here measures speed."""
    give_up = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < give_up, f"still waiting for {what() if callable(what) else what}"
        time.sleep(0.02)
    return found


@dataclass
class Call:
    """One request that the bot made of a platform."""

    channel: str
    method: str
    fields: dict
    id: int
    to: str = ""
    text: str = ""


@dataclass
class Platforms:
    bot_url: str
    calls: list[Call] = field(default_factory=list)
    faults: dict = field(default_factory=lambda: defaultdict(deque))
    """By address: what to do in place of accepting each of the next sends to it."""
    down: set = field(default_factory=set)
    updates: list = field(default_factory=list)
    ahead: float = 0
    """How far the test has moved the clock, in seconds."""

    def __post_init__(self):
        self.url = f"http://127.0.0.1:{free_port()}"
        self._ids = itertools.count(1)
        self._http = httpx.Client(base_url=self.bot_url, trust_env=False, timeout=30)
        self._loop = asyncio.new_event_loop()
        app = web.Application()
        app.router.add_route("*", "/bot{token}/{method}", self._telegram)
        app.router.add_route("*", "/api/{method}", self._slack)
        app.router.add_get("/cgi-bin/sendsms", self._kannel)
        self._runner = web.AppRunner(app, shutdown_timeout=0.01, handler_cancellation=True)
        self._loop.run_until_complete(self._runner.setup())
        self._loop.run_until_complete(web.TCPSite(self._runner, "127.0.0.1", int(self.url.split(":")[2])).start())
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()

    def close(self):
        asyncio.run_coroutine_threadsafe(self._runner.cleanup(), self._loop).result()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        self._http.close()

    @property
    def settings(self):
        return {
            "TELEGRAM_BOT_TOKEN": TELEGRAM_TOKEN,
            "TELEGRAM_API_URL": self.url,
            "SLACK_BOT_TOKEN": SLACK_TOKEN,
            "SLACK_SIGNING_SECRET": SLACK_SECRET,
            "SLACK_API_URL": f"{self.url}/api/",
            "SMS_GATEWAY": "kannel",
            "SMS_FROM": "911",
            "SMS_RATE": "200",
            "SMS_WEBHOOK_SECRET": SMS_SECRET,
            "KANNEL_URL": f"{self.url}/cgi-bin/sendsms",
            "KANNEL_USERNAME": "eoc",
            "KANNEL_PASSWORD": KANNEL_PASSWORD,
        }

    # What the phones have been sent.

    def sent(self, to, containing=""):
        return [call for call in list(self.calls) if call.to == str(to) and containing in call.text]

    def expect(self, to, containing, count=1):
        def found():
            return self.sent(to, containing)[count - 1 :]

        return wait_for(found, lambda: f"{containing!r} to {to}, who has {[call.text for call in self.sent(to)]}")[0]

    # What people send.

    def telegram_says(self, user, text, **extra):
        number = next(self._ids)
        message = {
            "message_id": number,
            "date": int(time.time() + self.ahead),
            "chat": {"id": user, "type": "private"},
            "from": {"id": user, "is_bot": False, "first_name": "Someone"},
            **({"text": text} if text else {}),
            **extra,
        }
        return self.telegram_update(message=message)

    def telegram_update(self, **content):
        self.updates.append(update := {"update_id": next(self._ids), **content})
        return update

    def slack_posts(self, body, content_type, secret=SLACK_SECRET):
        stamp = str(int(time.time()))
        signature = hmac.new(secret.encode(), f"v0:{stamp}:{body}".encode(), hashlib.sha256).hexdigest()
        headers = {
            "content-type": content_type,
            "x-slack-request-timestamp": stamp,
            "x-slack-signature": f"v0={signature}",
        }
        return self._http.post("/slack/events", content=body, headers=headers)

    def slack_event(self, user, text, **extra):
        event = {"type": "message", "user": user, "text": text, "channel": f"D{user}", "channel_type": "im"}
        event |= {"ts": f"{time.time() + self.ahead:.6f}", **extra}
        body = {"type": "event_callback", "team_id": "T1", "event_id": f"Ev{next(self._ids)}", "event": event}
        return body | {"authorizations": [{"user_id": SLACK_BOT, "team_id": "T1", "is_bot": True}]}

    def slack_says(self, user, text, secret=SLACK_SECRET, **extra):
        return self.slack_posts(json.dumps(self.slack_event(user, text, **extra)), "application/json", secret)

    def slack_command(self, user, text, **extra):
        form = {"command": "/eoc", "text": text, "user_id": user, "team_id": "T1", "channel_id": f"D{user}"}
        form |= {"channel_name": "directmessage", "trigger_id": f"trigger{next(self._ids)}", **extra}
        return self.slack_posts(urlencode(form), "application/x-www-form-urlencoded")

    def sms_says(self, number, text, **extra):
        query = {"secret": SMS_SECRET, "from": number, "text": text, "charset": "UTF-8", "id": next(self._ids), **extra}
        return self._http.get(f"/sms/kannel/inbound?{urlencode(query)}")

    # The platforms themselves.

    async def _take(self, channel, method, fields, to="", text=""):
        """Records a call, unless a fault says otherwise. Returns the call, or raises the fault's response."""
        if channel in self.down:
            raise web.HTTPBadGateway
        fault = self.faults[to].popleft() if to and self.faults[to] else None
        if isinstance(fault, web.HTTPException):
            raise fault
        self.calls.append(call := Call(channel, method, fields, next(self._ids), to, text))
        if fault == "hang":
            await asyncio.sleep(600)
        return call

    async def _telegram(self, request):
        method, fields = request.match_info["method"], dict(await request.post())
        if request.match_info["token"] != TELEGRAM_TOKEN:
            return web.json_response({"ok": False, "error_code": 401, "description": "Unauthorized"}, status=401)
        if method == "getUpdates" and "telegram" not in self.down:
            return web.json_response({"ok": True, "result": await self._poll(fields)})
        to = fields["chat_id"] if method.startswith("send") else ""
        call = await self._take("telegram", method, fields, to, fields.get("text", ""))
        message = {"message_id": call.id, "date": 0, "chat": {"id": int(to or 0), "type": "private"}}
        return web.json_response({"ok": True, "result": TELEGRAM_BOT if method == "getMe" else message if to else True})

    async def _poll(self, fields):
        # As on Telegram, an offset confirms every update before it.
        while self.updates and self.updates[0]["update_id"] < int(fields.get("offset", 0)):
            self.updates.pop(0)
        for _ in range(min(int(fields.get("timeout", 0)), 2) * 100):
            if self.updates:
                break
            await asyncio.sleep(0.01)
        return list(self.updates)

    async def _slack(self, request):
        method = request.match_info["method"]
        fields = await request.json() if request.content_type == "application/json" else dict(await request.post())
        to = fields["channel"] if method == "chat.postMessage" else ""
        call = await self._take("slack", method, {**request.query, **fields}, to, fields.get("text", "") if to else "")
        channel = f"D{to}" if to.startswith("U") else to
        return web.json_response({"ok": True, "user_id": SLACK_BOT, "channel": channel, "ts": f"{call.id}.000000"})

    async def _kannel(self, request):
        fields = dict(request.query)
        if fields["password"] != KANNEL_PASSWORD:
            return web.Response(status=403, text="Authorization failed for sendsms")
        await self._take("sms", "sendsms", fields, fields.get("to", ""), fields.get("text", ""))
        return web.Response(status=202 if "to" in fields else 400, text="0: Accepted for delivery")
