"""What the bot tells the controllers about itself: a time that it was off, and trouble with its machine."""

from datetime import datetime, timedelta

from sqlmodel import col, func, select

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from store import Alarm, Deadline, Mark, Received, Sent, SentKind, SentState

WORTH_TELLING = timedelta(minutes=5)
CATCHING_UP = timedelta(seconds=30)
_RUNNING = "the bot is running"


def note_running(centre: Centre) -> None:
    """Called at the start and each minute. A gap between two calls is a time that no bot ran."""
    mark = centre.session.get(Mark, _RUNNING) or centre.add(
        Mark(source=_RUNNING, began_at=centre.now, reached_at=centre.now)
    )
    if centre.now - mark.reached_at > WORTH_TELLING:
        overdue = select(func.count()).where(Deadline.due_at <= centre.now, col(Deadline.due_at) > mark.reached_at)
        unsent = select(func.count()).where(Sent.state == SentState.QUEUED)
        counts = [centre.session.exec(query).one() for query in (overdue, unsent)]
        _tell_of_time_off.after(
            centre, " ".join(map(str, [mark.reached_at.isoformat(), centre.now.isoformat(), *counts])), CATCHING_UP
        )
    mark.reached_at = centre.now


@timer("upkeep.time_off", of_centre=True)
def _tell_of_time_off(centre: Centre, due: Deadline) -> None:
    start, end, overdue, unsent = due.subject.split()
    since, until = datetime.fromisoformat(start), datetime.fromisoformat(end)
    arrived = (Received.created_at >= until, Received.created_at <= until + CATCHING_UP)
    late, urgent = (
        centre.session.exec(select(func.count()).where(*arrived, *its)).one() for its in ([], [Received.urgent])
    )
    counts = {"late": late, "urgent": urgent, "overdue": int(overdue), "unsent": int(unsent)}
    news = Message("upkeep/time_off", SentKind.FAULT, about=None, secrets=None, since=since, until=until, **counts)
    sending.tell(centre.real(), people.controllers(centre), news)


def alarm(centre: Centre, name: str, problem: str | None) -> None:
    """Tells them once when it goes wrong, and once when it is mended. `name` is that of its block in upkeep.j2."""
    raised = centre.session.get(Alarm, name)
    if bool(problem) == bool(raised):
        return
    if raised:
        centre.session.delete(raised)
    else:
        centre.add(Alarm(name=name, since=centre.now))
    sending.tell(centre.real(), people.controllers(centre), Message(f"upkeep/{name}", SentKind.FAULT, problem=problem))
