"""Importing a contact list beside a running bot, and telling what it did."""

import time
from collections.abc import Iterator

from bot.centre.staff import staffing
from bot.plan.roster.cells import understand
from bot.plan.roster.faults import BadRows, some
from bot.plan.roster.importing import compare, snapshot
from bot.plan.roster.reading import RosterFile
from bot.plan.wording import RECORD
from bot.runtime.engine import Engine

REMOVED_AT_ONCE = 25
PAUSE_SECONDS = 0.15
"""Longer than SQLite waits between tries at the lock, so the bot gets its turn."""


def bring_in(
    engine: Engine, file: RosterFile, *, dry_run: bool = False, remove_missing: bool = False, rename: bool = False
) -> Iterator[str]:
    """Yields the lines of the report as the work is done."""
    listing = understand(engine.plan, file)
    yield from (*file.notes, *listing.notes)
    try:
        # Faults are looked for without the lock, and again under it only if the roster has changed meanwhile.
        with engine.reading() as centre:
            seen = snapshot(centre.session)
            changes = compare(centre.session, listing, rename=rename or None, removing=remove_missing)
        with engine.writing() as centre, centre.session.begin_nested() as attempt:
            if snapshot(centre.session) != seen:
                changes = compare(centre.session, listing, rename=rename or None, removing=remove_missing)
            done = staffing.take_list(centre, changes, removing=remove_missing)
            if dry_run:
                attempt.rollback()
    except BadRows as bad:
        raise bad.in_file(file.path) from None

    if changes.renamed:
        yield f"Same person, new name: {some([f'{old} -> {new}' for old, new in changes.renamed], between='; ')}."
    if changes.returning:
        yield f"Removed earlier, and listed again: {some(changes.returning, between='; ')}."
    counts = f"{done.added} added, {done.updated} updated, {done.unchanged} unchanged"
    missing = [person["name"] for person in changes.missing]
    if remove_missing:
        counts += f", {len(missing)} removed"
        if not dry_run:
            yield from _remove(engine, [person["id"] for person in changes.missing])
        yield from (f"{'To be removed' if dry_run else 'Removed'}: {name}" for name in missing)
    elif missing:
        yield f"Not in the file, and kept: {some(missing, 10, '; ')}. To remove them, add --remove-missing."
    yield f"Nothing was changed. Without --dry-run: {counts}." if dry_run else f"{counts}."


def _remove(engine: Engine, ids: list[int]) -> Iterator[str]:
    for start in range(0, len(ids), REMOVED_AT_ONCE):
        if start:
            time.sleep(PAUSE_SECONDS)
        with engine.writing() as centre:
            leftovers = staffing.remove_missing(centre, ids[start : start + REMOVED_AT_ONCE])
            notes = [note.render(centre.wording, RECORD) for note in leftovers.notes]
        yield from notes
        if refs := [task.ref for task in leftovers.tasks]:
            yield f"Gone back to whoever set them: {', '.join(refs)}."
