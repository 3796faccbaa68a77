"""Polling one feed of official warnings. It remembers nothing over a restart: the centre knows a repeat."""

import asyncio
import logging
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from textwrap import shorten

from bot.adapters.feed_fetching import Fetcher
from bot.adapters.http import new_session
from bot.delivery.arrivals import FeedPolled, Intake, OfficialWarning, Unavailable
from bot.errors import UserError
from bot.formats.cap.feeds import Entry, read_feed
from bot.formats.cap.reading import read_alert

log = logging.getLogger(__name__)

LIMIT_SECONDS = 20
MOST_LINKS = 40
AT_ONCE = 8
_FAULT = "the bot met a fault, which is in its log"


@dataclass
class _Listed:
    """An entry that the index now lists, and how far it has got."""

    entry: Entry
    is_done: bool = False
    tried_in: int = 0
    problem: str | None = None
    conditions: Mapping[str, str] = field(default_factory=dict)
    delivered: bytes | None = None
    """The digest of what was last handed over."""


class FeedPoller:
    def __init__(
        self,
        title: str,
        url: str,
        hosts: Collection[str],
        intake: Intake,
        *,
        limit_seconds: float = LIMIT_SECONDS,
        most_links: int = MOST_LINKS,
    ) -> None:
        self._title, self._url, self._hosts, self._intake = title, url, hosts, intake
        self._limit_seconds, self._most_links = limit_seconds, most_links
        self._conditions: Mapping[str, str] = {}
        self._listed: dict[str, _Listed] = {}
        self._round = 0
        self._reported: FeedPolled | None = None

    async def run(self, every_seconds: float) -> None:
        while True:
            with suppress(Unavailable):
                await self.poll()
            await asyncio.sleep(every_seconds)

    async def poll(self) -> FeedPolled:
        """One round. Raises Unavailable if something could not be stored; the next round offers it again."""
        self._round += 1
        async with new_session() as session:
            fetcher = Fetcher(session, self._url, self._hosts, self._limit_seconds)
            problem = await self._read_index(fetcher)
            # Even with the index down, what it last listed may still be owed.
            await self._read_entries(fetcher)
        health = FeedPolled(self._title, problem or self._entry_problem())
        if health != self._reported:
            await self._intake(health)
            self._reported = health
            log.log(
                logging.WARNING if health.problem else logging.INFO, "%s: %s", self._title, health.problem or "read"
            )
        return health

    async def _read_index(self, fetcher: Fetcher) -> str | None:
        try:
            if index := await fetcher.get(self._url, self._conditions):
                entries = await asyncio.to_thread(read_feed, index.body, index.url)
                known = self._listed
                self._listed = {entry.key: known.get(entry.key) or _Listed(entry) for entry in entries}
                for entry in entries:
                    self._listed[entry.key].entry = entry
                self._conditions = index.conditions
        except UserError as mistake:
            return str(mistake)
        except Exception:
            log.exception("The feed %s could not be read", self._title)
            return _FAULT
        return None

    async def _read_entries(self, fetcher: Fetcher) -> None:
        # Those that have waited longest go first, so that broken links cannot use up every round.
        owed = sorted((each for each in self._listed.values() if not each.is_done), key=lambda each: each.tried_in)
        linked: list[_Listed] = []
        unlinked: list[_Listed] = []
        for each in owed:
            (linked if _needs_request(each.entry, fetcher) else unlinked).append(each)
        turns = asyncio.Semaphore(AT_ONCE)

        async def in_turn(listed: _Listed) -> None:
            async with turns:
                await self._try(listed, fetcher)

        chosen = unlinked + linked[: self._most_links]
        for outcome in await asyncio.gather(*map(in_turn, chosen), return_exceptions=True):
            if outcome is not None:
                raise outcome

    async def _try(self, listed: _Listed, fetcher: Fetcher) -> None:
        listed.tried_in = self._round
        try:
            await self._read_entry(listed, fetcher)
            listed.problem = None
        except UserError as mistake:
            listed.problem = str(mistake)
        except Unavailable:
            raise
        except Exception:
            log.exception("An entry of the feed %s could not be read", self._title)
            listed.problem = _FAULT

    async def _read_entry(self, listed: _Listed, fetcher: Fetcher) -> None:
        entry = listed.entry
        if entry.embedded:
            await self._deliver(listed, entry.embedded)
            listed.is_done = True
            return
        try:
            if not entry.link:
                raise UserError("it has no link to an alert")
            if fetched := await fetcher.get(entry.link, listed.conditions):
                await self._deliver(listed, fetched.body)
                listed.conditions = fetched.conditions
            listed.is_done = entry.is_dated
        except UserError:
            # A summary must never follow, and so replace, the whole alert.
            if entry.summary and not listed.delivered:
                await self._deliver(listed, entry.summary)
            if entry.link or not entry.summary:
                raise
            listed.is_done = True

    async def _deliver(self, listed: _Listed, xml: bytes) -> None:
        digest = sha256(xml).digest()
        if digest != listed.delivered:
            await self._intake(OfficialWarning(self._title, await asyncio.to_thread(read_alert, xml), xml))
            listed.delivered = digest

    def _entry_problem(self) -> str | None:
        failed = [each for each in self._listed.values() if each.problem]
        if not failed:
            return None
        first = failed[0]
        which = f'the entry "{shorten(first.entry.title, 60, placeholder="...")}"' if first.entry.title else "an entry"
        more = f" (and {len(failed) - 1} more)" if failed[1:] else ""
        return f"{which}{more} cannot be read in full: {first.problem}"


def _needs_request(entry: Entry, fetcher: Fetcher) -> bool:
    with suppress(UserError):
        return bool(fetcher.permitted(entry.link))
    return False
