"""The real service and senders, on a channel that only takes notes."""

import asyncio
import threading
from contextlib import asynccontextmanager

import pytest

from bot.delivery import health, outbox
from bot.delivery.arrivals import Inbound
from bot.delivery.batch_commit import BatchCommit
from bot.delivery.contract import Channel, Limits, Priority
from bot.runtime.service import Service
from store import Received


class Notes(Channel):
    name, limits = "telegram", Limits(rate=1000, width=1)

    def __init__(self):
        self.texts = []

    async def send(self, parcel):
        self.texts.append(parcel.text)


@asynccontextmanager
async def running(eoc):
    service, channel, stop = Service(eoc.stage.engine), Notes(), asyncio.Event()
    task = asyncio.create_task(service.run([channel], stop, {}))
    yield service, channel
    stop.set()
    await task


async def until(condition):
    async with asyncio.timeout(40):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.01)


def queue(eoc, *priorities):
    with eoc.stage.engine.writing() as centre:
        for number, priority in enumerate(priorities):
            route = outbox.Route("telegram", str(number), priority.name[0])
            outbox.queue(centre.session, centre.now, [route], recipient="Someone", template="", priority=priority)


def test_one_reply_goes_for_every_four_urgent_notices(eoc):
    async def sent():
        async with running(eoc) as (_, channel):
            await until(lambda: len(channel.texts) == 16)
        return "".join(channel.texts)

    queue(eoc, *[Priority.URGENT] * 12, *[Priority.REPLY] * 4)
    assert asyncio.run(sent()) == "UUUURUUUURUUUURR"


@pytest.mark.faulty
@pytest.mark.parametrize(
    ("broken", "part"), [("work", "worker"), ("take", "telegram sender"), ("settle", "telegram sender")]
)
def test_a_part_that_is_stuck_is_named_until_it_works_again(eoc, monkeypatch, broken, part):
    mended, real = threading.Event(), getattr(eoc.stage.engine, broken)
    monkeypatch.setattr(eoc.stage.engine, broken, lambda *arguments: real(*arguments) if mended.is_set() else 1 / 0)
    monkeypatch.setattr(health, "STUCK_SECONDS", 0.5)
    monkeypatch.setattr("bot.runtime.service.SWEEP_SECONDS", 0.05)

    async def sent():
        async with running(eoc) as (service, channel):
            await until(lambda: [name for name, working in service.parts().items() if not working] == [part])
            mended.set()
            await until(lambda: all(service.parts().values()) and channel.texts)
        return channel.texts

    queue(eoc, Priority.NORMAL)
    assert asyncio.run(sent()) == ["N"]


def test_an_arrival_that_cannot_be_stored_costs_none_that_came_with_it(eoc):
    async def commit(batch):
        eoc.stage.engine.receive(batch)

    async def outcomes():
        gathering = BatchCommit(commit, ())
        texts = enumerate(["Tree down", None, "Roof off"])
        adding = (gathering.add([Inbound("telegram", str(key), "104", text)]) for key, text in texts)
        return await asyncio.gather(*adding, return_exceptions=True)

    assert [not isinstance(outcome, Exception) for outcome in asyncio.run(outcomes())] == [True, False, True]
    assert [(received.id, received.text) for received in eoc.rows(Received)] == [(1, "Tree down"), (2, "Roof off")]
