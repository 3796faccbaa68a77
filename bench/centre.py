"""`eocbot run`, in a folder of its own, with a roster of any size and full durability."""

import asyncio
import os
import re
import sqlite3
import sys
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import aiohttp

from bench.platforms import TOKEN, Platforms, free_port, until
from bot.plan.loading import load_plan
from bot.plan.roster.importing import import_rows
from store import Database

EOCBOT = Path(sys.executable).with_name("eocbot")
PLAN = "tonga-ieoc"
SECRET = "bench-secret"
CONTROLLER, DESK, FIRST_OFFICER = 1, 2, 1000
UNLIMITED = 100_000


def phone(number: int) -> str:
    """555-01xx is fictional in every area code."""
    return f"+1{202 + number // 100}55501{number % 100:02}"


def staff(path: Path, officers: int) -> None:
    people = {CONTROLLER: "controller", DESK: "comms-manager"}
    people |= dict.fromkeys(range(FIRST_OFFICER, FIRST_OFFICER + officers), "field")
    rows = {
        n: {"name": f"Officer {n}", "phone": phone(n), "role": role, "telegram": str(n)} for n, role in people.items()
    }
    database = Database(f"sqlite:///{path}")
    database.migrate()
    with database.transaction() as session:
        import_rows(session, load_plan(PLAN), rows)
    database.close()


@dataclass
class Running:
    platforms: Platforms
    web: aiohttp.ClientSession
    path: Path
    pid: int
    took_to_start: float

    async def text(self, sender: int, words: str, key: object) -> None:
        query = {"secret": SECRET, "from": phone(sender), "text": words, "charset": "UTF-8", "id": str(key)}
        async with self.web.get("/sms/kannel/inbound", params=query) as response:
            response.raise_for_status()

    async def activate(self) -> float:
        """Returns when the controller confirmed."""
        self.platforms.say(CONTROLLER, "/activate full Cyclone Ana")
        await until(lambda: self.platforms.holding("/confirm"))
        await asyncio.sleep(2)
        return self.platforms.say(CONTROLLER, "/confirm")

    def count(self, rows: str) -> int:
        with closing(sqlite3.connect(self.path)) as database:
            return int(database.execute(f"SELECT count(*) FROM {rows}").fetchone()[0])

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.pid}/status")
        peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
        return int(peak[1]) * 1024 / 1e6 if peak else float("nan")


@asynccontextmanager
async def running(officers: int, *, telegram_rate: int = 30, sms_rate: int | None = None) -> AsyncIterator[Running]:
    # Beside the project, since the system's temporary folder may be in memory, where a commit costs nothing.
    with TemporaryDirectory(dir=".", prefix=".bench-") as folder:
        path, listen = Path(folder, "eocbot.db").absolute(), f"127.0.0.1:{free_port()}"
        staff(path, officers)
        async with Platforms().serving() as platforms, aiohttp.ClientSession(f"http://{listen}") as web:
            settings = {"PATH": os.defpath, "EOC_PLAN": PLAN, "EOC_LISTEN": listen, "TELEGRAM_BOT_TOKEN": TOKEN}
            settings |= {"TELEGRAM_API_URL": platforms.url, "TELEGRAM_RATE": str(telegram_rate)}
            if sms_rate:
                settings |= {"SMS_GATEWAY": "kannel", "SMS_FROM": "911", "SMS_RATE": str(sms_rate)}
                settings |= {"SMS_WEBHOOK_SECRET": SECRET, "KANNEL_URL": f"{platforms.url}/cgi-bin/sendsms"}
                settings |= {"KANNEL_USERNAME": "bench", "KANNEL_PASSWORD": SECRET}
            began = time.monotonic()
            with Path(folder, "log").open("w") as log:
                process = await asyncio.create_subprocess_exec(EOCBOT, "run", cwd=folder, env=settings, stderr=log)
            try:
                await _healthy(web)
                yield Running(platforms, web, path, process.pid, time.monotonic() - began)
            finally:
                process.kill()
                await process.wait()


async def _healthy(web: aiohttp.ClientSession) -> None:
    async with asyncio.timeout(60):
        while True:
            with suppress(aiohttp.ClientError):
                async with web.get("/healthz") as response:
                    if response.ok:
                        return
            await asyncio.sleep(0.02)
