"""Matching a rota's names with the roster, and taking it in."""

from datetime import date
from pathlib import Path

from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.staff import rota
from bot.errors import UserError
from bot.plan.names import did_you_mean
from bot.plan.roster.faults import told
from bot.plan.roster.rota_file import Duty, RotaFile, When, read_rota
from bot.plan.schema import find_id
from bot.runtime.engine import Engine
from store import Person, RotaEntry


def bring_in(
    engine: Engine,
    path: Path,
    *,
    position: str | None = None,
    dry_run: bool = False,
    sheet: str | None = None,
    encoding: str | None = None,
) -> list[str]:
    """Returns what to print."""
    plan = engine.plan
    chosen = find_id(plan.positions, position) if position else None
    if position and not chosen:
        raise UserError(f"The plan has no position '{position}'.{did_you_mean(position, plan.positions)}")
    file = read_rota(plan, path, engine.clock().astimezone(plan.timezone).date(), encoding=encoding, sheet=sheet)
    with engine.writing() as centre, centre.session.begin_nested() as attempt:
        entries = _entries(centre, file, chosen)
        if file.faults or not entries:
            faults = told(path, sorted(set(file.faults)))
            raise UserError("\n".join([*(faults or [f"{path} names nobody."]), "Nothing was imported."]))
        swaps = rota.replace(centre, entries)
        lines = [*file.notes, *_summary(centre, entries, swaps)]
        if dry_run:
            attempt.rollback()
    return [*lines, "Nothing was changed." if dry_run else "The rota is in force."]


def _entries(centre: Centre, file: RotaFile, chosen: str | None) -> list[RotaEntry]:
    found = {name: people.named(centre, name[:120]) for name in {duty.name for duty in file.duties}}
    roles = {those[0].position for those in found.values() if len(those) == 1}
    usual = chosen or (roles.pop() if len(roles) == 1 else None)
    named: dict[tuple[str, When], tuple[Person, Duty]] = {}
    for duty in file.duties:
        position = duty.position or usual
        if len(found[duty.name]) != 1:
            file.faults.append((duty.row, _unmatched(centre, duty.name, found[duty.name])))
        elif position is None:
            raise UserError("The file does not say which position it is the rota of. Add --position, with its id.")
        else:
            for day in duty.days:
                # One week may end on the day that the next begins.
                other, earlier = named.get((position, day), (None, duty))
                is_handover = len(earlier.days) > 1 and day == earlier.days[-1] == duty.days[0]
                if other not in (None, found[duty.name][0]) and not is_handover:
                    file.faults.append((duty.row, f"row {earlier.row} has someone else on call on the same day."))
                named[position, day] = (found[duty.name][0], duty)
    return [_entry(position, person, day) for (position, day), (person, _) in named.items()]


def _entry(position: str, person: Person, day: When) -> RotaEntry:
    if isinstance(day, date):
        return RotaEntry(position=position, person_id=person.id, day=day)
    return RotaEntry(position=position, person_id=person.id, weekday=day)


def _unmatched(centre: Centre, name: str, found: list[Person]) -> str:
    if found:
        return f"'{name[:80]}' could be {' or '.join(person.name for person in found[:5])}. Write the whole name."
    names = (person.name for person in centre.latest(Person, people.ACTIVE, most=500))
    return f"'{name[:80]}' is not on the roster.{did_you_mean(name[:80], names, listing=False)}"


def _summary(centre: Centre, entries: list[RotaEntry], swaps: int) -> list[str]:
    lines = []
    for position in dict.fromkeys(entry.position for entry in entries):
        days = [entry.day for entry in entries if entry.position == position and entry.day]
        span = f"from {min(days):%d %B %Y} to {max(days):%d %B %Y}" if days else "the same every week"
        lines.append(f"{centre.plan.title_of(position)}: {span}.")
        week = rota.coming_week(centre, position)
        lines += [f"  {day:%a %d %b}  {person.name if person else 'NOBODY'}" for day, person in week.items()]
    lines.append(f"Each day runs from {centre.plan.rota.changes:%H:%M} until the same time next day.")
    return [*lines, f"Swaps that were agreed in chat, and still stand: {swaps}."] if swaps else lines
