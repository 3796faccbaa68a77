"""The wall: a read-only page that opens by a private link."""

import time
from functools import partial

from aiohttp import web
from markupsafe import Markup

from bot.centre.core.context import Centre, Reading
from bot.centre.core.need_to_know import Sight
from bot.centre.staff import wall_links
from bot.web import maps, panels
from bot.web.pages import page
from bot.web.reading_threads import ReadingThreads

SHARED_SECONDS = 1
"""One drawing serves every screen for this long, so that a room full of phones costs little more than one."""


class _Wall:
    def __init__(self, reading: Reading, *, framed: bool) -> None:
        self._framed = framed
        # One thread, so the drawings need no lock.
        self._read = ReadingThreads(reading, "wall").read
        self._drawings: dict[object, Markup] = {}
        self._drawn_for: tuple[float, str] | None = None

    async def show(self, request: web.Request) -> web.Response:
        return await self._read(partial(self._page, request.match_info.get("token", "")))

    def _page(self, token: str, centre: Centre) -> web.Response:
        if link := wall_links.opened_by(centre, token):
            return page(
                "wall.html",
                framed=self._framed,
                plan=centre.plan,
                now=centre.now,
                link=link,
                panels=self._panels(wall_links.shown_by(centre, link)),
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
