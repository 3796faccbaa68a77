"""The checks in order. A failure stops only those that depend on it."""

import asyncio
import logging
from collections.abc import Iterator
from dataclasses import replace

import aiohttp
from sqlmodel import col

from bot.centre.core.context import Centre
from bot.channels import named, registered, ways_to
from bot.cli.doctor import channels, records, round_trip
from bot.cli.doctor.addresses import check_addresses
from bot.cli.doctor.env import check_env
from bot.cli.doctor.feeds import check_feed
from bot.cli.doctor.findings import Finding, Verdict, fail, note, ok
from bot.cli.doctor.legs import Recipient
from bot.cli.doctor.unattended import check_unattended
from bot.clock import real_clock
from bot.errors import UserError
from bot.plan.loading import load_plan
from bot.plan.names import did_you_mean, name_key
from bot.plan.phones import read_phone
from bot.plan.schema import Plan
from bot.runtime.diagnostics import without_secrets
from bot.runtime.engine import Engine
from bot.runtime.env_file import env_path
from bot.runtime.settings import Settings, load_settings
from bot.runtime.startup import channels_set_up, open_own_database
from bot.web.maps import read_background
from store import Person

SHORTEST_SECRET = 8
"""Anything shorter could be an ordinary word, and hiding that word would give it away."""


def examine(send_to: str | None, wait: float = 0) -> Iterator[Finding]:
    try:
        yield from check_env()
        settings = load_settings()
    except UserError as mistake:
        yield fail("settings", str(mistake))
        return
    yield ok("settings", f"Read from {env_path() or 'the environment alone: this folder has no .env'}.")
    # The database's address is worth showing, and is only ever shown without its password.
    hidden = {
        secret for secret in settings.secrets if len(secret) >= SHORTEST_SECRET and not secret.startswith("sqlite")
    }
    # A library's own log can quote a token.
    logging.disable()
    try:
        for finding in _examine_centre(settings, send_to, wait):
            yield replace(finding, text=without_secrets(finding.text, hidden))
    finally:
        logging.disable(logging.NOTSET)


def _examine_centre(settings: Settings, send_to: str | None, wait: float) -> Iterator[Finding]:
    yield from records.check_zone_data()
    try:
        plan = load_plan(settings.need("EOC_PLAN", "it names your plan, which eocbot init writes"))
    except UserError as mistake:
        yield fail("plan", str(mistake))
        yield note("plan", "The other checks need the plan, and were not made.")
        return
    names, tests = channels_set_up(settings), list[Recipient]()
    try:
        with open_own_database(settings) as database:
            yield from records.check_database(database)
            try:
                engine = Engine(database, plan, real_clock, {}, settings.public_url)
            except UserError as mistake:
                yield fail("plan", str(mistake))
            else:
                yield ok("plan", f"{plan.centre}: the plan and its wording can be used.")
                with engine.reading() as centre:
                    yield from records.check_roster(centre, names)
                    yield from records.check_clock(centre)
                    yield from records.check_outages(centre, names if send_to is None else [])
                    try:
                        tests = _recipients(centre, send_to, names) if send_to is not None else []
                    except UserError as mistake:
                        yield fail("send", str(mistake))
    except UserError as mistake:
        mend = "Check EOC_DATABASE_URL, and that you may write there. If it is damaged, restore a backup."
        yield fail("database", f"{mistake}\n{mend}")
    yield from (fail("map", problem) for problem in read_background(plan).problems)
    yield from check_unattended(settings)
    if not names:
        *switches, last = (channel.needs[0] for channel in registered().values())
        yield fail("channels", f"None is set up. Set {', '.join(switches)} or {last} in .env.")
    found, is_running = asyncio.run(_examine_network(settings, plan))
    yield from found
    broken = {finding.subject for finding in found if finding.verdict is Verdict.FAIL}
    if tests and "listen" in broken:
        yield note("send", "No test was sent, since no receipt or reply could be heard.")
    elif tests := [test for test in tests if test.channel not in broken]:
        yield from round_trip.make(settings, tests, wait, is_running=is_running)


async def _examine_network(settings: Settings, plan: Plan) -> tuple[list[Finding], bool]:
    """Also returns whether the bot is running."""
    async with aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=channels.LIMIT_SECONDS / 2)) as session:
        each = [channels.check_channel(name, settings, plan, session) for name in channels_set_up(settings)]
        others = asyncio.gather(*each, *map(check_feed, plan.warnings.feeds))
        found, is_running = await check_addresses(settings, session)
        return found + [finding for findings in await others for finding in findings], is_running


def _recipients(centre: Centre, who: str, names: list[str]) -> list[Recipient]:
    """This person, or this number, on each channel that reaches them."""
    people, phone = centre.all(Person, col(Person.active)), read_phone(who, centre.plan.country)
    listed = (person for person in people if person.name_key == name_key(who) or (phone and person.phone == phone))
    person = next(listed, None)
    if not (person or phone):
        hint = did_you_mean(who, (each.name for each in people), listing=False)
        raise UserError(f"'{who}' is neither on the roster nor a whole phone number.{hint}")
    if person:
        addresses = {name: at for name, at in ways_to(person.usable_addresses).items() if name in names}
    else:
        addresses = {name: phone for name in names if phone and (named(name).by_phone or named(name).abilities.rings)}
    name = person.name if person else who
    if not addresses:
        raise UserError(f"No channel reaches {name}. Give them an address on a channel that is set up.")
    return [Recipient(name, channel, address) for channel, address in addresses.items()]
