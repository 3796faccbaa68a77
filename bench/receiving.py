"""Reports coming in as fast as the bot will take them."""

import asyncio
import os
import sys
import time

from bench.centre import FIRST_OFFICER, UNLIMITED, own_folder, running
from bench.platforms import Platforms, until

REPORTS = 9000
SENDERS = 1000
WIDTH = 64
OVER_TELEGRAM = 3000
REPORT, RECEIPT = "Water is over the road at house {}", "received"


async def inbound() -> None:
    async with running(SENDERS, sms_rate=10) as centre:
        waiting, began = iter(range(REPORTS)), time.monotonic()

        async def gateway() -> None:
            for number in waiting:
                await centre.text(FIRST_OFFICER + number % SENDERS, REPORT.format(number), number)

        await asyncio.gather(*(gateway() for _ in range(WIDTH)))
        stored = time.monotonic() - began
        await until(centre.is_idle)
        took, handled = time.monotonic() - began, centre.count("received WHERE state = 'handled'")
        print(f"Inbound: {handled:,} stored and processed at {handled / took:.0f} a second")
        print(f"  all were stored after {stored:.1f} s, of {took:.1f} s; peak memory {centre.peak_megabytes():.0f} MB")


async def answered_a_second(platforms: Platforms, text: str, reply: str, count: int) -> float:
    """Each of `count` messages is waiting on Telegram at the start, and is done when its reply has been sent."""
    before, began = len(platforms.holding(reply)), time.monotonic()
    for number in range(count):
        platforms.say(FIRST_OFFICER + number % SENDERS, text.format(number))
    least = len(platforms.sends) + count
    await until(lambda: len(platforms.sends) >= least and len(platforms.holding(reply)) >= before + count)
    return count / (platforms.holding(reply)[-1].at - began)


async def reports() -> None:
    async with running(SENDERS, telegram_rate=UNLIMITED) as centre:
        await answered_a_second(centre.platforms, REPORT, RECEIPT, 1)
        ours = await answered_a_second(centre.platforms, REPORT, RECEIPT, OVER_TELEGRAM)
    with own_folder() as folder:
        async with Platforms().serving() as platforms:
            program = (sys.executable, "-m", "bench.bare_bot", platforms.url, str(folder / "bare.db"))
            rival = await asyncio.create_subprocess_exec(*program, env={"PATH": os.defpath})
            try:
                await answered_a_second(platforms, REPORT, RECEIPT, 1)
                theirs = await answered_a_second(platforms, REPORT, RECEIPT, OVER_TELEGRAM)
            finally:
                rival.kill()
                await rival.wait()
    print(f"Reports answered over Telegram: {ours:.0f} a second; a bare bot, {theirs:.0f}: {ours / theirs:.2f}x")
