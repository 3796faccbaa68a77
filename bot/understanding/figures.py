"""The counts in a report, such as the 85 of "Pangai Hall now has 85 people"."""

import re
from collections.abc import Sequence

from bot.plan.names import name_key, plain_digits
from bot.understanding import triage as triage_words
from bot.understanding.language import Language

_COUNT = re.compile(r"(?<![\w:./-])[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])|(?<![\w:./-])[0-9]{1,6}(?![\w%]|[:./-][0-9])")
WORDS_AFTER = 3


def counts_in(text: str, fields: Sequence[str], language: Language) -> dict[str, str]:
    """By field. Nothing unless each is plainly a count as it stands now, of one field alone."""
    triage, text = language.sentences.triage, plain_digits(text)
    if "?" in text or not set(name_key(text).split()).isdisjoint(triage.not_counts):
        return {}

    def names(field: str, words: list[str]) -> bool:
        return all({part, *triage.figures.get(part, ())} & set(words) for part in name_key(field).split())

    found: dict[str, str] = {}
    for count in _COUNT.finditer(text):
        after = name_key(re.split(r"[,.;0-9]| and ", text[count.end() :])[0]).split()[:WORDS_AFTER]
        before = name_key(re.split(r"[,.;0-9]", text[: count.start()])[-1]).split()[-WORDS_AFTER:]
        named = [field for field in fields if names(field, after)] or [
            field for field in fields if names(field, before)
        ]
        # "12 people injured" is no count of a shelter's people.
        others = [
            word
            for word in after
            if not any(
                word in (part, *triage.figures.get(part, ())) for field in named for part in name_key(field).split()
            )
        ]
        if (
            len(named) > 1
            or (named and triage_words.rank(" ".join(others), [language]).score)
            or any(field in found for field in named)
        ):
            return {}
        found |= dict.fromkeys(named, count[0].replace(",", ""))
    return found
