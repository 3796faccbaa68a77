"""The notation of a sentences file, as regular expressions: (either|or), [optional], <list> and {blank}."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

ANYWHERE = "..."
MARKS = ("REF", "THING", "VERB", "VERBED", "VERBING")
"""They stand for a reference, and for the words of the task."""
TAIL = "tail"
"""The list of words that may follow the end of any pattern, such as "thanks"."""
MOST_NESTING = 12
_PIECES = re.compile(r"[()\[\]|]|<[^<>\s]*>|\{[^{}\s]*\}|[^\s()\[\]|<>{}]+|\S")
_CLOSERS = {"(": ")", "[": "]"}


class BadPattern(ValueError):
    pass


@dataclass(frozen=True)
class Notation:
    lists: Mapping[str, Sequence[str]]
    word: Callable[[str], str]
    """The expression for a word or a blank, with the space after it."""

    def regex(self, pattern: str, depth: int = 0) -> str:
        pieces = _PIECES.findall(pattern)[::-1]
        made = self._either(pieces, depth)
        if pieces:
            raise BadPattern(f"'{pieces[-1]}' closes nothing")
        return made

    def _either(self, pieces: list[str], depth: int) -> str:
        if depth > MOST_NESTING:
            raise BadPattern("it nests too deeply, or a list names itself")
        choices = [""]
        while pieces and pieces[-1] not in _CLOSERS.values():
            piece = pieces.pop()
            if piece == "|":
                choices.append("")
            else:
                choices[-1] += self._one(piece, pieces, depth)
        if not all(choices):
            raise BadPattern("one of its choices is empty")
        # "Sure thing" must be tried before "sure".
        return f"(?:{'|'.join(sorted(choices, key=len, reverse=True))})"

    def _one(self, piece: str, pieces: list[str], depth: int) -> str:
        if piece in _CLOSERS:
            inner = self._either(pieces, depth + 1)
            if not pieces or pieces.pop() != _CLOSERS[piece]:
                raise BadPattern(f"'{piece}' is never closed")
            return inner + ("?" if piece == "[" else "")
        if piece.startswith("<"):
            if piece[1:-1] not in self.lists:
                raise BadPattern(f"there is no list {piece}")
            return self.regex("|".join(self.lists[piece[1:-1]]), depth + 1)
        if piece == "$" and self.lists.get(TAIL):
            return f"{self.regex('|'.join(self.lists[TAIL]), depth + 1)}{{0,2}}$"
        return self.word(piece)


_ANY_WORDS = {"*": r"(?:\S+ ){0,5}?", "_": r"\S+ ", "#": r"[0-9]+ ", "$": "$"}


def standard_word(word: str) -> str:
    """For text whose words have been given their standard spelling, each with one space after it."""
    if word.startswith("{"):
        raise BadPattern(f"a blank such as {word} has no meaning here")
    if word in _ANY_WORDS:
        return _ANY_WORDS[word]
    if word not in MARKS and (word != word.lower() or re.search("['’]", word)):
        raise BadPattern(f"write {word} in lower case and in its standard spelling, with no apostrophe")
    return rf"\S{{2,}}{re.escape(word[1:])} " if word.startswith("*") else f"{re.escape(word)} "


BLANKS = {
    "who": r"\S+?(?: \S+?){0,5}?",
    "what": r".+?",
    "why": r".+?",
    "board": r".+?",
    "mode": r"\S+?(?: \S+?){0,3}?",
    "when": r"\S+?(?: \S+?){0,6}?",
    "ref": r"[rsntcdw]-?\d{1,9}",
    "text": r"""["“”„«].+?["“”»]""",
    "emoji": r"[^\w\s]{1,8}",
    "clock": r"(?:\d{1,2}(?:[:.h]?[0-5]\d)?(?: ?(?:[ap]\.?m\b|o'?clock|hrs\b))?|noon|midnight)",
    "length": r"\d{1,3}(?:\.\d)? ?[a-z]+(?: (?:and )?(?:\d{1,2} ?m[a-z]*|a half))?|half an hour",
    "hour": r"1[0-2]|[1-9]",
    "minutes": r"\d{1,2}",
}
# It takes a whole run of punctuation or none of it, or a row of dots would be tried in every possible way.
_GAP = r"(?:(?<![\s,.:;!?])[\s,.:;!?]++|$)"


def typed_word(word: str) -> str:
    """For text as it was typed. Each blank is a group of its name."""
    if not word.startswith("{"):
        return re.escape(word).replace("'", "['’]?") + _GAP if word != ":" else r"(?<=: )"
    if word[1:-1] not in BLANKS:
        raise BadPattern(f"there is no blank {word}. Choose from: {', '.join(BLANKS)}")
    return f"(?P<{word[1:-1]}>{BLANKS[word[1:-1]]}){_GAP}"
