"""Checks on `.env`. Only line numbers and names are quoted: the rest of a line may be a password."""

import os
import stat
from collections.abc import Iterator

from bot.adapters.settings import UNFILLED
from bot.cli.doctor.findings import Finding, fail, note
from bot.plan.names import nearest
from bot.runtime.env_file import ENV, NOTEPADS, env_path, read_env
from bot.runtime.settings import NAMES, from_environment

SUBJECT = "settings"


def check_env() -> Iterator[Finding]:
    if (path := env_path()) is None:
        return
    if path == ENV and NOTEPADS.exists():
        yield fail(SUBJECT, f"{NOTEPADS} is ignored, because {ENV} is there too. Keep the right one, as {ENV}.")
    if os.name == "posix" and path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO):
        yield note(SUBJECT, f"Others on this computer can open {path}. Run: chmod 600 {path}")
    overriding, earlier = from_environment(), dict[str, int]()
    for line in read_env():
        where = f"{path}, line {line.number}"
        if line.name is None:
            yield fail(SUBJECT, f"{where} cannot be read. Write NAME=value, close any quote, or start it with #.")
        elif line.name not in NAMES:
            if meant := nearest(line.name, NAMES, cutoff=0.75):
                yield fail(SUBJECT, f"{where}: there is no setting {line.name}. Did you mean {meant}?")
            else:
                yield note(SUBJECT, f"{where} is no setting of eocbot's, and is ignored.")
        elif line.value not in ("", UNFILLED):
            field = NAMES[line.name]
            if overriding.get(field, line.value) != line.value:
                yield note(SUBJECT, f"{where} is ignored, because the environment also sets {line.name}.")
            elif field in earlier:
                yield note(SUBJECT, f"{where} sets {line.name} again, and wins. Remove line {earlier[field]}.")
            earlier[field] = line.number
