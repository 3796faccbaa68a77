"""The map's page: reports, tasks and board rows by status, and those that still need a place."""

from collections.abc import Mapping
from typing import Any

from bot.centre.core import permissions
from bot.centre.core.need_to_know import Sight
from bot.centre.views import mapping
from bot.web import maps

MOST_OF_EACH = 500
MOST_LISTED = 60


def facts(sight: Sight, _query: Mapping[str, str]) -> dict[str, Any]:
    centre = sight.centre
    every = (
        mapping.pins(sight, MOST_OF_EACH, of_every_incident=True)
        if permissions.is_staff(centre.plan, sight.readers[0]) or sight.messages
        else []
    )
    live = [pin for pin in every if pin.status != mapping.Status.CLOSED]
    return {
        "map": maps.setting(centre.plan),
        "pins": maps.marks(sight, every),
        "counts": {
            status: sum(bool(pin.position) and pin.status == status for pin in every) for status in mapping.Status
        },
        "unplaced": [pin for pin in live if not pin.position],
        "placed": [pin for pin in live if pin.position],
        "most_listed": MOST_LISTED,
        "is_cut": sum(pin.kind == "report" for pin in live) >= MOST_OF_EACH,
        "opened": centre.words("map/title"),
    }
