"""What each clause of a message shows: a promise, a refusal, a doubt, a question, or only news."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.plan.schema.sentences import Cue
from bot.understanding import triage
from bot.understanding.language import Found, Language
from bot.understanding.spelling import Clause
from bot.understanding.task_words import TaskWords

LONGEST_PHRASE = 80
LONGEST_OPENING = 12
"""In words."""
_OPENERS = (Cue.YES, Cue.OK, Cue.NO, Cue.FILLER)
_IN_TURN = (Cue.QUESTION, Cue.HARMLESS, Cue.REFUSE, Cue.UNSURE, Cue.FINISH, Cue.COMMIT, Cue.EXCUSE, Cue.ARRIVAL)
"""Where several match, the first counts."""
_WEAKER = (Cue.OBSTACLE, Cue.PROMISE)
_NEEDS_NO_SUBJECT = (
    Cue.UNSURE,
    Cue.RESULT,
    Cue.PAST,
    Cue.PROGRESS,
    Cue.PARTIAL,
    Cue.DANGER,
    Cue.CONDITION,
    Cue.NEWS,
    Cue.OBJECT,
    Cue.APOLOGY,
)
_FIRST_PERSON = "we"


@dataclass(frozen=True)
class Reading:
    """One clause, understood."""

    clause: Clause
    opener: Cue | None
    """The last yes, ok or no that it starts with."""
    start: int
    """Where its words go on after those, and after any filler."""
    cue: Cue | None
    rule: str
    marked: str
    """Its words, with those of the task replaced."""
    language: Language

    @property
    def is_bare(self) -> bool:
        return self.start == len(self.clause.words)

    @property
    def size(self) -> int:
        return self.clause.words[self.start :].count(" ")

    def shows(self, cue: Cue) -> str:
        """The pattern of this cue that it matches, if any."""
        found = _find(self.language, cue, self.clause.words, self.marked, self.start)
        return f"{cue}: {found.pattern}" if found else ""

    def shows_anywhere(self, cue: Cue) -> str:
        """Like `shows`, but its openers are looked at too."""
        return self.shows(cue) or replace(self, start=0).shows(cue)


def read_clause(language: Language, clause: Clause, task: TaskWords | None) -> Reading:
    words = clause.words
    marked = task.marked(words) if task else words
    start, opener, rule = 0, None, ""

    def reading(cue: Cue | None, why: str) -> Reading:
        return Reading(clause, opener, start, cue, why, marked, language)

    while start < len(words) and words.count(" ", 0, start) < LONGEST_OPENING:
        openers = [(found, cue) for cue in _OPENERS if (found := language.cues[cue].first(words, start))]
        opening, its_cue = max(openers, key=lambda each: each[0].end, default=(None, None))
        for cue in _IN_TURN:
            found = _find(language, cue, words, marked, start, only_here=opening is not None)
            # "No can do" is more than its first word, but "no problem" is all opener.
            if found and (opening is None or found.end > opening.end or its_cue == Cue.FILLER):
                return reading(Cue.QUESTION if clause.asks else cue, f"{cue}: {found.pattern}")
        if opening is None:
            break
        start = opening.end
        if its_cue != Cue.FILLER:
            opener, rule = its_cue, f"{its_cue}: {opening.pattern}"
    if clause.asks:
        return reading(Cue.QUESTION, "question: it ends with a question mark")
    for cue in _WEAKER if start < len(words) else ():
        if found := _find(language, cue, words, marked, start):
            return reading(cue, f"{cue}: {found.pattern}")
    return reading(None, rule)


def _find(
    language: Language, cue: Cue, words: str, marked: str, start: int, *, only_here: bool = False
) -> Found | None:
    for text in dict.fromkeys([words, marked]):
        # Marking changes the length of words, but not their number.
        at = len("".join(f"{word} " for word in text.split()[: words.count(" ", 0, start)])) if text != words else start
        for found in language.cues[cue].find(text, at):
            if found.start == at or (
                not only_here and (cue in _NEEDS_NO_SUBJECT or _is_own(language, text, at, found))
            ):
                end = found.end if text == words else len(" ".join(words.split()[: text.count(" ", 0, found.end)])) + 1
                return Found(found.pattern, start if found.start == at else found.start, end)
    return None


def _is_own(language: Language, text: str, start: int, found: Found) -> bool:
    """Whether the writer says it of themselves: not so in "my brother can't come", or "I was on my way"."""
    before = text[start : found.start].split()
    if text[found.start :].partition(" ")[0] in language.sentences.lists.get(_FIRST_PERSON, ()):
        return True
    # In "at the hospital and can't leave", the hospital is not who cannot.
    prepositions = [place for place, word in enumerate(before) if word in language.sentences.prepositions]
    objects = {place + step for place in prepositions for step in (1, 2)}
    return language.others.isdisjoint(word for place, word in enumerate(before) if place not in objects)


def says_only(cue: Cue, text: str, languages: Sequence[Language]) -> bool:
    """Whether the whole text is this one thing, such as "never mind", apart from any filler."""
    for language in languages if len(text) <= LONGEST_PHRASE else ():
        read = [read_clause(language, clause, None) for clause in language.speller.clauses(text)]
        others = [each for each in read if each.clause.asks or not each.shows_anywhere(cue)]
        if len(others) < len(read) and all(each.is_bare and each.opener != Cue.NO for each in others):
            return True
    return False


def tells_of_danger(text: str, languages: Sequence[Language]) -> bool:
    has_cue = any(language.cues[Cue.DANGER].first(language.speller.words(text[:1000])) for language in languages)
    return has_cue or triage.rank(text, languages).urgent
