"""`backup`, `restore` and `move`."""

from contextlib import AbstractContextManager, suppress
from itertools import count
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
    """Copy the whole database, with attachments, the plan and its wording, to one file. Safe while the bot runs."""
    from bot.runtime import backup_files
    from bot.runtime.restoring import require_records
    from bot.runtime.settings import load_settings

    settings = load_settings()
    key = settings.value("EOC_BACKUP_KEY")
    with _database() as database:
        require_records(database)
        counts = backup_files.write(database, file, settings.eoc_plan, key)
    print(f"Wrote {file}. Received: {counts['received']:,}. Sent: {counts['sent']:,}. Files: {counts['content']:,}.")
    holds = "It is encrypted with EOC_BACKUP_KEY" if key else "It holds everyone's numbers and messages"
    print(f"{holds}. Keep it safe, away from this computer, with a copy of .env.")


@app.command()
def backup_key(
    file: Annotated[Path, typer.Argument(help="A new file for the secret key, such as on a USB stick.")],
) -> None:
    """Make the pair of keys that encrypt backups."""
    import pyrage

    from bot.formats.files import new_file

    identity = pyrage.x25519.Identity.generate()
    with new_file(file) as draft:
        draft.write_text(f"# Opens eocbot's backups. Its public key is {identity.to_public()}\n{identity}\n")
    print(f"Wrote the secret key to {file}. Keep two copies, and none on this computer: without it, no backup opens.")
    print(f"Add this line to .env:\nEOC_BACKUP_KEY={identity.to_public()}")


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(help="One that eocbot backup wrote.")],
    key: Annotated[Path | None, typer.Option(help="The file with the secret key, for an encrypted backup.")] = None,
) -> None:
    """Put a backup in the database's place. What was there is kept in a file. Stop the bot first."""
    from bot.runtime import restoring

    with _database() as database:
        contents, kept = restoring.restore(file, database, key)
    print(f"Restored {file}. Received: {contents.received:,}. Sent: {contents.sent:,}. {_chain(contents)}")
    if kept:
        print(f"What was there before is kept in {kept}.")
    _hand_back_plan(contents)
    print(
        f"When the bot starts, queued messages will go out ({contents.queued:,}), even if they went after the backup, "
        "and whatever was open then will be chased again."
    )


def _hand_back_plan(contents: "Contents") -> None:
    """Never over the centre's own files, which may be newer."""
    from bot.plan.loading import plan_file
    from bot.runtime.settings import load_settings

    with suppress(UserError, OSError):
        present = plan_file(load_settings().eoc_plan or "").parent
        if all((present / name).read_bytes() == content for name, content in contents.plan_files.items()):
            return
    if contents.plan_files:
        folder = next(path for number in count(1) if not (path := Path(f"restored-plan-{number}")).exists())
        for name, content in contents.plan_files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        print(
            f"The backup's plan and wording are not the ones here, so they are in {folder}. To use them, set EOC_PLAN."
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
