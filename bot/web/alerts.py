"""The centre's public notices as CAP: a feed of those in force, and an address for each. Anyone may read them."""

import hashlib
from collections.abc import Callable
from datetime import UTC, datetime

from aiohttp import web

from bot.centre.core.context import Centre, Reading
from bot.centre.documents import publishing
from bot.formats.cap.writing import ATOM_TYPE, CAP_TYPE, Entry, write_feed
from bot.plan.schema import Plan
from bot.web.reading_threads import ReadingThreads
from store import Publication

MOST_ENTRIES = 200
_NEVER = datetime.fromtimestamp(0, UTC)


def _feed(centre: Centre) -> str:
    listed, last = publishing.in_force(centre, MOST_ENTRIES), centre.last(Publication)
    entries = [Entry(publishing.url_of(centre, each), each.headline, each.sent_at) for each in listed]
    return write_feed(centre.site + publishing.FEED_PATH, centre.plan.centre, last.sent_at if last else _NEVER, entries)


def _alert(centre: Centre, identifier: str) -> str | None:
    publication = centre.last(Publication, Publication.identifier == identifier)
    return publication.xml if publication else None


class _Alerts:
    def __init__(self, reading: Reading) -> None:
        self._read = ReadingThreads(reading, "alerts").read

    async def feed(self, request: web.Request) -> web.Response:
        return await self._answer(request, ATOM_TYPE, _feed)

    async def alert(self, request: web.Request) -> web.Response:
        return await self._answer(request, CAP_TYPE, lambda centre: _alert(centre, request.match_info["identifier"]))

    async def _answer(self, request: web.Request, kind: str, write: Callable[[Centre], str | None]) -> web.Response:
        text = await self._read(write)
        if text is None:
            raise web.HTTPNotFound
        # No Last-Modified: it counts whole seconds, and would hide the second of two notices in one.
        tag = hashlib.sha256(text.encode()).hexdigest()[:32]
        headers = {"ETag": f'"{tag}"', "Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff"}
        if any(known.value in (tag, "*") for known in request.if_none_match or ()):
            return web.Response(status=304, headers=headers)
        return web.Response(text=text, content_type=kind, headers=headers)


def alert_routes(plan: Plan, reading: Reading) -> list[web.RouteDef]:
    if plan.cap is None:
        return []
    alerts, one = _Alerts(reading), publishing.ALERT_PATH.format(identifier="{identifier:[a-z0-9-]+}")
    return [web.get(publishing.FEED_PATH, alerts.feed), web.get(one, alerts.alert)]
