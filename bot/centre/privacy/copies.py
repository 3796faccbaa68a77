"""Finding the copies of someone's words and number inside other texts, whole or cut short. It needs no database."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from store import ERASED

SHORTEST = 3
"""In letters. Anything shorter, such as "ok", says nothing about anyone and is in every other message."""
PIECE = 20
"""In a text about the same item, this many letters in a row are a copy."""
QUOTATION = 40
"""The same, in any other text."""
RUN = 4
MOST_ALIKE = 20
_REF = re.compile(r"\b[A-Z][0-9]{1,9}\b")
_NUMBERS = [re.compile(r"(?<![\w+])\+?[0-9]{5,}"), re.compile(r"(?<![\w+])[+(]?[0-9][0-9 ().-]{5,18}[0-9]")]
_ADDRESS = re.compile(r"[\w.+@-]{5,}\w")
NATIONAL_DIGITS = 7

Span = tuple[int, int]


def _runs(text: str) -> Iterator[tuple[str, ...]]:
    words = re.findall(r"\w+", text)
    return zip(*(words[start:] for start in range(RUN)), strict=False)


@dataclass
class Copies:
    by_ref: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """The words to be erased, by each item that carries them."""
    addresses: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    """Erased wherever they stand."""
    words: str = ""
    """The same, in capitals or not."""
    _by_run: dict[tuple[str, ...], list[str]] = field(default_factory=lambda: defaultdict(list))
    _endings: set[str] = field(default_factory=set)

    def add_words(self, refs: Iterable[str], *texts: str | None) -> None:
        for text in {" ".join(text.split()) for text in texts if text and text != ERASED}:
            if len(text) >= SHORTEST:
                for ref in refs:
                    self.by_ref[ref].add(text)
                for run in set(_runs(text)):
                    self._by_run[run] += [text] * (len(self._by_run[run]) < MOST_ALIKE)

    def add_address(self, address: str) -> None:
        self.addresses.add(address.lower())
        if address.startswith("+"):
            # Staff type it without the country's code, which has up to three digits.
            self._endings |= {address[cut:] for cut in range(1, 5) if len(address) - cut >= NATIONAL_DIGITS or cut == 1}

    def carried_by(self, *texts: str | None) -> set[str]:
        """The words of every item that these texts name."""
        refs = (ref for text in texts if text for ref in _REF.findall(text))
        return {words for ref in refs if ref in self.by_ref for words in self.by_ref[ref]}

    def without(self, value: Any, known: set[str], *, quotations: bool = True) -> Any:
        """`known` are the words that it is likely to hold. It may be a column of JSON."""
        if isinstance(value, dict):
            return {key: self.without(each, known, quotations=quotations) for key, each in value.items()}
        if isinstance(value, list):
            return [self.without(each, known, quotations=quotations) for each in value]
        if not isinstance(value, str) or len(value) < SHORTEST:
            return value
        quoted = {words for run in _runs(value) for words in self._by_run.get(run, ())} - known if quotations else set()
        spans = [*self._contacts(value), *(_pieces(value, known, quoted) if known or quoted else ())]
        return _blanked(value, spans) if spans else value

    def _contacts(self, text: str) -> Iterator[Span]:
        if self.words:
            pattern = r"\s+".join(map(re.escape, self.words.split()))
            yield from (found.span() for found in re.finditer(rf"(?<!\w){pattern}(?!\w)", text, re.IGNORECASE))
        if self.addresses:
            yield from (found.span() for found in _ADDRESS.finditer(text) if found[0].lower() in self.addresses)
        for found in (found for pattern in _NUMBERS if self._endings for found in pattern.finditer(text)):
            if re.sub("[^0-9]", "", found[0]).lstrip("0") in self._endings:
                yield found.span()
        for name in (name for name in self.names if name in text):
            yield from (found.span() for found in re.finditer(rf"(?<!\w){re.escape(name)}(?!\w)", text))


def _pieces(text: str, known: set[str], quoted: set[str]) -> Iterator[Span]:
    """A copy may have had its line breaks turned into spaces, so both sides are compared that way."""
    places = [found.start() for found in re.finditer(r"\S|\s+", text)]
    plain = "".join(" " if text[place].isspace() else text[place] for place in places)
    for words in known | quoted:
        for start, end in _found(plain, words, is_known=words in known):
            yield places[start], places[end - 1] + 1


def _found(text: str, words: str, *, is_known: bool) -> Iterator[Span]:
    length = PIECE if is_known else QUOTATION
    if len(words) <= length:
        edges = (r"(?<!\w)" * words[0].isascii(), r"(?!\w)" * words[-1].isascii())
        whole = re.finditer(f"{edges[0]}{re.escape(words)}{edges[1]}", text) if is_known or len(words) > PIECE else ()
        yield from (found.span() for found in whole)
    else:
        windows = {words[start : start + length] for start in range(len(words) - length + 1)}
        yield from ((at, at + length) for at in range(len(text) - length + 1) if text[at : at + length] in windows)
    # A list gives only the start of it, and the next page of an SMS only the end.
    for cut in re.finditer(r"\.\.\.|$", text) if is_known else ():
        if size := next((n for n in range(PIECE, SHORTEST, -1) if text.endswith(words[:n], 0, cut.start())), 0):
            yield cut.start() - min(size, len(words)), cut.start()
    if is_known and (size := next((n for n in range(PIECE, SHORTEST, -1) if text.startswith(words[-n:])), 0)):
        yield 0, min(size, len(words))


def _blanked(text: str, spans: list[Span]) -> str:
    pieces: list[str] = []
    reached = -1
    for start, end in sorted(spans):
        if start > reached:
            pieces += [text[max(reached, 0) : start], ERASED]
        reached = max(reached, end)
    return "".join([*pieces, text[reached:]])
