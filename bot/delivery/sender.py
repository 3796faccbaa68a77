"""One channel's sender: it takes parcels from the outbox, paces them, and records what became of each."""

import asyncio
import logging
import math
from collections.abc import Awaitable, Collection
from contextlib import suppress
from typing import Protocol, TypeVar

from bot import channels
from bot.delivery.arrivals import Unavailable
from bot.delivery.contract import AtGateway, Channel, Parcel, SendError, SlowDown, Unsure
from bot.delivery.health import Pulse
from bot.delivery.pacing import Pacer, Slot

log = logging.getLogger(__name__)

Result = TypeVar("Result")

SEND_SECONDS = 15
UPLOAD_SECONDS = 60
IDLE_SECONDS = 1.0
"""Retries fall due, and other processes queue messages, without waking the sender."""
BATCH_SECONDS = 0.1
"""Only this much work is taken at a time, so that an urgent message never waits behind a long batch."""
REPLY_SHARE = 0.25
"""One reply may go for every four urgent notices, or a long call-out would make the bot seem dead."""

Outcome = str | AtGateway | SendError | None
"""The platform's id for a message that went (None if it gives none), or why it did not go."""


class Outbox(Protocol):
    async def take(self, channel: str, busy: Collection[str], limit: int, replies_first: int) -> list[Parcel]: ...

    async def settle(self, parcel: Parcel, outcome: Outcome) -> None: ...

    async def calls_under_way(self, channel: str) -> int: ...


class Sender:
    def __init__(self, channel: Channel, outbox: Outbox) -> None:
        self._channel = channel
        self._outbox = outbox
        self._pacer = Pacer(channel.limits)
        self._in_flight: dict[str, asyncio.Task[None]] = {}
        self._wake = asyncio.Event()
        self._owed_to_replies = 0.0
        self._pulse = Pulse()
        self._unrecorded: set[str] = set()
        self.name = f"{channel.name} sender"

    def wake(self) -> None:
        self._wake.set()

    @property
    def is_working(self) -> bool:
        """A platform that is down, slow or silent does not count against it."""
        return not (self._pulse.is_stuck or self._unrecorded)

    async def run(self) -> None:
        with self._pulse.running():
            await self._keep_sending()

    async def _keep_sending(self) -> None:
        limits, now = self._channel.limits, asyncio.get_running_loop().time
        while True:
            self._wake.clear()
            resting = self._pacer.resting(now())
            if (pause := self._pacer.paused_until - now()) > 0:
                self._pulse.beat(pause)
                await asyncio.sleep(pause)
                continue
            room = min(limits.width - len(self._in_flight), math.ceil(limits.rate * BATCH_SECONDS))
            if limits.lines:
                dialling = len(self._in_flight)
                room = min(
                    room, max(limits.lines - dialling - await self._outbox.calls_under_way(self._channel.name), 0)
                )
            busy, replies = {*self._in_flight, *resting}, int(self._owed_to_replies)
            parcels = await self._outbox.take(self._channel.name, busy, room, replies) if room else []
            self._pulse.beat(self._pacer.delay(now()))
            for parcel in parcels:
                owed = self._owed_to_replies + (-1 if parcel.is_reply else REPLY_SHARE)
                self._owed_to_replies = min(max(owed, 0), limits.width * REPLY_SHARE + 1)
                while wait := self._pacer.delay(now()):  # noqa: ASYNC110
                    await asyncio.sleep(wait)
                # What was taken before a pause may have been withdrawn by its end.
                if self._pacer.paused_until > now():
                    break
                cost = channels.named(parcel.channel).cost(parcel.text)
                slot = self._pacer.sending(now(), parcel.address, group=parcel.group, cost=cost)
                self._pulse.beat(self._pacer.delay(now()))
                self._in_flight[parcel.address] = asyncio.create_task(self._deliver(parcel, slot))
            if parcels:
                await asyncio.sleep(self._pacer.delay(now()) - BATCH_SECONDS)
            else:
                self._owed_to_replies *= bool(self._in_flight)
                with suppress(TimeoutError):
                    async with asyncio.timeout(min([IDLE_SECONDS, *resting.values()])):
                        await self._wake.wait()

    async def finish(self, seconds: float) -> None:
        """Lets sends in flight be recorded, so that a clean stop repeats nothing."""
        if self._in_flight:
            _, unfinished = await asyncio.wait(self._in_flight.values(), timeout=seconds)
            for task in unfinished:
                task.cancel()

    async def _deliver(self, parcel: Parcel, slot: Slot) -> None:
        try:
            outcome = await attempt(self._channel.send(parcel), UPLOAD_SECONDS if parcel.enclosure else SEND_SECONDS)
            if isinstance(outcome, SendError):
                log.warning("S%s did not go by %s: %s", parcel.sent_id, parcel.channel, outcome)
            now = asyncio.get_running_loop().time()
            self._pacer.answered(now, slot, typical=isinstance(outcome, str | AtGateway))
            if isinstance(outcome, SlowDown):
                outcome.whole_channel = self._pacer.told_to_wait(now, parcel.address, outcome.seconds)
            await self._record(parcel, outcome)
        finally:
            self._unrecorded.discard(parcel.address)
            del self._in_flight[parcel.address]
            self.wake()

    async def _record(self, parcel: Parcel, outcome: Outcome) -> None:
        """Its address is held until this succeeds, or the parcel would be sent again without end."""
        while True:
            try:
                return await self._outbox.settle(parcel, outcome)
            except Exception:
                if parcel.address not in self._unrecorded:
                    log.exception("What became of S%s could not be recorded", parcel.sent_id)
                self._unrecorded.add(parcel.address)
                await asyncio.sleep(IDLE_SECONDS)


async def attempt(call: Awaitable[Result], seconds: float) -> Result | SendError:
    """An adapter's result, or why there is none. No fault in an adapter goes further than this."""
    try:
        async with asyncio.timeout(seconds):
            return await call
    except SendError as error:
        return error
    except Unavailable:
        raise
    except TimeoutError:
        return Unsure(f"no answer in {seconds:g} s")
    except Exception as error:
        log.exception("An adapter broke")
        return Unsure(type(error).__name__)
