"""Fetching updates from Telegram, and sending to it."""

import asyncio
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

import httpx
from telegram import Bot, error
from telegram.request import HTTPXRequest

from bot.adapters.telegram import incoming
from bot.delivery.contract import (
    TELEGRAM,
    ChannelHealth,
    Down,
    Intake,
    Limits,
    Parcel,
    Rejected,
    SendError,
    SlowDown,
    Unsure,
)

log = logging.getLogger(__name__)

POLL_SECONDS = 25
RETRY_SECONDS = 2
WIDTH = 32


class Telegram:
    name = TELEGRAM

    def __init__(self, token: str, url: str, rate: float, intake: Intake) -> None:
        self.limits = Limits(rate, chat_gap=1, group_gap=3, width=WIDTH)
        self._intake = intake
        root = url.rstrip("/")
        self._requests = (HTTPXRequest(connection_pool_size=WIDTH + 4, read_timeout=10), HTTPXRequest())
        self._bot = Bot(token, f"{root}/bot", f"{root}/file/bot", *self._requests)

    async def listen(self) -> None:
        # The library's own Updater confirms updates while they are only in memory, and loses them in a crash.
        offset, problem, ready = None, None, False
        while True:
            try:
                with _as_send_errors():
                    if not ready:
                        await self._bot.get_me()
                        ready = True
                    wait = 0 if problem else POLL_SECONDS
                    updates = await self._bot.get_updates(offset, timeout=wait, allowed_updates=incoming.KINDS)
            except SendError as trouble:
                if problem is None:
                    log.warning("Telegram is not answering: %s", trouble)
                problem = str(trouble)
                await self._intake(ChannelHealth(TELEGRAM, problem))
                await asyncio.sleep(trouble.seconds if isinstance(trouble, SlowDown) else RETRY_SECONDS)
                continue
            if problem:
                await self._intake(ChannelHealth(TELEGRAM, problem := None))
            if arrivals := [arrival for update in updates for arrival in incoming.read(update, self._bot)]:
                await self._intake(*arrivals)
            # After a quiet week Telegram may number from anywhere, so an offset is used once and then forgotten.
            offset = updates[-1].update_id + 1 if updates else None
            if not updates:
                await asyncio.sleep(0.05)

    async def send(self, parcel: Parcel) -> str:
        with _as_send_errors():
            sent = await self._bot.send_message(parcel.address, parcel.text)
        return incoming.message_id(sent)

    async def check(self) -> None:
        with _as_send_errors():
            await self._bot.get_me()

    async def close(self) -> None:
        for request in self._requests:
            await request.shutdown()


@contextmanager
def _as_send_errors() -> Iterator[None]:
    try:
        yield
    except error.RetryAfter as limit:
        wait = limit.retry_after
        raise SlowDown(wait.total_seconds() if isinstance(wait, timedelta) else wait) from None
    except error.InvalidToken:
        raise Down("Telegram refuses TELEGRAM_BOT_TOKEN") from None
    except error.Conflict:
        raise Down("another program is using this Telegram bot") from None
    # BadRequest is a kind of NetworkError, yet permanent.
    except (error.Forbidden, error.BadRequest, error.ChatMigrated) as refusal:
        raise Rejected(refusal.message) from None
    except error.TelegramError as trouble:
        cause = trouble.__cause__
        if isinstance(cause, httpx.ConnectError | httpx.ConnectTimeout | httpx.PoolTimeout):
            raise Down("cannot connect to Telegram") from None
        if isinstance(cause, httpx.HTTPError):
            raise Unsure("Telegram did not answer") from None
        raise Down("Telegram answers with an error") from None
