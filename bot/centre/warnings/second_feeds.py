"""One hazard that two feeds both report."""

from datetime import timedelta

from bot.centre.core.context import Centre
from bot.centre.warnings import bulletins
from bot.plan.names import name_key
from store import Bulletin

CLOSE_TOGETHER = timedelta(hours=6)
_SAYS_NOTHING = {"warning", "alert", "the", "of", "and"}
_ANY_PLACE = {"county", "district", "region", "province", "island", "islands", "coast", "coastal", "area", "areas"}


def _words(text: str) -> set[str]:
    return set(name_key(text).split()) - _SAYS_NOTHING


def alarmed_already(centre: Centre, bulletin: Bulletin) -> Bulletin | None:
    """Another feed's current warning of the same event, no milder, for every place that this one names."""
    recent = (
        Bulletin.feed != bulletin.feed,
        Bulletin.urgent,
        bulletins.is_current(centre),
        Bulletin.created_at > centre.now - CLOSE_TOGETHER,
    )
    places = _words(bulletin.area) - _ANY_PLACE
    for other in centre.all(Bulletin, *recent) if places else ():
        is_no_milder = bulletins.mildness(other.severity) <= bulletins.mildness(bulletin.severity)
        if is_no_milder and _words(other.event) == _words(bulletin.event) and places <= _words(other.area):
            return other
    return None
