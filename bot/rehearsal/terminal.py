"""Playing a rehearsal in a terminal, for a person or for another program."""

import json
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from bot.errors import UserError
from bot.formats.textfile import read_text
from bot.rehearsal.script import Player, is_silent
from bot.rehearsal.stage import Delivery, Stage

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Terminal:
    def __init__(self, stage: Stage, *, as_json: bool = False) -> None:
        self._stage = stage
        self._player = Player(stage)
        self._as_json = as_json
        self._console = Console(highlight=False, markup=False, emoji=False)

    def play_file(self, path: Path) -> None:
        self._player.folder = path.parent
        self._play(read_text(path, megabytes=5).split("\n"), str(path))

    def play_input(self) -> None:
        if sys.stdin.isatty() and not self._as_json:
            self._chat()
        else:
            self._play((line.lstrip("\ufeff") for line in sys.stdin), "input")

    def _play(self, lines: Iterable[str], source: str) -> None:
        for number, line in enumerate(lines, 1):
            if line.strip() and not self._as_json:
                self._console.print(_printable(f"\n{line.strip()}", "italic green" if is_silent(line) else "bold"))
            if not is_silent(line):
                try:
                    self._show(self._player.play(line))
                except UserError as mistake:
                    raise UserError(f"{source}, line {number}: {mistake}") from None

    def _chat(self) -> None:
        names = [person.name for person in self._stage.people()]
        self._console.print(
            f"\nType as anyone, like '{names[0]}: /menu'. '+ 10m' lets time pass. Ctrl-D ends.", style="green"
        )
        self._console.print(f"People: {', '.join(names[:40])}", style="green")
        while True:
            try:
                line = input(f"\n{self._stage.local_time:%H:%M}> ")
                if not is_silent(line):
                    self._show(self._player.play(line))
            except UserError as mistake:
                self._console.print(str(mistake), style="red")
            except (EOFError, KeyboardInterrupt):
                return

    def _show(self, deliveries: list[Delivery]) -> None:
        if self._as_json:
            print(json.dumps({"sent": [_as_object(delivery) for delivery in deliveries]}), flush=True)
            return
        alike: dict[tuple[str, str], list[str]] = {}
        for delivery in deliveries:
            text = f"{delivery.text}\n[{delivery.file.name}]" if delivery.file else delivery.text
            alike.setdefault((f"{delivery.time:%H:%M}", text), []).append(f"{delivery.to} ({delivery.channel})")
        for (time, text), readers in alike.items():
            self._console.print(Padding(_printable(f"{time} to {', '.join(readers)}", "cyan"), (0, 2), expand=False))
            self._console.print(Padding(_printable(text), (0, 4), expand=False))


def _as_object(delivery: Delivery) -> dict[str, str]:
    said = {"time": delivery.time.isoformat(), "to": delivery.to, "channel": delivery.channel, "text": delivery.text}
    return said | {"file": delivery.file.name} if delivery.file else said


def _printable(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub("\ufffd", text), style)
