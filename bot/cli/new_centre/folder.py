"""A new centre's files: all of them or none, and never over another."""

import os
import re
import secrets
import sys
from importlib.resources import files
from pathlib import Path

import yaml

import templates
from bot import channels
from bot.adapters.settings import UNFILLED
from bot.adapters.sms.channel import GATEWAYS
from bot.cli.new_centre.answers import Answers
from bot.errors import UserError
from bot.plan import json_schema
from bot.plan.loading import beside_plan, load_plan, plan_file
from bot.plan.roster.reading import COLUMNS
from bot.runtime.env_file import ENV, NOTEPADS

PLAN, SCHEMA, ROSTER, SAMPLE = map(Path, ("plan.yaml", "plan.schema.json", "roster.csv", "sample-roster.csv"))

_GENERATED = ("SMS_WEBHOOK_SECRET", "KANNEL_PASSWORD")
_SETTING = re.compile(r"^#?([A-Z_]+)=(.*)$", re.MULTILINE)


def require_room() -> None:
    if taken := [str(path) for path in (ENV, NOTEPADS, PLAN, SCHEMA, ROSTER, SAMPLE) if os.path.lexists(path)]:
        raise UserError(
            f"This folder already has {', '.join(taken)}, and init never overwrites. Nothing was written. "
            "Run it in an empty folder."
        )


def write_centre(answers: Answers) -> list[str]:
    """Returns the settings that are left to fill in."""
    env = _env(answers)
    _write_all(
        {
            ENV: env,
            PLAN: _plan(answers),
            SCHEMA: json_schema.as_text(),
            ROSTER: ",".join(COLUMNS) + "\n",
            SAMPLE: beside_plan(answers.plan, "roster.csv").read_text(encoding="utf-8"),
            **{
                Path(name): beside_plan(answers.plan, name).read_text(encoding="utf-8")
                for name in load_plan(answers.plan).map.files
            },
        }
    )
    return re.findall(rf"^(\w+)={UNFILLED}$", env, re.MULTILINE)


def env_example() -> str:
    """Every setting, switched off: the centre's own, and then each channel's."""
    folders = [templates.FOLDER / "setup", *(files(channel.package) for channel in channels.registered().values())]
    return "\n".join((folder / "env.example").read_text(encoding="utf-8") for folder in folders)


def _env(answers: Answers) -> str:
    """The example's paragraphs that this centre needs, with its settings switched on."""
    wanted = {"EOC_PLAN", "EOC_BACKUP_FOLDER", *(GATEWAYS[answers.gateway].needs if answers.gateway else ())}
    wanted |= {name for channel in answers.channels for name in channels.named(channel).needs}
    known = {"EOC_PLAN": str(PLAN), "SMS_GATEWAY": answers.gateway} | {key: secrets.token_hex(24) for key in _GENERATED}

    def switched_on(line: re.Match[str]) -> str:
        return f"{line[1]}={known.get(line[1], line[2])}" if line[1] in wanted else line[0]

    paragraphs = env_example().strip().split("\n\n")
    kept = [paragraph for paragraph in paragraphs if wanted & dict(_SETTING.findall(paragraph)).keys()]
    return _SETTING.sub(switched_on, "\n\n".join(kept)) + "\n"


def _plan(answers: Answers) -> str:
    changed = {key: getattr(answers, key) for key in ("centre", "timezone", "country", "emergency_number")}
    lines = [f"# yaml-language-server: $schema={SCHEMA}"]
    for line in plan_file(answers.plan).read_text(encoding="utf-8").splitlines():
        if (key := line.partition(":")[0]) in changed:
            lines.append(yaml.safe_dump({key: changed[key]}, allow_unicode=True, width=sys.maxsize).rstrip("\n"))
        elif not line.startswith("# yaml-language-server"):
            lines.append(line)
    return "\n".join(lines) + "\n"


def _write_all(texts: dict[Path, str]) -> None:
    made = []
    try:
        for path, text in texts.items():
            created = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if path == ENV else 0o666)
            made.append(path)
            with os.fdopen(created, "w", encoding="utf-8") as file:
                file.write(text)
    except BaseException as error:
        for each in made:
            each.unlink()
        if isinstance(error, OSError):
            raise UserError(f"Cannot write {path}: {error.strerror}. Nothing was written.") from error
        raise
