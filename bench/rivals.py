"""Other ways to send one text to many, storing nothing: `python -m bench.rivals NAME URL PEOPLE`."""

import asyncio
import sys

from bench.platforms import TOKEN

TEXT = "Island EOC: FULL ACTIVATION for Cyclone Ana. Staff and liaison officers report to the centre."
WIDTH = 32


async def bare_loop(url: str, people: int) -> None:
    from telegram import Bot
    from telegram.request import HTTPXRequest

    bot, waiting = (
        Bot(TOKEN, f"{url}/bot", request=HTTPXRequest(connection_pool_size=WIDTH)),
        iter(range(1, people + 1)),
    )

    async def send() -> None:
        for chat in waiting:
            await bot.send_message(chat, TEXT)

    await asyncio.gather(*(send() for _ in range(WIDTH)))


def with_apprise(url: str, people: int) -> None:
    import apprise
    from apprise.plugins.telegram import NotifyTelegram

    NotifyTelegram.notify_url, NotifyTelegram.request_rate_per_sec = f"{url}/bot", 0
    apprise.Apprise([f"tgram://{TOKEN}/{chat}" for chat in range(1, people + 1)]).notify(body=TEXT)


if __name__ == "__main__":
    name, address, count = sys.argv[1:]
    if name == "apprise":
        with_apprise(address, int(count))
    else:
        asyncio.run(bare_loop(address, int(count)))
