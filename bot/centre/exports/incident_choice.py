"""Which incident a paper is about."""

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.errors import UserError
from bot.plan.names import name_key
from store import Incident


def incidents_called(centre: Centre, words: str) -> list[Incident]:
    """Those with this number; failing that, this name; failing that, these words in their name."""
    key, incidents = name_key(words), centre.all(Incident)
    return (
        [incident for incident in incidents if str(incident.id) == key]
        or [incident for incident in incidents if name_key(incident.name) == key]
        or [incident for incident in incidents if key and f" {key} " in f" {name_key(incident.name)} "]
    )


def find_incident(centre: Centre, words: str) -> Incident:
    """By number or name. Raises a UserError that lists the choices."""
    found = incidents_called(centre, words)
    if len(found) == 1:
        return found[0]
    raise UserError(centre.words("export/which_incident", typed=words, **choices(centre, found)))


def choices(centre: Centre, found: list[Incident]) -> dict[str, object]:
    """What to offer someone whose words fitted no incident, or several."""
    return {"incidents": found or centre.all(Incident), "several": bool(found)}


def usual_incident(centre: Centre) -> Incident | None:
    """The open one, or else the last real one."""
    return centre.last(Incident, col(Incident.closed_at).is_(None)) or centre.last(Incident, ~col(Incident.exercise))
