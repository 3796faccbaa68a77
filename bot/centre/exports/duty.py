"""Who was in the centre: the duty log with its hours, the visitor log, and the check-in list."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from bot.centre.core import logs
from bot.centre.exports.records import Records, Row, grouped, hours
from bot.formats.printing.paper import Paper
from store import Duty, Visit

DUTY = ("name", "position", "agency", "in", "out", "hours", "incident")
HOURS = ("name", "position", "agency", "shifts", "hours")
VISITORS = ("name", "organisation", "host", "in", "out", "incident", "reason", "badge")
CHECK_IN = ("incident", "place", "name", "agency", "time in", "contact", "assignment")
NO_HOURS = hours(timedelta())


@dataclass(frozen=True)
class Stretch:
    """The part of one spell of duty that fell in one incident, or in none."""

    duty: Duty
    incident_id: int | None
    starts_at: datetime
    ends_at: datetime

    @property
    def length(self) -> timedelta:
        return self.ends_at - self.starts_at


def stretches(records: Records) -> list[Stretch]:
    """People sign in before an activation and stay on after it, so hours go by the clock, not by the sign-in."""
    found = (stretch for duty in records.centre.all(Duty) for stretch in _split(records, duty))
    return [stretch for stretch in found if records.everything or stretch.incident_id == records.incident_id]


def _split(records: Records, duty: Duty) -> Iterator[Stretch]:
    start, end, incidents = duty.started_at, duty.ended_at or records.centre.now, records.incidents.values()
    if end <= start:
        yield Stretch(duty, duty.incident_id, start, start)
        return
    changes = {at for one in incidents for at in (one.opened_at, one.closed_at) if at and start < at < end}
    for since, until in pairwise(sorted({start, *changes, end})):
        during = [one.id for one in incidents if one.opened_at <= since < (one.closed_at or until)]
        # Incidents that are open together share their staff. A paper of all records counts the time once.
        incident_id = records.incident_id if records.incident_id in during else next(iter(during), None)
        yield Stretch(duty, incident_id, since, until)


def _who(records: Records, person_id: int) -> Row:
    return {
        "name": records.name(person_id),
        "position": records.position(person_id),
        "agency": records.agency(person_id),
    }


def duty_log(records: Records) -> Paper:
    every = stretches(records)
    rows: list[Row] = [
        _who(records, stretch.duty.person_id)
        | {"in": stretch.duty.started_at, "out": stretch.duty.ended_at}
        | {"hours": hours(stretch.length), "incident": records.label(stretch.incident_id)}
        for stretch in every
    ]
    counted = [stretch for stretch in every if records.counts(stretch.incident_id)]
    # The rounded rows are added, so that whoever checks the column gets the same total.
    totals: list[Row] = [
        _who(records, person_id)
        | {"shifts": len({one.duty.id for one in own}), "hours": sum((hours(one.length) for one in own), NO_HOURS)}
        for person_id, own in grouped(counted, lambda stretch: stretch.duty.person_id).items()
    ]
    parts = [
        records.table(DUTY, rows, "Shifts"),
        records.table(HOURS, totals, records.without_exercises("Hours by person")),
    ]
    total = sum((hours(stretch.length) for stretch in counted), NO_HOURS)
    return records.paper("Duty log", parts, {records.without_exercises("total hours (decimal)"): total}, wide=True)


def visitor_log(records: Records) -> Paper:
    rows: list[Row] = [
        {
            "name": visit.name,
            "organisation": visit.organisation,
            "host": records.name(visit.host_id),
            "in": visit.arrived_at,
            "out": visit.left_at,
            "incident": records.label(visit.incident_id),
            "reason": visit.reason,
            "badge": visit.badge,
        }
        for visit in records.of(Visit)
    ]
    return records.paper("Visitor log", [records.table(VISITORS, rows)])


def ics_211(records: Records) -> Paper:
    def row(stretch: Stretch) -> Row:
        person = records.people[stretch.duty.person_id]
        function = records.plan.title_of(logs.book_of(records.plan, person))
        return _who(records, person.id) | {
            "incident": records.label(stretch.incident_id),
            "place": records.plan.centre,
            "time in": stretch.duty.started_at,
            "contact": person.phone or ", ".join(f"{channel} {at}" for channel, at in person.addresses.items()),
            "assignment": ", ".join(dict.fromkeys(filter(None, [records.position(person.id), function]))),
        }

    table = records.table(CHECK_IN, map(row, stretches(records)), omit=["place"])
    return records.paper("ICS 211 Check-in list", [table], {"place": records.plan.centre}, wide=True)
