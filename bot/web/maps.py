"""What a page needs to draw the map. The background is nobody's secret, so it is served to anyone."""

import asyncio
import json
import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from aiohttp import web
from markupsafe import Markup, escape

from bot.centre.core.need_to_know import Sight, without_contacts
from bot.centre.views.mapping import Pin
from bot.errors import UserError
from bot.formats.map_files import Tiles, picture_type, read_outline
from bot.plan.schema import Plan
from bot.web.pages import HEADERS

log = logging.getLogger(__name__)

LONGEST_TEXT = 200


@dataclass
class Background:
    tiles: Tiles | None = None
    outline: str | None = None
    problems: list[str] = field(default_factory=list)


def read_background(plan: Plan) -> Background:
    """A map without its background is still a map, so a bad file stops nothing."""
    found = Background()
    for name in plan.map.files:
        try:
            if name == plan.map.outline:
                found.outline = read_outline(plan.beside(name))
            else:
                found.tiles = Tiles.open(plan.beside(name))
        except UserError as mistake:
            found.problems.append(str(mistake))
    if plan.map.is_online and not all(f"{{{axis}}}" in (plan.map.tiles or "") for axis in "zxy"):
        found.problems.append("The address of the map's tiles must hold {z}, {x} and {y}.")
    return found


@lru_cache(maxsize=8)
def _background(plan: Plan) -> Background:
    found = read_background(plan)
    for problem in found.problems:
        log.warning("The map lacks its background: %s", problem)
    return found


def _attribute(value: Any) -> Markup:
    return escape(json.dumps(value, ensure_ascii=False))


def setting(plan: Plan) -> Markup:
    """What never changes, for the attribute `data-map`."""
    behind = _background(plan)
    return _attribute(
        {
            "tiles": plan.map.tiles if plan.map.is_online else behind.tiles and "/map/tiles/{z}/{x}/{y}",
            "zooms": behind.tiles and behind.tiles.zooms,
            "outline": bool(behind.outline),
            "credit": plan.map.credit,
            "places": [[name, place.latitude, place.longitude] for name, place in plan.places.items()],
        }
    )


def marks(sight: Sight, pins: Sequence[Pin]) -> Markup:
    """For the attribute `data-pins`."""

    def shown(text: str) -> str:
        return without_contacts(text[:LONGEST_TEXT]) if sight.is_for_room else text[:LONGEST_TEXT]

    return _attribute(
        [
            {
                "ref": shown(pin.ref),
                "real": pin.is_real,
                "kind": pin.kind,
                "status": pin.status,
                "text": shown(pin.text),
            }
            | {"at": [pin.position.latitude, pin.position.longitude]}
            for pin in pins
            if pin.position
        ]
    )


def map_routes(plan: Callable[[], Plan]) -> list[web.RouteDef]:
    async def outline(_request: web.Request) -> web.Response:
        if (shapes := (await asyncio.to_thread(_background, plan())).outline) is None:
            raise web.HTTPNotFound
        return web.Response(text=shapes, content_type="application/geo+json", headers=HEADERS)

    async def tile(request: web.Request) -> web.Response:
        def read() -> bytes | None:
            tiles = _background(plan()).tiles
            return tiles.get(*(int(request.match_info[axis]) for axis in "zxy")) if tiles else None

        # The edge of a centre's own tiles is no error.
        if not (picture := await asyncio.to_thread(read)):
            return web.Response(status=204)
        kind = picture_type(picture) or "application/octet-stream"
        return web.Response(body=picture, content_type=kind, headers=HEADERS | {"Cache-Control": "max-age=3600"})

    return [web.get("/map/outline", outline), web.get("/map/tiles/{z:[0-9]{1,2}}/{x:[0-9]{1,9}}/{y:[0-9]{1,9}}", tile)]
