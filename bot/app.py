"""The only place where the live bot's parts are wired together."""

import asyncio
import logging
import signal
from contextlib import AsyncExitStack, suppress

from aiohttp import web

from bot.adapters.slack import Slack
from bot.adapters.sms.kannel import Kannel
from bot.adapters.telegram import Telegram
from bot.clock import real_clock
from bot.delivery.contract import SLACK, SMS, TELEGRAM, Channel, Intake
from bot.diagnostics import start_logging
from bot.engine import Engine
from bot.opening import open_centre
from bot.service import Service
from bot.settings import Settings
from bot.web.server import health_route, serving

log = logging.getLogger(__name__)


def run_live(settings: Settings) -> None:
    start_logging(settings.secrets)
    with open_centre(settings) as (plan, database):
        asyncio.run(_serve(settings, Engine(database, plan, real_clock, _configured(settings))))


def _configured(settings: Settings) -> list[str]:
    switches = {TELEGRAM: settings.telegram_bot_token, SLACK: settings.slack_bot_token, SMS: settings.sms_gateway}
    return [channel for channel, switch in switches.items() if switch]


async def _serve(settings: Settings, engine: Engine) -> None:
    service, stop = Service(engine), asyncio.Event()
    for ending in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # Windows has no such handlers; Ctrl-C still works there.
            asyncio.get_running_loop().add_signal_handler(ending, stop.set)
    async with AsyncExitStack() as stack:
        channels, routes = [], [health_route(lambda: service.is_working)]
        for name in _configured(settings):
            channel, its_routes = _BUILDERS[name](settings, service.intake)
            stack.push_async_callback(channel.close)
            channels.append(channel)
            routes += its_routes
        await stack.enter_async_context(serving(routes, *settings.listen))
        on = ", ".join(channel.name for channel in channels) or "no channel: nobody can reach it until one is set up"
        log.info("%s is running at %s, on %s", engine.plan.centre, settings.eoc_listen, on)
        await service.run(channels, stop)


def _telegram(settings: Settings, intake: Intake) -> tuple[Channel, list[web.RouteDef]]:
    token = settings.need("TELEGRAM_BOT_TOKEN", "Telegram needs it")
    return Telegram(token, settings.telegram_api_url, settings.telegram_rate, intake), []


def _slack(settings: Settings, intake: Intake) -> tuple[Channel, list[web.RouteDef]]:
    app_token, signing_secret = settings.value("SLACK_APP_TOKEN"), settings.value("SLACK_SIGNING_SECRET")
    if not app_token:
        settings.need("SLACK_SIGNING_SECRET", "without it or SLACK_APP_TOKEN, anyone could pose as Slack")
    token = settings.need("SLACK_BOT_TOKEN", "Slack needs it")
    slack = Slack(token, settings.slack_api_url, intake, signing_secret=signing_secret, app_token=app_token)
    return slack, slack.routes


def _sms(settings: Settings, intake: Intake) -> tuple[Channel, list[web.RouteDef]]:
    secret = settings.need("SMS_WEBHOOK_SECRET", "without it, anyone could pose as the SMS gateway")
    url, *login = (settings.need(f"KANNEL_{name}", "Kannel needs it") for name in ("URL", "USERNAME", "PASSWORD"))
    kannel = Kannel(url, (login[0], login[1]), settings.sms_from or "", secret, settings.sms_rate, intake)
    return kannel, kannel.routes


_BUILDERS = {TELEGRAM: _telegram, SLACK: _slack, SMS: _sms}
