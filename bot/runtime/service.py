"""Keeping the engine going in real time. Database work has one thread, and exports another; never the event loop's."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import UTC
from functools import partial
from typing import TypeVar

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot.centre.channels import upkeep
from bot.centre.core.context import Centre
from bot.centre.desk.attachments import MOST_BYTES
from bot.delivery.arrivals import Arrival, Inbound, Sending, Unavailable
from bot.delivery.batch_commit import BatchCommit
from bot.delivery.collecting import Collector
from bot.delivery.contract import Channel, Parcel, SendError
from bot.delivery.health import DatabaseHealth, Pulse
from bot.delivery.sender import Outcome, Sender, attempt
from bot.plan.wording.rendering import compile_all
from bot.runtime.collected_records import CollectedRecords
from bot.runtime.engine import Engine
from bot.runtime.leader_election import Share
from bot.understanding.language import languages_of
from store.trouble import DATABASE_TROUBLE

log = logging.getLogger(__name__)

Result = TypeVar("Result")
Loop = Callable[[], Awaitable[None]]

SWEEP_SECONDS = 2
"""The clock can jump, and other processes can set deadlines, without waking the worker."""
SHARED_SWEEP_SECONDS = 0.2
"""Another bot on the same database may have queued what this one sends."""
WORK_SECONDS = 0.04
"""How long messages may share one commit, and so keep a reply waiting."""
PROBE_SECONDS = 10
RETRY_SECONDS = 1
FETCH_SECONDS = 120
INTAKE_SECONDS = 12
"""A platform whose message is not stored by then is asked to send it again."""
FINISH_SECONDS = 5


class Service:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._started = engine.clock()
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="database")
        self._printer = ThreadPoolExecutor(max_workers=1, thread_name_prefix="printer")
        self._scheduler = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None, "coalesce": True})
        self._arrivals = BatchCommit[Arrival](
            lambda batch: self._once(partial(engine.receive, batch)), DATABASE_TROUBLE
        )
        self._outcomes = BatchCommit[tuple[Parcel, Outcome]](
            lambda batch: self._patiently(partial(engine.settle, batch)), ()
        )
        self._work = asyncio.Event()
        self._senders: list[Sender] = []
        self._pulse = Pulse()
        self._pulse.beat()
        self._database = DatabaseHealth()

    async def _once(self, work: Callable[[], Result], thread: ThreadPoolExecutor | None = None) -> Result:
        try:
            return await asyncio.get_running_loop().run_in_executor(thread or self._thread, work)
        except DATABASE_TROUBLE as trouble:
            log.error("The database is not working: %s", trouble.orig)
            self._database.failed()
            raise

    async def _patiently(self, work: Callable[[], Result], thread: ThreadPoolExecutor | None = None) -> Result:
        while True:
            try:
                return await self._once(work, thread)
            except DATABASE_TROUBLE:
                await asyncio.sleep(RETRY_SECONDS)

    async def intake(self, *arrivals: Arrival) -> None:
        try:
            async with asyncio.timeout(INTAKE_SECONDS):
                refused = await self._arrivals.add(arrivals)
        except (*DATABASE_TROUBLE, TimeoutError) as trouble:
            raise Unavailable from trouble
        self._work.set()
        # A gateway may have sent the same message twice in one batch.
        keys = {(each.channel, each.key) for each in refused if isinstance(each, Inbound)}
        if any(isinstance(each, Inbound) and (each.channel, each.key) in keys for each in arrivals):
            raise Unavailable

    async def write(self, work: Callable[[Centre], Result]) -> Result:
        def in_a_transaction() -> Result:
            with self._engine.writing() as centre:
                return work(centre)

        result = await self._patiently(in_a_transaction)
        self._work.set()
        return result

    async def take(self, channel: str, busy: Collection[str], limit: int, replies_first: int) -> list[Parcel]:
        return await self._patiently(partial(self._engine.take, channel, busy, limit, replies_first))

    async def calls_under_way(self, channel: str) -> int:
        return await self._patiently(partial(self._engine.calls_under_way, channel))

    async def settle(self, parcel: Parcel, outcome: Outcome) -> None:
        await self._outcomes.add([(parcel, outcome)])
        if isinstance(outcome, SendError):
            self._work.set()

    def parts(self) -> dict[str, bool]:
        """Whether each is working."""
        own = {"database": not self._database.is_failing, "worker": not self._pulse.is_stuck}
        return own | {sender.name: sender.is_working for sender in self._senders}

    async def run(self, channels: Sequence[Channel], stop: asyncio.Event, further: Mapping[str, Loop]) -> None:
        """The further loops are kept alive with the service's own. Only one bot runs the loop of each name."""
        await self._patiently(self._engine.start)
        await self.write(upkeep.note_running)
        self._senders = [Sender(channel, self) for channel in channels]
        self._scheduler.start()
        self._printer.submit(compile_all)
        self._printer.submit(languages_of(self._engine.plan).for_writer, None)
        jobs = {name: [loop] for name, loop in further.items()}
        for channel, sender in zip(channels, self._senders, strict=True):
            jobs[f"listening to {channel.name}"] = self._hearing(channel)
            beside = [partial(self._probe, channel), partial(self._fetch_files, channel)]
            jobs[f"sending by {channel.name}"] = [sender.run, *beside]
        share = Share(self._engine.database, {name: partial(_all_kept_alive, its, name) for name, its in jobs.items()})
        tasks = [asyncio.create_task(_kept_alive(loop)) for loop in (self._keep_working, self._keep_printing)]
        async with share.held():
            try:
                await stop.wait()
            finally:
                self._scheduler.shutdown(wait=False)
                for task in tasks:
                    task.cancel()
                await asyncio.wait([*tasks, *share.stop()], timeout=FINISH_SECONDS)
                await asyncio.gather(*(sender.finish(FINISH_SECONDS) for sender in self._senders))

    def _hearing(self, channel: Channel) -> list[Loop]:
        records = CollectedRecords(self._engine, self._patiently)
        collector = Collector(channel.name, records, self.intake, self._engine.clock, self._started)
        channel.consult(collector)
        return [channel.listen, partial(channel.collect, collector)]

    async def only_hear(self, channels: Sequence[Channel]) -> None:
        """Stores what arrives, for the bot to handle when it next runs."""
        await _all_kept_alive([loop for channel in channels for loop in self._hearing(channel)], "listening")

    async def _wake(self) -> None:
        self._work.set()

    def _work_once(self) -> bool:
        self._engine.mind_clock()
        return self._engine.work(WORK_SECONDS)

    async def _keep_working(self) -> None:
        sweep = SHARED_SWEEP_SECONDS if self._engine.database.is_shared else SWEEP_SECONDS
        while True:
            woken = self._work.is_set()
            self._work.clear()
            worked = await self._patiently(self._work_once)
            self._pulse.beat()
            if self._database.needs_proof:
                # Tried once, since work that writes less may still get through.
                with suppress(*DATABASE_TROUBLE):
                    await self._once(self._engine.prove_writing)
                    self._database.wrote()
            for sender in self._senders if worked or woken else ():
                sender.wake()
            # The senders get their turn at the database before more work does.
            await asyncio.sleep(0.001)
            if not worked:
                if due := await self._patiently(self._engine.next_deadline):
                    self._scheduler.add_job(self._wake, "date", run_date=due, id="deadline", replace_existing=True)
                # The scheduler goes by the time of day, so it would sleep through a clock that is set back.
                with suppress(TimeoutError):
                    async with asyncio.timeout(sweep):
                        await self._work.wait()

    async def _keep_printing(self) -> None:
        while True:
            if await self._patiently(self._engine.print_next, self._printer):
                self._work.set()
            elif not await self._patiently(self._engine.scrub_next, self._printer):
                await asyncio.sleep(RETRY_SECONDS)

    async def _fetch_files(self, channel: Channel) -> None:
        while True:
            file = await self._patiently(partial(self._engine.next_to_fetch, channel.name))
            if file is None:
                await asyncio.sleep(RETRY_SECONDS)
                continue
            outcome = await attempt(channel.fetch(file[1], MOST_BYTES), FETCH_SECONDS)
            await self._patiently(partial(self._engine.fetched, file[0], outcome))
            self._work.set()

    async def _probe(self, channel: Channel) -> None:
        """Notices that a channel is back when there is no message to find that out with."""
        while True:
            await asyncio.sleep(PROBE_SECONDS)
            if await self._patiently(partial(self._engine.is_worth_probing, channel.name)):
                with suppress(SendError):
                    await channel.check()
                    await self.intake(Sending(channel.name, None))


async def _all_kept_alive(loops: Sequence[Loop], job: str) -> None:
    await asyncio.gather(*(_kept_alive(loop, f"The worker for {job}") for loop in loops), return_exceptions=True)


async def _kept_alive(loop: Loop, name: str = "A worker") -> None:
    """Restarts a loop that breaks, so that a fault in one channel never takes another down."""
    while True:
        try:
            return await loop()
        except Unavailable:
            pass
        except Exception:
            log.exception("%s broke, and is starting again", name)
        await asyncio.sleep(RETRY_SECONDS)
