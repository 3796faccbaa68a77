"""The eocbot command. Each subcommand imports what it needs when it runs, so that --help is quick."""

import gc
import os
import sys

import typer

from bot.cli import (
    archives,
    backups,
    erase,
    export,
    live,
    plans,
    rehearse,
    roster,
    rota,
    setting_up,
    triage,
    understand,
    warnings,
)
from bot.cli.doctor import command as doctor
from bot.errors import UserError

app = typer.Typer(
    help="Runs an emergency operations centre over Telegram, Slack, SMS, e-mail and phone calls.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for part in (
    setting_up,
    doctor,
    rehearse,
    live,
    plans,
    understand,
    triage,
    roster,
    rota,
    export,
    archives,
    backups,
    erase,
    warnings,
):
    app.add_typer(part.app)


def main() -> None:
    # Windows consoles and bare service managers default to encodings that cannot hold people's names.
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # By default the collector runs so often that it takes a fifth of the time of a call-out.
    gc.set_threshold(50_000)
    try:
        app()
    except UserError as mistake:
        sys.exit(str(mistake))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
