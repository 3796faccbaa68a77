"""A test message out to someone's phone, and their reply back, by the ways that the bot's own messages go.

A running bot carries it. Otherwise the doctor sends only the test, and stores what arrives for the bot's next start.
"""

import asyncio
import sys
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager

from sqlmodel import col

from bot.centre.core import sending
from bot.centre.core.message import Message
from bot.cli.doctor import channels as checks
from bot.cli.doctor import legs
from bot.cli.doctor.findings import Finding, fail
from bot.cli.doctor.legs import Recipient, Trip
from bot.delivery import outbox, outgoing
from bot.delivery.contract import Channel, Priority
from bot.delivery.sender import attempt
from bot.errors import UserError
from bot.runtime.app import open_channels
from bot.runtime.engine import Engine
from bot.runtime.service import Service
from bot.runtime.settings import Settings
from bot.runtime.startup import open_engine
from bot.web.server import serving
from store import Sent, SentKind

LEAST_SECONDS = 60
"""For the way out, when no reply is wanted."""
LOOK_SECONDS = 0.2


def make(settings: Settings, tests: Sequence[Recipient], wait: float, *, is_running: bool) -> list[Finding]:
    try:
        with open_engine(settings) as engine:
            return asyncio.run(_make(settings, engine, tests, wait, is_running=is_running))
    except UserError as mistake:
        return [fail("send", str(mistake))]


async def _make(
    settings: Settings, engine: Engine, tests: Sequence[Recipient], wait: float, *, is_running: bool
) -> list[Finding]:
    service, seconds, wants_reply = Service(engine), wait or LEAST_SECONDS, wait > 0
    async with AsyncExitStack() as stack:
        names = [test.channel for test in tests]
        channels = await stack.enter_async_context(open_channels(settings, engine.plan, service.intake, names))
        if not is_running:
            await stack.enter_async_context(_hearing(settings, service, channels))
        numbers = [_queue(engine, test, wants_reply=wants_reply) for test in tests]
        stack.callback(_withdraw, engine, numbers)
        if not is_running:
            await asyncio.gather(*(_send(engine, service, *each) for each in zip(channels, numbers, strict=True)))
        if wants_reply:
            print(f'Waiting up to {wait:g} s. Have {tests[0].name} reply "test" to each message.', file=sys.stderr)
        give_up = asyncio.get_running_loop().time() + seconds
        while True:
            with engine.reading() as centre:
                trips = [Trip.of(centre, *each) for each in zip(tests, numbers, strict=True)]
            is_over = all(trip.is_over(wants_reply=wants_reply) for trip in trips)
            if is_over or asyncio.get_running_loop().time() > give_up:
                break
            await asyncio.sleep(LOOK_SECONDS)
    each = zip(trips, channels, strict=True)
    return [found for trip, channel in each for found in legs.findings(trip, channel, seconds, wants_reply=wants_reply)]


@asynccontextmanager
async def _hearing(settings: Settings, service: Service, channels: Sequence[Channel]) -> AsyncIterator[None]:
    async with serving([route for channel in channels for route in channel.routes], *settings.listen, has_all=False):
        listening = asyncio.create_task(service.only_hear(channels))
        try:
            yield
        finally:
            listening.cancel()
            await asyncio.wait([listening])


def _queue(engine: Engine, to: Recipient, *, wants_reply: bool) -> int:
    with engine.writing() as current:
        centre = current.real()
        facts = {"name": centre.plan.centre, "clock": f"{centre.now.astimezone(centre.plan.timezone):%H:%M:%S}"}
        message = Message("doctor/test", SentKind.FAULT, about=None, secrets=None, wants_reply=wants_reply, **facts)
        sending.Mailing(centre, message, Priority.REPLY).to_address(to.channel, to.address, to.name, group=False)
        return centre.latest(Sent, most=1)[0].id


async def _send(engine: Engine, service: Service, channel: Channel, sent_id: int) -> None:
    with engine.reading() as centre:
        parcel = outgoing.next_piece(centre.session, centre.session.get_one(Sent, sent_id))
    await service.settle(parcel, await attempt(channel.send(parcel), checks.LIMIT_SECONDS))


def _withdraw(engine: Engine, numbers: list[int]) -> None:
    """A test that has not gone must not go hours later."""
    with engine.writing() as centre:
        outbox.withdraw(centre.session, centre.now, col(Sent.id).in_(numbers))
