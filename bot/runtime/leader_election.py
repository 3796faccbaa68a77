"""Jobs that only one of the bots on a database may do at a time, such as polling Telegram or pacing a channel."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Coroutine, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from typing import Any

from sqlalchemy.exc import DBAPIError

from store import Database
from store.locks import SILENCE_SECONDS, JobLocks

log = logging.getLogger(__name__)

Job = Callable[[], Coroutine[Any, Any, None]]

BEAT_SECONDS = 0.5
TRUST_SECONDS = SILENCE_SECONDS - 1
"""With no heartbeat answered for this long, a bot stops its jobs, before the server can give them to another."""
HANDOVER_SECONDS = 1
"""Time for the last holder to notice its loss, and for its last second of sends to leave the platform's count."""


class Share:
    """This bot's share of the jobs. On SQLite it is alone, and has them all."""

    def __init__(self, database: Database, jobs: Mapping[str, Job]) -> None:
        """Bots know a job by its name."""
        self._database = database
        self._jobs = jobs
        self._locks = JobLocks(database)
        # Its own thread, so that a wait for the write lock never delays a heartbeat.
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="heartbeat")
        self._running: dict[str, asyncio.Task[None]] = {}

    @asynccontextmanager
    async def held(self) -> AsyncIterator[None]:
        """Does the jobs meanwhile. The locks last to the end, even after `stop`."""
        if not self._database.is_shared:
            self._running = {name: asyncio.create_task(job()) for name, job in self._jobs.items()}
            yield
            return
        beating = asyncio.create_task(self._keep_beating())
        try:
            yield
        finally:
            beating.cancel()
            self._thread.submit(self._locks.release)
            self._thread.shutdown(wait=False)

    def stop(self) -> list[asyncio.Task[None]]:
        """Cancels the jobs for good, and returns them to be waited for."""
        self._jobs = {}
        return self._cancel()

    def _cancel(self) -> list[asyncio.Task[None]]:
        tasks, self._running = list(self._running.values()), {}
        for task in tasks:
            task.cancel()
        return tasks

    def _lose(self, why: object) -> None:
        if self._running:
            log.warning("Giving up %s: %s", ", ".join(self._running), why)
        self._cancel()

    async def _keep_beating(self) -> None:
        loop = asyncio.get_running_loop()
        lapse: asyncio.TimerHandle | None = None
        while True:
            trusted_until = loop.time() + TRUST_SECONDS
            try:
                held = await loop.run_in_executor(self._thread, self._locks.heartbeat, list(self._jobs))
            except Exception as error:
                self._lose(error.orig if isinstance(error, DBAPIError) else error)
            else:
                if loop.time() < trusted_until:
                    if lapse:
                        lapse.cancel()
                    # A timer, so that a process that wakes from a freeze stops its jobs before they take another step.
                    lapse = loop.call_at(trusted_until, self._lose, "the database has not been heard from")
                    for name in (held & self._jobs.keys()) - self._running.keys():
                        self._running[name] = asyncio.create_task(self._take_over(name))
            await asyncio.sleep(BEAT_SECONDS)

    async def _take_over(self, name: str) -> None:
        await asyncio.sleep(HANDOVER_SECONDS)
        log.info("Taking on %s", name)
        await self._jobs[name]()
