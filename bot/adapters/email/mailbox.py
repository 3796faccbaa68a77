"""Reading the mailbox by IMAP. Nothing in it is ever changed, moved or marked as read."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

from imapclient import IMAPClient
from imapclient.exceptions import IMAPClientError, LoginError

from bot.adapters.email.sign_in import Credentials, Server, unreachable
from bot.delivery.collecting import Progress
from bot.delivery.contract import Down, Rejected

Result = TypeVar("Result")

SECONDS = 8
AT_ONCE = 10
DATES_AT_ONCE = 500
MOST_READ = 30_000_000
"""Of a larger mail only the start is read, which holds its words."""
START_OF_LARGE = 500_000
OVERLAP = timedelta(days=1)


@dataclass(frozen=True)
class Stored:
    handle: str
    raw: bytes
    size: int
    arrived_at: datetime


class Mailbox:
    """The library blocks, so it has a thread of its own."""

    def __init__(self, server: Server, credentials: Credentials) -> None:
        self._server, self._credentials = server, credentials
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="imap")
        self._link: IMAPClient | None = None
        self._folder: dict[bytes, Any] = {}

    async def check(self) -> None:
        await self._run(lambda link: link.noop())

    async def after(self, progress: Progress) -> tuple[list[Stored], str]:
        """The next few mails, and the bookmark that follows them."""
        return await self._run(lambda link: self._after(link, progress))

    async def whole(self, handle: str) -> bytes:
        def read(link: IMAPClient) -> bytes:
            validity, _, uid = handle.partition(":")
            found = link.fetch([int(uid)], ["BODY.PEEK[]"]) if validity == self._validity else {}
            if int(uid) not in found:
                raise Rejected("the mail is no longer in the mailbox")
            return bytes(found[int(uid)][b"BODY[]"])

        return await self._run(read)

    @property
    def _validity(self) -> str:
        """Changes whenever the server numbers the mailbox afresh."""
        return str(self._folder[b"UIDVALIDITY"])

    def _after(self, link: IMAPClient, progress: Progress) -> tuple[list[Stored], str]:
        link.noop()
        validity, _, last = progress.place.partition(":")
        if validity != self._validity:
            return (
                [],
                f"{self._validity}:{self._last_before(link, max(progress.began_at, progress.reached_at - OVERLAP))}",
            )
        # With nothing newer, this search gives the newest mail all the same.
        uids = sorted(uid for uid in link.search(["UID", f"{int(last) + 1}:*"]) if uid > int(last))[:AT_ONCE]
        mails = []
        for uid, facts in sorted(link.fetch(uids, ["INTERNALDATE", "RFC822.SIZE"]).items()) if uids else ():
            if uid in uids and b"RFC822.SIZE" in facts:
                size = facts[b"RFC822.SIZE"]
                body = link.fetch([uid], ["BODY.PEEK[]" + f"<0.{START_OF_LARGE}>" * (size > MOST_READ)]).get(uid, {})
                if raw := body.get(b"BODY[]") or body.get(b"BODY[]<0>"):
                    mails.append(Stored(f"{validity}:{uid}", raw, size, facts[b"INTERNALDATE"].astimezone(UTC)))
                if sum(len(mail.raw) for mail in mails) > MOST_READ:
                    return mails, f"{validity}:{uid}"
        return mails, f"{validity}:{max(uids, default=last)}"

    def _last_before(self, link: IMAPClient, moment: datetime) -> int:
        """Where to start with no bookmark. Mail that is read twice is known by its key."""
        newest = max(link.search(["UID", "*"]), default=0)
        lately = link.search(["SINCE", (moment - timedelta(days=2)).date()])
        dates: dict[int, Any] = {}
        for start in range(0, len(lately), DATES_AT_ONCE):
            dates |= link.fetch(lately[start : start + DATES_AT_ONCE], ["INTERNALDATE"])
        since = (uid for uid, facts in dates.items() if facts[b"INTERNALDATE"] >= moment.replace(microsecond=0))
        return int(min(since, default=newest + 1) - 1)

    async def _run(self, work: Callable[[IMAPClient], Result]) -> Result:
        secret = await self._credentials.secret()
        return await asyncio.get_running_loop().run_in_executor(self._thread, self._connected, work, secret)

    def _connected(self, work: Callable[[IMAPClient], Result], secret: str) -> Result:
        # Servers end a session now and then, so the first failure on an old one is no outage.
        with suppress(IMAPClientError, OSError):
            if self._link:
                return work(self._link)
        self._drop()
        try:
            return work(self._open(secret))
        except (IMAPClientError, OSError) as error:
            self._drop()
            raise (
                self._credentials.refused("IMAP") if isinstance(error, LoginError) else unreachable("IMAP", error)
            ) from None

    def _open(self, secret: str) -> IMAPClient:
        server = self._server
        self._link = link = IMAPClient(
            server.host, server.port, ssl=server.has_tls, ssl_context=server.trust, timeout=SECONDS
        )
        link.normalise_times = False
        try:
            if server.needs_starttls:
                link.starttls(server.trust)
            (link.oauth2_login if self._credentials.is_oauth else link.login)(server.user, secret)
        except UnicodeEncodeError:
            link.plain_login(server.user, secret)
        if not link.folder_exists(server.folder):
            self._drop()
            raise Down(f"the mailbox has no folder '{server.folder}'")
        self._folder = link.select_folder(server.folder, readonly=True)
        return link

    def _drop(self) -> None:
        with suppress(IMAPClientError, OSError):
            if self._link:
                self._link.shutdown()
        self._link = None

    def close(self) -> None:
        self._thread.submit(self._drop)
        self._thread.shutdown(wait=False)
