"""Reading the centre for a page, off the event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from bot.centre.core.context import Centre, Reading

Result = TypeVar("Result")


class ReadingThreads:
    """However many people are looking, they hold only this many connections, and none of the loop's threads."""

    def __init__(self, reading: Reading, name: str, count: int = 1) -> None:
        self._reading = reading
        self._threads = ThreadPoolExecutor(max_workers=count, thread_name_prefix=name)

    async def read(self, look: Callable[[Centre], Result]) -> Result:
        def work() -> Result:
            with self._reading() as centre:
                return look(centre)

        return await asyncio.get_running_loop().run_in_executor(self._threads, work)
