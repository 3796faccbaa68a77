"""The time of arrival in an answer: "20 mins", "there by 9"."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from bot.plan.durations import read_duration
from bot.plan.names import plain_digits
from bot.understanding.language import Language
from bot.understanding.times import next_on_the_clock

FURTHEST = timedelta(hours=12)
LONGEST_TEXT = 300


def arrival_in(text: str, now: datetime, zone: ZoneInfo, languages: Sequence[Language]) -> datetime | None:
    """None unless the text gives exactly one time."""
    for language in languages:
        if any(language.not_arrivals.first(each.words) for each in language.speller.clauses(text[:LONGEST_TEXT])):
            return None
        moments = set(_moments(_in_figures(text[:LONGEST_TEXT], language), now, zone, language))
        if moments:
            return moments.pop() if len(moments) == 1 else None
    return None


def _in_figures(text: str, language: Language) -> str:
    def standard(word: re.Match[str]) -> str:
        spelt = language.speller.words(word[0]).strip()
        return spelt if read_duration(f"1 {spelt}") else str(language.sentences.numbers.get(spelt, word[0]))

    text = re.sub(r"half an? (hour|hr)", "30 min", plain_digits(text).lower()).replace("and a half", "30 min")
    # "1 hr 30" leaves its minutes unnamed.
    return re.sub(r"(hours [0-5][0-9])(?! ?\w)", r"\1 minutes", re.sub(r"[^\W\d_]+", standard, text))


def _moments(text: str, now: datetime, zone: ZoneInfo, language: Language) -> Iterator[datetime]:
    used: set[int] = set()
    for phrase in language.arrivals:
        for found in phrase.regex.finditer(text):
            kind, words = next((kind, words) for kind, words in found.groupdict().items() if words)
            if found.start(kind) in used or text[: found.start()][-1:].isalnum():
                continue
            if kind == "clock":
                moment = next_on_the_clock(words, now, zone)
            else:
                length = timedelta(minutes=int(words)) if kind == "minutes" else read_duration(words)
                moment = now + length if length else None
            # "At 12 Wharf Road" and "in 2 trucks" are no times.
            following = text[found.end() :].split()[:1] if text[found.end(kind) : found.end()] == " " else []
            counts = (
                words.isdigit() and len(words) < 3 and following and following[0] not in language.sentences.after_a_time
            )
            if moment and now < moment <= now + FURTHEST and not counts:
                used.update(range(*found.span(kind)))
                yield moment
