"""Who at the desk is working on a report, so that two people never work the same one."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.desk import joining
from store import Duty, Person, Received

HOLDS_FOR = timedelta(minutes=15)
"""After its taker's last word on it. They may have been called away."""


def holder(centre: Centre, report: Received) -> Person | None:
    is_held = report.taker_id and report.taken_at and centre.now - report.taken_at < HOLDS_FOR
    if not (is_held and report.taker and report.taker.active):
        return None
    has_left = centre.last(Duty, Duty.person_id == report.taker_id, col(Duty.ended_at) >= report.taken_at)
    return None if has_left and people.is_off_desk(centre, report.taker) else report.taker


def require_free(centre: Centre, report: Received, by: Person) -> None:
    first = joining.first_of(centre, report)
    if (taker := holder(centre, first)) and taker.id != by.id:
        raise Refusal("desk/taken_by_another", received=first, taker=taker)


def keep(centre: Centre, report: Received, by: Person) -> None:
    """Whoever writes to the sender of an unscreened report has taken it."""
    first = joining.first_of(centre, report)
    require_free(centre, first, by)
    if first.unscreened:
        first.taker, first.taken_at = by, centre.now


def take(centre: Centre, report: Received, by: Person) -> Message:
    first = joining.first_of(centre, report)
    if not first.unscreened:
        raise Refusal("desk/not_waiting", received=first)
    relieved = people.without(filter(None, [holder(centre, first)]), by)
    first.taker, first.taken_at = by, centre.now
    logs.record(centre, first.ref, "claimed", by)
    sending.tell(centre, relieved, Message("desk/taken_over", about=first.ref, received=first, by=by))
    return Message("desk/yours", about=first.ref, received=first, relieved=relieved, wait=HOLDS_FOR)
