"""Telling the desk, once, that a feed of warnings cannot be read; and once that it is back."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from store import Deadline, FeedOutage

PATIENCE = timedelta(minutes=5)


def changed(centre: Centre, feed: str, problem: str | None) -> None:
    outage = centre.session.get(FeedOutage, feed)
    if problem is not None and outage is None:
        centre.add(FeedOutage(feed=feed, since=centre.now, problem=problem))
        _declare.after(centre, feed, PATIENCE)
    elif problem is None and outage:
        if outage.declared:
            sending.tell(centre, people.desk(centre), Message("warning/feed_back", outage=outage))
        _forget(centre, outage)


def forget_unlisted(centre: Centre) -> None:
    listed = [feed.title for feed in centre.plan.warnings.feeds]
    for outage in centre.all(FeedOutage, col(FeedOutage.feed).not_in(listed)):
        _forget(centre, outage)


def declared(centre: Centre) -> list[FeedOutage]:
    return centre.all(FeedOutage, FeedOutage.declared)


def _forget(centre: Centre, outage: FeedOutage) -> None:
    _declare.cancel(centre, outage.feed)
    centre.session.delete(outage)
    centre.session.flush()


@timer("feed.outage", of_centre=True)
def _declare(centre: Centre, due: Deadline) -> None:
    outage = centre.session.get_one(FeedOutage, due.subject)
    outage.declared = True
    sending.tell(centre, people.desk(centre), Message("warning/feed_down", outage=outage))
