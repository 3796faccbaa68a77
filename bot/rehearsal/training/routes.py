"""The training room's page, and the forms on it."""

import asyncio
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from threading import Lock
from typing import TypeVar
from urllib.parse import quote

from aiohttp import web

from bot.centre.core.context import Centre
from bot.delivery.arrivals import Arrival
from bot.errors import UserError
from bot.plan.loading import bundled_ids, load_plan
from bot.rehearsal.training.room import LONGEST_TEXT, Room, open_room
from bot.web.console.routes import Backend, console_routes, set_cookie
from bot.web.maps import map_routes
from bot.web.pages import HEADERS, page, static_routes
from bot.web.wall import wall_routes

Result = TypeVar("Result")


class Training:
    """Keeps the one room, and does all its work on one thread so that the page never waits on the event loop."""

    def __init__(self, plan: str, site: str) -> None:
        self._site = site
        self._titles = {choice: load_plan(choice).title for choice in dict.fromkeys([plan, *bundled_ids()])}
        self._worker = ThreadPoolExecutor(1, "training")
        self._changing_rooms = Lock()
        self._opened = ExitStack()
        self._open(plan)

    def close(self) -> None:
        self._worker.shutdown(cancel_futures=True)
        with self._changing_rooms:
            self._opened.close()

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/", self._get_page),
            web.post("/", self._post),
            web.get("/files/{number:[0-9]{1,9}}/{name}", self._get_file),
            *wall_routes(self._reading, framed=True),
            *console_routes(Backend(self._reading, self._write, self._intake), framed=True),
            *map_routes(lambda: self._room.stage.plan),
            *static_routes(),
        ]

    def _open(self, plan: str) -> None:
        if plan not in self._titles:
            raise UserError("There is no such plan.")
        opened = ExitStack()
        room = opened.enter_context(open_room(plan, self._site))
        with self._changing_rooms:
            self._opened.close()
            self._opened, self._plan = opened, plan
            self._room: Room = room

    @contextmanager
    def _reading(self) -> Iterator[Centre]:
        """The wall reads on threads of its own, so the database must not be thrown away under it."""
        with self._changing_rooms, self._room.stage.engine.reading() as centre:
            yield centre

    async def _in_turn(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._worker, work)

    async def _write(self, work: Callable[[Centre], Result]) -> Result:
        def in_a_transaction() -> Result:
            with self._room.stage.engine.writing() as centre:
                return work(centre)

        return await self._in_turn(in_a_transaction)

    async def _intake(self, *arrivals: Arrival) -> None:
        await self._in_turn(lambda: self._room.from_console(arrivals))

    async def _get_page(self, _request: web.Request) -> web.Response:
        return await self._in_turn(self._draw)

    async def _post(self, request: web.Request) -> web.Response:
        form = {name: value for name, value in (await request.post()).items() if isinstance(value, str)}
        return await self._in_turn(lambda: self._answer(form))

    async def _get_file(self, request: web.Request) -> web.Response:
        return await self._in_turn(lambda: self._file(int(request.match_info["number"])))

    def _answer(self, form: Mapping[str, str]) -> web.Response:
        try:
            self._act(form)
        except UserError as mistake:
            return self._draw(str(mistake))
        return self._draw()

    def _act(self, form: Mapping[str, str]) -> None:
        match form:
            case {"do": "play", "position": position}:
                self._room.play(_number(position))
            case {"do": "say", "phone": phone, "text": text}:
                self._room.say(phone, text)
            case {"do": "press", "phone": phone, "bubble": bubble, "command": command}:
                self._room.press(phone, _number(bubble), command)
            case {"do": "pick-up", "place": place, "phone": phone}:
                self._room.pick_up(_number(place), phone)
            case {"do": "wind", "minutes": "next"}:
                self._room.wind_to_deadline()
            case {"do": "wind", "minutes": minutes}:
                self._room.wind_on(_number(minutes))
            case {"do": "start", "plan": plan}:
                self._open(plan)
            case {"do": "look"}:
                pass
            case _:
                raise UserError("The room did not understand that. Reload the page.")

    def _draw(self, mistake: str = "") -> web.Response:
        room = self._room
        response = page(
            "training.html",
            status=400 if mistake else 200,
            mistake=mistake,
            room=room,
            plan=room.stage.plan,
            now=room.stage.clock(),
            chosen_plan=self._plan,
            titles=self._titles,
            suggestion=room.walk.suggestion(),
            phones=room.phones(),
            wall_token=room.wall_token(),
            longest_text=LONGEST_TEXT,
        )
        set_cookie(response, room.console_session(), secure=False)
        return response

    def _file(self, number: int) -> web.Response:
        file = next((bubble.file for bubble in self._room.network.bubbles if bubble.number == number), None)
        if file is None:
            raise web.HTTPNotFound(text="There is no such file. Files go when the room starts again.")
        named = {"Content-Type": file.media_type, "Content-Disposition": f"inline; filename*=UTF-8''{quote(file.name)}"}
        return web.Response(body=file.content, headers=HEADERS | named)


def _number(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10):
        raise UserError("That is not a whole number.")
    return int(text)
