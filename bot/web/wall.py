"""The wall: a read-only page that opens by a private link."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractContextManager

from aiohttp import web

from bot.centre import situation, wall_links
from bot.centre.context import Centre
from bot.web.pages import page

Reading = Callable[[], AbstractContextManager[Centre]]


def wall_routes(reading: Reading, *, framed: bool = False) -> list[web.RouteDef]:
    def draw(token: str) -> web.Response:
        with reading() as centre:
            if not wall_links.opened_by(centre, token):
                return page("refused.html", status=403, framed=framed)
            return page("wall.html", framed=framed, plan=centre.plan, now=centre.now, situation=situation.read(centre))

    async def wall(request: web.Request) -> web.Response:
        return await asyncio.to_thread(draw, request.match_info["token"])

    return [web.get("/wall/{token}", wall)]
