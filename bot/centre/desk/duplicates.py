"""Reports that may be of the same thing, by their words, place and time. They are only ever suggested."""

from collections.abc import Sequence
from datetime import timedelta

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.plan.distances import km_between
from bot.understanding.language import languages_of
from bot.understanding.likeness import gist, likeness
from store import Received, ReceivedKind

WITHIN = timedelta(hours=2)
MOST_COMPARED = 300
NEAR_KM = 0.2


def likely(centre: Centre, reports: Sequence[Received]) -> dict[int, str]:
    """For each of these that has one, by its number, the reference of the earlier report that it is most like."""
    if not reports:
        return {}
    language = languages_of(centre.plan).for_writer(None)[0]
    since = min(report.created_at for report in reports) - WITHIN
    is_earlier = (Received.id < max(report.id for report in reports), col(Received.desk_at) > since)
    others = centre.latest(Received, *is_earlier, Received.kind == ReceivedKind.REPORT, most=MOST_COMPARED)
    found = {}
    for report in reports:
        own = gist(report.words, language)
        scored = (
            (
                likeness(own, gist(other.words, language), is_near=_is_near(report, other)),
                -(other.joined_id or other.id),
            )
            for other in others
            if other.id < report.id and _could_be_one(report, other)
        )
        share, negated = max(scored, default=(0, 0))
        if share:
            found[report.id] = f"{Received.letter}{-negated}"
    return found


def _could_be_one(report: Received, other: Received) -> bool:
    is_apart = None not in (report.latitude, other.latitude) and not _is_near(report, other)
    is_joined = (other.joined_id or other.id) == (report.joined_id or report.id)
    return (
        other.incident_id == report.incident_id
        and report.created_at - other.created_at <= WITHIN
        and not (is_apart or is_joined)
    )


def _is_near(one: Received, other: Received) -> bool:
    if one.latitude is None or one.longitude is None or other.latitude is None or other.longitude is None:
        return False
    return km_between((one.latitude, one.longitude), (other.latitude, other.longitude)) <= NEAR_KM
