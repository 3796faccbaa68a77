"""Which incident a paper is about."""

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.centre.incidents import choosing
from bot.errors import UserError
from store import Incident


def incidents_called(centre: Centre, words: str) -> list[Incident]:
    return choosing.called(centre.all(Incident), words)


def find_incident(centre: Centre, words: str) -> Incident:
    """By number or name. Raises a UserError that lists the choices."""
    found = incidents_called(centre, words)
    if len(found) == 1:
        return found[0]
    raise UserError(centre.words("export/which_incident", typed=words, **choices(centre, found)))


def choices(centre: Centre, found: list[Incident]) -> dict[str, object]:
    """What to offer someone whose words fitted no incident, or several."""
    return {"incidents": found or centre.all(Incident), "several": bool(found)}


def require_one_open(centre: Centre) -> None:
    """For a command line that names no incident."""
    if centre.has_several:
        raise UserError(centre.words("export/several_open", incidents=centre.open_incidents))


def usual_incident(centre: Centre) -> Incident | None:
    """The open one, or else the last real one."""
    return centre.open_incident or centre.last(Incident, ~col(Incident.exercise))
