"""`roster import`: bringing people in."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()
roster = typer.Typer(help="The people that the centre can reach.", no_args_is_help=True)
app.add_typer(roster, name="roster")


@roster.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="A contact list: CSV, TSV, XLSX or vCard.")],
    *,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file, and change nothing.")] = False,
    remove_missing: Annotated[
        bool, typer.Option("--remove-missing", help="Remove everyone who is not in the file.")
    ] = False,
    rename: Annotated[
        bool, typer.Option("--rename", help="Take a new name with a known number for the same person.")
    ] = False,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="Leave this column out. May be repeated.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Which sheet of a workbook to read.")] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="For text that is not Unicode, such as cp1251.")
    ] = None,
) -> None:
    """Add and update people: all of them, or none."""
    from bot.cli.importing import bring_in
    from bot.plan.roster.reading import read_roster
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_engine

    with open_engine(load_settings()) as engine:
        listed = read_roster(file, engine.plan.country, encoding=encoding, sheet=sheet, ignore=ignore or ())
        for line in bring_in(engine, listed, dry_run=dry_run, remove_missing=remove_missing, rename=rename):
            print(line, flush=True)
