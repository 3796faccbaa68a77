"""SMS gateways, one small module each."""

from collections.abc import Callable

from bot.adapters.sms.android import Android
from bot.adapters.sms.gateway import Gateway
from bot.adapters.sms.kannel import Kannel
from bot.adapters.sms.twilio import Twilio
from bot.delivery.arrivals import Intake
from bot.errors import Mistake
from bot.settings import Settings

GATEWAYS: dict[str, Callable[[Settings, Intake], Gateway]] = {"kannel": Kannel, "twilio": Twilio, "android": Android}


def open_gateway(settings: Settings, intake: Intake) -> Gateway:
    chosen = GATEWAYS.get((settings.sms_gateway or "").lower())
    if chosen is None:
        raise Mistake(f"SMS_GATEWAY must be one of: {', '.join(GATEWAYS)}.")
    return chosen(settings, intake)
