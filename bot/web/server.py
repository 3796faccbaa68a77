"""The one HTTP server, for webhooks, pages and health."""

from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import asynccontextmanager

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.delivery.arrivals import Unavailable
from bot.errors import Mistake

LARGEST_BODY = 1_000_000
LONGEST_LINE = 64_000
"""Kannel puts a whole joined message in the URL, at up to nine bytes a letter."""


def health_route(is_working: Callable[[], bool]) -> web.RouteDef:
    async def health(_request: web.Request) -> web.Response:
        return web.json_response({"ok": is_working()}, status=200 if is_working() else 503)

    return web.get("/healthz", health)


@web.middleware
async def _ask_for_a_retry(request: web.Request, handler: Handler) -> web.StreamResponse:
    try:
        return await handler(request)
    except Unavailable:
        raise web.HTTPServiceUnavailable from None


@asynccontextmanager
async def serving(routes: Iterable[web.RouteDef], host: str, port: int) -> AsyncIterator[None]:
    app = web.Application(client_max_size=LARGEST_BODY, middlewares=[_ask_for_a_retry])
    app.add_routes(routes)
    # No access log: gateways put the secret, and people's words, in the URL.
    runner = web.AppRunner(app, access_log=None, max_line_size=LONGEST_LINE, shutdown_timeout=2)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            raise Mistake(f"Cannot listen on {host}:{port} ({error.strerror}). Is eocbot already running?") from None
        yield
    finally:
        await runner.cleanup()
