"""SMS gateways, one small module each."""

from bot.adapters.sms.android import Android
from bot.adapters.sms.gateway import Gateway
from bot.adapters.sms.kannel import Kannel
from bot.adapters.sms.twilio import Twilio
from bot.delivery.arrivals import Intake
from bot.errors import UserError
from bot.runtime.settings import Settings

GATEWAYS: dict[str, type[Gateway]] = {"kannel": Kannel, "twilio": Twilio, "android": Android}


def named_gateway(settings: Settings) -> type[Gateway] | None:
    return GATEWAYS.get((settings.sms_gateway or "").lower())


def open_gateway(settings: Settings, intake: Intake) -> Gateway:
    chosen = named_gateway(settings)
    if chosen is None:
        raise UserError(f"SMS_GATEWAY must be one of: {', '.join(GATEWAYS)}.")
    return chosen(settings, intake)
