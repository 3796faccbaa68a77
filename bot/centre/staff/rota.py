"""The rota: who is on call for a position on each day. Days go by the wall clock, so they hold across its changes."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta

from sqlmodel import col, select

from bot.centre.core import people, posts, recurrence, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import PersonRetired, on
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from store import Deadline, OnCall, Person, RotaEntry

DAY = timedelta(days=1)
DAYS_AHEAD = 7
LONGEST_GAP = 400
"""In days. One that has lasted longer is told again."""


def today(centre: Centre) -> date:
    """The day on call that it is now, which before the morning's change is yesterday."""
    local = centre.now.astimezone(centre.plan.timezone)
    return local.date() - DAY * (local.time() < centre.plan.rota.changes)


def starts_at(centre: Centre, day: date) -> datetime:
    return datetime.combine(day, centre.plan.rota.changes, centre.plan.timezone)


def positions(centre: Centre) -> list[str]:
    listed = set(centre.session.exec(select(RotaEntry.position).distinct()))
    return [key for key in centre.plan.positions if key in listed]


def on_days(centre: Centre, position: str, days: Iterable[date]) -> dict[date, Person | None]:
    """A swap comes before a date, and a date before a day of the week."""
    entries = centre.all(RotaEntry, RotaEntry.position == position, RotaEntry.agreed)
    named = {entry.day or entry.weekday: entry for entry in sorted(entries, key=lambda entry: bool(entry.notice_id))}
    found = {day: named.get(day) or named.get(day.weekday()) for day in days}
    return {day: entry.person if entry and entry.person.active else None for day, entry in found.items()}


def coming_week(centre: Centre, position: str) -> dict[date, Person | None]:
    return on_days(centre, position, (today(centre) + DAY * ahead for ahead in range(DAYS_AHEAD + 1)))


def replace(centre: Centre, entries: list[RotaEntry]) -> int:
    """For the positions that these are of. Returns how many agreed swaps still stand over them."""
    old = centre.all(RotaEntry, col(RotaEntry.position).in_({entry.position for entry in entries}))
    swaps = [entry for entry in old if entry.notice_id and entry.day and entry.day >= today(centre)]
    for entry in (entry for entry in old if not any(entry is swap for swap in swaps)):
        centre.session.delete(entry)
    centre.session.add_all(entries)
    follow(centre)
    return sum(swap.agreed for swap in swaps)


def follow(centre: Centre, *, leaver: Person | None = None, already_told: Person | None = None) -> None:
    """Makes whoever the rota names now the one on call, and looks a week ahead."""
    centre = centre.real()
    weeks = {position: coming_week(centre, position) for position in positions(centre)}
    wanted = {key: one for key, week in weeks.items() if (one := week[today(centre)]) and one is not leaver}
    for position, current in list(centre.pending(OnCall).items()):
        if wanted.get(position) is current.person:
            del wanted[position]
        else:
            centre.session.delete(current)
    posts.changed(centre)
    for position, person in wanted.items():
        centre.add(OnCall(position=position, person_id=person.id))
        ends = next((day for day, one in weeks[position].items() if one is not person), None)
        yours = Message("rota/yours", position=position, until=ends and starts_at(centre, ends))
        sending.tell(centre, people.without([person], already_told), yours)
    posts.changed(centre)
    if gaps := {key: days for key, week in weeks.items() if (days := _untold_gaps(centre, key, week))}:
        sending.tell(centre, people.controllers(centre), Message("rota/gaps", gaps=gaps))
    if weeks:
        _change_over.at(centre, "rota", recurrence.next_time(centre.plan, [centre.plan.rota.changes], centre.now))


def _untold_gaps(centre: Centre, position: str, week: dict[date, Person | None]) -> list[date]:
    """A run of empty days is one gap, known by its first, however much of it has come into view."""
    earlier = on_days(centre, position, (today(centre) - DAY * back for back in range(LONGEST_GAP, 0, -1)))
    runs: dict[date | None, list[date]] = {}
    last_covered = None
    for day, person in (earlier | week).items():
        if person:
            last_covered = day
        elif day in week:
            runs.setdefault(last_covered, []).append(day)
    untold = (
        days for after, days in runs.items() if centre.allowance(f"rota:{position}:{after}", 1, DAY * LONGEST_GAP)
    )
    return [day for days in untold for day in days]


@timer("rota.change", by_the_clock=True, of_centre=True)
def _change_over(centre: Centre, _due: Deadline) -> None:
    follow(centre)


@on(PersonRetired)
def _without_the_leaver(centre: Centre, retired: PersonRetired) -> None:
    if theirs := centre.all(RotaEntry, RotaEntry.person_id == retired.person.id):
        retired.leftovers.notes.append(Message("rota/leaver", person=retired.person, position=theirs[0].position))
        follow(centre, leaver=retired.person)
