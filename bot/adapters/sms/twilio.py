"""Twilio's Messaging API."""

from typing import Any

from aiohttp import web
from twilio.request_validator import RequestValidator

from bot.adapters.http import http_errors, require_working
from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import Gateway
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Inbound, Intake, Receipt, Upload
from bot.delivery.contract import OptedOut, Parcel, Rejected
from bot.errors import UserError

VALID_SECONDS = 14_400
"""How long a message may wait in Twilio's own queue."""
_OPTED_OUT = 21610
_OPT_OUT_WORDS = ("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT")
_CONSENT = dict.fromkeys(_OPT_OUT_WORDS, False) | dict.fromkeys(("START", "YES", "UNSTOP"), True)


class Twilio(Gateway):
    needs = ("EOC_PUBLIC_URL", "SMS_FROM", "TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN")
    url_setting = "TWILIO_URL"
    mend = "Check the internet link, TWILIO_ACCOUNT_SID and TWILIO_AUTH_TOKEN."

    def __init__(self, settings: Settings, intake: Intake) -> None:
        token = settings.need("TWILIO_AUTH_TOKEN", "without it, anyone could pose as the SMS gateway")
        account = settings.need("TWILIO_ACCOUNT_SID", "Twilio needs it")
        settings.need("EOC_PUBLIC_URL", "Twilio signs its calls with the address that it sends them to")
        self._sender = settings.need("SMS_FROM", "it is your Twilio number")
        self._public = settings.public_url
        self._account = f"{settings.twilio_url.rstrip('/')}/2010-04-01/Accounts/{account}"
        self._validator = RequestValidator(token)
        super().__init__(settings, intake, (account, token))

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.post("/sms/twilio/inbound", self._on_message), web.post("/sms/twilio/receipt", self._on_receipt)]

    async def _signed(self, request: web.Request) -> dict[str, str]:
        form = {name: value for name, value in (await request.post()).items() if isinstance(value, str)}
        if not self._validator.validate(
            self._public + request.raw_path, form, request.headers.get("X-Twilio-Signature", "")
        ):
            raise web.HTTPForbidden
        return form

    async def _on_message(self, request: web.Request) -> web.Response:
        form = await self._signed(request)
        if not form.keys() >= {"MessageSid", "From"}:
            raise web.HTTPBadRequest
        text = form.get("Body", "")
        consent = _CONSENT.get(form.get("OptOutType") or text.strip().upper())
        pictures = tuple(Upload("MMS attachment") for name in form if name.startswith("MediaUrl"))
        details: dict[str, Any] = {"consent": consent, "uploads": pictures, "last_chance": True}
        await self.intake(Inbound(SMS, form["MessageSid"], form["From"], text, **details))
        return web.Response(text="<Response/>", content_type="text/xml")

    async def _on_receipt(self, request: web.Request) -> web.Response:
        form, tag = await self._signed(request), request.query.get("tag", "")
        if form.get("MessageStatus") == "delivered":
            await self.intake(Receipt(tag, None))
        elif form.get("MessageStatus") in ("undelivered", "failed"):
            await self.intake(Receipt(tag, f"Twilio could not deliver it, error {form.get('ErrorCode') or 'unknown'}"))
        return web.Response(status=204)

    async def send(self, parcel: Parcel) -> str:
        message = {
            "From": self._sender,
            "To": parcel.address,
            "Body": parcel.text,
            "ValidityPeriod": str(VALID_SECONDS),
        }
        message["StatusCallback"] = f"{self._public}/sms/twilio/receipt?tag={parcel.tag}"
        answer = await self._call("POST", "/Messages.json", message)
        if "sid" not in answer:
            refusal = OptedOut if answer.get("code") == _OPTED_OUT else Rejected
            raise refusal(f"Twilio refuses it, error {answer.get('code')}")
        return str(answer["sid"])

    async def check(self) -> None:
        await self._call("GET", ".json")

    async def check_setup(self) -> None:
        status = (await self._call("GET", ".json")).get("status")
        if status in ("suspended", "closed"):
            raise UserError(f"The Twilio account is {status}. See to it in Twilio's console.")

    async def _call(self, method: str, path: str, form: dict[str, str] | None = None) -> dict[str, Any]:
        with http_errors("Twilio"):
            async with self.session.request(method, self._account + path, data=form) as response:
                require_working("Twilio", response)
                answer: dict[str, Any] = await response.json()
                return answer
