"""One Twilio account, as its SMS and its calls both use it: the settings, the API and the signed webhooks."""

from functools import cached_property
from typing import Any

from aiohttp import ClientSession, web
from pydantic import AliasChoices, Field, SecretStr
from twilio.request_validator import RequestValidator

from bot.adapters.http import http_errors, new_session, require_working
from bot.adapters.settings import WEB_ADDRESS, SharedSettings
from bot.delivery.contract import Channel
from bot.errors import UserError


class TwilioSettings(SharedSettings):
    twilio_url: str = Field(
        default="https://api.twilio.com",
        pattern=WEB_ADDRESS,
        validation_alias=AliasChoices("twilio_url", "twilio_api_url"),
    )
    twilio_account_sid: str | None = Field(
        default=None, validation_alias=AliasChoices("twilio_account_sid", "twilio_username")
    )
    twilio_auth_token: SecretStr | None = Field(
        default=None, validation_alias=AliasChoices("twilio_auth_token", "twilio_password")
    )


class Account:
    def __init__(self, settings: TwilioSettings) -> None:
        self._token = settings.need("TWILIO_AUTH_TOKEN", "without it, anyone could pose as Twilio")
        self._sid = settings.need("TWILIO_ACCOUNT_SID", "Twilio needs it")
        self._root = settings.twilio_url.rstrip("/")
        self._public = settings.public_url
        self.path = f"/2010-04-01/Accounts/{self._sid}"

    @cached_property
    def session(self) -> ClientSession:
        return new_session((self._sid, self._token))

    async def call(
        self, method: str, path: str, form: dict[str, str] | None = None, *, may_lack: bool = False
    ) -> dict[str, Any]:
        with http_errors("Twilio"):
            async with self.session.request(method, self._root + path, data=form) as response:
                if may_lack and response.status == web.HTTPNotFound.status_code:
                    return {}
                require_working("Twilio", response)
                answer: dict[str, Any] = await response.json()
                return answer

    async def signed_form(self, request: web.Request) -> dict[str, str]:
        form = {name: value for name, value in (await request.post()).items() if isinstance(value, str)}
        signature = request.headers.get("X-Twilio-Signature", "")
        if not RequestValidator(self._token).validate(self._public + request.raw_path, form, signature):
            raise web.HTTPForbidden
        return form


class TwilioChannel(Channel):
    """A channel whose health is its account's."""

    url_setting = "TWILIO_URL"
    mend = "Check the internet link, TWILIO_ACCOUNT_SID and TWILIO_AUTH_TOKEN."
    _account: Account

    async def check(self) -> None:
        await self._account.call("GET", f"{self._account.path}.json")

    async def check_setup(self) -> str | None:
        account = await self._account.call("GET", f"{self._account.path}.json")
        if (status := account.get("status")) in ("suspended", "closed"):
            raise UserError(f"The Twilio account is {status}. See to it in Twilio's console.")
        if account.get("type") == "Trial":
            return "This is a Trial account, which reaches only numbers verified in Twilio's console. Upgrade it."
        return None

    async def close(self) -> None:
        await self._account.session.close()


def explained(code: object, message: object) -> str:
    return f"error {code or 'unknown'}" + (f": {str(message)[:300].rstrip('.')}" if message else "")
