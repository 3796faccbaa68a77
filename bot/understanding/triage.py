"""How far a report should be raised at the desk, from the words that tell of danger to life or health."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.understanding.language import Language

LIFE, HEALTH, SERIOUS, CONCERN = 100, 40, 10, 2
_WEIGHTS = {"life": LIFE, "health": HEALTH, "serious": SERIOUS, "concern": CONCERN}
MOST_COUNTED = 3
"""Of each kind, so that a long list of small things never passes one grave one."""
LONGEST_READ = 2000
SHORTEST_SLIP = 5


@dataclass(frozen=True)
class Ranking:
    score: int
    words: tuple[str, ...]
    """Those that raised it, the gravest first."""
    urgent: bool


def rank(text: str, languages: Sequence[Language]) -> Ranking:
    return max((_rank(text[:LONGEST_READ], language) for language in languages), key=lambda each: each.score)


def _rank(text: str, language: Language) -> Ranking:
    found: dict[str, dict[str, None]] = {kind: {} for kind in _WEIGHTS}
    # "Injured: 0" is one statement.
    for clause in language.speller.clauses(text.replace(":", " ")):
        words = "".join(f"{_mended(language, word)} " for word in clause.words.split())
        for kind, sign in _signs(words, language):
            found[kind][sign] = None
    life, health, serious, concern = (min(len(found[kind]), MOST_COUNTED) for kind in _WEIGHTS)
    # Any danger to life stays above any illness.
    score = LIFE + HEALTH + SERIOUS * (life + health) if life else HEALTH * min(health, 2)
    signs = tuple(sign for its in found.values() for sign in its)
    return Ranking(score + SERIOUS * serious + CONCERN * concern, signs, urgent=bool(life) or health > 1)


def _signs(words: str, language: Language) -> Iterator[tuple[str, str]]:
    """Each word counts once, for the gravest kind that it fits."""
    spent = [found.span() for found in language.signs["harmless"].finditer(words)]
    for kind in _WEIGHTS:
        for found in language.signs[kind].finditer(words):
            if found[0] and not any(start < found.end() <= end for start, end in spent):
                spent.append(found.span())
                if not _is_denied(words[: found.start()], found[0], language):
                    yield kind, found[0].strip()


def _is_denied(before: str, sign: str, language: Language) -> bool:
    """As in "no injuries", "nobody was hurt or trapped" and "no people are trapped"."""
    triage = language.sentences.triage
    for word in reversed(before.split()):
        if word in triage.negations:
            return sign.split()[0] not in triage.negations
        if word not in triage.between and not _is_a_sign(word, language):
            return False
    return False


def _is_a_sign(word: str, language: Language) -> bool:
    return any(language.signs[kind].fullmatch(f"{word} ") for kind in ("life", "health"))


@lru_cache(maxsize=8192)
def _mended(language: Language, word: str) -> str:
    triage = language.sentences.triage
    if len(word) < SHORTEST_SLIP or word in triage.never_slips or word in _vocabulary(language):
        return word
    near = process.extractOne(word, triage.slips, scorer=OSA.distance, score_cutoff=1 + (len(word) > 8))
    return near[0] if near and near[0][0] == word[0] else word


@lru_cache(maxsize=32)
def _vocabulary(language: Language) -> frozenset[str]:
    triage = language.sentences.triage
    listed = (triage.life, triage.health, triage.serious, triage.concern, triage.harmless, language.sentences.lists)
    return frozenset(re.findall(r"[^\W\d_]+", str(listed)))
