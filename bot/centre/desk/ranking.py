"""A report's place in the desk's queue. Ranking only ever raises one: nothing is hidden or closed by it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.centre.core.context import Centre
from bot.understanding import triage
from bot.understanding.language import Language, languages_of
from bot.understanding.triage import Ranking
from store import Received

SAID_URGENT = 10
"""Anyone can type the word, so from a stranger it counts for little."""
VOUCHED = 200
"""Added to an urgent report from the roster, so that no surge of strangers can bury it."""
RAISED_BY_HAND = 500
MOST_WORDS = 4
_REAL = r"(no[ -]?duff|(this is )?(not an? (drill|exercise)|(a )?real emergency))\b"
_URGENT = re.compile(rf"\W*(urgent|priority|{_REAL})", re.IGNORECASE)


def is_no_duff(text: str) -> bool:
    """The words that mark a real report during an exercise."""
    return bool(re.match(rf"\W*((eoc|report|relay|urgent|priority)\W+)*{_REAL}", text, re.IGNORECASE))


def is_urgent(words: str) -> bool:
    """Whether its writer says so."""
    return bool(_URGENT.match(words))


def of_words(words: str, languages: Sequence[Language]) -> Ranking:
    found = triage.rank(words, languages)
    return replace(found, score=found.score + SAID_URGENT, urgent=True) if is_urgent(words) else found


def of_report(centre: Centre, report: Received, words: str | None = None, *, urgent: bool = False) -> Ranking:
    """By its own words alone."""
    person = report.person
    languages = languages_of(centre.plan).for_writer(person.language if person else None)
    found = of_words(report.words if words is None else words, languages)
    urgent = urgent or found.urgent
    signs = found.words[:MOST_WORDS] if found.score >= triage.HEALTH else ()
    return Ranking(found.score + (VOUCHED if urgent and person else 0), signs, urgent)


def rank(centre: Centre, report: Received, words: str, *, urgent: bool) -> None:
    found = of_report(centre, report, words, urgent=urgent)
    report.urgent, report.score, report.raised_by = found.urgent, found.score, ", ".join(found.words)


def is_grave(report: Received) -> bool:
    return report.urgent or report.score >= triage.HEALTH


def lift(first: Received, addition: Received) -> None:
    """What is added to a report can raise it, and never lowers it."""
    first.urgent = first.urgent or addition.urgent
    if addition.score > first.score:
        first.score, first.raised_by = addition.score, addition.raised_by


def set_by_hand(report: Received, *, urgent: bool) -> None:
    report.urgent, report.score, report.raised_by = urgent, RAISED_BY_HAND if urgent else 0, ""
