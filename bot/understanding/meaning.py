"""What a message means, as far as its words alone can say. This is the one place where it is parsed."""

import re
from dataclasses import dataclass

from bot.plan.schema.words import AnswerWords
from bot.understanding.parser import Intent, in_english, parse

LONGEST_TEXT = 20_000


@dataclass(frozen=True)
class Context:
    """What is known about a message besides its words."""

    answer_words: AnswerWords
    replying: bool = False
    edited: bool = False
    shares_contact: bool = False
    consent: bool | None = None
    """True if it is its channel's word for opting in, and False for opting out."""
    awaits_code: bool = False


@dataclass(frozen=True)
class Report:
    too_long: bool = False


@dataclass(frozen=True)
class Correction:
    """An edit is never run: the first text may already have been acted on."""

    now_says: "Intent | Report"


@dataclass(frozen=True)
class OptOut:
    pass


Meaning = Intent | Report | Correction | OptOut
"""An Intent is a command or an answer."""


def understand(text: str, context: Context) -> Meaning:
    if context.consent is False:
        return OptOut()
    said = _said(text, context)
    return Correction(said) if context.edited else said


def _said(text: str, context: Context) -> Intent | Report:
    if len(text) > LONGEST_TEXT:
        return Report(too_long=True)
    if context.shares_contact:
        return Intent("start")
    if context.awaits_code and re.fullmatch(r"\s*[0-9]{4}\s*", text):
        return Intent("confirm", text.strip())
    intent = parse(in_english(text, context.answer_words), replying=context.replying)
    return intent or (Intent("start") if context.consent else Report())
