"""Who can be reached, and how. Both papers show the roster as it is now."""

from dataclasses import replace

from bot.centre.core.people import is_public
from bot.centre.exports.records import Records, Row
from bot.channels import registered
from bot.formats.printing.paper import Paper
from bot.plan.roster.addresses import ADDRESS_COLUMNS
from bot.plan.roster.reading import COLUMNS
from store import Person

CONTACTS = ("position", "name", "agency", *ADDRESS_COLUMNS)


def _rows(records: Records, people: list[Person]) -> list[Row]:
    active = {person.id: person.name for person in records.people.values() if person.active}
    return [
        {
            "name": person.name,
            "role": person.position,
            "agency": person.agency,
            "groups": ", ".join(person.groups),
            **{channel.column: person.addresses.get(name) for name, channel in registered().items()},
            "language": person.language,
            "deputy for": active.get(person.deputy_for_id or 0),
        }
        for person in people
    ]


def roster(records: Records) -> Paper:
    """In the columns that `roster import` reads."""
    rows = _rows(records, [person for person in records.people.values() if person.active])
    paper = records.paper("Roster", [records.table(COLUMNS, rows)], wide=True)
    return replace(paper, heading={"people": len(rows)}, mark="")


def ics_205a(records: Records) -> Paper:
    plan = records.plan
    listed = [person for person in records.people.values() if person.active and not is_public(plan, person)]
    rows = [
        row
        | {"position": records.position(person.id) or (row["deputy for"] and f"Reserve for {row['deputy for']}")}
        | {"agency": records.agency(person.id)}
        for person, row in zip(listed, _rows(records, listed), strict=True)
    ]
    period = records.period_at(records.incident_id, records.centre.now)
    heading: Row = {"operational period": records.period_title(period)}
    return records.paper("ICS 205A Communications list", [records.table(CONTACTS, rows)], heading, wide=True)
