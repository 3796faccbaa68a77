"""Call-outs, and replies during one."""

import asyncio
import os
import sys
import time
from bisect import bisect_left
from statistics import quantiles

from bench.centre import FIRST_OFFICER, UNLIMITED, Running, phone, running
from bench.platforms import Platforms, until
from bench.receiving import RECEIPT, REPORT, answered_a_second

CALL = "FULL ACTIVATION"
REPLIES_A_SECOND = 20


async def _reached(centre: Running, people: int, channel: str = "telegram") -> list[float]:
    await until(
        lambda: len(centre.platforms.sends) >= people and len(centre.platforms.holding(CALL, channel)) >= people
    )
    return [send.at for send in centre.platforms.holding(CALL, channel)]


async def paced() -> None:
    async with running(599, sms_rate=60) as centre:
        confirmed = await centre.activate()
        telegram, sms = await _reached(centre, 600), await _reached(centre, 600, "sms")
        every = [send.at for send in centre.platforms.sends if send.channel == "telegram"]
        busiest = max(bisect_left(every, at + 1) - place for place, at in enumerate(every))
        took = telegram[-1] - confirmed
        print(f"Call-out to 600 at 30 a second: {took:.2f} s, {took / 20:.3f}x the floor")
        print(f"  first send after {telegram[0] - confirmed:.2f} s; at most {busiest} in any second")
        print(f"  SMS beside it, from {sms[0] - confirmed:.2f} s to {sms[-1] - confirmed:.2f} s")
        print(f"  peak memory {centre.peak_megabytes():.0f} MB; start to healthy {centre.took_to_start:.2f} s")


async def unlimited() -> None:
    async with running(4999, telegram_rate=UNLIMITED) as centre:
        confirmed = await centre.activate()
        ours = 5000 / ((await _reached(centre, 5000))[-1] - confirmed)
        print(f"Call-out to 5,000, limit lifted: {ours:.0f} a second; peak memory {centre.peak_megabytes():.0f} MB")
    for rival, people in (("bare-loop", 5000), ("apprise", 1000)):
        async with Platforms().serving() as platforms:
            program = (sys.executable, "-m", "bench.rivals", rival, platforms.url, str(people))
            await (await asyncio.create_subprocess_exec(*program, env={"PATH": os.defpath})).wait()
            theirs = len(platforms.sends) / (platforms.sends[-1].at - platforms.sends[0].at)
            print(f"  {rival} to {len(platforms.sends):,}: {theirs:.0f} a second; eocbot is {ours / theirs:.2f}x that")


async def _first_sends(centre: Running) -> tuple[float, float]:
    """How long the call-out's first send takes, and the reply to a report that comes just behind the confirmation."""
    confirmed, platforms = await centre.activate(), centre.platforms
    await asyncio.sleep(0.1)
    reported = platforms.say(FIRST_OFFICER + 400, REPORT.format(0))
    await until(lambda: platforms.holding(CALL) and platforms.holding(RECEIPT))
    return platforms.holding(CALL)[0].at - confirmed, platforms.holding(RECEIPT)[0].at - reported


async def national() -> None:
    async with running(499, telegram_rate=UNLIMITED) as centre:
        few = await _first_sends(centre)
    async with running(9999, telegram_rate=UNLIMITED) as centre:
        many = await _first_sends(centre)
        for name, large, small in zip(("First send", "A report answered meanwhile"), many, few, strict=True):
            print(f"{name}, with 10,000 called: {large:.2f} s; with 500, {small:.2f} s: {large / small:.1f}x")
        await _reached(centre, 10_000)
        answers = await answered_a_second(centre.platforms, "ok", "you answered", 1000)
        reports = await answered_a_second(centre.platforms, REPORT, RECEIPT, 1000)
        print(f"An answer to it: {1000 / answers:.1f} ms; a report, {1000 / reports:.1f} ms: {reports / answers:.1f}x")
        print(f"  peak memory {centre.peak_megabytes():.0f} MB")


async def _replies(centre: Running, channel: str, count: int) -> str:
    """Those whom the call-out has reached answer it, as they would."""
    asked, platforms = {}, centre.platforms
    await until(lambda: len(platforms.holding(CALL)) > 60)
    began = time.monotonic()
    async with asyncio.TaskGroup() as texts:
        for place, sender in enumerate(range(FIRST_OFFICER, FIRST_OFFICER + count)):
            await asyncio.sleep(began + place / REPLIES_A_SECOND - time.monotonic())
            if channel == "sms":
                asked[phone(sender)] = time.monotonic()
                texts.create_task(centre.text(sender, "ok", place))
            else:
                asked[str(sender)] = platforms.say(sender, "ok")
    await until(lambda: len(platforms.holding("you answered", channel)) >= count)
    waits = [(send.at - asked[send.to]) * 1000 for send in platforms.holding("you answered", channel)]
    marks = quantiles(waits, n=100, method="inclusive")
    return f"median {marks[49]:.0f} ms, p99 {marks[98]:.0f} ms ({count} replies)"


async def replies() -> None:
    async with running(599, sms_rate=UNLIMITED) as centre:
        await centre.activate()
        await _reached(centre, 600, "sms")
        print(f"Replies by SMS, during a call-out to 600 at 30 a second: {await _replies(centre, 'sms', 300)}")
    async with running(1999, telegram_rate=120) as centre:
        await centre.activate()
        print(f"Replies on its own channel, during one to 2,000 at 120: {await _replies(centre, 'telegram', 300)}")
