"""Fetching updates from Telegram, and sending to it."""

import asyncio
import logging
import warnings
from collections.abc import Awaitable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import timedelta

import aiohttp
from telegram import Bot, error

from bot.adapters.http import download, new_session, proxy_for
from bot.adapters.telegram import TELEGRAM, incoming, outgoing, updates
from bot.adapters.telegram.settings import Settings
from bot.adapters.telegram.transport import Transport
from bot.delivery.arrivals import Hearing, Intake, JoinLink
from bot.delivery.contract import Channel, Down, Limits, Moved, Parcel, Rejected, SendError, SlowDown, Unsure
from bot.errors import UserError

log = logging.getLogger(__name__)

warnings.filterwarnings("ignore", "Please use 'Bot.(getUpdates|sendMessage)'")

POLL_SECONDS = 25
RETRY_SECONDS = 2
WIDTH = 96


class Telegram(Channel):
    name = TELEGRAM
    url_setting = "TELEGRAM_API_URL"
    mend = "Check the internet link, and TELEGRAM_BOT_TOKEN against @BotFather's."

    def __init__(self, settings: Settings, intake: Intake, menu: Mapping[str, str]) -> None:
        self.limits = Limits(settings.telegram_rate, chat_gap=1, group_gap=3, width=WIDTH)
        self._intake = intake
        self._menu = menu
        root, token = settings.telegram_api_url.rstrip("/"), settings.need("TELEGRAM_BOT_TOKEN", "Telegram needs it")
        self._session = new_session(proxy=proxy_for(root))
        self._bot = Bot(token, f"{root}/bot", f"{root}/file/bot", Transport(self._session), Transport(self._session))
        self._introduced = False
        self._courtesies: set[asyncio.Task[None]] = set()

    async def listen(self) -> None:
        # The library's own Updater confirms updates while they are only in memory, and loses them in a crash.
        # An earlier run may have left word that it could not hear, so the first success is reported too.
        offset, problem, heard = None, None, False
        while True:
            try:
                with _as_send_errors():
                    await self._introduce()
                    fetched = await self._fetch_updates(offset, POLL_SECONDS if heard else 0)
            except SendError as trouble:
                if problem is None:
                    log.warning("Telegram is not answering: %s", trouble)
                problem, heard = str(trouble), False
                await self._intake(Hearing(TELEGRAM, problem))
                await asyncio.sleep(trouble.seconds if isinstance(trouble, SlowDown) else RETRY_SECONDS)
                continue
            if not heard:
                await self._intake(Hearing(TELEGRAM, None))
                problem, heard = None, True
            if arrivals := [arrival for update in fetched if (arrival := updates.read(update, self._bot))]:
                await self._intake(*arrivals)
            for press in (update["callback_query"] for update in fetched if "callback_query" in update):
                self._as_a_courtesy(self._bot.answer_callback_query(press.get("id")))
            # After a quiet week Telegram may number from anywhere, so an offset is used once and then forgotten.
            offset = fetched[-1]["update_id"] + 1 if fetched else None
            if not fetched:
                await asyncio.sleep(0.05)

    async def _fetch_updates(self, offset: int | None, wait: int) -> list[updates.Raw]:
        """Unparsed, since the library's `get_updates` loses them all if it cannot read one."""
        fields = {"offset": offset, "timeout": wait, "allowed_updates": incoming.KINDS}
        fetched: list[updates.Raw] = await self._bot.do_api_request("getUpdates", fields, read_timeout=wait + 10)
        return fetched

    async def _introduce(self) -> None:
        if not self._introduced:
            me = await self._bot.get_me()
            await self._intake(JoinLink(TELEGRAM, f"https://t.me/{me.username}?start="))
            menu = [(name.replace("-", "_"), summary[:256]) for name, summary in self._menu.items() if len(name) <= 32]
            self._as_a_courtesy(self._bot.set_my_commands(menu[:100]))
            self._introduced = True

    def _as_a_courtesy(self, call: Awaitable[object]) -> None:
        """Makes a call that nothing depends on, without waiting for it."""

        async def quietly() -> None:
            with suppress(error.TelegramError):
                await call

        task = asyncio.create_task(quietly())
        self._courtesies.add(task)
        task.add_done_callback(self._courtesies.discard)

    async def send(self, parcel: Parcel) -> str | None:
        with _as_send_errors(parcel.address):
            if parcel.replaces is not None:
                await outgoing.change(self._bot, parcel, parcel.replaces)
                return None
            return incoming.platform_id(*await outgoing.send(self._bot, parcel))

    async def fetch(self, handle: str, most_bytes: int) -> bytes:
        with _as_send_errors():
            file = await self._bot.get_file(handle)
        return await download(self._session, file.file_path or "", most_bytes)

    async def check(self) -> None:
        with _as_send_errors():
            await self._bot.get_me()

    async def check_setup(self) -> None:
        with _as_send_errors():
            webhook = await self._bot.get_webhook_info()
        if webhook.url:
            raise UserError(
                "A webhook sends this bot's messages to another program, so eocbot would hear nothing. "
                "Remove it with Telegram's deleteWebhook, or ask @BotFather for a new bot."
            )

    async def close(self) -> None:
        for task in self._courtesies:
            task.cancel()
        await self._session.close()


connect = Telegram


@contextmanager
def _as_send_errors(address: str = "") -> Iterator[None]:
    try:
        yield
    except error.RetryAfter as limit:
        wait = limit.retry_after
        raise SlowDown(wait.total_seconds() if isinstance(wait, timedelta) else wait) from None
    except (error.InvalidToken, error.EndPointNotFound):
        raise Down("Telegram refuses TELEGRAM_BOT_TOKEN") from None
    except error.Conflict:
        raise Down("another program is using this Telegram bot") from None
    except error.ChatMigrated as migrated:
        raise Moved(address, str(migrated.new_chat_id)) from None
    # BadRequest is a kind of NetworkError, yet permanent.
    except (error.Forbidden, error.BadRequest) as refusal:
        raise Rejected(refusal.message) from None
    except error.TelegramError as trouble:
        cause = trouble.__cause__
        if isinstance(cause, aiohttp.ClientConnectorError | aiohttp.ConnectionTimeoutError):
            raise Down("cannot connect to Telegram") from None
        if isinstance(cause, aiohttp.ClientError | TimeoutError):
            raise Unsure("Telegram did not answer") from None
        raise Down("Telegram answers with an error") from None
