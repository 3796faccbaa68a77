"""What in a letter is its writer's own: not its sign-off or footer, nor what it quotes of the bot's."""

import re
from collections.abc import Sequence

from bot.plan.names import name_key
from bot.understanding.clauses import tells_of_danger
from bot.understanding.language import Language, Phrase
from bot.understanding.phones import only_names

LONGEST_LINE = 100
LONGEST_ENDING = 60
LONGEST_QUOTATION = 500
"""Both in lines."""
_CONTACT = re.compile(r"\S+@\S+|(https?://|www\.)\S+|\b(tel|phone|mob|mobile|cell|fax|e-?mail|web|[tmefw])\b[.:]", re.I)


def without_sign_off(text: str, writer: str, languages: Sequence[Language]) -> str:
    """Whatever could be more of the message stays, such as a postscript."""
    paragraphs = re.split(r"\n\s*\n", text.strip())
    footers = [phrase for language in languages for phrase in language.footers]
    while (
        len(paragraphs) > 1
        and not tells_of_danger(paragraphs[-1][:500], languages)
        and any(phrase.regex.match(paragraphs[-1][:300].lstrip("*_-= \n")) for phrase in footers)
    ):
        paragraphs.pop()
    lines = "\n\n".join(paragraphs).split("\n")
    endings = [phrase for language in languages for phrase in (*language.sign_offs, *language.signatures)]
    if any(phrase.regex.fullmatch(lines[0]) for language in languages for phrase in language.signatures):
        return "\n".join(lines[1:]).strip()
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
    # "Fire and Rescue Service" is an employer, but "Fire" alone is not, and nor is "Need Insulin".
    is_grave = tells_of_danger(words, languages) or any(
        each.signs["health"].search(name_key(words)) for each in languages
    )
    return only_names(words) and not (is_grave and len(words.split()) < 3)


def _bare(text: str) -> list[str]:
    """Without what a mail program or the log may have changed: links, references, codes and punctuation."""
    return re.findall(r"[^\W\d_]+", re.sub(r"https?://\S+|\b[A-Z][0-9]+\b", " ", text).casefold())


def typed_into(quotation: str, ours: Sequence[str]) -> str:
    """The lines of a quotation that the bot never wrote. Those above its first words are a mail server's banner."""
    known = " ".join(word for text in ours for word in _bare(text))
    lines = [(line.strip(), " ".join(_bare(line)) in known) for line in quotation.split("\n")[:LONGEST_QUOTATION]]
    start = next((place for place, (line, is_ours) in enumerate(lines) if is_ours and _bare(line)), len(lines))
    return re.sub(r"\n{3,}", "\n\n", "\n".join("" if is_ours else line for line, is_ours in lines[start:])).strip()


def added_to_subject(subject: str, ours: Sequence[str]) -> str:
    """What its writer has typed before the bot's subject, or in its place."""
    known, words = " ".join(word for text in ours for word in _bare(text)), subject.split()
    for kept in range(len(words) + 1) if ours else ():
        rest = _bare(" ".join(words[kept:]))
        if " ".join(rest) in known and (not kept or len(rest) != 1):
            return " ".join(words[:kept]).strip(" -:")
    return ""
