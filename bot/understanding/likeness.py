"""Whether two reports seem to tell of the same thing, by their words."""

import re
from dataclasses import dataclass
from functools import lru_cache

from bot.understanding.language import Language

STEM = 5
LONGEST_READ = 500


@dataclass(frozen=True)
class Gist:
    words: frozenset[str]
    names: frozenset[str]
    """Those with a capital inside a sentence, which are mostly places."""


@lru_cache(maxsize=1024)
def gist(text: str, language: Language) -> Gist:
    common = {*language.sentences.small_words, *language.sentences.triage.common_words}

    def stems(words: list[str]) -> frozenset[str]:
        return frozenset(word.lower().removesuffix("s")[:STEM] for word in words if word.lower() not in common)

    text = text[:LONGEST_READ]
    inside = re.findall(r"(?<=[^\W_] )[^\W\d_]{3,}", text.replace(",", ""))
    return Gist(stems(re.findall(r"[^\W\d_]{3,}", text)), stems([word for word in inside if word.istitle()]))


def likeness(one: Gist, other: Gist, *, is_near: bool) -> float:
    """From 0 to 1, and 0 unless they are likely to be one thing. `is_near`: they were sent from the same spot."""
    shared = one.words & other.words
    shares_place = is_near or bool(shared & (one.names | other.names))
    # A tree down at Hihifo is not the tree down at Pangai.
    if not shared or (one.names - other.words and other.names - one.words and not is_near):
        return 0
    share = len(shared) / min(len(one.words), len(other.words))
    is_likely = is_near or (len(shared) >= 2 and share >= 0.5 if shares_place else len(shared) >= 3 and share >= 0.7)
    return share if is_likely else 0
