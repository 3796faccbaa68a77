"""What is shown beside a report at the desk: what was said since, a likely duplicate, and a board's update."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.centre.core.context import Centre
from bot.centre.desk import board_updates, claims, duplicates, joining
from store import Person, Received


@dataclass(frozen=True)
class Beside:
    thread: joining.Thread
    like: str | None
    update: board_updates.Update | None
    taker: Person | None


def beside(centre: Centre, reports: Sequence[Received], most: int) -> dict[int, Beside]:
    """By each report's number. `most` is how much of its thread is wanted."""
    waiting = [report for report in reports if report.unscreened or joining.waits_with_another(centre, report)]
    like = duplicates.likely(centre, [report for report in waiting if report.unscreened])
    return {
        report.id: Beside(
            joining.thread(centre, report, most) if most else joining.Thread(report, []),
            like.get(report.id),
            board_updates.in_report(centre.resuming(report), report) if report in waiting else None,
            claims.holder(centre, report),
        )
        for report in reports
    }
