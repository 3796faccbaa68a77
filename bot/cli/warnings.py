"""`warning show`: what the bot makes of an alert or a feed."""

from pathlib import Path
from typing import Annotated

import typer

from bot.errors import UserError

app = typer.Typer()
warning = typer.Typer(help="Official warnings, in the Common Alerting Protocol (CAP).", no_args_is_help=True)
app.add_typer(warning, name="warning")


@warning.command()
def show(
    file: Annotated[Path, typer.Argument(help="A CAP alert, or an Atom or RSS feed.")],
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print the main fields as JSON.")] = False,
) -> None:
    """Read an alert, or list a feed's entries. Nothing is fetched, and nobody is told."""
    import json

    from bot.formats.cap import showing
    from bot.formats.cap.markup import MOST_BYTES
    from bot.formats.textfile import read_bytes

    raw = read_bytes(file, megabytes=MOST_BYTES // 1_000_000)
    try:
        print(json.dumps(showing.as_data(raw), ensure_ascii=False, indent=2) if as_json else showing.as_text(raw))
    except UserError as mistake:
        raise UserError(f"Cannot read {file}: {mistake}.") from None
