"""The console's addresses: signing in, the pages, and the one that takes every action."""

import asyncio
import hashlib
import hmac
import secrets
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any
from urllib.parse import quote

from aiohttp import web

from bot.centre.core import need_to_know, permissions, references
from bot.centre.core.context import Centre, Reading
from bot.centre.core.need_to_know import Sight
from bot.centre.incidents import choosing
from bot.centre.staff import console_passes
from bot.channels import CONSOLE
from bot.delivery.arrivals import Inbound, Intake
from bot.formats.map_files import picture_type
from bot.web.console import actions, desk, documents, map_page
from bot.web.pages import HEADERS, chat_words, page
from bot.web.reading_threads import ReadingThreads
from store import Attachment, Content, Person

View = Callable[[Sight, Mapping[str, str]], dict[str, Any]]
"""A page's facts, for one reader and a query. Under `opened` is any personal record that it shows."""

COOKIE = "eocbot_console"
PAGES: dict[str, View] = {"desk": desk.facts, "documents": documents.facts, "map": map_page.facts}
REPLY_SECONDS = 10
LOOK_SECONDS = 0.03
MOST_REMEMBERED = 10_000


@dataclass(frozen=True)
class Backend:
    reading: Reading
    write: Callable[[Callable[[Centre], Any]], Awaitable[Any]]
    intake: Intake


def form_token(session: str) -> str:
    """Another site can make a browser send the cookie, but cannot read this from the page."""
    return hmac.new(session.encode(errors="replace"), b"form", hashlib.sha256).hexdigest()


def set_cookie(response: web.StreamResponse, session: str, *, secure: bool) -> None:
    response.set_cookie(COOKIE, session, path="/console", httponly=True, samesite="Lax", secure=secure)


def _require_own_page(request: web.Request) -> None:
    if request.headers.get("Sec-Fetch-Site", "same-origin") != "same-origin":
        raise web.HTTPForbidden(text="The console takes actions only from its own pages.")


class _Console:
    def __init__(self, backend: Backend, *, framed: bool) -> None:
        self._backend, self._framed = backend, framed
        self._read = ReadingThreads(backend.reading, "console", 2).read
        self._logged: dict[tuple[str, str], None] = {}

    def _page(self, name: str, status: int = 200, **facts: Any) -> web.Response:
        response = page(f"console/{name}.html", status=status, framed=self._framed, **facts)
        # With no referrer, a browser would not say where a form came from either.
        response.headers["Referrer-Policy"] = "same-origin"
        return response

    def _signed_out(self) -> web.Response:
        return self._page("signed_out", 403)

    async def offer_sign_in(self, request: web.Request) -> web.Response:
        """Chat apps open links by themselves, so this changes nothing."""

        def look(centre: Centre) -> web.Response:
            person = console_passes.holder(centre, request.match_info["link"], is_session=False)
            return self._page("sign_in", plan=centre.plan, person=person) if person else self._signed_out()

        return await self._read(look)

    async def sign_in(self, request: web.Request) -> web.Response:
        _require_own_page(request)
        link = request.match_info["link"]
        is_good, site = await self._read(
            lambda centre: (bool(console_passes.holder(centre, link, is_session=False)), centre.site)
        )
        session = await self._backend.write(partial(console_passes.sign_in, link=link)) if is_good else None
        if session is None:
            return self._signed_out()
        response = web.Response(status=303, headers=HEADERS | {"Location": "/console/"})
        set_cookie(response, session, secure=site.startswith("https://"))
        return response

    async def _posted(self, request: web.Request) -> tuple[str, list[tuple[str, str]]]:
        """The session, and the form's fields in their order."""
        _require_own_page(request)
        fields = [(name, value) for name, value in (await request.post()).items() if isinstance(value, str)]
        session = request.cookies.get(COOKIE, "")
        if not secrets.compare_digest(
            dict(fields).get("token", "").encode(errors="replace"), form_token(session).encode()
        ):
            raise web.HTTPForbidden(text="That page is out of date. Reload it, and try again.")
        return session, fields

    async def sign_out(self, request: web.Request) -> web.Response:
        session, _ = await self._posted(request)
        if await self._read(lambda centre: bool(console_passes.holder(centre, session, is_session=True))):
            await self._backend.write(partial(console_passes.end, token=session))
        response = self._page("signed_out")
        response.del_cookie(COOKIE, path="/console")
        return response

    async def home(self, request: web.Request) -> web.Response:
        def look(centre: Centre) -> web.Response:
            if (person := console_passes.holder(centre, request.cookies.get(COOKIE, ""), is_session=True)) is None:
                return self._signed_out()
            first = "desk" if permissions.screens(centre.plan, person) else "documents"
            return web.Response(status=303, headers=HEADERS | {"Location": f"/console/{first}"})

        return await self._read(look)

    async def show(self, request: web.Request) -> web.Response:
        name, session = request.match_info["page"], request.cookies.get(COOKIE, "")

        def look(centre: Centre) -> tuple[web.Response, int, str | None]:
            if (person := console_passes.holder(centre, session, is_session=True)) is None:
                return self._signed_out(), 0, None
            sight = Sight.of(_in_their_incident(centre, person), person)
            facts = PAGES[name](sight, request.query)
            facts |= {"reply": actions.reply_to(centre, person, request.query.get("said", ""))}
            return (
                self._page(name, page=name, token=form_token(session), **_common(sight), **facts),
                person.id,
                facts.get("opened"),
            )

        response, person_id, opened = await self._read(look)
        # A page is drawn again every few seconds, which is still one look.
        if opened and (session, opened) not in self._logged:
            self._logged = dict(list(self._logged.items())[-MOST_REMEMBERED:]) | {(session, opened): None}
            await self._backend.write(partial(_note_opening, person_id=person_id, what=opened))
        return response

    async def act(self, request: web.Request) -> web.Response:
        """Answers with the key under which any page will show the reply."""
        session, fields = await self._posted(request)

        def whose(centre: Centre) -> int | None:
            person = console_passes.holder(centre, session, is_session=True)
            return person.id if person else None

        if (person_id := await self._read(whose)) is None:
            return self._signed_out()
        form, text = dict(fields), actions.command_in(fields)
        # The page gives each press a key of its own, so one that is sent twice is done once.
        key = f"{person_id}:{form.get('key') or secrets.token_hex(8)}"[:80]
        under = form.get("under") or None
        if not text:
            raise web.HTTPBadRequest(text="There is nothing to send.")
        await self._backend.intake(
            Inbound(CONSOLE.name, key, str(person_id), text, replies_to=under, pressed=bool(under))
        )
        for _ in range(int(REPLY_SECONDS / LOOK_SECONDS)):
            if (outcome := await self._read(partial(actions.outcome_of, key=key))) is not None:
                return web.json_response({"said": key, "done": outcome}, headers=HEADERS)
            await asyncio.sleep(LOOK_SECONDS)
        return web.json_response({"said": key, "done": False}, headers=HEADERS)

    async def file(self, request: web.Request) -> web.Response:
        def look(centre: Centre) -> web.Response:
            person = console_passes.holder(centre, request.cookies.get(COOKIE, ""), is_session=True)
            file = centre.session.get(Attachment, int(request.match_info["number"]))
            item = references.find(centre, file.ref) if file and file.ref else None
            content = centre.session.get(Content, file.id) if file else None
            if not (person and file and item and content and need_to_know.may_see(centre, person, item)):
                raise web.HTTPNotFound
            # Anyone can send a file, so only a plain picture is ever shown in the page.
            kind = picture_type(content.data)
            named = f"{'inline' if kind else 'attachment'}; filename*=UTF-8''{quote(file.name or file.kind, safe='')}"
            headers = HEADERS | {"Content-Disposition": named, "Content-Security-Policy": "sandbox; default-src 'none'"}
            return web.Response(body=content.data, content_type=kind or "application/octet-stream", headers=headers)

        return await self._read(look)


def _in_their_incident(centre: Centre, person: Person) -> Centre:
    if not centre.has_several:
        return centre
    return centre.within(choosing.worked_on_by(centre, person) or centre.open_incidents[0])


def _common(sight: Sight) -> dict[str, Any]:
    centre, [person] = sight.centre, sight.readers

    facts = {"plan": centre.plan, "now": centre.now, "sight": sight, "person": person, "use": chat_words(sight)}
    facts |= {"incident": centre.incident, "incidents": centre.open_incidents, "is_exercise": centre.is_exercise}
    return facts | {"screens": permissions.screens(centre.plan, person)}


def _note_opening(centre: Centre, person_id: int, what: str) -> None:
    need_to_know.note_access(centre, centre.session.get(Person, person_id), centre.words("privacy/opened", what=what))


def console_routes(backend: Backend, *, framed: bool = False) -> list[web.RouteDef]:
    console = _Console(backend, framed=framed)
    return [
        *(web.get(path, console.home) for path in ("/console", "/console/")),
        web.get("/console/in/{link}", console.offer_sign_in),
        web.post("/console/in/{link}", console.sign_in),
        web.post("/console/out", console.sign_out),
        web.post("/console/do", console.act),
        web.get("/console/files/{number:[0-9]{1,9}}", console.file),
        web.get(f"/console/{{page:{'|'.join(PAGES)}}}", console.show),
    ]
