"""The desk's page: the ranked queue, beside one report and all that has been said about it."""

import math
import re
from collections.abc import Mapping
from typing import Any

from sqlmodel import col, func

from bot.centre.core import logs, need_to_know, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import claims, joining, queue, suggestions, threads
from bot.centre.views import mapping
from bot.delivery.arrivals import ANONYMOUS
from bot.plan.schema import ALL, PUBLIC, STAKEHOLDER
from bot.understanding import places
from bot.web import maps
from store import ERASED, Person, Received, Task

PAGE = 50
LONGEST_THREAD = 200
MOST_OTHERS = 3


def number_in(query: Mapping[str, str], name: str) -> int | None:
    found = re.fullmatch(r"[A-Za-z]?([1-9][0-9]{0,8})", query.get(name, ""))
    return int(found[1]) if found else None


def facts(sight: Sight, query: Mapping[str, str]) -> dict[str, Any]:
    centre, [person] = sight.centre, sight.readers
    if not permissions.screens(centre.plan, person):
        return {"waiting": None}
    drill = centre.incident_id if centre.scope.exercise else None
    urgent = queue.pile(centre, Received.unscreened, Received.urgent, most=0).total
    pages = max(math.ceil(queue.pile(centre, Received.unscreened, most=0).total / PAGE), 1)
    page = min(number_in(query, "page") or 1, pages)
    waiting = queue.pile(centre, Received.unscreened, most=PAGE, skipping=(page - 1) * PAGE, drill=drill)
    named = centre.session.get(Received, number) if (number := number_in(query, "report")) else None
    free = (each for each in waiting.top if (claims.holder(centre, each) or person).id == person.id)
    chosen = named if named and named.desk_at and need_to_know.may_see(centre, person, named) else next(free, None)
    listing = {"waiting": waiting, "urgent": urgent, "number": page, "pages": pages, "report": chosen}
    listing |= {"latest": queue.latest_words(centre, waiting.top), "holder": lambda each: claims.holder(centre, each)}
    return listing | (_about(sight, chosen) if chosen else {})


def _about(sight: Sight, report: Received) -> dict[str, Any]:
    centre = sight.centre
    beside = suggestions.beside(centre, [report], LONGEST_THREAD)[report.id]
    position = mapping.of_reports(centre, [report]).get(report.ref)
    pin = mapping.Pin(report.ref, "report", mapping.status_of_report(report), report.words, report.sent_at, position)
    return {
        "opened": report.ref,
        "beside": beside,
        "like": centre.get(Received, beside.like) if beside.like else None,
        "history": [event for event in logs.history(centre, report.ref) if event.what not in threads.IN_THREAD],
        "made": centre.all(Task, joining.is_ref_in(Task.origin, report)),
        "others": _others_from_sender(sight, report),
        "position": position,
        "bearing": position and places.bearing_of(position, centre.plan),
        "map": maps.setting(centre.plan),
        "pins": maps.marks(sight, [pin]),
        "addressees": _addressees(centre),
    }


def _others_from_sender(sight: Sight, report: Received) -> list[Received]:
    """What the same phone said too long before or after to have joined it."""
    if report.relay or report.sender in (ANONYMOUS, ERASED):
        return []
    same = (Received.channel == report.channel, Received.sender == report.sender, Received.id != report.id)
    apart = (col(Received.desk_at).is_not(None), func.coalesce(Received.joined_id, 0) == 0)
    return sight.centre.latest(Received, *same, *apart, sight.where(Received), most=MOST_OTHERS)


def _addressees(centre: Centre) -> dict[str, list[tuple[str, str]]]:
    """The groups and positions that anyone is in, by id and title."""
    plan = centre.plan
    placed = centre.all(
        Person,
        people.ACTIVE,
        col(Person.position).is_not(None) | col(Person.agency).is_not(None),
        col(Person.position).is_distinct_from(STAKEHOLDER) | col(Person.agency).is_not(None),
    )
    groups = {name for person in placed for name in people.groups_of(plan, person)} - {ALL, PUBLIC}
    positions = {person.position for person in placed} - {STAKEHOLDER, *plan.groups}

    def titled(entries: Mapping[str, Any], held: set[Any]) -> list[tuple[str, str]]:
        return sorted(((key, entry.title) for key, entry in entries.items() if key in held), key=lambda each: each[1])

    return {"Agencies and groups": titled(plan.groups, groups), "Positions": titled(plan.positions, positions)}
