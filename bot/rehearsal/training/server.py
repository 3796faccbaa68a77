"""Serving the training room to this computer's own browser, and to nothing else."""

import asyncio
import socket
from contextlib import closing, suppress

from aiohttp import web
from aiohttp.typedefs import Handler, Middleware

from bot.errors import UserError
from bot.rehearsal.training.routes import Training
from bot.web.server import stop_signal

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8090
"""Not the live bot's 8080: a gateway or tunnel may be pointed there."""


def run_training(plan: str, port: int | None) -> None:
    with suppress(KeyboardInterrupt), listen(port) as listener:
        asyncio.run(_serve(plan, listener))


def listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        raise UserError(f"Cannot listen on {LOOPBACK}:{port}: {error.strerror}. Try without --port.") from None


def _own_page_only(port: int) -> Middleware:
    """Any site that the trainee has open can aim the browser at loopback, or make its own name resolve there."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}

    @web.middleware
    async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
        host = request.headers.get("Host")
        if host not in hosts or (request.method == "POST" and request.headers.get("Origin") != f"http://{host}"):
            raise web.HTTPForbidden(text=f"The training room answers only its own page, at http://{LOOPBACK}:{port}/")
        return await handler(request)

    return guard


async def _serve(plan: str, listener: socket.socket) -> None:
    stop, port = stop_signal(), listener.getsockname()[1]
    site = f"http://{LOOPBACK}:{port}"
    with closing(Training(plan, site)) as training:
        app = web.Application(middlewares=[_own_page_only(port)])
        app.add_routes(training.routes())
        runner = web.AppRunner(app, access_log=None, shutdown_timeout=2)
        await runner.setup()
        try:
            await web.SockSite(runner, listener).start()
            print(
                f"Open the training room in your browser:\n{site}/\nNothing is really sent. Ctrl-C ends it.", flush=True
            )
            await stop.wait()
        finally:
            await runner.cleanup()
