"""The real program, in a folder and a process of its own."""

import csv
import io
import os
import subprocess
import sys
import time
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import httpx

from tests.support.loopback import free_port, wait_for

EOCBOT = Path(sys.executable).with_name("eocbot")
ZONE = ZoneInfo("Pacific/Tongatapu")


class Program:
    def __init__(self, folder):
        self.folder = folder
        self.url = f"http://127.0.0.1:{free_port()}"
        # Nothing is inherited, so no proxy or real token of the developer's can take traffic off this machine.
        self.settings = {"PATH": os.defpath, "EOC_PLAN": "tonga-ieoc", "EOC_LISTEN": self.url.removeprefix("http://")}
        self.process = None
        self.platforms = None
        self.ahead = 0
        self.advance()

    def __call__(self, *arguments, stdin=""):
        options = {"cwd": self.folder, "env": self.settings, "encoding": "utf-8", "timeout": 120}
        return subprocess.run([EOCBOT, *map(str, arguments)], input=stdin, capture_output=True, check=False, **options)

    def start(self, *, shifted=True):
        program = [sys.executable, "-P", Path(__file__).with_name("shifted.py")] if shifted else [EOCBOT]
        with (self.folder / "log").open("a") as log:
            self.process = subprocess.Popen(
                [*program, "run"], cwd=self.folder, env=self.settings, stdout=log, stderr=log
            )
        wait_for(self._is_up, lambda: f"the bot to start:\n{self.log}")
        return self

    def _is_up(self):
        assert self.process.poll() is None, self.log
        try:
            return httpx.get(f"{self.url}/healthz", trust_env=False).is_success
        except httpx.TransportError:
            return False

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def advance(self, **length):
        self.ahead += timedelta(**length).total_seconds()
        (self.folder / "next").write_text(str(self.ahead))
        (self.folder / "next").replace(self.folder / "ahead")
        if self.platforms:
            self.platforms.ahead = self.ahead

    def advance_to(self, hour, minute):
        now = datetime.fromtimestamp(time.time() + self.ahead, ZONE)
        self.advance(seconds=(now.replace(hour=hour, minute=minute, second=0) - now).total_seconds() % 86400)

    def messages(self, letter=""):
        rows = csv.DictReader(io.StringIO(self("export", "messages").stdout))
        return [row for row in rows if row["ref"].startswith(letter)]
