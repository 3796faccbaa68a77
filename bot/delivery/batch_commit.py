"""Letting many callers share one commit. Alone, a caller waits for nobody."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

Item = TypeVar("Item")


class BatchCommit(Generic[Item]):
    """What is handed in while one commit runs goes into the next."""

    def __init__(
        self,
        commit: Callable[[list[Item]], Awaitable[Sequence[Item] | None]],
        shared_faults: tuple[type[Exception], ...],
    ) -> None:
        """Any error but the `shared_faults` may be one caller's own, so each caller is then tried alone."""
        self._commit = commit
        self._shared_faults = shared_faults
        self._waiting: list[tuple[Sequence[Item], asyncio.Future[Sequence[Item]]]] = []
        self._committer: asyncio.Task[None] | None = None

    async def add(self, items: Sequence[Item]) -> Sequence[Item]:
        """Returns once they are committed, with whatever that commit left out."""
        done: asyncio.Future[Sequence[Item]] = asyncio.get_running_loop().create_future()
        self._waiting.append((items, done))
        if self._committer is None or self._committer.done():
            self._committer = asyncio.create_task(self._drain())
        return await done

    async def _drain(self) -> None:
        while self._waiting:
            callers, self._waiting = self._waiting, []
            await self._serve(callers)

    async def _serve(self, callers: list[tuple[Sequence[Item], asyncio.Future[Sequence[Item]]]]) -> None:
        fault, left_out = None, None
        try:
            left_out = await self._commit([item for items, _ in callers for item in items])
        except Exception as error:
            fault = error
        if fault and len(callers) > 1 and not isinstance(fault, self._shared_faults):
            for caller in callers:
                await self._serve([caller])
        for done in (done for _, done in callers if not done.done()):
            if fault:
                done.set_exception(fault)
            else:
                done.set_result(left_out or ())
