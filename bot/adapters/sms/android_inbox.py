"""Reading the gateway phone's inbox, which needs no address, no HTTPS and no internet."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Protocol
from urllib.parse import urlencode

from aiohttp import web

from bot.adapters.sms.android_messages import MMS, PHONE, read_row
from bot.delivery.arrivals import Inbound
from bot.delivery.collecting import Window
from bot.delivery.contract import Down, SendError

PAGE = 100
AHEAD = timedelta(days=1)
"""The network's clock, or the phone's, may be fast."""
COPIED_WITHIN = timedelta(minutes=5)
"""A refresh reaches back as far, so a text that was really sent twice has a copy of its own, and is never dropped."""


@dataclass(frozen=True)
class Answer:
    status: int
    body: Any
    headers: Mapping[str, str]

    @property
    def is_refusal(self) -> bool:
        return self.status >= web.HTTPBadRequest.status_code


class Call(Protocol):
    async def __call__(self, method: str, path: str, body: Mapping[str, Any] | None = None) -> Answer: ...


class Inbox:
    def __init__(self, call: Call) -> None:
        self._call = call
        self._was_away = True
        self._start: datetime | None = None
        self._rows: dict[str, dict[str, Inbound]] = defaultdict(dict)
        """By kind and key, all since `_start`."""

    async def search(self, window: Window) -> list[Inbound]:
        was_away, self._was_away = self._was_away, True
        if was_away:
            # The app may have been stopped. This has it read what the phone received meanwhile.
            period = {"since": _time(window.last_search - COPIED_WITHIN), "until": _time(window.now + AHEAD)}
            with suppress(SendError):
                await self._call("POST", "/inbox/refresh", period)
        # It stays put for an hour, so that the phone's count shows whether there is more to read.
        start = (window.since - COPIED_WITHIN).replace(minute=0, second=0, microsecond=0)
        if start != self._start:
            self._start, self._rows = start, defaultdict(dict)
        await self._read("SMS", start, window.now + AHEAD)
        # An app that cannot refresh, or list MMS, must not keep its SMS from being heard.
        with suppress(SendError):
            await self._read(MMS, start, window.now + AHEAD)
        self._was_away = False
        found = [*_without_copies(list(self._rows["SMS"].values())), *self._rows[MMS].values()]
        return [each for each in found if each.sent_at is None or each.sent_at >= window.since]

    async def _read(self, kind: str, start: datetime, end: datetime) -> None:
        known, offset = self._rows[kind], 0
        new: dict[str, Inbound] = {}
        while True:
            query = {"type": kind, "limit": PAGE, "offset": offset, "from": _time(start), "to": _time(end)}
            answer = await self._call("GET", f"/inbox?{urlencode(query)}")
            if answer.is_refusal:
                raise Down(_why_refused(answer.status))
            new |= {each.key: each for row in answer.body if (each := read_row(row, kind)).key not in known}
            offset += len(answer.body)
            total = answer.headers.get("X-Total-Count", "")
            # Any other count, higher or lower, may hide a text that landed behind the first page.
            if len(answer.body) < PAGE or (total.isdecimal() and len(known) + len(new) == int(total)):
                break
        known |= dict(reversed(new.items()))

    async def why_unreadable(self) -> str | None:
        answer = await self._call("GET", "/inbox?type=SMS&limit=1")
        return _why_refused(answer.status) if answer.is_refusal else None


def _why_refused(status: int) -> str:
    if status == web.HTTPNotImplemented.status_code:
        return "the app's cloud server has no inbox to read. Use its Local Server, or set EOC_PUBLIC_URL"
    if status == web.HTTPNotFound.status_code:
        return "the gateway app is too old to be asked for texts. Update it to 1.63 or later"
    return f"{PHONE} will not show its inbox ({status})"


def _without_copies(texts: list[Inbound]) -> list[Inbound]:
    """A refresh lists again what the app had already heard, under a new id.

    The first row has the network's stamp, in whole seconds. Its copy has the phone's, in milliseconds.
    """
    heard: dict[tuple[str, str], list[datetime]] = defaultdict(list)
    for text in texts:
        if text.sent_at and not text.sent_at.microsecond:
            heard[text.sender, text.text].append(text.sent_at)
    kept = []
    for text in texts:
        at, same = text.sent_at, heard[text.sender, text.text]
        first = next((each for each in same if at and at.microsecond and abs(at - each) <= COPIED_WITHIN), None)
        if first:
            same.remove(first)
        else:
            kept.append(text)
    return kept


def _time(moment: datetime) -> str:
    """The app reads no other form."""
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
