"""Checks on each channel. None is listened to, so whatever people have sent stays for the bot."""

from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import Protocol, runtime_checkable

import aiohttp
from yarl import URL

from bot.channels import named
from bot.cli.doctor.findings import Finding, fail, ok
from bot.cli.doctor.records import CLOCK_SLACK, SET_THE_CLOCK
from bot.clock import real_clock
from bot.delivery.arrivals import Arrival, Unavailable
from bot.delivery.contract import Channel, Parcel, SendError
from bot.delivery.sender import attempt
from bot.errors import UserError
from bot.plan.schema import Plan
from bot.runtime.app import open_channels
from bot.runtime.settings import Settings

LIMIT_SECONDS = 10


@runtime_checkable
class _ChecksItsSetup(Protocol):
    async def check_setup(self) -> None:
        """Raises UserError for a fault that `check` passes over, since the running bot should carry on despite it."""


async def _take_nothing(*_arrivals: Arrival) -> None:
    raise Unavailable


async def check_channel(
    name: str, settings: Settings, plan: Plan, session: aiohttp.ClientSession, test: Parcel | None
) -> list[Finding]:
    try:
        # Opened alone, so that one channel's missing setting hides nothing about another.
        async with open_channels(settings, plan, _take_nothing, [name]) as (channel,):
            outcome = await attempt(_check(channel), LIMIT_SECONDS)
            if isinstance(outcome, SendError):
                found = [fail(name, f"It does not work: {outcome}. {channel.mend}")]
            else:
                found = [outcome]
                found += [await _send(channel, test)] if test else []
    except UserError as mistake:
        return [fail(name, str(mistake))]
    return found + await _compare_clocks(name, settings.value(channel.url_setting) or "", session)


async def _check(channel: Channel) -> Finding:
    await channel.check()
    if isinstance(channel, _ChecksItsSetup):
        try:
            await channel.check_setup()
        except UserError as mistake:
            return fail(channel.name, str(mistake))
    return ok(channel.name, "It answers, and accepts the login.")


async def _send(channel: Channel, test: Parcel) -> Finding:
    outcome = await attempt(channel.send(test), LIMIT_SECONDS)
    if isinstance(outcome, SendError):
        mend = (
            "Check the number, and the gateway's signal and credit"
            if named(test.channel).by_phone
            else "Link them again"
        )
        return fail(channel.name, f"The test to {test.address} failed: {outcome}. {mend}.")
    return ok(channel.name, f"It took the test for {test.address}. Check that it arrived.")


async def _compare_clocks(name: str, url: str, session: aiohttp.ClientSession) -> list[Finding]:
    """Says nothing unless the platform gives a date, and that is not ours."""
    with suppress(aiohttp.ClientError, TimeoutError, KeyError, ValueError, TypeError):
        async with session.head(URL(url).origin()) as response:
            ahead = real_clock() - parsedate_to_datetime(response.headers["Date"])
        if abs(ahead) > CLOCK_SLACK:
            gap = f"{abs(ahead).total_seconds() / 60:,.0f} minutes {'ahead of' if ahead.days >= 0 else 'behind'}"
            return [fail("clock", f"It is {gap} that of the {name} platform. {SET_THE_CLOCK}")]
    return []
