"""`rota import`: who is on call, from the centre's own spreadsheet."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()
rota = typer.Typer(help="Who is on call for a position on each day.", no_args_is_help=True)
app.add_typer(rota, name="rota")


@rota.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="A rota: CSV, TSV or XLSX.")],
    *,
    position: Annotated[str | None, typer.Option(help="What it is the rota of, if the file does not say.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file, and change nothing.")] = False,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Which sheet of a workbook to read.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="For text that is not Unicode.")] = None,
) -> None:
    """Replace the rota of each position in the file: all of it, or none."""
    from bot.cli.importing_rota import bring_in
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_engine

    with open_engine(load_settings()) as engine:
        print("\n".join(bring_in(engine, file, position=position, dry_run=dry_run, sheet=sheet, encoding=encoding)))
