"""Checks on where the bot listens, and where gateways call it."""

import errno
import os
import socket
from contextlib import suppress
from typing import cast

import aiohttp

from bot.adapters.http import is_on_this_machine
from bot.adapters.sms.android import Android
from bot.adapters.sms.channel import named_gateway
from bot.adapters.sms.settings import Settings as SmsSettings
from bot.cli.doctor.findings import Finding, fail, note, ok
from bot.runtime.settings import Settings


async def check_addresses(settings: Settings, session: aiohttp.ClientSession) -> tuple[list[Finding], bool]:
    """Also returns whether the bot is running."""
    listening, is_running = await _check_listen(settings, session)
    public = _check_callback(settings) or await _check_public(settings, session, is_running)
    return [listening, public] if public else [listening], is_running


async def _health(session: aiohttp.ClientSession, root: str) -> bool | None:
    """Whether the eocbot there is working. None if none answers."""
    with suppress(aiohttp.ClientError, TimeoutError, ValueError):
        async with session.get(f"{root}/healthz", allow_redirects=False) as response:
            match await response.json():
                case {"ok": bool(working)}:
                    return working
    return None


async def _check_listen(settings: Settings, session: aiohttp.ClientSession) -> tuple[Finding, bool]:
    (host, port), address = settings.listen, settings.eoc_listen
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            # As the server does, so that a bot that has just stopped does not seem to hold the port.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name == "posix")
            probe.bind((host, port))
        return ok("listen", f"{address} is free. The bot is not running."), False
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            return fail("listen", f"Cannot listen on {address}: {error.strerror}. Change EOC_LISTEN."), False
    working = await _health(session, settings.local_url)
    if working is None:
        return fail("listen", f"Another program has {address}. Stop it, or give EOC_LISTEN another port."), False
    if not working:
        return fail("listen", f"The bot at {address} is stuck. Read its log, and start it again."), False
    return ok("listen", f"eocbot is running at {address}."), True


def _check_callback(settings: Settings) -> Finding | None:
    """A gateway on another machine must be able to call the bot, unless the bot asks it instead."""
    gateway = named_gateway(settings)
    if gateway is None or (url := gateway.calls_back_at(cast(SmsSettings, settings))) is None:
        return None
    if is_on_this_machine(settings.value(gateway.url_setting) or url):
        return None
    if is_on_this_machine(url):
        caller = f"The {str(settings.value('SMS_GATEWAY')).lower()} gateway"
        mend = "Set EOC_PUBLIC_URL to an address that leads from there to EOC_LISTEN."
        return fail("address", f"{caller} cannot call {url}, which only this computer reaches. {mend}")
    if gateway is Android and not url.startswith("https://"):
        return fail("address", "The gateway phone calls only HTTPS. Set SMS_POLL=yes, and the bot will ask it instead.")
    return None


async def _check_public(settings: Settings, session: aiohttp.ClientSession, is_running: bool) -> Finding | None:
    url = settings.public_url
    if not settings.eoc_public_url:
        return None
    if not is_running:
        return note("address", "EOC_PUBLIC_URL was not tried. Run eocbot doctor again while the bot is running.")
    if await _health(session, url) is None:
        mend = "Check the proxy or tunnel, and its certificate. It must pass /healthz on too."
        return fail("address", f"EOC_PUBLIC_URL does not lead to the bot from this computer. {mend}")
    return ok("address", "EOC_PUBLIC_URL leads to the bot.")
