"""What the SMS gateways have in common."""

from abc import abstractmethod
from typing import ClassVar

from aiohttp import web

from bot.adapters.http import new_session
from bot.adapters.sms import SMS
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Intake
from bot.delivery.contract import Channel, Limits

VALID_HOURS = 12
"""The network gives up after this long, so a phone that was off for days does not wake to an old call-out."""


class Gateway(Channel):
    name = SMS
    needs: ClassVar[tuple[str, ...]]
    """The settings that `eocbot init` turns on."""

    def __init__(self, settings: Settings, intake: Intake, auth: tuple[str, str] | None = None) -> None:
        self.limits = Limits(settings.sms_rate, width=4)
        self.intake = intake
        self.session = new_session(auth)

    @property
    @abstractmethod
    def routes(self) -> list[web.RouteDef]:
        """Where the gateway calls the bot."""

    async def close(self) -> None:
        await self.session.close()


def webhook_secret(settings: Settings) -> str:
    return settings.need("SMS_WEBHOOK_SECRET", "without it, anyone could pose as the SMS gateway")
