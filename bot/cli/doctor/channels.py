"""Checks on each channel. None is listened to, so whatever people have sent stays for the bot."""

from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import Protocol, runtime_checkable

import aiohttp
from yarl import URL

from bot.channels import abilities
from bot.cli.doctor.findings import Finding, fail, note, ok
from bot.cli.doctor.records import CLOCK_SLACK, SET_THE_CLOCK
from bot.clock import real_clock
from bot.delivery.arrivals import Arrival, Unavailable
from bot.delivery.contract import Channel, SendError
from bot.delivery.sender import attempt
from bot.errors import UserError
from bot.plan.schema import Plan
from bot.runtime.app import open_channels
from bot.runtime.settings import Settings

LIMIT_SECONDS = 10


@runtime_checkable
class _ChecksItsSetup(Protocol):
    async def check_setup(self) -> str | None:
        """Raises UserError for a fault that the running bot carries on despite. Returns anything worth a note."""


async def _take_nothing(*_arrivals: Arrival) -> None:
    raise Unavailable


async def check_channel(name: str, settings: Settings, plan: Plan, session: aiohttp.ClientSession) -> list[Finding]:
    try:
        # Opened alone, so that one channel's missing setting hides nothing about another.
        async with open_channels(settings, plan, _take_nothing, [name]) as (channel,):
            outcome = await attempt(_check(channel), LIMIT_SECONDS)
            found = (
                [fail(name, f"It does not work: {outcome}. {channel.mend}")]
                if isinstance(outcome, SendError)
                else outcome
            )
    except UserError as mistake:
        return [fail(name, str(mistake))]
    return found + await _compare_clocks(name, settings.value(channel.url_setting) or "", session)


async def _check(channel: Channel) -> list[Finding]:
    await channel.check()
    try:
        remark = await channel.check_setup() if isinstance(channel, _ChecksItsSetup) else None
    except UserError as mistake:
        return [fail(channel.name, str(mistake))]
    # A gateway answers as well with no signal and no credit.
    unproved = " Only eocbot doctor --send NAME shows that a message gets out." * abilities(channel.name).receipts
    answers = ok(channel.name, f"It answers{', and accepts the login' * channel.checks_login}.{unproved}")
    return [answers, note(channel.name, remark)] if remark else [answers]


async def _compare_clocks(name: str, url: str, session: aiohttp.ClientSession) -> list[Finding]:
    """Says nothing unless the platform gives a date, and that is not ours."""
    with suppress(aiohttp.ClientError, TimeoutError, KeyError, ValueError, TypeError):
        async with session.head(URL(url).origin()) as response:
            ahead = real_clock() - parsedate_to_datetime(response.headers["Date"])
        if abs(ahead) > CLOCK_SLACK:
            gap = f"{abs(ahead).total_seconds() / 60:,.0f} minutes {'ahead of' if ahead.days >= 0 else 'behind'}"
            return [fail("clock", f"It is {gap} that of the {name} platform. {SET_THE_CLOCK}")]
    return []
