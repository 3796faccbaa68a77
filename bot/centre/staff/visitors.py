"""The visitor log."""

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.centre.core.message import Refusal
from bot.plan.names import name_key
from store import Person, Visit


def present(centre: Centre) -> list[Visit]:
    return centre.all(Visit, col(Visit.left_at).is_(None))


def _named(centre: Centre, name: str) -> Visit | None:
    return next((visit for visit in present(centre) if name_key(visit.name) == name_key(name)), None)


def admit(centre: Centre, by: Person, name: str, organisation: str, reason: str = "", badge: str = "") -> Visit:
    if _named(centre, name):
        raise Refusal("duty/visitor_here", name=name)
    visit = Visit(
        incident_id=centre.incident_id, name=name, organisation=organisation, host_id=by.id, arrived_at=centre.now
    )
    visit.reason, visit.badge = reason, badge
    return centre.add(visit)


def see_out(centre: Centre, name: str) -> Visit:
    visit = _named(centre, name)
    if visit is None:
        raise Refusal("duty/no_such_visitor", name=name, visits=present(centre))
    visit.left_at = centre.now
    return visit
