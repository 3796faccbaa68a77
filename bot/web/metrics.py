"""Health and Prometheus metrics. They hold counts and ages only, so they need no login."""

import asyncio
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from aiohttp import web
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector
from sqlmodel import col, func, select

from bot.centre.channels.outages import DEAF
from bot.centre.core.context import Centre, Reading
from bot.delivery import deadlines
from store import Outage, Received, ReceivedState, Sent, SentState
from store.trouble import DATABASE_TROUBLE

Parts = Callable[[], Mapping[str, bool]]
"""Each of the bot's parts, and whether it is working."""


def health_routes(parts: Parts, reading: Reading) -> list[web.RouteDef]:
    one_at_a_time = asyncio.Lock()

    async def health(_request: web.Request) -> web.Response:
        failing = [part for part, working in parts().items() if not working]
        return web.json_response({"ok": not failing, "failing": failing}, status=503 if failing else 200)

    async def metrics(_request: web.Request) -> web.Response:
        async with one_at_a_time:
            page = await asyncio.to_thread(generate_latest, _Figures(parts(), reading))
        return web.Response(body=page, headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    return [web.get("/healthz", health), web.get("/metrics", metrics)]


@dataclass(frozen=True, eq=False)
class _Figures(Collector):
    parts: Mapping[str, bool]
    reading: Reading

    def collect(self) -> Iterator[Metric]:
        yield _gauge("working", "1 while this part of the bot works", "part", self.parts)
        with suppress(*DATABASE_TROUBLE), self.reading() as centre:
            yield from _queue(centre, "inbox", Received, ReceivedState.WAITING, ReceivedState.FAILED)
            yield from _queue(centre, "outbox", Sent, SentState.QUEUED, SentState.FAILED)
            late = _age(centre, deadlines.earliest(centre.session.connection()))
            yield GaugeMetricFamily("eocbot_deadline_late_seconds", "How overdue the oldest deadline is", late)
            outages = {outage.channel: outage.since for outage in centre.all(Outage)}
            for name, suffix in (("sending", ""), ("hearing", DEAF)):
                ages = {channel: _age(centre, outages.get(channel + suffix)) for channel in centre.channels}
                yield _gauge(f"{name}_outage_seconds", f"How long {name} has been failing", "channel", ages)


def _queue(centre: Centre, name: str, table: Any, waiting: str, failed: str) -> Iterator[Metric]:
    """Each query finds its rows by their state's index, so messages that are done with cost nothing."""

    def by_channel(state: str, figure: Any) -> dict[str, Any]:
        found = select(table.channel, figure).where(table.state == state).group_by(col(table.channel))
        return dict.fromkeys(centre.channels, 0) | dict(centre.session.exec(found).all())

    oldest = by_channel(waiting, func.min(table.created_at))
    ages = {channel: _age(centre, since) for channel, since in oldest.items()}
    yield _gauge(f"{name}_waiting", f"Messages waiting in the {name}", "channel", by_channel(waiting, func.count()))
    yield _gauge(f"{name}_oldest_seconds", "How long the oldest has waited", "channel", ages)
    yield _gauge(f"{name}_failed", "Messages that have failed", "channel", by_channel(failed, func.count()))


def _age(centre: Centre, since: datetime | None) -> float:
    return max((centre.now - since).total_seconds(), 0) if since else 0


def _gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    gauge = GaugeMetricFamily(f"eocbot_{name}", meaning, labels=[label])
    for key, value in values.items():
        gauge.add_metric([key], value)
    return gauge
