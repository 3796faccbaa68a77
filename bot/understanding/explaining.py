"""What a text would be taken for in a stated situation, for `eocbot understand` and for the tests of sentences."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bot.plan.schema import Plan
from bot.plan.schema.sentences import Sentences, Situation
from bot.understanding.context import Context, Subject
from bot.understanding.language import languages_of
from bot.understanding.meaning import understand
from bot.understanding.parser import YES, Intent
from bot.understanding.phones import Reaction
from bot.understanding.replies import Asking
from bot.understanding.taken_for import Answer, Meaning, Order, Report

SAMPLE_TASK = "Close the wharf road"
_SUBJECTS = {
    Situation.CALL_OUT: ("N1", Asking.NOTICE),
    Situation.ROLL_CALL: ("N1", Asking.ROLL_CALL),
    Situation.TASK: ("T1", Asking.TASK),
    Situation.TAKEN: ("T1", Asking.TAKEN),
}


@dataclass(frozen=True)
class Explanation:
    taken_for: str
    """Yes, no, done, question, report or reaction; or else the name of a command."""
    rule: str
    is_offered: bool = False
    command: str = ""
    may_be_done: bool = False


@dataclass(frozen=True)
class Reader:
    plan: Plan
    may_use: Callable[[str], bool]
    language: str | None = None

    def explain(self, text: str, situation: Situation, task: str = SAMPLE_TASK) -> Explanation:
        subjects = [Subject(*_SUBJECTS[situation], task)] if situation in _SUBJECTS else []
        context = Context(
            languages_of(self.plan).for_writer(self.language),
            self.plan.answer_words,
            subjects=lambda: subjects,
            approvals=lambda: ["D1"] if situation == Situation.APPROVAL else [],
            may_use=self.may_use,
            board_named=self.plan.board_named,
        )
        return _explained(understand(text, context))

    def failed_tests(self, sentences: Sentences) -> Iterator[str]:
        for situation, tests in sentences.tests.items():
            for wanted, text in ((wanted, text) for wanted, texts in tests.items() for text in texts):
                if (found := self.explain(text, situation)).taken_for != wanted:
                    yield f"'{text}' should be taken for {wanted} ({situation}), but is taken for {found.taken_for}."


def _explained(meaning: Meaning) -> Explanation:
    match meaning:
        case Intent():
            rule = "one of the words that answer" if meaning.is_answer else "the exact form"
            return Explanation(_plain(meaning.name), rule, command="" if meaning.is_answer else meaning.typed)
        case Answer():
            return Explanation(_plain(meaning.word), meaning.rule, not meaning.sure, may_be_done=meaning.may_be_done)
        case Order(intents=[first, *_]):
            return Explanation(first.name, meaning.rule, not meaning.at_once, first.typed)
        case Reaction():
            return Explanation("reaction", meaning.rule)
    assert isinstance(meaning, Report)
    return Explanation("question" if meaning.asks else "report", meaning.rule or "no sentence matches")


def _plain(word: str) -> str:
    return "yes" if word == YES else word
