"""Looking after a bot that nobody watches: its heartbeat, its backups, and the room on its disk."""

import asyncio
import logging
import shutil
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import aiohttp

from bot.adapters.http import new_session, proxy_for
from bot.centre.channels import upkeep
from bot.centre.core import recurrence
from bot.centre.core.context import Centre
from bot.runtime import backup_files
from bot.runtime.engine import Engine
from bot.runtime.service import Loop, Service
from bot.runtime.settings import Settings

log = logging.getLogger(__name__)

LOOK_SECONDS = 1
MINUTE = timedelta(minutes=1)
BACKUP_EVERY = timedelta(days=1)
BACKUP_AGAIN_AFTER = timedelta(minutes=15)
LEAST_FREE_BYTES = 200_000_000
"""Besides room for two copies of the database, which a backup or an erasure needs."""


def room_needed(database_file: Path | None) -> int:
    """In bytes."""
    return LEAST_FREE_BYTES + 2 * (database_file.stat().st_size if database_file else 0)


class Unattended:
    def __init__(self, settings: Settings, engine: Engine, service: Service) -> None:
        self._engine, self._service = engine, service
        self._heartbeat_url, self._key = settings.value("EOC_HEARTBEAT_URL"), settings.value("EOC_BACKUP_KEY")
        self._folder = Path(folder).expanduser() if (folder := settings.value("EOC_BACKUP_FOLDER")) else None
        self._is_short_of_room = False
        if self._key:
            backup_files.read_public_key(self._key)

    @property
    def loops(self) -> dict[str, Loop]:
        loops: dict[str, Loop] = {"minding the machine": partial(self._each_minute, self._mind_the_machine)}
        if self._heartbeat_url:
            loops["the heartbeat"] = partial(self._each_minute, partial(self._beat, self._heartbeat_url))
        return loops | ({"backing up": partial(self._keep_backing_up, self._folder)} if self._folder else {})

    async def _each_minute(self, work: Callable[[], Awaitable[bool]]) -> None:
        """By the centre's clock, which goes on while a laptop sleeps. Work that is not done is tried again at once."""
        last: datetime | None = None
        while True:
            now = self._engine.clock()
            if (last is None or abs(now - last) >= MINUTE) and await work():
                last = now
            await asyncio.sleep(LOOK_SECONDS)

    async def _beat(self, url: str) -> bool:
        if not all(self._service.parts().values()):
            return False
        try:
            async with asyncio.timeout(10), new_session(proxy=proxy_for(url)) as session, session.get(url) as answer:
                if not answer.ok:
                    log.warning("The heartbeat's address answers %s", answer.status)
        except (aiohttp.ClientError, TimeoutError):
            log.warning("The heartbeat's address cannot be reached")
        return True

    async def _mind_the_machine(self) -> bool:
        problem = await asyncio.to_thread(self._lack_of_room)

        def note(centre: Centre) -> None:
            upkeep.note_running(centre)
            upkeep.alarm(centre, "disk", problem)

        await self._service.write(note)
        return True

    def _lack_of_room(self) -> str | None:
        file, problem = self._engine.database.file, None
        with suppress(OSError):
            # Once it is short, it needs clearly more, or a disk on the line would ring every minute.
            needed = room_needed(file) * (1.5 if self._is_short_of_room else 1)
            for name, folder in (("database's", file and file.parent), ("backups'", self._folder)):
                if folder and (free := shutil.disk_usage(folder).free) < needed:
                    problem = problem or f"{free // 1_000_000:,} MB are free on the {name} disk"
        self._is_short_of_room = problem is not None
        return problem

    async def _keep_backing_up(self, folder: Path) -> None:
        plan, clock = self._engine.plan, self._engine.clock
        while True:
            began, problem = clock(), await self._back_up(folder)
            await self._service.write(partial(upkeep.alarm, name="backup", problem=problem))
            due_at, looked_at = began + (BACKUP_AGAIN_AFTER if problem else BACKUP_EVERY), began
            while began - MINUTE <= (now := clock()) < due_at:
                has_shift_changed = (
                    plan.shifts.changes and recurrence.next_time(plan, plan.shifts.changes, looked_at) <= now
                )
                if has_shift_changed and await asyncio.to_thread(self._has_incident):
                    break
                looked_at = now
                await asyncio.sleep(LOOK_SECONDS)

    def _has_incident(self) -> bool:
        with self._engine.reading() as centre:
            return bool(centre.open_incidents)

    async def _back_up(self, folder: Path) -> str | None:
        """In a process of its own, so that copying a large database slows no reply. Returns what went wrong."""
        now = self._engine.clock()
        path = folder / backup_files.name_for(now, encrypted=bool(self._key))
        command = [sys.executable, "-P", "-m", "bot.runtime.backup_job", str(path)]
        job = await asyncio.create_subprocess_exec(*command, stderr=asyncio.subprocess.PIPE)
        _, errors = await job.communicate()
        if job.returncode:
            problem = errors.decode(errors="replace").strip().rpartition("\n")[2] or "it was stopped"
            log.warning("The backup failed: %s", problem)
            return problem
        await asyncio.to_thread(backup_files.thin, folder, now)
        log.info("Backed up to %s", path)
        return None
