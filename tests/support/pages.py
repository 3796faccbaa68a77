"""The wall and the console of a rehearsed centre, served on loopback, so that their tests have a virtual clock."""

import asyncio
import re
import secrets
import threading
from contextlib import contextmanager

import httpx
import pytest
from aiohttp import web

from bot.web.console.routes import Backend, console_routes
from bot.web.maps import map_routes
from bot.web.pages import static_routes
from bot.web.wall import wall_routes
from tests.support.conversation import Heard


class Site:
    def __init__(self, eoc):
        self.eoc, self._deliveries = eoc, []
        app, engine = web.Application(), eoc.stage.engine
        app.add_routes(console_routes(Backend(engine.reading, self._write, self._intake)))
        app.add_routes([*wall_routes(engine.reading), *map_routes(lambda: eoc.stage.plan), *static_routes()])
        self._runner, self._loop = web.AppRunner(app), asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._run(self._runner.setup())
        self._run(web.TCPSite(self._runner, "127.0.0.1", 0).start())
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"

    def _run(self, work):
        asyncio.run_coroutine_threadsafe(work, self._loop).result()

    def close(self):
        self._run(self._runner.cleanup())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    async def _write(self, work):
        with self.eoc.stage.engine.writing() as centre:
            return work(centre)

    async def _intake(self, *arrivals):
        self._deliveries += self.eoc.arrives(*arrivals).deliveries

    def heard(self):
        """What the phones have had from the console since this was last asked."""
        deliveries, self._deliveries = self._deliveries, []
        return Heard(deliveries)

    def link(self, name, command="/console"):
        return self.url + self.eoc(f"{name}: {command}").find(name, r"/(?:console/in|wall)/\w+")

    def client(self, name=None):
        client = Client(base_url=self.url, trust_env=False, follow_redirects=True, verify=False)
        if name:
            client.token = re.search(r'name="token" value="(\w+)"', client.post(self.link(name)).text)[1]
        return client

    def open(self, page, name, path=None):
        page.goto(self.link(name))
        page.get_by_role("button", name=f"Sign in as {name}").click()
        page.wait_for_selector("#session")
        if path:
            page.goto(f"{self.url}/console/{path}")
        return page


class Client(httpx.Client):
    token = ""

    def does(self, words, **details):
        form = {"words": words, "token": self.token, "key": secrets.token_hex(4)} | details.pop("form", {})
        return self.post("/console/do", data=form, **details)

    def reply(self, words):
        page = self.get("/console/documents", params={"said": self.does(words).json()["said"]}).text
        return re.search(r'<div id="reply".*?</p>', page, re.DOTALL)[0]


@contextmanager
def serving(eoc):
    site = Site(eoc)
    try:
        yield site
    finally:
        site.close()


@pytest.fixture
def site(active):
    """Ask for this before `page`."""
    with serving(active) as site:
        yield site
