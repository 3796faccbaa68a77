"""One language's sentences, ready to match: the built-in file, with whatever the centre adds to it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import Any

import templates
from bot.errors import UserError
from bot.plan.schema import ENGLISH, Plan
from bot.plan.schema.sentences import Cue, Saying, Sentences
from bot.plan.wording.translations import fallbacks
from bot.plan.wording_files import read_sentences
from bot.understanding.patterns import ANYWHERE, BLANKS, BadPattern, Notation, standard_word, typed_word
from bot.understanding.spelling import Speller

BUILT_IN = templates.FOLDER / "sentences"


@dataclass(frozen=True)
class Found:
    pattern: str
    start: int
    end: int


class Patterns:
    """Several patterns, tried as one."""

    def __init__(self, patterns: Sequence[str], notation: Notation) -> None:
        self._at_start = _joined([each for each in patterns if not each.startswith(ANYWHERE)], notation)
        self._anywhere = _joined([each for each in patterns if each.startswith(ANYWHERE)], notation)

    def find(self, words: str, start: int = 0) -> Iterator[Found]:
        """`words` have their standard spelling. The match at the start comes first."""
        for (patterns, regex), anywhere in ((self._at_start, False), (self._anywhere, True)):
            if patterns and (found := (regex.search if anywhere else regex.match)(words, start)) and found[0]:
                yield Found(patterns[(found.lastindex or 1) - 1], found.start(), found.end())

    def first(self, words: str, start: int = 0) -> Found | None:
        return next(self.find(words, start), None)


def _joined(patterns: list[str], notation: Notation) -> tuple[list[str], re.Pattern[str]]:
    choices = "|".join(f"({_regex(each, notation)})" for each in patterns)
    return patterns, re.compile(rf"(?<!\S)(?:{choices})")


def _anywhere(patterns: Sequence[str], notation: Notation) -> re.Pattern[str]:
    return _joined(list(patterns), notation)[1] if patterns else re.compile("(?!)")


def _regex(pattern: str, notation: Notation) -> str:
    try:
        return notation.regex(pattern.removeprefix(ANYWHERE))
    except BadPattern as mistake:
        raise BadPattern(f"'{pattern[:80]}' cannot be read: {mistake}.") from None


@dataclass(frozen=True)
class Phrase:
    """A pattern for text as it was typed, whose blanks keep the writer's own words."""

    pattern: str
    regex: re.Pattern[str]
    means: str = ""
    also_a_report: bool = False


class Language:
    def __init__(self, code: str, sentences: Sentences) -> None:
        """Raises BadPattern."""
        self.code, self.sentences = code, sentences
        standard, self._typed = Notation(sentences.lists, standard_word), Notation(sentences.lists, typed_word)
        self.cues = {cue: Patterns(sentences.cues.get(cue, []), standard) for cue in Cue}
        self.automatic = Patterns(sentences.automatic, standard)
        self.never = Patterns([f"({each}) $" for each in sentences.never], standard)
        self.likes, self.reactions = self._phrases(sentences.likes), self._phrases(sentences.reactions)
        self.signatures, self.arrivals = self._phrases(sentences.signatures), self._phrases(sentences.arrivals)
        self.sign_offs, self.footers = self._phrases(sentences.sign_offs), self._phrases(sentences.footers)
        self.politeness, self.not_needs = self._phrases(sentences.politeness), self._phrases(sentences.not_needs)
        self.orders, self.questions = self._sayings(sentences.orders), self._sayings(sentences.questions)
        self.times, self.deadlines = self._sayings(sentences.times), self._sayings(sentences.deadlines)
        self.urgency, self.not_arrivals = self._phrases(sentences.urgency), Patterns(sentences.not_arrivals, standard)
        self.signs = {
            kind: _anywhere(getattr(sentences.triage, kind), standard)
            for kind in ("life", "health", "serious", "concern", "harmless")
        }
        self.others = frozenset(sentences.others)

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.sentences)

    def _phrases(self, patterns: Iterable[str], means: str = "") -> list[Phrase]:
        try:
            return [Phrase(each, re.compile(_regex(each, self._typed), re.I | re.S), means) for each in patterns]
        except re.error:
            raise BadPattern(f"a sentence that means '{means}' has the same blank twice.") from None

    def _sayings(self, sayings: Sequence[Saying]) -> list[Phrase]:
        for saying in sayings:
            if re.search("[{}]", re.sub(rf"\{{({'|'.join(BLANKS)}|all|by|it|urgent)\}}", "", saying.means)):
                raise BadPattern(
                    f"'{saying.means}' has a blank that is none of: {', '.join(BLANKS)}, all, by, it, urgent."
                )
        return [
            replace(phrase, also_a_report=saying.also_a_report)
            for saying in sayings
            for phrase in self._phrases(saying.say, saying.means)
        ]


@cache
def _built_in(code: str) -> Sentences:
    whole: dict[str, Any] = {}
    for path in (BUILT_IN / f"{code}.yaml", BUILT_IN / f"{code}.triage.yaml"):
        whole = _merged(read_sentences(path).model_dump(), whole) if path.exists() else whole
    return Sentences.model_validate(whole)


def _merged(own: Any, built_in: Any) -> Any:
    """A centre's own entries come first, so they win where both match."""
    if isinstance(own, dict):
        return built_in | {
            key: _merged(value, built_in[key]) if key in built_in else value for key, value in own.items()
        }
    return [*own, *built_in] if isinstance(own, list) else own


@lru_cache(maxsize=32)
def _language(code: str, *own_files: str) -> Language:
    whole = _built_in(code).model_dump()
    for own in own_files:
        whole = _merged(Sentences.model_validate_json(own).model_dump(), whole)
    return Language(code, Sentences.model_validate(whole))


class Languages:
    """All that a centre understands. Each works for everyone."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._own: dict[str, list[str]] = {ENGLISH: []}
        for file in plan.sentences:
            self._own.setdefault(file.language, []).append(file.sentences.model_dump_json())

    def named(self, code: str) -> Language:
        try:
            return _language(code, *self._own[code])
        except BadPattern as mistake:
            paths = [str(file.path) for file in self._plan.sentences if file.language == code]
            raise UserError(f"{', '.join(paths)}: {mistake}") from None

    def check(self) -> None:
        """Raises UserError unless the centre's own patterns can be read."""
        for file in self._plan.sentences:
            self.named(file.language)

    def for_writer(self, language: str | None) -> list[Language]:
        """The writer's own language first, since one word can mean different things in two."""
        preferred = [code for code in fallbacks(language or self._plan.language) if code in self._own]
        return [self.named(code) for code in dict.fromkeys([*preferred, *self._own])]


@lru_cache(maxsize=8)
def languages_of(plan: Plan) -> Languages:
    return Languages(plan)
