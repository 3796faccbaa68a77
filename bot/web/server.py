"""The one HTTP server, for webhooks, pages and health."""

import asyncio
import logging
import signal
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress

from aiohttp import web
from aiohttp.http import HttpProcessingError
from aiohttp.typedefs import Handler

from bot.delivery.arrivals import Unavailable
from bot.errors import UserError

LARGEST_BODY = 1_000_000
"""Unless the route's handler has a `largest_body` of its own."""
LONGEST_LINE = 64_000
"""Kannel puts a whole joined message in the URL, at up to nine bytes a letter."""


def _is_our_fault(record: logging.LogRecord) -> bool:
    """The error for a malformed request quotes its start, where there may be part of a secret."""
    return not (record.exc_info and isinstance(record.exc_info[1], HttpProcessingError))


log = logging.getLogger(__name__)
log.addFilter(_is_our_fault)


@web.middleware
async def _refuse_unread(request: web.Request, handler: Handler) -> web.StreamResponse:
    largest = getattr(request.match_info.handler, "largest_body", LARGEST_BODY)
    if (request.content_length or 0) > largest:
        raise web.HTTPRequestEntityTooLarge(largest, request.content_length or 0)
    return await handler(request if largest == LARGEST_BODY else request.clone(client_max_size=largest))


@web.middleware
async def _ask_for_a_retry(request: web.Request, handler: Handler) -> web.StreamResponse:
    try:
        return await handler(request)
    except Unavailable:
        raise web.HTTPServiceUnavailable from None


async def _come_again(_request: web.Request) -> web.Response:
    raise Unavailable


@asynccontextmanager
async def serving(routes: Iterable[web.RouteDef], host: str, port: int, *, has_all: bool = True) -> AsyncIterator[None]:
    """Unless it `has_all` the routes, a call to any other is asked to come again: a gateway gives up on a 404."""
    app = web.Application(client_max_size=LARGEST_BODY, middlewares=[_refuse_unread, _ask_for_a_retry])
    app.add_routes([*routes, *([] if has_all else [web.route("*", "/{path:.*}", _come_again)])])
    # No access log: gateways put the secret, and people's words, in the URL.
    runner = web.AppRunner(app, access_log=None, logger=log, max_line_size=LONGEST_LINE, shutdown_timeout=2)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            raise UserError(f"Cannot listen on {host}:{port} ({error.strerror}). Is eocbot already running?") from None
        yield
    finally:
        await runner.cleanup()


def stop_signal() -> asyncio.Event:
    """Set by Ctrl-C or SIGTERM."""
    stop = asyncio.Event()
    for ending in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # Windows has no such handlers; Ctrl-C still works there.
            asyncio.get_running_loop().add_signal_handler(ending, stop.set)
    return stop
