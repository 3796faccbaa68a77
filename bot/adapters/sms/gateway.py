"""What the SMS gateways have in common."""

from abc import abstractmethod
from functools import cached_property
from typing import ClassVar

from aiohttp import ClientSession, web

from bot.adapters.http import new_session
from bot.adapters.sms import SMS
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Intake, Upload
from bot.delivery.contract import Channel, Limits

VALID_HOURS = 12
"""The network gives up after this long, so a phone that was off for days does not wake to an old call-out."""
POLL_SECONDS = 2.0
MMS_FILE = Upload("MMS attachment")


class Gateway(Channel):
    name = SMS
    mend_address = "Check the number, and the gateway's credit."
    needs: ClassVar[tuple[str, ...]]
    """The settings that `eocbot init` turns on."""

    def __init__(self, settings: Settings, intake: Intake, auth: tuple[str, str] | None = None) -> None:
        self.limits = Limits(settings.sms_rate, width=4)
        self.intake = intake
        self._auth = auth

    @cached_property
    def session(self) -> ClientSession:
        return new_session(self._auth)

    @property
    @abstractmethod
    def routes(self) -> list[web.RouteDef]:
        """Where the gateway calls the bot."""

    @classmethod
    def calls_back_at(cls, settings: Settings) -> str | None:
        """The bot's address as the gateway must call it. None if it never does."""
        return None if settings.polls else settings.public_url

    async def close(self) -> None:
        await self.session.close()


def webhook_secret(settings: Settings) -> str:
    return settings.need("SMS_WEBHOOK_SECRET", "without it, anyone could pose as the SMS gateway")
