"""Runs every benchmark, or those named."""

import asyncio
import os
import platform
import sys
import time
from statistics import median

from bench.centre import EOCBOT
from bench.growing import growth
from bench.receiving import inbound, reports
from bench.sending import national, paced, replies, unlimited
from bench.surge import surge
from bench.understanding import understanding


async def usage() -> None:
    times = []
    for _ in range(7):
        began = time.monotonic()
        await (await asyncio.create_subprocess_exec(EOCBOT, "--help", stdout=asyncio.subprocess.DEVNULL)).wait()
        times.append(time.monotonic() - began)
    print(f"--help: {median(times):.2f} s")


ALL = (paced, unlimited, national, reports, inbound, surge, replies, growth, understanding, usage)
BENCHMARKS = {each.__name__: each for each in ALL}

if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
    sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(BENCHMARKS)}.")
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
for name in sys.argv[1:] or BENCHMARKS:
    asyncio.run(BENCHMARKS[name]())
