"""Dividing a long text into pieces that a channel will carry, with nothing cut."""

import unicodedata
from bisect import bisect_left
from collections.abc import Callable
from functools import lru_cache

from bot import channels

LONGEST = 4096
_LABEL_ROOM = "(999/999) "


def utf16_units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


@lru_cache(maxsize=64)
def split(text: str, channel: str, mark: str = "") -> tuple[str, ...]:
    """The text itself if it fits; else numbered pieces, since a later one can overtake an earlier.

    Every piece starts with `mark`, if the text does.
    """
    fits = channels.named(channel).fits
    if fits(text):
        return (text,)
    pieces, text = [], text.removeprefix(mark).lstrip()
    while text:
        end = _best_end(text, lambda piece: fits(f"{mark} {piece}"))
        pieces.append(text[:end].rstrip())
        text = text[end:].lstrip("\n")
    return tuple(f"{mark} ({number}/{len(pieces)}) {piece}".lstrip() for number, piece in enumerate(pieces, 1))


def top(text: str, channel: str, most_segments: int) -> tuple[str, str]:
    """As much of a text as fits in so many segments, with room for a line about the rest; and the rest."""
    segments = channels.named(channel).cost
    if segments(text[:LONGEST]) <= most_segments:
        return text, ""
    end = _best_end(text, lambda start: segments(start + " " * 20) <= most_segments)
    return text[:end].rstrip(), text[end:].lstrip("\n")


def _best_end(text: str, fits: Callable[[str], bool]) -> int:
    lengths = range(1, min(len(text), LONGEST) + 1)
    most = bisect_left(lengths, True, key=lambda length: not fits(_LABEL_ROOM + text[:length]))
    if most == len(text):
        return most
    for gap in ("\n\n", "\n", " "):
        if (found := text.rfind(gap, most // 2, most)) != -1:
            return found + len(gap)
    # No gap to break at: at least keep a letter with its accents.
    return next((end for end in range(most, most // 2, -1) if not unicodedata.combining(text[end])), most)
