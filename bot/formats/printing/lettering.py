"""The typeface of a PDF: what it can print, how wide that is, and where a line breaks."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from arabic_reshaper import ArabicReshaper
from bidi.algorithm import get_display
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

import templates

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
BLACK, GREY, WHITE = 0.0, 0.3, 1.0


def _load(name: str) -> dict[str, float]:
    """Returns each letter's width at size 1. Beyond U+FFFF, a letter could not be copied back out of the PDF."""
    font = TTFont(name, str(templates.FOLDER / "fonts" / f"{name}.ttf"))
    registerFont(font)
    return {chr(code): width / 1000 for code, width in font.face.charWidths.items() if 0x20 <= code < 0xFFFF}


_WIDTHS = {name: _load(name) for name in (REGULAR, BOLD)}
_PRINTABLE = {"\n", *(_WIDTHS[REGULAR].keys() & _WIDTHS[BOLD].keys())}


_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_DIRECTION_MARKS = re.compile("[\u061c\u202a-\u202e\u2066-\u2069]")
_JOINING = ArabicReshaper({"delete_harakat": False, "shift_harakat_position": True, "ARABIC LIGATURE ALLAH": False})


def runs_leftward(paragraph: str) -> bool:
    """Its first letter decides."""
    letters = (letter for letter in paragraph if letter.isalpha()) if _RIGHT_TO_LEFT.search(paragraph) else iter(())
    return bool(_RIGHT_TO_LEFT.match(next(letters, "")))


def _as_seen(line: str, *, leftward: bool) -> str:
    """A PDF has no direction, so letters are put in the order in which they stand on the page."""
    return (
        str(get_display(line, base_dir="R" if leftward else "L")) if leftward or _RIGHT_TO_LEFT.search(line) else line
    )


def printable(text: str) -> str:
    """Spells out each letter that the typeface lacks, so that nothing a person wrote is lost."""
    text = unicodedata.normalize("NFC", re.sub(r"\r\n?|[\u2028\u2029]", "\n", text).replace("\t", " "))
    if _RIGHT_TO_LEFT.search(text):
        # Arabic letters take another form at each place in a word, and so another width.
        text = _JOINING.reshape(_DIRECTION_MARKS.sub("", text))
    return text if _PRINTABLE.issuperset(text) else "".join(map(_spelled, text))


@cache
def _spelled(letter: str) -> str:
    if letter in _PRINTABLE:
        return letter
    is_picture = unicodedata.category(letter) == "So"
    return f"[U+{ord(letter):04X}{' ' + unicodedata.name(letter).lower() if is_picture else ''}]"


@dataclass(frozen=True)
class Style:
    size: float
    font: str = REGULAR
    shade: float = BLACK
    from_right: bool = False

    @property
    def leading(self) -> float:
        return self.size * 1.35

    def width(self, line: str) -> float:
        """Of printable text."""
        return sum(map(_WIDTHS[self.font].__getitem__, line)) * self.size

    def wrap(self, text: str, room: float) -> list[str]:
        return [line for line, _ in self.set(text, room)]

    def set(self, text: str, room: float) -> list[tuple[str, "Style"]]:
        """Lines are broken in the order of reading, and only then turned round."""
        lines = []
        for paragraph in printable(text).split("\n"):
            style = replace(self, from_right=True) if runs_leftward(paragraph) else self
            lines += [
                (_as_seen(line, leftward=style.from_right), style) for line in self._lines(paragraph, room + 0.01)
            ]
        return lines

    def clip(self, text: str, room: float) -> str:
        """One line, for what is printed whole elsewhere."""
        first, *rest = self.wrap(text, room - self.width("…"))
        return f"{first}…" if rest else first

    def _lines(self, paragraph: str, room: float) -> Iterator[str]:
        line, used = "", 0.0
        for word in re.findall(r"[^ ]+ ?| ", paragraph):
            width = self.width(word.rstrip(" "))
            if line and used + width > room:
                yield line.rstrip(" ")
                line, used = "", 0.0
            for piece in word if width > room else [word]:
                if line and used + self.width(piece.rstrip(" ")) > room:
                    yield line.rstrip(" ")
                    line, used = "", 0.0
                line, used = line + piece, used + self.width(piece)
        yield line.rstrip(" ")
