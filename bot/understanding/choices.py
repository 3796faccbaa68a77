"""What a message says to an offer: yes, no, or which of several."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from bot.plan.names import plain_digits
from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import read_clause, says_only
from bot.understanding.language import Language
from bot.understanding.parser import take_refs, tidy

LONGEST_CHOICE = 60


class Choice(Enum):
    YES = auto()
    NO = auto()
    ALL = auto()


def choice_in(text: str, languages: Sequence[Language]) -> Choice | None:
    """Only a message that says nothing else. "Yes but at six" must not send the order for five."""
    for language in languages if len(text) <= LONGEST_CHOICE else ():
        if says_only(Cue.ALL, text, [language]):
            return Choice.ALL
        read = [read_clause(language, clause, None) for clause in language.speller.clauses(text)]
        if any(each.clause.asks for each in read):
            continue
        refuses = [each.shows_anywhere(Cue.CANCEL) or (each.is_bare and each.opener == Cue.NO) for each in read]
        accepts = [
            each.shows_anywhere(Cue.ACCEPT) or (each.is_bare and each.opener in (Cue.YES, Cue.OK)) for each in read
        ]
        for choice, shown in ((Choice.NO, refuses), (Choice.YES, accepts)):
            others = [each for each, fits in zip(read, shown, strict=True) if not fits]
            if any(shown) and all(each.is_bare and each.opener is None for each in others):
                return choice
    return None


def chosen_in(text: str, refs: Sequence[str], languages: Sequence[Language]) -> list[int]:
    """The places in a list that the text names by number or by reference, if it says nothing else."""
    if len(text) > LONGEST_CHOICE or "?" in text:
        return []
    named, rest = take_refs(text)
    if named:
        return [refs.index(ref) for ref in named] if set(named) <= set(refs) and not tidy(rest) else []
    for language in languages:
        words = re.findall(r"\w+", plain_digits(text).lower())
        # "The second one" has one number, and so has "one".
        words = [word for word in words if word not in language.sentences.beside_a_number] or words[-1:]
        numbers = [int(word) if word.isdecimal() else language.sentences.numbers.get(word, 0) for word in words]
        if (
            numbers
            and all(0 < number <= len(refs) for number in numbers)
            and all(len(word) > 2 or word.isdecimal() for word in words)
        ):
            return [number - 1 for number in dict.fromkeys(numbers)]
    return []


def likely_section(text: str, sections: dict[str, str], languages: Sequence[Language]) -> str:
    """Of these sections, by id and title, the one whose words the text uses most; otherwise the first."""
    said = set(re.findall(r"\w+", text[:2000].lower()))

    def fit(section: str) -> int:
        names = re.findall(r"\w+", f"{section} {sections[section]}".lower())
        words = {word for language in languages for name in names for word in language.sentences.sections.get(name, ())}
        return len(said & words)

    return max(sections, key=fit)
