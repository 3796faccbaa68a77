"""The wall: a read-only page that opens by a private link."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor

from aiohttp import web
from markupsafe import Markup

from bot.centre.core.context import Reading
from bot.centre.core.need_to_know import Sight
from bot.centre.staff import wall_links
from bot.web import maps, panels
from bot.web.pages import page

SHARED_SECONDS = 1
"""One drawing serves every screen for this long, so that a room full of phones costs little more than one."""


class _Wall:
    def __init__(self, reading: Reading, *, framed: bool) -> None:
        self._reading = reading
        self._framed = framed
        # One thread of its own: however many are looking, they hold one connection and none of the loop's threads.
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="wall")
        self._drawings: dict[object, Markup] = {}
        self._drawn_for: tuple[float, str] | None = None

    async def show(self, request: web.Request) -> web.Response:
        token = request.match_info.get("token", "")
        return await asyncio.get_running_loop().run_in_executor(self._thread, self._page, token)

    def _page(self, token: str) -> web.Response:
        with self._reading() as centre:
            if link := wall_links.opened_by(centre, token):
                drawn = self._panels(wall_links.shown_by(centre, link))
                return page(
                    "wall.html",
                    framed=self._framed,
                    plan=centre.plan,
                    now=centre.now,
                    link=link,
                    panels=drawn,
                    map=maps.setting(centre.plan),
                )
        return page("refused.html", status=403, framed=self._framed)

    def _panels(self, sight: Sight) -> Markup:
        centre, view = sight.centre, (sight.centre.incident_id, sight.readers[0].id, sight.is_for_room)
        # The centre's own clock counts too, since a rehearsal's can jump.
        moment = (time.monotonic() // SHARED_SECONDS, centre.now.isoformat(timespec="minutes"))
        if moment != self._drawn_for:
            self._drawings, self._drawn_for = {}, moment
        if view not in self._drawings:
            self._drawings[view] = panels.draw(sight)
        return self._drawings[view]


def wall_routes(reading: Reading, *, framed: bool = False) -> list[web.RouteDef]:
    wall = _Wall(reading, framed=framed)
    return [web.get(path, wall.show) for path in ("/wall/{token}", "/wall/", "/wall")]
