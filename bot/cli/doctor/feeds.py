"""Checks on each feed of official warnings. What is read is thrown away, so nobody is alarmed."""

from bot.adapters.feeds import AT_ONCE, FeedPoller
from bot.cli.doctor.channels import LIMIT_SECONDS
from bot.cli.doctor.findings import Finding, fail, ok
from bot.delivery.arrivals import Arrival, OfficialWarning
from bot.plan.schema.warnings import Feed


async def check_feed(feed: Feed) -> list[Finding]:
    read: list[Arrival] = []

    async def count(*arrivals: Arrival) -> None:
        read.extend(arrival for arrival in arrivals if isinstance(arrival, OfficialWarning))

    poller = FeedPoller(feed.title, feed.url, feed.hosts, count, limit_seconds=LIMIT_SECONDS, most_links=AT_ONCE)
    if problem := (await poller.poll()).problem:
        return [fail("feed", f"{feed.title}: {problem}. Check the internet link, and its url and hosts in the plan.")]
    if not read:
        return [ok("feed", f"{feed.title} answers. It lists no alert now, so no link was tried.")]
    return [ok("feed", f"{feed.title} answers. Alerts read as a trial: {len(read)}.")]
