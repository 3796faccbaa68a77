"""The centre's records as a collector asks for them, each on the database's own thread."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, TypeVar

from bot.centre.channels import collected
from bot.centre.core.context import Centre
from bot.delivery.collecting import Awaited, Places, Progress
from bot.delivery.contract import Parcel
from bot.runtime.engine import Engine

Result = TypeVar("Result")


class CollectedRecords:
    def __init__(self, engine: Engine, run: Callable[[Callable[[], Any]], Awaitable[Any]]) -> None:
        self._engine = engine
        self._run = run

    async def _read(self, look: Callable[[Centre, str], Result], name: str) -> Result:
        def read() -> Result:
            with self._engine.reading() as centre:
                return look(centre, name)

        found: Result = await self._run(read)
        return found

    async def progress(self, source: str) -> Progress | None:
        return await self._read(collected.progress, source)

    async def awaited(self, channel: str) -> list[Awaited]:
        return await self._read(collected.awaited, channel)

    async def places(self, channel: str) -> Places:
        return await self._read(collected.places, channel)

    async def parcel(self, channel: str, tag: str) -> Parcel | None:
        return await self._read(partial(collected.parcel, tag=tag), channel)

    async def keep_progress(self, source: str, progress: Progress | None) -> None:
        def write() -> None:
            with self._engine.writing() as centre:
                collected.keep_progress(centre, source, progress)

        await self._run(write)
