"""Stand-ins for Telegram, Slack and the SMS gateways on one loopback server, with faults to order."""

import asyncio
import hashlib
import hmac
import itertools
import json
import socket
import threading
import time
from collections import defaultdict, deque
from contextlib import suppress
from dataclasses import dataclass, field
from email.utils import formatdate
from pathlib import Path
from urllib.parse import urlencode

import httpx
import yaml
from aiohttp import web

from tests.support.gateways import KANNEL_PASSWORD, Kannel, Phone, Twilio

TELEGRAM_TOKEN = "4242:telegram-test-token"
SLACK_TOKEN = "xoxb-slack-test-token"
SLACK_SECRET = "slack-signing-secret"
SMS_SECRET = "sms-webhook-secret"
TELEGRAM_BOT = {"id": 4242, "is_bot": True, "first_name": "EOC", "username": "eoc_bot"}
SLACK_BOT = "UBOT"
MANIFEST = Path(__file__).parents[2] / "docs" / "channels" / "slack-manifest.yaml"
SLACK_SCOPES = yaml.safe_load(MANIFEST.read_text(encoding="utf-8"))["oauth_config"]["scopes"]["bot"]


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
    """By address: what to do in place of accepting each of the next sends to it. An Event delays the answer."""
    down: set = field(default_factory=set)
    updates: list = field(default_factory=list)
    files: dict = field(default_factory=dict)
    envelopes: deque = field(default_factory=deque)
    """What Slack has yet to push through Socket Mode."""
    ahead: float = 0
    """How far the test has moved the clock, in seconds."""
    webhook: str = ""
    """Where Telegram sends the bot's updates instead."""
    scopes: list = field(default_factory=lambda: list(SLACK_SCOPES))
    revoked: set = field(default_factory=set)
    """Tokens and passwords that Slack, Twilio and the gateway phone refuse."""
    has_signal: bool = True
    """Whether the network takes what the SMS gateways hand it."""
    slack_history: list = field(default_factory=list)
    """The events that Slack keeps, whether or not the bot was told."""
    socket_address: int = 0
    """Raising it drops the connection, and makes every earlier address of Socket Mode stale."""
    access_token: str = ""
    """What the OAuth server hands out."""
    gateway_answers: deque = field(default_factory=deque)
    """What a gateway of no known make says to each of the next sends."""
    poses_as_bot: bool = False
    """Answers /healthz as a running bot does."""

    def __post_init__(self):
        self.url = f"http://127.0.0.1:{free_port()}"
        self._ids = itertools.count(1)
        self._http = httpx.Client(base_url=self.bot_url, trust_env=False, timeout=30)
        self._loop = asyncio.new_event_loop()
        app = web.Application(client_max_size=30_000_000)
        app.router.add_route("*", "/bot{token}/{method}", self._telegram)
        app.router.add_route("*", "/api/{method}", self._slack)
        app.router.add_get("/", self._front_page)
        app.router.add_get("/healthz", self._health)
        self.kannel, self.phone, self.twilio = Kannel(self), Phone(self), Twilio(self)
        app.add_routes([*self.kannel.routes, *self.phone.routes, *self.twilio.routes])
        app.router.add_get("/file/{path:.*}", self._file)
        app.router.add_post("/token", self._token)
        app.router.add_route("*", "/any/{path:.*}", self._any_gateway)
        app.router.add_post("/upload", self._upload)
        app.router.add_get("/socket", self._socket)
        self._runner = web.AppRunner(app, shutdown_timeout=0.01, handler_cancellation=True)
        self._loop.run_until_complete(self._runner.setup())
        self._loop.run_until_complete(web.TCPSite(self._runner, "127.0.0.1", int(self.url.split(":")[2])).start())
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()

    def close(self):
        asyncio.run_coroutine_threadsafe(self.kannel.stop(), self._loop).result()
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

    def called(self, method, count=1):
        return wait_for(lambda: [call for call in list(self.calls) if call.method == method][count - 1 :], method)[0]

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

    def slack_keeps(self, user, text, **extra):
        """Said where the bot does not hear it."""
        self.slack_history.append(event := self.slack_event(user, text, **extra)["event"])
        return event

    def slack_command(self, user, text, **extra):
        form = {"command": "/eoc", "text": text, "user_id": user, "team_id": "T1", "channel_id": f"D{user}"}
        form |= {"channel_name": "directmessage", "trigger_id": f"trigger{next(self._ids)}", **extra}
        return self.slack_posts(urlencode(form), "application/x-www-form-urlencoded")

    def slack_interacts(self, user, kind, **content):
        payload = {"type": kind, "user": {"id": user}, "team": {"id": "T1"}, **content}
        return self.slack_posts(urlencode({"payload": json.dumps(payload)}), "application/x-www-form-urlencoded")

    def posts(self, path, **details):
        return self._http.post(path, **details)

    def sms_says(self, number, text, **extra):
        query = {"secret": SMS_SECRET, "from": number, "text": text, "charset": "UTF-8", "id": next(self._ids), **extra}
        return self._http.get(f"/sms/kannel/inbound?{urlencode(query)}")

    # The platforms themselves.

    async def take(self, channel, method, fields, to="", text=""):
        """Records a call, unless a fault says otherwise. Returns the call, or raises the fault's response."""
        if channel in self.down:
            raise web.HTTPBadGateway
        fault = self.faults[to].popleft() if to and self.faults[to] else None
        if isinstance(fault, web.HTTPException):
            raise fault
        self.calls.append(call := Call(channel, method, fields, next(self._ids), to, text))
        if fault == "hang":
            await asyncio.sleep(600)
        elif isinstance(fault, threading.Event):
            await asyncio.to_thread(fault.wait, 40)
        return call

    async def _telegram(self, request):
        method, fields = request.match_info["method"], dict(await request.post())
        fields |= {name: value.file.read() for name, value in fields.items() if isinstance(value, web.FileField)}
        if request.match_info["token"] != TELEGRAM_TOKEN:
            return web.json_response({"ok": False, "error_code": 401, "description": "Unauthorized"}, status=401)
        if method == "getUpdates" and "telegram" not in self.down:
            return web.json_response({"ok": True, "result": await self._poll(fields)})
        to = fields["chat_id"] if method.startswith("send") else ""
        call = await self.take("telegram", method, fields, to, fields.get("text") or fields.get("caption", ""))
        message = {"message_id": call.id, "date": 0, "chat": {"id": int(fields.get("chat_id", 0)), "type": "private"}}
        if method == "getWebhookInfo":
            webhook = {"url": self.webhook, "has_custom_certificate": False, "pending_update_count": len(self.updates)}
            return web.json_response({"ok": True, "result": webhook})
        if method == "getFile":
            found = {"file_id": fields["file_id"], "file_unique_id": "1", "file_path": fields["file_id"]}
            return web.json_response({"ok": True, "result": found})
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
        if request.headers.get("Authorization", "").removeprefix("Bearer ") in self.revoked:
            return web.json_response({"ok": False, "error": "invalid_auth"})
        to = fields["channel"] if method == "chat.postMessage" else ""
        call = await self.take("slack", method, {**request.query, **fields}, to, fields.get("text", "") if to else "")
        channel = f"D{to}" if to.startswith("U") else to
        answers = {
            "conversations.open": {"channel": {"id": f"D{call.fields.get('users')}"}},
            "files.getUploadURLExternal": {"upload_url": f"{self.url}/upload", "file_id": "F1"},
            "files.completeUploadExternal": {"files": [{"id": "F1"}]},
            "apps.connections.open": {"url": f"{self.url.replace('http', 'ws')}/socket?ticket={self.socket_address}"},
            "users.conversations": self._slack_conversations(),
            "conversations.history": self._slack_page(call.fields, lambda event: "thread_ts" not in event),
            "conversations.replies": self._slack_page(
                call.fields, lambda event: event.get("thread_ts", "") == call.fields.get("ts")
            ),
            "views.open": {"ok": call.fields.get("trigger_id") != "late", "error": "expired_trigger_id"},
        }
        usual = {"ok": True, "user_id": SLACK_BOT, "channel": channel, "ts": f"{call.id}.000000"}
        return web.json_response(usual | answers.get(method, {}), headers={"x-oauth-scopes": ",".join(self.scopes)})

    def _slack_conversations(self):
        if "im:read" not in self.scopes:
            return {"ok": False, "error": "missing_scope"}
        direct = {event["channel"]: event["user"] for event in self.slack_history if event["channel"][0] == "D"}
        return {"channels": [{"id": channel, "user": user} for channel, user in direct.items()]}

    def _slack_page(self, fields, is_wanted):
        """Newest first, in pages shorter than were asked for, and without their channel."""
        here = [event for event in self.slack_history if event["channel"] == fields.get("channel") and is_wanted(event)]
        found = [event for event in reversed(here) if float(event["ts"]) > float(fields.get("oldest", 0))]
        start = int(fields.get("cursor") or 0)
        page = [{key: value for key, value in event.items() if "channel" not in key} for event in found[start:][:2]]
        return {"messages": page, "response_metadata": {"next_cursor": str(start + 2) if found[start + 2 :] else ""}}

    async def _front_page(self, _request):
        return web.Response(headers={"Date": formatdate(time.time() + self.ahead, usegmt=True)})

    async def _health(self, _request):
        return web.json_response({"ok": True} if self.poses_as_bot else {})

    async def _socket(self, request):
        ticket = int(request.query["ticket"])
        if self.faults["socket"] and self.faults["socket"].pop():
            self.socket_address += 1
        if ticket != self.socket_address:
            raise web.HTTPForbidden
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"type": "hello"})
        while not socket.closed and ticket == self.socket_address:
            if self.envelopes:
                await socket.send_json(self.envelopes.popleft())
            with suppress(TimeoutError):
                answer = await socket.receive(timeout=0.05)
                if answer.type == web.WSMsgType.TEXT:
                    await self.take("slack", "envelope", answer.json())
        return socket

    async def _token(self, request):
        await self.take("oauth", "token", dict(await request.post()))
        return web.json_response({"access_token": self.access_token, "expires_in": 3600})

    async def _any_gateway(self, request):
        body = await request.json() if request.content_type == "application/json" else dict(await request.post())
        await self.take("sms", "any", {"query": dict(request.query), "headers": request.headers, "body": body})
        answer = self.gateway_answers.popleft() if self.gateway_answers else "OK"
        return web.Response(text=answer) if isinstance(answer, str) else web.json_response(answer)

    async def _upload(self, request):
        await self.take("slack", "upload", {"content": await request.read()})
        return web.Response(text="OK")

    async def _file(self, request):
        await self.take("files", "download", dict(request.headers))
        return web.Response(body=self.files[request.path.rpartition("/")[2]])


def refusal(status, body, **headers):
    """A fault: the platform answers with this status and JSON body."""
    kinds = {400: web.HTTPBadRequest, 403: web.HTTPForbidden, 429: web.HTTPTooManyRequests, 200: web.HTTPOk}
    return kinds[status](text=json.dumps(body), content_type="application/json", headers=headers)
