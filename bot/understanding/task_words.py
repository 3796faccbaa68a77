"""The words of a task itself, so that "road closed" is known for news of "Close the wharf road"."""

from dataclasses import dataclass
from functools import lru_cache

from bot.understanding.language import Language

VERB, THING = "VERB", "THING"
STEM = 4
"""Words that start with this many of the same letters are one thing, as "tarps" and "tarpaulins" are."""


@dataclass(frozen=True)
class TaskWords:
    verbs: dict[str, str]
    """Each form of its verb, and the name by which patterns know that form."""
    things: frozenset[str]

    def marked(self, words: str) -> str:
        """The words, with the task's own replaced by those names."""
        return "".join(
            f"{self.verbs.get(word) or (THING if _stem(word) in self.things else word)} " for word in words.split()
        )


def _stem(word: str) -> str:
    return word.removesuffix("s")[:STEM]


@lru_cache(maxsize=256)
def task_words(language: Language, task: str) -> TaskWords:
    sentences = language.sentences
    words = [word for word in language.speller.words(task[:200]).split() if word not in sentences.small_words]
    if not words:
        return TaskWords({}, frozenset())
    verb, *things = words
    roots = (verb, verb[:-1], verb + verb[-1], verb[:-1] + "i")
    verbs = {root + ending: name for name, endings in sentences.endings.items() for ending in endings for root in roots}
    verbs |= {verb: VERB} | dict.fromkeys(sentences.irregular.get(verb, []), "VERBED")
    return TaskWords(verbs, frozenset(_stem(word) for word in things if word.isalpha()))
