"""Choosing the gateway that the settings name."""

from collections.abc import Mapping

from bot.adapters.settings import SharedSettings
from bot.adapters.sms.android import Android
from bot.adapters.sms.any_http import AnyHttp
from bot.adapters.sms.gateway import Gateway
from bot.adapters.sms.kannel import Kannel
from bot.adapters.sms.settings import Settings
from bot.adapters.sms.twilio import Twilio
from bot.delivery.arrivals import Intake
from bot.errors import UserError

GATEWAYS: dict[str, type[Gateway]] = {"kannel": Kannel, "twilio": Twilio, "android": Android, "http": AnyHttp}


def named_gateway(settings: SharedSettings) -> type[Gateway] | None:
    return GATEWAYS.get((settings.value("SMS_GATEWAY") or "").lower())


def connect(settings: Settings, intake: Intake, _menu: Mapping[str, str] | None = None) -> Gateway:
    chosen = named_gateway(settings)
    if chosen is None:
        raise UserError(f"SMS_GATEWAY must be one of: {', '.join(GATEWAYS)}.")
    return chosen(settings, intake)
