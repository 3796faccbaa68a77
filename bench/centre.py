"""`eocbot run`, in a folder of its own, with a roster of any size and full durability."""

import asyncio
import os
import re
import sys
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import aiohttp
from sqlalchemy import create_engine, make_url

from bench.platforms import TOKEN, Platforms, free_port, until
from bot.plan.loading import load_plan
from bot.plan.roster.importing import import_rows
from store import Database

EOCBOT = Path(sys.executable).with_name("eocbot")
PLAN = "tonga-ieoc"
SECRET = "bench-secret"
CONTROLLER, DESK, FIRST_OFFICER = 1, 2, 1000
UNLIMITED = 100_000
POSTGRES = os.environ.get("EOC_BENCH_POSTGRES")
"""The URL of a server, on which each benchmark makes a database of its own. Without one, it uses SQLite."""
BOTS = int(os.environ.get("EOC_BENCH_BOTS", "1"))


def phone(number: int) -> str:
    """555-01xx is fictional in every area code."""
    return f"+1{202 + number // 100}55501{number % 100:02}"


def staff(url: str, officers: int) -> None:
    people = {CONTROLLER: "controller", DESK: "comms-manager"}
    people |= dict.fromkeys(range(FIRST_OFFICER, FIRST_OFFICER + officers), "field")
    rows = {
        n: {"name": f"Officer {n}", "phone": phone(n), "role": role, "telegram": str(n)} for n, role in people.items()
    }
    database = Database(url)
    database.migrate()
    with database.transaction() as session:
        import_rows(session, load_plan(PLAN), rows)
    database.close()


@dataclass
class Running:
    platforms: Platforms
    web: aiohttp.ClientSession
    database: Database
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
        with self.database.snapshot() as connection:
            return int(connection.exec_driver_sql(f"SELECT count(*) FROM {rows}").scalar_one())

    def is_idle(self) -> bool:
        return not self.count("(SELECT 1 FROM received WHERE state = 'waiting' LIMIT 1) AS waiting")

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.pid}/status")
        peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
        return int(peak[1]) * 1024 / 1e6 if peak else float("nan")


@contextmanager
def _new_database(folder: Path) -> Iterator[str]:
    if not POSTGRES:
        yield f"sqlite:///{folder.absolute()}/eocbot.db"
        return
    name, url = f"eocbot_bench_{uuid4().hex}", make_url(POSTGRES)
    with create_engine(url.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT").connect() as server:
        server.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            server.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def own_folder() -> Iterator[Path]:
    """Beside the project, since the system's temporary folder may be in memory, where a commit costs nothing."""
    with TemporaryDirectory(dir=".", prefix=".bench-") as folder:
        yield Path(folder)


@asynccontextmanager
async def _bot(folder: Path, settings: dict[str, str]) -> AsyncIterator[tuple[aiohttp.ClientSession, int]]:
    listen = f"127.0.0.1:{free_port()}"
    with (folder / "log").open("a") as log:
        its = settings | {"EOC_LISTEN": listen}
        process = await asyncio.create_subprocess_exec(EOCBOT, "run", cwd=folder, env=its, stderr=log)
    try:
        async with aiohttp.ClientSession(f"http://{listen}") as web:
            await _healthy(web)
            yield web, process.pid
    finally:
        process.kill()
        await process.wait()


@asynccontextmanager
async def running(officers: int, *, telegram_rate: int = 30, sms_rate: int | None = None) -> AsyncIterator[Running]:
    with own_folder() as folder, _new_database(folder) as url, closing(Database(url)) as database:
        staff(url, officers)
        async with Platforms().serving() as platforms, AsyncExitStack() as bots:
            settings = {"PATH": os.defpath, "EOC_PLAN": PLAN, "EOC_DATABASE_URL": url, "TELEGRAM_BOT_TOKEN": TOKEN}
            settings |= {"TELEGRAM_API_URL": platforms.url, "TELEGRAM_RATE": str(telegram_rate)}
            if sms_rate:
                settings |= {"SMS_GATEWAY": "kannel", "SMS_FROM": "911", "SMS_RATE": str(sms_rate)}
                settings |= {"SMS_WEBHOOK_SECRET": SECRET, "KANNEL_URL": f"{platforms.url}/cgi-bin/sendsms"}
                settings |= {"KANNEL_USERNAME": "bench", "KANNEL_PASSWORD": SECRET}
            began = time.monotonic()
            web, pid = await bots.enter_async_context(_bot(folder, settings))
            took_to_start = time.monotonic() - began
            for _ in range(BOTS - 1):
                await bots.enter_async_context(_bot(folder, settings))
            yield Running(platforms, web, database, pid, took_to_start)


async def _healthy(web: aiohttp.ClientSession) -> None:
    async with asyncio.timeout(60):
        while True:
            with suppress(aiohttp.ClientError):
                async with web.get("/healthz") as response:
                    if response.ok:
                        return
            await asyncio.sleep(0.02)
