"""What phones add by themselves: signatures, reactions sent as text, and automatic replies."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import read_clause
from bot.understanding.language import Language
from bot.understanding.patterns import ANYWHERE
from bot.understanding.spelling import Clause

LONGEST_SIGNATURE = 80
MOST_SIGNATURE_LINES = 4
LONGEST_REACTION = 2000
_ANSWERING = (Cue.COMMIT, Cue.ARRIVAL, Cue.REFUSE, Cue.FINISH)
_MARKED = re.compile(r"\s*(--+|—|~+|__+)\s*(?![\s0-9])|\s*(--+|__+)\s*$")


@dataclass(frozen=True)
class Reaction:
    quoted: str
    likes: bool
    rule: str

    def quotes(self, message: str) -> bool:
        """A phone may quote only the start of a message, or of one of its numbered pieces."""
        words = name_key(re.sub(r"^.{0,20}?\([0-9]+/[0-9]+\)", "", self.quoted))
        return bool(words) and words in name_key(message)


def without_signature(text: str, names: Iterable[str], languages: Sequence[Language]) -> str:
    """`names` are those that the writer might sign with."""
    lines = text.rstrip().rsplit("\n", MOST_SIGNATURE_LINES)
    if len(lines) == 1:
        return text
    keys = {name_key(name) for name in names}

    def signs(line: str) -> bool:
        if name_key(line) in keys:
            return True
        if any(language.cues[Cue.DANGER].first(language.speller.words(line)) for language in languages):
            return False
        stock = (phrase.regex.fullmatch(line.strip()) for language in languages for phrase in language.signatures)
        return bool(_MARKED.match(line) or name_key(line.partition(",")[0]) in keys or any(stock))

    for place in range(1, len(lines)):
        is_short = all(len(line) <= LONGEST_SIGNATURE for line in lines[place:])
        # Several marked lines are a list, and words after a name are more of the message.
        is_last = place == len(lines) - 1 or not name_key(lines[place])
        if (
            is_short
            and is_last
            and signs(lines[place])
            and not _MARKED.match(lines[place - 1])
            and lines[place].strip()
        ):
            return "\n".join(lines[:place]).rstrip() or text
    return text


def reaction_in(text: str, languages: Sequence[Language]) -> Reaction | None:
    # Android wraps the emoji and the quotation in spaces that have no width.
    text = re.sub("[\u200a-\u200d\ufe0f]", "", text).strip()
    if len(text) > LONGEST_REACTION or text[-1:] not in '"“”»':
        return None
    for language in languages:
        for phrase in (*language.likes, *language.reactions):
            if found := phrase.regex.fullmatch(text):
                return Reaction(found["text"][1:-1].rstrip("….").strip(), phrase in language.likes, phrase.pattern)
    return None


def automatic_rule(language: Language, clauses: Sequence[Clause]) -> str:
    """ "I'm driving" is what a phone says. "I'm driving, there in 10" is not."""
    found = [match.pattern for each in clauses for match in language.automatic.find(each.words)]
    if not found:
        return ""
    if says_so := [pattern for pattern in found if pattern.startswith(ANYWHERE)]:
        return f"automatic: {says_so[0]}"
    others = (read_clause(language, each, None) for each in clauses if not language.automatic.first(each.words))
    return "" if any(each.cue in _ANSWERING or each.opener for each in others) else f"automatic: {found[0]}"
