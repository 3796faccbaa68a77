"""A surge from the public, and a controller's activation in the middle of it."""

import asyncio
import os
import time

from bench.centre import CONTROLLER, DESK, Running, running
from bench.platforms import until

PER_MINUTE = 6000
MINUTES = float(os.environ.get("EOC_BENCH_SURGE_MINUTES", "10"))
OFFICERS = 100
FIRST_STRANGER, PHONES = 3000, 60_000
TEXTS = (
    "When will the water be back on in street {}",
    "We need food and tents at house {}",
    "My father is trapped under house {}",
)


async def _first_send(centre: Running) -> float:
    confirmed = await centre.activate()
    await until(lambda: centre.platforms.holding("FULL ACTIVATION"))
    return centre.platforms.holding("FULL ACTIVATION")[0].at - confirmed


async def surge() -> None:
    async with running(OFFICERS, sms_rate=10) as centre:
        quiet = await _first_send(centre)
    async with running(OFFICERS, sms_rate=10) as centre:
        total, began = int(PER_MINUTE * MINUTES), time.monotonic()

        async def gateway(first: int, step: int) -> None:
            for number in range(first, total, step):
                await asyncio.sleep(began + number * 60 / PER_MINUTE - time.monotonic())
                text = TEXTS[2 if number % 10 == 0 else number % 2].format(number)
                await centre.text(FIRST_STRANGER + number % PHONES, text, number)

        async def activation() -> float:
            await asyncio.sleep(MINUTES * 60 * 0.9)
            return await _first_send(centre)

        busy, *_ = await asyncio.gather(activation(), *(gateway(first, 64) for first in range(64)))
        await until(centre.is_idle)
        behind = time.monotonic() - began - MINUTES * 60
        kept = centre.count("received WHERE person_id IS NULL AND state = 'handled'")
        to_desk, to_controller = (centre.count(f"sent WHERE address = '{chat}'") for chat in (DESK, CONTROLLER))
        print(f"Surge: {kept:,} of {total:,} kept and ranked, the last {behind:.1f} s after the surge ended")
        print(f"  first send of an activation: {busy:.2f} s in the surge, and {quiet:.2f} s without it")
        print(f"  the desk got {to_desk} messages, and the controller {to_controller}")
        print(f"  peak memory {centre.peak_megabytes():.0f} MB")
