"""Orders and questions in plain words, as the commands that they mean."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bot.understanding.language import Language, Phrase
from bot.understanding.parser import Intent

LONGEST_ORDER = 1000
MOST_POLITENESS = 3


@dataclass(frozen=True)
class Meant:
    intent: Intent
    rule: str
    also_a_report: bool


def commands_meant(
    text: str, language: Language, phrases: Sequence[Phrase], board_named: Callable[[str], str | None]
) -> list[Meant]:
    """Every command that the text could mean. That with the shortest name for its reader comes first."""
    if len(text) > LONGEST_ORDER:
        return []
    found = []
    for words in _without_politeness(text.strip(), language):
        for phrase in phrases:
            if (match := phrase.regex.fullmatch(words)) is None:
                continue
            blanks = defaultdict(
                str, {name: value or "" for name, value in match.groupdict().items()}, all=text.strip()
            )
            if "board" in blanks:
                blanks["board"] = board_named(blanks["board"]) or ""
            command = re.sub(r"\{(\w+)\}", lambda blank: blanks[blank[1]], phrase.means)  # noqa: B023
            name, _, rest = command.partition(" ")
            is_idle = name == "request" and any(each.regex.match(blanks["what"]) for each in language.not_needs)
            if blanks.get("board") != "" and not is_idle:
                found.append(
                    (
                        len(blanks["who"]),
                        Meant(Intent(name, rest.strip(), slashless=True), phrase.pattern, phrase.also_a_report),
                    )
                )
    return [meant for _, meant in sorted(found, key=lambda each: each[0])]


def _without_politeness(text: str, language: Language) -> list[str]:
    """The text, and the text after each polite opening in turn."""
    forms = [text]
    for _ in range(MOST_POLITENESS):
        if found := next(filter(None, (phrase.regex.match(forms[-1]) for phrase in language.politeness)), None):
            forms.append(forms[-1][found.end() :])
    return forms
