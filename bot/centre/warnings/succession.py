"""Which bulletin updates or cancels which, in whatever order they arrive."""

from datetime import datetime

from sqlmodel import col

from bot.centre.core.context import Centre
from store import Bulletin, Standing


def earlier(centre: Centre, bulletin: Bulletin) -> list[Bulletin]:
    found = (each for reference in bulletin.refers_to.splitlines() for each in _named(centre, bulletin, reference))
    return list({each.id: each for each in found}.values())


def later(centre: Centre, bulletin: Bulletin) -> Bulletin | None:
    """One that came first, and was still waiting for this. A reused identifier is never taken for what has ended."""
    mentions = col(Bulletin.refers_to).contains(bulletin.identifier, autoescape=True)
    for other in centre.all(Bulletin, mentions, Bulletin.id != bulletin.id):
        if [each.id for each in earlier(centre, other) if each.identifier == bulletin.identifier] == [bulletin.id]:
            return other
    return None


def began(bulletin: Bulletin) -> datetime:
    """When the first message of its series was sent."""
    times = (_moment(reference.rpartition(",")[2]) for reference in bulletin.refers_to.splitlines())
    return min([bulletin.sent_at, *filter(None, times)])


def _named(centre: Centre, by: Bulletin, reference: str) -> list[Bulletin]:
    """Services misquote their own name, or the time, so either will do beside the identifier."""
    parts = reference.rsplit(",", 2)
    identifier, sent = parts[min(1, len(parts) - 1)], _moment(parts[-1])
    alike = [
        each
        for each in centre.all(Bulletin, Bulletin.identifier == identifier, Bulletin.id != by.id)
        if identifier and (each.standing == Standing.UNREAL) == (by.standing == Standing.UNREAL)
    ]
    exactly = [each for each in alike if each.sent_at == sent]
    return exactly or [each for each in alike if each.sender == by.sender and each.sent_at <= by.sent_at][-1:]


def _moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else None
