"""Asking a platform for the messages and receipts that it keeps, for a bot that it cannot call or that was away."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial
from typing import Protocol

from bot.clock import Clock
from bot.delivery.arrivals import Arrival, Hearing, Inbound, Intake, Receipt
from bot.delivery.contract import Parcel, SendError, SlowDown
from bot.delivery.sender import attempt

log = logging.getLogger(__name__)

MARK_STEP = timedelta(minutes=1)
"""Searches overlap, so the mark need not be written after each."""
WIDEST_OVERLAP = timedelta(days=2)
"""A platform that searches by date returns more than was asked for."""
STORED_AT_ONCE = 100
SEARCH_SECONDS = 120
RECEIPT_SECONDS = 1.0
RECEIPTS_AT_ONCE = 20
ASKING_SECONDS = 10
LONGEST_GAP_AT_GATEWAY = timedelta(seconds=10)
LONGEST_GAP = timedelta(minutes=10)


@dataclass(frozen=True)
class Progress:
    began_at: datetime
    reached_at: datetime
    ignored: frozenset[str] = frozenset()
    place: str = ""
    """The platform's own bookmark, where it has one."""


@dataclass(frozen=True)
class Window:
    since: datetime
    last_search: datetime
    now: datetime
    stored: Collection[str]
    """Keys that have been dealt with. A search may return them again, or use them to stop early."""


@dataclass(frozen=True)
class Awaited:
    """A parcel whose last receipt has not come."""

    tag: str
    platform_id: str
    handed_at: datetime
    at_gateway: bool


@dataclass(frozen=True)
class Places:
    """Where people may have written, on a platform that must be asked about each place."""

    people: Sequence[str]
    chats: Sequence[str]
    posts: Sequence[str]
    """The platform's ids of the bot's messages about what is still open."""


Search = Callable[[Window], Awaitable[Sequence[Inbound]]]
"""Returns messages oldest first, as far as it knows. Raises SendError."""
ReadOn = Callable[[Progress], Awaitable[tuple[Sequence[Arrival], str]]]
"""Returns the next few arrivals after a bookmark, and the bookmark that follows them. Raises SendError."""
Ask = Callable[[Awaited], Awaitable[Receipt | None]]


class Records(Protocol):
    async def progress(self, source: str) -> Progress | None: ...

    async def keep_progress(self, source: str, progress: Progress | None) -> None: ...

    async def awaited(self, channel: str) -> list[Awaited]: ...

    async def places(self, channel: str) -> Places: ...

    async def parcel(self, channel: str, tag: str) -> Parcel | None: ...


class Collector:
    def __init__(self, channel: str, records: Records, intake: Intake, clock: Clock, started: datetime) -> None:
        self._channel = channel
        self._records = records
        self._intake = intake
        self._clock = clock
        self._started = started
        self._stored: dict[str, datetime] = {}

    async def places(self) -> Places:
        return await self._records.places(self._channel)

    async def parcel(self, tag: str) -> Parcel | None:
        return await self._records.parcel(self._channel, tag)

    async def forget(self, source: str) -> None:
        """The next search of this source is its first."""
        await self._records.keep_progress(source, None)

    async def collect(self, source: str, search: Search, look_back: timedelta) -> None:
        """Searches once. The mark moves only after all that was found is stored. Raises SendError."""
        now, before = self._clock(), await self._records.progress(source)
        last = min(before.reached_at if before else self._started, now)
        window = Window(last - look_back, last, now, self._stored)
        found = sorted(await search(window), key=lambda each: each.sent_at or now)
        if before is None:
            # By key and not by time: a text that the network held up may yet come with an earlier stamp.
            earlier = frozenset(each.key for each in found if (each.sent_at or now) < _whole_second(self._started))
            before = Progress(self._started, self._started, earlier)
            await self._records.keep_progress(source, before)
        new = [each for each in found if each.key not in self._stored and each.key not in before.ignored]
        for start in range(0, len(new), STORED_AT_ONCE):
            # To refuse one would hold up all those behind it.
            await self._intake(*(replace(each, last_chance=True) for each in new[start : start + STORED_AT_ONCE]))
        self._stored |= {each.key: each.sent_at or now for each in found}
        if abs(now - before.reached_at) >= MARK_STEP:
            out_of_reach = now - look_back - WIDEST_OVERLAP
            self._stored = {key: at for key, at in self._stored.items() if at > out_of_reach}
            ignored = before.ignored if before.began_at > out_of_reach else frozenset()
            await self._records.keep_progress(source, Progress(before.began_at, now, ignored))

    async def keep_collecting(
        self, source: str, search: Search, look_back: timedelta, seconds: float, *, is_only_way: bool = True
    ) -> None:
        """If nothing else brings messages in, a search that fails is an outage."""
        await self._keep_trying(source, partial(self.collect, source, search, look_back), seconds, is_only_way)

    async def keep_reading(self, source: str, read_on: ReadOn, seconds: float) -> None:
        """For a platform that has a bookmark of its own. That moves only after all before it is stored."""

        async def read() -> None:
            before = await self._records.progress(source)
            if before is None:
                await self._records.keep_progress(source, before := Progress(self._started, self._started))
            while True:
                now, (found, place) = self._clock(), await read_on(before)
                if place == before.place:
                    return
                if found:
                    await self._intake(*found)
                await self._records.keep_progress(source, before := replace(before, reached_at=now, place=place))

        await self._keep_trying(source, read, seconds, is_only_way=True)

    async def _keep_trying(
        self, source: str, once: Callable[[], Awaitable[None]], seconds: float, is_only_way: bool
    ) -> None:
        # An earlier run may have left word that it could not hear, so the first success is reported too.
        reported: str | None = ""
        while True:
            outcome = await attempt(once(), SEARCH_SECONDS)
            problem = str(outcome) if outcome else None
            if problem != reported:
                if problem:
                    log.warning("Messages cannot be collected from %s: %s", source, problem)
                await self._intake(Hearing(self._channel, problem if is_only_way else None))
                reported = problem
            await asyncio.sleep(outcome.seconds if isinstance(outcome, SlowDown) else seconds)

    async def keep_asking_for_receipts(self, ask: Ask) -> None:
        """The longer a receipt takes, the less often it is asked for."""
        next_at: dict[str, datetime] = {}
        while True:
            awaited, now = await self._records.awaited(self._channel), self._clock()
            next_at = {each.tag: min(next_at.get(each.tag, each.handed_at), now + LONGEST_GAP) for each in awaited}
            due = [each for each in awaited if next_at[each.tag] <= now]
            due.sort(key=lambda each: (not each.at_gateway, next_at[each.tag]))
            for each in due[:RECEIPTS_AT_ONCE]:
                longest = LONGEST_GAP_AT_GATEWAY if each.at_gateway else LONGEST_GAP
                next_at[each.tag] = now + min((now - each.handed_at) / 4, longest)
                receipt = await attempt(ask(each), ASKING_SECONDS)
                if isinstance(receipt, SendError):
                    await asyncio.sleep(receipt.seconds if isinstance(receipt, SlowDown) else 0)
                    break
                if receipt and (each.at_gateway or receipt.problem or receipt.is_final):
                    await self._intake(receipt)
            await asyncio.sleep(RECEIPT_SECONDS)


def _whole_second(moment: datetime) -> datetime:
    """Platforms stamp no finer."""
    return moment.replace(microsecond=0)
