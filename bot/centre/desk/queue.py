"""The desk's queue: what waits to be screened, in order, and chasing what has waited too long."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlmodel import col, func, select, update

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.delivery.contract import Priority
from store import Deadline, Received

URGENT_GAP = timedelta(minutes=1)
ROUTINE_GAP = timedelta(minutes=10)
"""Reports that fall due soon after one bundle wait this long for the next."""
MOST_ESCALATED = 20
_STRANGERS = col(Received.person_id).is_(None)
_PRESSING = col(Received.urgent) | _STRANGERS
ORDER = (col(Received.can_wait) & ~_STRANGERS, col(Received.score).desc(), _STRANGERS, col(Received.id))


@dataclass(frozen=True)
class Pile:
    """Reports, of which there may be thousands."""

    top: list[Received]
    total: int

    def __len__(self) -> int:
        return self.total


def pile(centre: Centre, *conditions: Any, most: int, skipping: int = 0, drill: int | None = None) -> Pile:
    """Danger to life is on top. Of equals, the roster's come first. A rostered phone's flood is at the bottom.

    Whatever is real comes before the reports of the exercise `drill`.
    """
    order = (func.coalesce(Received.incident_id, 0) == drill, *ORDER) if drill else ORDER
    top = centre.session.exec(select(Received).where(*conditions).order_by(*order).offset(skipping).limit(most))
    return Pile(list(top), centre.session.exec(select(func.count(col(Received.id))).where(*conditions)).one())


def piles(centre: Centre, *conditions: Any, most: int) -> list[Pile]:
    """One for each incident: a stranger's words are real even during an exercise, so cannot share its bundle."""
    incidents = centre.session.exec(select(Received.incident_id).where(*conditions).distinct()).all()
    return [pile(centre, *conditions, Received.incident_id == incident, most=most) for incident in incidents]


def latest_words(centre: Centre, reports: list[Received]) -> dict[int, Received]:
    """The last message that has joined each of these, by its number."""
    last = select(func.max(Received.id)).where(col(Received.joined_id).in_([report.id for report in reports]))
    latest = centre.all(Received, col(Received.id).in_(last.group_by(col(Received.joined_id)).correlate(None)))
    return {message.joined_id: message for message in latest if message.joined_id}


def await_screening(centre: Centre, report: Received) -> None:
    """If it is waiting already, it keeps its time, unless it has become more pressing."""
    is_pressing = report.urgent or report.person_id is None
    wait = centre.plan.screening.urgent if is_pressing else centre.plan.screening.routine
    if not report.unscreened:
        report.unscreened, report.escalate_at, report.escalations = True, centre.now + wait, 0
    elif report.escalate_at:
        report.escalate_at = min(report.escalate_at, centre.now + wait)
    _escalate.within(centre, "desk", wait)


@timer("desk.escalate", of_centre=True)
def _escalate(centre: Centre, due: Deadline) -> None:
    """The desk's deputies, then the controllers, and there it ends. A surge is too many for a deadline each."""
    at_desk, controllers, waits = people.desk(centre), people.controllers(centre), centre.plan.screening
    deputies = [deputy for person in at_desk for deputy in people.deputies_of(centre, person)]
    ladder = [readers for readers in (deputies, controllers) if readers]
    is_due = col(Received.escalate_at) <= centre.now
    # Even if nobody is told of them: in a surge, a pass for each report would leave no time for anything else.
    pauses = centre.last(Received, is_due) is not None
    # However many strangers write, the controllers hear of them only now and then.
    for_controllers = (_STRANGERS, col(Received.escalations) == len(ladder) - 1)
    if centre.last(Received, is_due, *for_controllers) and not centre.allowance("strangers:unscreened", 1, ROUTINE_GAP):
        centre.session.exec(
            update(Received).where(is_due, *for_controllers).values(escalate_at=centre.now + waits.urgent)
        )
    for rung, readers in enumerate(ladder):
        for reports in piles(centre, is_due, Received.escalations == rung, most=MOST_ESCALATED):
            facts: dict[str, Any] = {"latest": latest_words(centre, reports.top), "skipped_deputy": not deputies}
            bundle = Message("desk/unscreened", reports=reports.top, total=reports.total, **facts)
            priority = Priority.URGENT if any(report.urgent for report in reports.top) else Priority.NORMAL
            sending.tell(centre.of(reports.top[0]), readers, bundle, priority)
    climb = update(Received).where(is_due).values(escalations=col(Received.escalations) + 1)
    centre.session.exec(climb.where(col(Received.escalations) + 1 >= len(ladder)).values(escalate_at=None))
    for these, wait, gap in ((_PRESSING, waits.urgent, URGENT_GAP), (~_PRESSING, waits.routine, ROUTINE_GAP)):
        centre.session.exec(climb.where(these).values(escalate_at=centre.now + wait))
        if upcoming := centre.session.exec(select(func.min(Received.escalate_at)).where(these)).one():
            _escalate.within(centre, due.subject, max(upcoming - centre.now, min(gap, wait) if pauses else timedelta()))
