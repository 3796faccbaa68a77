"""`archive` and `verify`."""

from pathlib import Path
from typing import Annotated

import typer

from bot.errors import UserError

app = typer.Typer()


@app.command()
def archive(
    file: Annotated[Path | None, typer.Argument(help="Default: a zip named for the incident.")] = None,
    incident: Annotated[
        str | None, typer.Option(help="Its number or name. Default: the open one, or the last.")
    ] = None,
    output: Annotated[Path | None, typer.Option(help="The same as FILE.")] = None,
) -> None:
    """Put one incident's documents, logs, attachments and checksums in a zip."""
    from bot.centre.exports import archive as archiving
    from bot.centre.exports.incident_choice import find_incident, require_one_open
    from bot.formats.files import new_file
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_engine

    with open_engine(load_settings()) as engine, engine.reading() as centre:
        if not incident:
            require_one_open(centre)
        chosen = find_incident(centre, incident) if incident else centre.latest_incident()
        if chosen is None:
            raise UserError("There has been no incident to archive. For the whole database, use eocbot backup.")
        path = file or output or Path(f"incident-{chosen.id}-{archiving.safe_name(chosen.name)}.zip")
        with new_file(path) as draft, draft.open("wb") as opened:
            fingerprint = archiving.write(centre, chosen, opened)
        engine.note_access(centre.words("privacy/archived", incident=chosen))
        print(f"Wrote {path}: {chosen.name}.")
    print(f"Keep this fingerprint somewhere else; with it, eocbot verify can prove the logs unchanged:\n{fingerprint}")


@app.command()
def verify(
    file: Annotated[Path | None, typer.Argument(help="An archive. Default: the database.")] = None,
    fingerprint: Annotated[str | None, typer.Option(help="One noted earlier, which the chain must hold.")] = None,
) -> None:
    """Check the logs against their hash chain, and name the first entry that was altered or removed."""
    from bot.centre.exports import archive_check, chain
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_centre

    wanted = (fingerprint or "").strip().lower()
    try:
        if file:
            links = archive_check.verify(file)
            last, holds = next(reversed(links), None), any(each.link == wanted for each in links)
            erased = len({each.entry for each in links if each.erased_words is not None and each.content})
        else:
            with open_centre(load_settings()) as centre:
                last, holds = chain.verify(centre.session), chain.has_link(centre.session, wanted)
                erased = chain.count_erased(centre.session)
    except chain.Broken as broken:
        raise UserError(f"NOT intact. {broken}") from None
    if wanted and not holds:
        raise UserError(
            "NOT intact. The chain does not hold that fingerprint: it was rewritten, or cut short before it."
        )
    print(f"Intact, up to {last.entry}. Fingerprint: {last.link}" if last else "Intact, and empty.")
    if erased:
        print(f"Words have been erased from {erased:,} of its entries. eocbot export access says by whom and why.")
