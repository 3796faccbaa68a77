"""Twilio's Voice API: ring, speak, and take one key. Only a key counts, since voicemail answers calls too."""

import re
from collections.abc import Mapping

from aiohttp import web
from twilio.twiml.voice_response import Say, VoiceResponse

from bot.adapters.twilio_account import Account, TwilioChannel, explained
from bot.adapters.voice import VOICE
from bot.adapters.voice.settings import Settings
from bot.delivery.arrivals import Inbound, Intake, Receipt
from bot.delivery.collecting import Awaited, Collector
from bot.delivery.contract import Limits, Parcel, Rejected, SlowDown
from bot.errors import UserError

RING_SECONDS = 35
LONGEST_SECONDS = 180
KEY_SECONDS = 8
LONGEST_SCRIPT = 4000
"""Twilio's limit on the instructions that go with a call."""
_LINES_BUSY = 10004
_ENDINGS = {
    "completed": "picked up, but no key was pressed",
    "busy": "busy",
    "no-answer": "no answer",
    "failed": "could not be connected",
    "canceled": "cancelled",
}


class Voice(TwilioChannel):
    name = VOICE
    hears_from_network = False
    mend_address = "Check the number, the account's credit, and that Voice, Geo permissions allows its country."
    mend_hearing = "Check that EOC_PUBLIC_URL leads to the bot from the internet."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        if (settings.voice_gateway or "").lower() != "twilio":
            raise UserError("VOICE_GATEWAY must be twilio.")
        self._account, self._intake, self._speaker = Account(settings), intake, settings.voice_speaker
        has_only_sms = settings.value("SMS_FROM") and not settings.value("VOICE_FROM")
        self._caller = settings.need("SMS_FROM" if has_only_sms else "VOICE_FROM", "it is the number that people see")
        settings.need("EOC_PUBLIC_URL", "Twilio must be able to tell the bot which key was pressed")
        self._site = f"{settings.public_url}/voice/twilio"
        self.limits = Limits(rate=1, width=1, lines=settings.voice_lines)

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.post("/voice/twilio/key", self._on_key), web.post("/voice/twilio/ended", self._on_end)]

    def consult(self, collector: Collector) -> None:
        self._records = collector

    async def send(self, parcel: Parcel) -> str:
        # Said twice unless it is long, because whoever has just woken misses the start.
        script = self._script(parcel, 2 if len(self._script(parcel, 2)) <= LONGEST_SCRIPT else 1)
        call = {"From": self._caller, "To": parcel.address, "Twiml": script}
        call |= {"Timeout": str(RING_SECONDS), "TimeLimit": str(LONGEST_SECONDS)}
        call["StatusCallback"] = f"{self._site}/ended?tag={parcel.tag}"
        answer = await self._account.call("POST", f"{self._account.path}/Calls.json", call)
        if answer.get("code") == _LINES_BUSY:
            raise SlowDown(5)
        if "sid" not in answer:
            raise Rejected(f"Twilio refuses it, {explained(answer.get('code'), answer.get('message'))}")
        return str(answer["sid"])

    def _script(self, parcel: Parcel, times: int) -> str:
        script = VoiceResponse()
        script.pause(length=1)
        for _ in range(times):
            asking = {"num_digits": 1, "timeout": KEY_SECONDS, "finish_on_key": ""}
            script.gather(action=f"{self._site}/key?tag={parcel.tag}", **asking).append(self._slowly(parcel.text))
        return str(script)

    def _slowly(self, text: str) -> Say:
        # XML cannot hold control characters, even escaped.
        say = Say(voice=self._speaker)
        say.prosody(re.sub(r"[\x00-\x20]+", " ", text), rate="slow")
        return say

    async def _on_key(self, request: web.Request) -> web.Response:
        form = await self._account.signed_form(request)
        parcel = await self._records.parcel(request.query.get("tag", ""))
        if parcel is None or "CallSid" not in form:
            raise web.HTTPBadRequest
        key = parcel.extras.by_digit.get(form.get("Digits", ""))
        if key is None:
            return _twiml(self._script(parcel, 1))
        call = form["CallSid"]
        pressed = Inbound(VOICE, call, parcel.address, key.command, replies_to=call, pressed=True, unproved=True)
        await self._intake(pressed, Receipt(parcel.tag, None, platform_id=call))
        goodbye = VoiceResponse()
        goodbye.append(self._slowly(key.label))
        return _twiml(str(goodbye))

    async def _on_end(self, request: web.Request) -> web.Response:
        form = await self._account.signed_form(request)
        if receipt := _ending(request.query.get("tag", ""), form.get("CallStatus")):
            await self._intake(receipt)
        return web.Response(status=204)

    async def collect(self, collector: Collector) -> None:
        """Twilio never repeats a webhook, and a call that ends while the bot is off must lead to the next."""
        await collector.keep_asking_for_receipts(self._ask)

    async def _ask(self, awaited: Awaited) -> Receipt | None:
        path = f"{self._account.path}/Calls/{awaited.platform_id}.json"
        return _ending(awaited.tag, (await self._account.call("GET", path, may_lack=True)).get("status"))


def _twiml(script: str) -> web.Response:
    return web.Response(text=script, content_type="text/xml")


def _ending(tag: str, status: object) -> Receipt | None:
    """A key is stored before its call can end, and nothing undoes it."""
    return Receipt(tag, _ENDINGS[str(status)]) if status in _ENDINGS else None


def connect(settings: Settings, intake: Intake, _menu: Mapping[str, str] | None = None) -> Voice:
    return Voice(settings, intake)
