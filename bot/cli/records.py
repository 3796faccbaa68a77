"""`roster import`: bringing people in."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()
roster = typer.Typer(help="The people that the centre can reach.", no_args_is_help=True)
app.add_typer(roster, name="roster")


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
