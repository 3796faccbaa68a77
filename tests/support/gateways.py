"""Stand-ins for the SMS gateways, each as its own source or documentation says that it behaves."""

import asyncio
import re
import time
from base64 import b64decode
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import format_datetime
from uuid import uuid4

import aiohttp
from aiohttp import web
from yarl import URL

KANNEL_PASSWORD = "kannel-test-password"


class Gateway:
    def __init__(self, platforms):
        self.platforms = platforms

    def stamp(self, ago):
        """The network's, in whole seconds."""
        return datetime.fromtimestamp(int(time.time() + self.platforms.ahead - ago), UTC)

    def require_login(self, request):
        if "sms" in self.platforms.down:
            raise web.HTTPBadGateway
        if b64decode(request.headers["Authorization"].split()[1]).decode().partition(":")[2] in self.platforms.revoked:
            raise web.HTTPUnauthorized


class Kannel(Gateway):
    """With no signal it stays online, and accepts every message."""

    def __init__(self, platforms):
        super().__init__(platforms)
        self.link = "online 12s"
        self.routes = [web.get("/cgi-bin/sendsms", self._send), web.get("/status.txt", self._status)]
        self._reporting = set()

    async def stop(self):
        for task in self._reporting:
            task.cancel()
        await asyncio.gather(*self._reporting, return_exceptions=True)

    async def _status(self, _request):
        boxes = "Box connections:\n    smsbox:(none), IP 127.0.0.1 (0 queued), (on-line 0d 0h 1m 2s)"
        return web.Response(text=f"{boxes}\n\nSMSC connections:\n    modem[modem]    AT2[modem] ({self.link})")

    async def _send(self, request):
        fields = dict(request.query)
        if fields["password"] != KANNEL_PASSWORD:
            return web.Response(status=403, text="Authorization failed for sendsms")
        if "to" in fields and "from" not in fields:
            return web.Response(status=400, text="Sender missing and no global set, rejected")
        await self.platforms.take("sms", "sendsms", fields, fields.get("to", ""), fields.get("text", ""))
        if int(fields.get("dlr-mask", 0)) & 8:
            self._reporting.add(task := asyncio.create_task(self._report(fields["dlr-url"])))
            task.add_done_callback(self._reporting.discard)
        return web.Response(status=202 if "to" in fields else 400, text="0: Accepted for delivery")

    async def _report(self, url):
        address = URL(url.replace("%d", "8").replace("%%", "%"), encoded=True)
        assert address.host == "127.0.0.1"
        async with aiohttp.ClientSession() as session:
            while True:
                with suppress(aiohttp.ClientError):
                    if self.platforms.has_signal and (await session.get(address)).ok:
                        return
                await asyncio.sleep(0.2)


class Phone(Gateway):
    """SMS Gateway for Android. With no signal it answers 202, fails the message, and never tries it again."""

    def __init__(self, platforms):
        super().__init__(platforms)
        self.inbox, self.states, self.settings, self.webhooks = [], {}, {}, {}
        self.on_the_phone = []
        """Texts as the phone itself keeps them, which a refresh adds to the app's inbox."""
        self.inbox_status = 200
        self.searches = 0
        self.routes = [
            *(web.post("/message", self._send), web.get("/messages/{id}", self._state)),
            *(web.get("/inbox", self._inbox), web.post("/inbox/refresh", self._refresh)),
            *(web.get("/webhooks", self._webhooks), web.post("/webhooks", self._add_webhook)),
            *(web.delete("/webhooks/{id}", self._delete_webhook), web.patch("/settings", self._change_settings)),
        ]

    @property
    def bots_settings(self):
        login = {"ANDROID_USERNAME": "sms", "ANDROID_PASSWORD": "phone-password"}
        return {"SMS_GATEWAY": "android", "ANDROID_URL": self.platforms.url, "SMS_WEBHOOK_SECRET": "", **login}

    def gets(self, sender, text, ago=0, kind="SMS", *, app_is_running=True):
        row = {"type": kind, "sender": sender, "contentPreview": text}
        self.on_the_phone.append(row | {"id": uuid4().hex, "at": self.stamp(ago).replace(microsecond=417_000)})
        if app_is_running:
            self.inbox.append(row | {"id": uuid4().hex, "at": self.stamp(ago)})

    @staticmethod
    def _time(text):
        if not re.fullmatch(r"[0-9-]{10}T[0-9:]{8}(\.[0-9]{3})?(Z|[+-][0-9:]{5})", text):
            raise web.HTTPBadRequest
        return datetime.fromisoformat(text)

    async def _inbox(self, request):
        self.require_login(request)
        self.searches += 1
        if self.inbox_status != 200:
            return web.Response(status=self.inbox_status)
        query = request.query
        start, end = self._time(query.get("from", "1970-01-01T00:00:00Z")), query.get("to")
        end = self._time(end) if end else self.stamp(0)
        rows = [row for row in self.inbox if row["type"] == query["type"] and start <= row["at"] <= end]
        page = sorted(rows, key=lambda row: row["at"])[::-1][int(query.get("offset", 0)) :][: int(query["limit"])]
        listed = [row | {"at": None, "createdAt": row["at"].isoformat(timespec="milliseconds")} for row in page]
        return web.json_response(listed, headers={"X-Total-Count": str(len(rows))})

    async def _refresh(self, request):
        self.require_login(request)
        period = await request.json()
        start, end = self._time(period["since"]), self._time(period["until"])
        unlisted = [row for row in self.on_the_phone if row not in self.inbox and row["type"] == "SMS"]
        self.inbox += [row for row in unlisted if start <= row["at"] <= end]
        return web.Response(status=202)

    async def _send(self, request):
        body = await request.json() | {"login": request.headers["Authorization"]}
        if body["id"] in self.states:
            raise web.HTTPConflict
        if not self.platforms.has_signal:
            self.states[body["id"]] = ("Failed", "Send result: RESULT_ERROR_NO_SERVICE")
        elif request.query.get("skipPhoneValidation") != "true":
            # No fictional number is a valid mobile.
            self.states[body["id"]] = ("Failed", "Invalid phone number type")
        else:
            self.states[body["id"]] = ("Sent", None)
            await self.platforms.take("sms", "message", body, body["phoneNumbers"][0], body["textMessage"]["text"])
        return web.json_response({"id": body["id"], "state": "Pending"}, status=202)

    async def _state(self, request):
        if request.match_info["id"] not in self.states:
            raise web.HTTPNotFound
        state, error = self.states[request.match_info["id"]]
        return web.json_response({"state": state, "recipients": [{"state": state, "error": error}]})

    async def _webhooks(self, request):
        self.require_login(request)
        return web.json_response(list(self.webhooks.values()))

    async def _add_webhook(self, request):
        webhook = await request.json()
        self.webhooks[webhook["id"]] = webhook
        return web.Response(status=201)

    async def _delete_webhook(self, request):
        self.webhooks.pop(request.match_info["id"], None)
        return web.Response(status=204)

    async def _change_settings(self, request):
        self.settings = await request.json()
        return web.json_response(self.settings)


class Twilio(Gateway):
    NUMBER = "+12025550100"

    def __init__(self, platforms):
        super().__init__(platforms)
        self.account, self.inbox, self.states = {"status": "active", "type": "Full"}, [], {}
        account = "/2010-04-01/Accounts/{account}"
        self.routes = [
            *(web.get(f"{account}.json", self._account), web.get(f"{account}/Messages/{{sid}}.json", self._state)),
            *(web.post(f"{account}/Messages.json", self._send), web.get(f"{account}/Messages.json", self._list)),
            *(
                web.post(f"{account}/Calls.json", self._ring),
                web.get(f"{account}/Calls/{{sid}}.json", self._call_state),
            ),
        ]

    @property
    def bots_settings(self):
        login = {"TWILIO_ACCOUNT_SID": "AC1", "TWILIO_AUTH_TOKEN": "twilio-token"}
        return {"SMS_GATEWAY": "twilio", "TWILIO_URL": self.platforms.url, "SMS_FROM": self.NUMBER, **login}

    def gets(self, sender, text, ago=0, **more):
        row = {"sid": f"SM{uuid4().hex}", "from": sender, "to": self.NUMBER, "body": text, "direction": "inbound"}
        self.inbox.append(row | {"status": "received", "num_media": "0", "at": self.stamp(ago)} | more)

    async def _account(self, request):
        self.require_login(request)
        return web.json_response(self.account)

    async def _list(self, request):
        self.require_login(request)
        query, size = request.query, int(request.query["PageSize"])
        day = datetime.strptime(query["DateSent>"], "%Y-%m-%d").replace(tzinfo=UTC)
        rows = [row for row in self.inbox if row["to"] == query["To"] and row["at"] >= day]
        start = int(query.get("Page", 0)) * size
        page = sorted(rows, key=lambda row: row["at"])[::-1][start : start + size]
        further = request.rel_url.update_query(Page=start // size + 1) if rows[start + size :] else None
        listed = [row | {"at": None, "date_sent": format_datetime(row["at"])} for row in page]
        return web.json_response({"messages": listed, "next_page_uri": further and str(further)})

    async def _send(self, request):
        form = dict(await request.post())
        call = await self.platforms.take("sms", "Messages", form, form["To"], form["Body"])
        return web.json_response({"sid": f"SM{call.id}", "status": "queued"}, status=201)

    async def _state(self, request):
        usual = {"status": "sent" if self.platforms.has_signal else "queued"}
        return web.json_response(self.states.get(request.match_info["sid"], usual))

    async def _ring(self, request):
        form = dict(await request.post())
        call = await self.platforms.take("voice", "Calls", form, f"tel:{form['To']}", form["Twiml"])
        return web.json_response({"sid": f"CA{call.id}", "status": "queued"}, status=201)

    async def _call_state(self, request):
        return web.json_response(self.states.get(request.match_info["sid"], {"status": "ringing"}))
