"""What phones add by themselves: signatures, reactions sent as text, and automatic replies."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import read_clause, tells_of_danger
from bot.understanding.language import Language
from bot.understanding.patterns import ANYWHERE
from bot.understanding.spelling import Clause

LONGEST_SIGNATURE = 80
LONGEST_REACTION = 2000
_ANSWERING = (Cue.COMMIT, Cue.ARRIVAL, Cue.REFUSE, Cue.FINISH)
_MARK = re.compile(r"\s*(--+|—|~+|__+)\s*(?![\s0-9])")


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
    """`names` are those that the writer might sign with. A line that could be more of the message stays."""
    *body, last = text.rstrip().rsplit("\n", 2)
    if not body or len(last) > LONGEST_SIGNATURE:
        return text
    has_rule = len(body) == 2 and bool(_MARK.fullmatch(body[1]))
    mark = _MARK.match(last)
    words = last[mark.end() if mark else 0 :].strip()
    is_own_name = name_key(words.partition(",")[0]) in {name_key(name) for name in names}
    is_stock = any(phrase.regex.fullmatch(words) for language in languages for phrase in language.signatures)
    is_name = is_own_name and only_names(words.partition(",")[2])
    is_marked = (mark or has_rule) and only_names(words) and not tells_of_danger(words, languages)
    if not (is_stock or is_name or is_marked):
        return text
    return "\n".join(body[:1] if has_rule else body).rstrip() or text


def only_names(words: str) -> bool:
    """Such as "Duty Officer, Island EOC 555 0100", but not "20 people" or "DO NOT ENTER"."""
    names = [name for name in re.findall(r"[^\W\d_]+", words) if name not in ("of", "and")]
    return not any(name.islower() for name in names) and sum(name.isupper() and len(name) > 1 for name in names) < 2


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
