"""Matching names the way people type them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

_APOSTROPHES = dict.fromkeys(map(ord, "'`ʻʼ‘’"))


def name_key(name: str) -> str:
    """What is left of a name without case, accents, apostrophes and punctuation, which keypads cannot always make."""
    letters = unicodedata.normalize("NFKD", name.translate(_APOSTROPHES).casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", plain))


def nearest(word: str, known: Iterable[str], cutoff: float = 0.65) -> str | None:
    """The known word that `word` was most likely meant to be."""
    by_key = {name_key(name): name for name in known}
    matches = difflib.get_close_matches(name_key(word[:80]), by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str], *, listing: bool = True) -> str:
    """A hint to end an error about a file with."""
    known = list(known)
    guess = nearest(word, known)
    return f" Did you mean '{guess}'?" if guess else f" Choose from: {', '.join(known[:30])}." if listing else ""


def plain_digits(text: str) -> str:
    """The text with digits of any script as 0 to 9. Its length does not change."""
    return text if text.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), text)
