"""The only place where the live bot's parts are wired together."""

import asyncio
import gc
import logging
import sys
from collections.abc import AsyncIterator, Iterable
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial
from importlib import import_module

from bot.adapters.feeds import FeedPoller
from bot.channels import named
from bot.clock import real_clock
from bot.commands import registry
from bot.delivery.arrivals import Intake
from bot.delivery.contract import Channel
from bot.plan.schema import Plan
from bot.plan.schema.warnings import Feed
from bot.runtime.diagnostics import start_logging
from bot.runtime.engine import Engine
from bot.runtime.service import Loop, Service
from bot.runtime.settings import Settings
from bot.runtime.startup import channels_set_up, named_plan, open_own_database
from bot.runtime.unattended import Unattended
from bot.web.alerts import alert_routes
from bot.web.console.routes import Backend, console_routes
from bot.web.maps import map_routes
from bot.web.metrics import health_routes
from bot.web.pages import static_routes
from bot.web.server import serving, stop_signal
from bot.web.wall import wall_routes
from store import Database
from store.trouble import watch_file

log = logging.getLogger(__name__)


def run_live(settings: Settings) -> None:
    start_logging(settings.secrets)
    gc.freeze()
    # The database's thread gives way at every query, and by default would wait 5 ms to get going again.
    sys.setswitchinterval(0.0005)
    plan = named_plan(settings)
    with open_own_database(settings, to_run=True) as database:
        if database.file:
            watch_file(database.engine, database.file)
        asyncio.run(_serve(settings, plan, database))


@asynccontextmanager
async def open_channels(
    settings: Settings, plan: Plan, intake: Intake, names: Iterable[str] | None = None
) -> AsyncIterator[list[Channel]]:
    """These channels, or else each that is set up."""
    menu = {command.name: command.summary for command in registry.commands(plan) if command.listed}
    async with AsyncExitStack() as stack:
        opened: list[Channel] = []
        for name in names or channels_set_up(settings):
            opened.append(import_module(f"{named(name).package}.channel").connect(settings, intake, menu))
            stack.push_async_callback(opened[-1].close)
        yield opened


def _feed_loops(plan: Plan, intake: Intake) -> dict[str, Loop]:
    async def poll(feed: Feed) -> None:
        # A new poller each time: another bot may have polled meanwhile, so what the last one knew is out of date.
        await FeedPoller(feed.title, feed.url, feed.hosts, intake).run(feed.every.total_seconds())

    return {f"feed {number}, {feed.title}": partial(poll, feed) for number, feed in enumerate(plan.warnings.feeds, 1)}


async def _serve(settings: Settings, plan: Plan, database: Database) -> None:
    rates: dict[str, float] = {}
    engine = Engine(database, plan, real_clock, rates, settings.public_url)
    service, stop = Service(engine), stop_signal()
    upkeep = Unattended(settings, engine, service).loops
    async with open_channels(settings, plan, service.intake) as channels:
        rates |= {channel.name: channel.limits.rate for channel in channels}
        routes = [*health_routes(service.parts, engine.reading), *wall_routes(engine.reading), *static_routes()]
        routes += [*console_routes(Backend(engine.reading, service.write, service.intake)), *map_routes(lambda: plan)]
        routes += alert_routes(plan, engine.reading)
        routes += [route for channel in channels for route in channel.routes]
        async with serving(routes, *settings.listen):
            on = ", ".join(rates) or "no channel: nobody can reach it until one is set up"
            log.info("%s is running at %s, on %s", plan.centre, settings.eoc_listen, on)
            await service.run(channels, stop, _feed_loops(plan, service.intake) | upkeep)
