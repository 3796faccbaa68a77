"""What the wall shows, and in which order. Nothing here reads the whole message log."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from markupsafe import Markup
from sqlalchemy.orm import joinedload
from sqlmodel import col, func, select

from bot.centre.boards import boards
from bot.centre.channels.outages import DEAF
from bot.centre.checklists import checklists
from bot.centre.core.context import Centre
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import queue
from bot.centre.views import mapping, situation
from bot.delivery import deadlines, inbox
from bot.plan.schema import View
from bot.web import maps
from bot.web.pages import chat_words, render
from store import Call, Outage, Received, Sent, SentState, Step, Task

LATEST_REPORTS = 20
MOST_PRESSING = 5
SHOWN_AS_DUE = timedelta(minutes=30)
"""After the time that someone gave, unless they sign in."""
SEARCHED = 2000
"""How many of the latest reports are ever looked through."""
MOST_PINS = 300
BEHIND_AFTER = timedelta(minutes=1)


@dataclass(frozen=True)
class ChannelState:
    channel: str
    outage: Outage | None
    deaf: Outage | None
    queued: int


def draw(sight: Sight) -> Markup:
    centre = sight.centre
    facts = situation.read(centre)
    pins = [pin for pin in mapping.pins(sight, MOST_PINS) if pin.position and pin.status != mapping.Status.CLOSED]

    return render(
        "wall_panels.html",
        sight=sight,
        plan=centre.plan,
        now=centre.now,
        use=chat_words(sight),
        is_exercise=centre.is_exercise,
        situation=facts,
        tasks=sorted(facts.tasks, key=lambda task: _most_pressing(task, centre.now)),
        due_since=centre.now - SHOWN_AS_DUE,
        arrivals=_arrivals(centre, facts.tasks),
        work_due=_by_minute_due(centre, [*facts.tasks, *checklists.live(centre)]),
        boards={key: lines for key, lines in _boards(centre).items() if sight.board(key)},
        reports=_latest_reports(sight),
        pins=maps.marks(sight, pins),
        pinned=pins,
        channels=_channel_states(centre),
        behind_since=_behind_since(centre),
    )


def _most_pressing(task: Task, now: datetime) -> tuple[bool, bool, bool, datetime]:
    overdue = task.due_at is not None and task.due_at <= now
    return not overdue, not task.urgent, task.due_at is None, task.due_at or task.created_at


def _arrivals(centre: Centre, tasks: list[Task]) -> dict[str, datetime]:
    """When each crew has said that it will be there, by its task."""
    said = centre.all(
        Call, col(Call.ref).in_([task.ref for task in tasks]), Call.current, col(Call.arrives_at).is_not(None)
    )
    return {call.ref: call.arrives_at for call in said if call.arrives_at}


def _by_minute_due(centre: Centre, work: list[Task | Step]) -> list[tuple[datetime, list[Task | Step]]]:
    due = defaultdict(list)
    for item in work:
        if item.due_at and item.due_at > centre.now:
            due[item.due_at.replace(second=0, microsecond=0)].append(item)
    return sorted(due.items())


def _boards(centre: Centre) -> dict[str, list[boards.Line]]:
    """The boards that have rows. Of both boards and rows, the latest changed comes first."""
    if (incident := centre.incident) is None:
        return {}

    def age(line: boards.Line) -> tuple[bool, timedelta]:
        return line.at is None, centre.now - (line.at or incident.opened_at)

    kept = [key for key, board in centre.plan.boards.items() if board.shows == View.ROWS]
    filled = {key: sorted(rows.values(), key=age) for key in kept if (rows := boards.rows(centre, key))}
    return dict(sorted(filled.items(), key=lambda board: age(board[1][0])))


def _latest_reports(sight: Sight) -> list[Received]:
    """The desk's most pressing stay on top until they are screened, however much comes in after them."""
    centre = sight.centre
    shown = (centre.not_elsewhere(Received), sight.where(Received), ~col(Received.erased))
    pressing = queue.pile(centre, Received.unscreened, Received.urgent, *shown, most=MOST_PRESSING).top
    # The ids are read from an index alone.
    at_desk = select(Received.id).where(col(Received.desk_at).is_not(None)).order_by(col(Received.desk_at).desc())
    found = select(Received).where(col(Received.id).in_(at_desk.limit(SEARCHED)), *shown)
    with_senders = found.options(joinedload(Received.person))  # type: ignore[arg-type]
    latest = centre.session.exec(with_senders.order_by(col(Received.id).desc()).limit(LATEST_REPORTS))
    reports = {report.id: report for report in [*pressing, *latest]}.values()
    # Once an exercise is over, nobody must take its reports for real ones.
    return list(filter(centre.counts, reports))


def _channel_states(centre: Centre) -> list[ChannelState]:
    outages = {outage.channel: outage for outage in centre.all(Outage)}
    unsent = col(Sent.state).in_([SentState.QUEUED, SentState.AT_GATEWAY])
    waiting = select(Sent.channel, func.count()).where(unsent).group_by(Sent.channel)
    queued = dict(centre.session.exec(waiting).all())
    return [
        ChannelState(name, outages.get(name), outages.get(name + DEAF), queued.get(name, 0)) for name in centre.channels
    ]


def _behind_since(centre: Centre) -> datetime | None:
    """The page can be fresh while the worker is stuck, and must not then look as if all were quiet."""
    waiting = inbox.next_waiting(centre.session, 1)
    times = [waiting[0].created_at if waiting else None, deadlines.earliest(centre.session.connection())]
    oldest = min(filter(None, times), default=None)
    return oldest if oldest and centre.now - oldest > BEHIND_AFTER else None
