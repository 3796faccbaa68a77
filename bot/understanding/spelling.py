"""Cutting a message into clauses, and giving each word its standard spelling."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.plan.names import plain_digits
from bot.plan.schema.sentences import Sentences
from bot.understanding.parser import ANY_REF

REFERENCE = "REF"
SHORTEST_SLIP = 6
"""Too many ordinary words are one letter away from a shorter one. There, only swapped or doubled letters are slips."""
LONGEST_WITH_SLIPS = 6
"""In words."""
_BREAK = re.compile(r"((?:[!?;\n…()]|[.,:](?![0-9])|(?<![0-9])[.,:]|\s[-–—]+\s|[–—])+)")
_EMOJI = re.compile(r"[\u2600-\u27bf\U0001f190-\U0001f3fa\U0001f400-\U0001faff]")
_TOKEN = re.compile(rf"10-4|(?<![0-9])0k\b|[0-9]+|[^\W\d_]+(?:'[^\W\d_]+)?|{_EMOJI.pattern}")


@dataclass(frozen=True)
class Clause:
    words: str
    """Each with a space after it."""
    asks: bool = False
    """It ends with a question mark."""
    contrasts: bool = False


def _bare(text: str) -> str:
    letters = unicodedata.normalize("NFKD", re.sub("[’‘ʻʼ`]", "'", plain_digits(text)).casefold())
    return (
        "".join(letter for letter in letters if not unicodedata.combining(letter)) if not letters.isascii() else letters
    )


class Speller:
    def __init__(self, sentences: Sentences) -> None:
        self._standard = {
            " ".join(_TOKEN.findall(_bare(typed))): word for word, its in sentences.spellings.items() for typed in its
        }
        self._longest = max((typed.count(" ") + 1 for typed in self._standard), default=1)
        self._slips = [slip for slip in sentences.slips if " " not in slip]
        self._phrases = [slip for slip in sentences.slips if " " in slip]
        self._known = {*re.findall(r"[^\W\d_]+", str((sentences.cues, sentences.lists))), *sentences.never_slips}
        self._known |= {word for typed in (*self._standard, *self._phrases) for word in typed.split()}
        self._contrasts = set(sentences.contrasts)
        cuts = "|".join(map(re.escape, sorted([*sentences.contrasts, *sentences.joiners], key=len, reverse=True)))
        self._cut = re.compile(rf"(?<!\S)({cuts or '(?!)'}) (?!far |much |many )")
        self._mend = lru_cache(maxsize=4096)(self._mended)
        # A report is cut up to be understood, and again to be ranked.
        self.clauses = lru_cache(maxsize=2)(self._clauses)

    def _clauses(self, text: str) -> Sequence[Clause]:
        pieces = _BREAK.split(_EMOJI.sub(self._as_a_clause, ANY_REF.sub(" ⁂ ", text)) + ".")
        found = []
        for piece, mark in zip(pieces[::2], pieces[1::2], strict=False):
            first, *rest = self._cut.split(self.words(piece))
            cut = [("", first), *zip(rest[::2], rest[1::2], strict=True)]
            contrasts = False
            for place, (joiner, words) in enumerate(cut, 1):
                contrasts = contrasts or joiner in self._contrasts
                if words:
                    found.append(Clause(words, "?" in mark and place == len(cut), contrasts))
                    contrasts = False
        return tuple(found)

    def _as_a_clause(self, emoji: re.Match[str]) -> str:
        return f"\n{emoji[0]}\n" if emoji[0] in self._standard else "\n"

    def words(self, text: str) -> str:
        typed = [
            word for part in _bare(text).split("⁂") for word in (*map(self._mend, _TOKEN.findall(part)), REFERENCE)
        ][:-1]
        self._mend_phrases(typed)
        standard, at = [], 0
        while at < len(typed):
            sizes = range(min(self._longest, len(typed) - at), 0, -1)
            size = next((size for size in sizes if " ".join(typed[at : at + size]) in self._standard), 1)
            phrase = " ".join(typed[at : at + size])
            standard.append(self._standard.get(phrase, phrase))
            at += size
        return "".join(f"{word} " for word in standard)

    def _mend_phrases(self, typed: list[str]) -> None:
        """A slip in a short word shows only from its neighbours, as in "cabt make it"."""
        for size in (3, 2) if len(typed) <= LONGEST_WITH_SLIPS else ():
            for at in range(len(typed) - size + 1):
                words = typed[at : at + size]
                if sum(word not in self._known for word in words) != 1 or not all(map(str.isalpha, words)):
                    continue
                near = process.extract(" ".join(words), self._phrases, scorer=OSA.distance, score_cutoff=1)
                if len(near) == 1 and near[0][0].count(" ") == size - 1:
                    typed[at : at + size] = near[0][0].split()

    def _mended(self, word: str) -> str:
        if word in self._standard:
            return word
        word = word.replace("'", "")
        if word in self._known or not word.isalpha():
            return word
        single = re.sub(r"(.)\1+", r"\1", word)
        for right in (*self._slips, *self._standard) if single != word else ():
            if (
                re.sub(r"(.)\1+", r"\1", right) == single
                and len(word) > len(right)
                and (word[-1] == word[-2] or right in self._slips)
            ):
                return right
        for right, _, _ in process.extract(word, self._slips, scorer=OSA.distance, score_cutoff=1):
            if (len(right) >= SHORTEST_SLIP and word[0] == right[0]) or sorted(word) == sorted(right):
                return right
        return word
