"""What is shown beside a report at the desk: what was said since, a likely duplicate, and a board's update."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.centre.core.context import Centre
from bot.centre.desk import board_updates, claims, duplicates, joining, threads
from store import Person, Received, Task


@dataclass(frozen=True)
class Beside:
    thread: threads.Thread
    like: str | None
    update: board_updates.Update | None
    taker: Person | None
    follows: Task | None
    """The task that was made from its sender's last report."""


def beside(centre: Centre, reports: Sequence[Received], most: int) -> dict[int, Beside]:
    """By each report's number. `most` is how much of its thread is wanted."""
    waiting = [report for report in reports if report.unscreened or joining.waits_with_another(centre, report)]
    like = duplicates.likely(centre, [report for report in waiting if report.unscreened])
    return {
        report.id: Beside(
            threads.of(centre, report, most) if most else threads.Thread(report, []),
            like.get(report.id),
            board_updates.in_report(centre.resuming(report), report) if report in waiting else None,
            claims.holder(centre, report),
            _task_before(centre, report) if report.unscreened else None,
        )
        for report in reports
    }


def _task_before(centre: Centre, report: Received) -> Task | None:
    earlier = joining.previous(centre, report)
    return centre.last(Task, joining.is_ref_in(Task.origin, joining.first_of(centre, earlier))) if earlier else None
