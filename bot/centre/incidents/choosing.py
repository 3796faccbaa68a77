"""Which incident someone means, when several are open."""

import re

from bot.centre.core import references
from bot.centre.core.context import Centre
from bot.plan.names import name_key
from store import Answer, Call, ChosenIncident, Incident, Notice, NoticeKind, Person, Task

CALLS_SEARCHED = 50


def called(incidents: list[Incident], words: str) -> list[Incident]:
    """Those with this reference or number; failing that, this name; failing that, these words in their name."""
    key = name_key(words)
    return (
        [incident for incident in incidents if re.fullmatch(rf"i? ?{incident.id}", key)]
        or [incident for incident in incidents if name_key(incident.name) == key]
        or [incident for incident in incidents if key and f" {key} " in f" {name_key(incident.name)} "]
    )


def choose(centre: Centre, person: Person, incident: Incident) -> None:
    if choice := centre.pending(ChosenIncident).get(person.id):
        choice.incident_id = incident.id
    else:
        centre.add(ChosenIncident(person_id=person.id, incident_id=incident.id))


def chosen_by(centre: Centre, person: Person) -> Incident | None:
    choice = centre.pending(ChosenIncident).get(person.id)
    return next((each for each in centre.open_incidents if choice and each.id == choice.incident_id), None)


def worked_on_by(centre: Centre, person: Person) -> Incident | None:
    """The one that they chose, or else the one that last called them out or tasked them, and was not refused."""
    if not centre.has_several:
        return centre.open_incident
    if chosen := chosen_by(centre, person):
        return chosen
    still_open = {incident.id: incident for incident in centre.open_incidents}
    for call in centre.latest(Call, Call.person_id == person.id, Call.chased, most=CALLS_SEARCHED):
        item = references.look_up(centre, call.ref)
        is_summons = isinstance(item, Task) or (isinstance(item, Notice) and item.kind == NoticeKind.ACTIVATION)
        if is_summons and call.answer != Answer.NO and item.incident_id in still_open:
            return still_open[item.incident_id]
    return None
