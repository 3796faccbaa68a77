"""`roster import` and `export`: records in, and records out."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bot.errors import Mistake

app = typer.Typer()
roster = typer.Typer(help="The people that the centre can reach.", no_args_is_help=True)
app.add_typer(roster, name="roster")


class Format(StrEnum):
    CSV = "csv"


@roster.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="A CSV contact list.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file, and change nothing.")] = False,
) -> None:
    """Add and update people: all of them, or none."""
    from bot.opening import open_centre
    from bot.plan.roster import import_roster
    from bot.plan.roster_file import read_roster
    from bot.settings import load_settings

    listed = read_roster(file)
    with open_centre(load_settings()) as (plan, database), database.transaction() as session:
        done = import_roster(session, plan, listed)
        if dry_run:
            session.rollback()
    if listed.ignored:
        print(f"Columns ignored: {', '.join(listed.ignored)}.")
    counts = f"{done.added} added, {done.updated} updated, {done.unchanged} unchanged"
    print(f"Nothing was changed. Without --dry-run: {counts}." if dry_run else f"{counts}.")


@app.command()
def export(
    kind: Annotated[str, typer.Argument(help="messages or roster.")],
    form: Annotated[Format, typer.Option("--format")] = Format.CSV,
    output: Annotated[Path | None, typer.Option(help="Default: standard output.")] = None,
) -> None:
    """Write out one of the centre's records."""
    from bot.opening import open_centre
    from bot.paperwork.spreadsheets import as_csv
    from bot.paperwork.tables import TABLES
    from bot.plan.names import did_you_mean
    from bot.settings import load_settings

    if kind not in TABLES:
        raise Mistake(f"There is no export '{kind}'.{did_you_mean(kind, TABLES)}")
    with open_centre(load_settings()) as (plan, database), database.reading() as session:
        content = as_csv(TABLES[kind](session, plan))
    if output is None:
        sys.stdout.buffer.write(content.encode())
        return
    try:
        # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
        output.write_bytes(content.encode("utf-8-sig"))
    except OSError as error:
        raise Mistake(f"Cannot write {output}: {error.strerror}.") from error
