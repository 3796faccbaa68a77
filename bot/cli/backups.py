"""`backup`, `restore` and `move`."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.errors import UserError

if TYPE_CHECKING:
    from bot.runtime.restoring import Contents
    from store import Database

app = typer.Typer()


def _database() -> AbstractContextManager["Database"]:
    from bot.runtime.databases import open_database
    from bot.runtime.settings import load_settings

    return open_database(load_settings().eoc_database_url.get_secret_value())


def _chain(contents: "Contents") -> str:
    return f"The logs are NOT intact. {contents.fault}" if contents.fault else "The logs are intact."


@app.command()
def backup(file: Annotated[Path, typer.Argument(help="A new file.")]) -> None:
    """Copy the whole database, with attachments, to one file. Safe while the bot runs."""
    from bot.runtime.databases import back_up
    from bot.runtime.restoring import require_records

    with _database() as database:
        require_records(database)
        counts = back_up(database, file)
    print(f"Wrote {file}. Received: {counts['received']:,}. Sent: {counts['sent']:,}. Files: {counts['content']:,}.")
    print("It holds everyone's numbers and messages. Keep it safe, away from this computer, with the plan and .env.")


@app.command()
def restore(file: Annotated[Path, typer.Argument(help="One that eocbot backup wrote.")]) -> None:
    """Put a backup in the database's place. What was there is kept in a file. Stop the bot first."""
    from bot.runtime import restoring

    with _database() as database:
        contents, kept = restoring.restore(file, database)
    print(f"Restored {file}. Received: {contents.received:,}. Sent: {contents.sent:,}. {_chain(contents)}")
    if kept:
        print(f"What was there before is kept in {kept}.")
    print(
        f"When the bot starts, queued messages will go out ({contents.queued:,}), even if they went after the backup, "
        "and whatever was open then will be chased again."
    )


@app.command()
def move(url: Annotated[str, typer.Argument(help="Like postgresql://USER@HOST/NAME.")]) -> None:
    """Copy the centre from SQLite to an empty PostgreSQL database. Stop the bot first."""
    from bot.runtime import restoring
    from bot.runtime.databases import open_database

    with _database() as source, open_database(url, "That") as target:
        if source.is_shared or not target.is_shared:
            raise UserError(
                "This moves a centre from SQLite to PostgreSQL. For any other move, use backup and restore."
            )
        contents, counts = restoring.move(source, target)
    print(f"Copied {sum(counts.values()):,} records to {target.name}; every table's count matches. {_chain(contents)}")
    print("Now set EOC_DATABASE_URL to that address, and start the bot. The SQLite file still has the old records.")
