"""Sending bulletins out. Those that arrive in a rush share a message."""

from collections import defaultdict
from datetime import timedelta
from functools import partial

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.faults import survives
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.centre.warnings import bulletins, chase
from bot.delivery.contract import Priority
from store import Bulletin, Deadline, Person

URGENT, ROUTINE = "urgent warnings", "routine warnings"
AT_ONCE = 3
RUSH = timedelta(minutes=10)
GATHER = {URGENT: timedelta(seconds=30), ROUTINE: timedelta(minutes=5)}
"""After `AT_ONCE` messages in a `RUSH`, each waits this long for company."""


def on_watch(centre: Centre) -> list[Person]:
    return [*people.controllers(centre), *people.desk(centre)]


def queue(centre: Centre, bulletin: Bulletin, readers: list[Person]) -> None:
    for person in readers:
        if person.active and not recipients.find(centre, bulletin.ref, person):
            recipients.enter(centre, bulletin.ref, person, chased=bulletin.chased).open = False
            bulletin.untold = True
    if bulletin.untold:
        lane = URGENT if bulletin.urgent else ROUTINE
        _tell.within(centre, lane, GATHER[lane] if centre.used(lane, RUSH) >= AT_ONCE else timedelta())


def apologise(centre: Centre, stopped: list[Bulletin]) -> None:
    """After a fault nobody knows how grave they are, so they go out as if they were."""
    message = Message("warning/fault", items=stopped)
    sending.tell(centre, on_watch(centre), message, Priority.URGENT, everywhere=True)


@timer("warning.tell", of_centre=True)
def _tell(centre: Centre, due: Deadline) -> None:
    centre.allowance(due.subject, AT_ONCE, RUSH)
    alike = defaultdict(list)
    for bulletin in centre.all(Bulletin, Bulletin.untold, Bulletin.urgent == (due.subject == URGENT)):
        bulletin.untold, bulletin.told_at = False, centre.now
        readers = frozenset(call.person_id for call in recipients.of(centre, bulletin.ref))
        alike[bulletin.chased, readers].append(bulletin)
    for together in map(bulletins.worst_first, alike.values()):
        for bulletin in together:
            bulletin.told_with = together[0].ref
        if together[0].chased:
            chase.begin(centre, together)
        if not survives(centre, f"Telling of {together[0].ref}", partial(_send, centre, together)):
            apologise(centre, together)


def _send(centre: Centre, together: list[Bulletin]) -> None:
    first, *others = together
    if first.chased:
        chase.ask(centre, together)
        return
    message = bulletins.message("warning/word", first, others=others, **bulletins.in_full(centre, first))
    readers = [call.person for call in recipients.of(centre, first.ref)]
    sending.tell(centre, readers, message.whole(), Priority.URGENT if first.urgent else Priority.NORMAL)
