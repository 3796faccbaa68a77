"""Reports coming in as fast as the bot will take them."""

import asyncio
import time

from bench.centre import FIRST_OFFICER, running
from bench.platforms import until

REPORTS = 9000
SENDERS = 1000
WIDTH = 64


async def inbound() -> None:
    async with running(SENDERS, sms_rate=10) as centre:
        waiting, began = iter(range(REPORTS)), time.monotonic()

        async def gateway() -> None:
            for number in waiting:
                await centre.text(FIRST_OFFICER + number % SENDERS, f"Water is over the road at house {number}", number)

        await asyncio.gather(*(gateway() for _ in range(WIDTH)))
        stored = time.monotonic() - began
        await until(lambda: not centre.count("(SELECT 1 FROM received WHERE state = 'waiting' LIMIT 1)"))
        took, handled = time.monotonic() - began, centre.count("received WHERE state = 'handled'")
        print(f"Inbound: {handled:,} stored and processed at {handled / took:.0f} a second")
        print(f"  all were stored after {stored:.1f} s, of {took:.1f} s; peak memory {centre.peak_megabytes():.0f} MB")
