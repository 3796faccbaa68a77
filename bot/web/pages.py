"""Pages for people: escaped, never cached, and unable to load anything from elsewhere."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from aiohttp import web
from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup
from xstatic.pkg import leaflet

import templates
from bot.centre.core.need_to_know import Sight, without_contacts
from bot.plan.schema import Plan
from bot.plan.wording import Medium
from bot.plan.wording.phrases import FILTERS
from bot.plan.wording.sandbox import ReadersEnvironment
from bot.plan.wording.translations import reading_as

FOLDER = templates.FOLDER / "web"
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'"
)
SCREEN = Medium("screen")
HEADERS = {"Cache-Control": "no-store", "Referrer-Policy": "no-referrer", "X-Content-Type-Options": "nosniff"}


def render(template: str, **facts: Any) -> Markup:
    """A `sight` among the facts hides what its readers may not see, wherever the page uses it."""
    with reading_as(None, facts["sight"].veil if "sight" in facts else None):
        return Markup(_environment().get_template(template).render(facts))


class _Veiled(ReadersEnvironment, SandboxedEnvironment):
    pass


@pass_context
def _for_the_room(context: Context, value: Any) -> Any:
    is_text = isinstance(value, str) and not isinstance(value, Markup)
    return without_contacts(value) if is_text and "sight" in context and context["sight"].is_for_room else value


def page(template: str, *, status: int = 200, framed: bool = False, **facts: Any) -> web.Response:
    """Renders a file of templates/web. With `framed`, the bot's own pages may show it in a frame."""
    ancestors = "'self'" if framed else "'none'"
    # Leaflet stops a tile from loading by giving it an empty picture.
    pictures = " ".join(["'self' data:", *_tile_server(facts.get("plan"))])
    return web.Response(
        text=str(render(template, **facts)),
        status=status,
        content_type="text/html",
        headers=HEADERS | {"Content-Security-Policy": f"{POLICY}; img-src {pictures}; frame-ancestors {ancestors}"},
    )


def _tile_server(plan: Plan | None) -> list[str]:
    online = re.match(r"https?://[\w{}.:-]+", plan.map.tiles or "") if plan else None
    return [online[0].replace("{s}", "*")] if online else []


def static_routes() -> list[web.RouteDef]:
    """Serves templates/web/static at /static/."""
    files = {path.name: path for path in (FOLDER / "static").iterdir() if path.is_file()}
    files |= {name: Path(leaflet.BASE_DIR) / name for name in ("leaflet.js", "leaflet.css")}

    async def static(request: web.Request) -> web.FileResponse:
        if (path := files.get(request.match_info["name"])) is None:
            raise web.HTTPNotFound
        # Checked at each load, so that an upgrade never meets an old script.
        return web.FileResponse(path, headers=HEADERS | {"Cache-Control": "no-cache"})

    return [web.get("/static/{name}", static)]


@cache
def _environment() -> Environment:
    environment = _Veiled(
        finalize=_for_the_room,
        loader=FileSystemLoader(FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    # Times and counts read as they do in chat. `time` and `date` need `plan` and `now` among the facts.
    environment.filters |= FILTERS
    environment.globals["medium"] = SCREEN
    return environment


def chat_words(sight: Sight) -> Callable[..., str]:
    """A page's `use`: a chat template's words, so that the screens and the phones name things alike."""

    def use(template: str, **facts: Any) -> str:
        return sight.centre.wording.render(template, SCREEN, facts, sight.veil)

    return use
