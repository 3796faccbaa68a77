"""The end of a letter: its sign-off, its writer's name and numbers, and the employer's footer."""

import re
from collections.abc import Sequence

from bot.plan.names import name_key
from bot.understanding.clauses import tells_of_danger
from bot.understanding.language import Language, Phrase
from bot.understanding.phones import only_names

LONGEST_LINE = 100
LONGEST_ENDING = 60
"""In lines."""
_CONTACT = re.compile(r"\S+@\S+|(https?://|www\.)\S+|\b(tel|phone|mob|mobile|cell|fax|e-?mail|web|[tmefw])\b[.:]", re.I)


def without_sign_off(text: str, writer: str, languages: Sequence[Language]) -> str:
    """Whatever could be more of the message stays, such as a postscript."""
    paragraphs = re.split(r"\n\s*\n", text.strip())
    footers = [phrase for language in languages for phrase in language.footers]
    while len(paragraphs) > 1 and any(phrase.regex.match(paragraphs[-1][:300].lstrip("*_-= \n")) for phrase in footers):
        paragraphs.pop()
    lines = "\n\n".join(paragraphs).split("\n")
    endings = [phrase for language in languages for phrase in (*language.sign_offs, *language.signatures)]
    places = range(max(1, len(lines) - LONGEST_ENDING), len(lines))
    start = next((place for place in places if _starts_ending(lines[place].strip(), writer, endings)), len(lines))
    rest = [line for line in lines[start + 1 :] if not _is_of_signature(line.strip(), endings, languages)]
    return "\n".join([*lines[:start], *rest]).strip()


def _starts_ending(line: str, writer: str, endings: Sequence[Phrase]) -> bool:
    if line == "--" or (name_key(writer) and name_key(line[:LONGEST_LINE]) == name_key(writer)):
        return True
    return len(line) <= LONGEST_LINE and any(phrase.regex.fullmatch(line.rstrip(",.!")) for phrase in endings)


def _is_of_signature(line: str, endings: Sequence[Phrase], languages: Sequence[Language]) -> bool:
    if not line or _starts_ending(line, "", endings):
        return True
    if len(line) > LONGEST_LINE or re.match(r"p\.?s\b", line, re.IGNORECASE):
        return False
    words = _CONTACT.sub("", line)
    # "Fire and Rescue Service" is an employer, but "Fire" or "Help" alone is not.
    return only_names(words) and (len(line.split()) > 1 or not tells_of_danger(words, languages))
