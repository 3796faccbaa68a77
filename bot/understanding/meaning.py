"""What a message means, from its words and from what its writer has been asked. It is read here and nowhere else."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.plan.schema.sentences import Cue
from bot.understanding import answers, orders, phones
from bot.understanding.clauses import Reading, read_clause, says_only
from bot.understanding.context import Context, Subject
from bot.understanding.language import Language
from bot.understanding.parser import DONE, NO, YES, Intent, in_english, parse, refs_in, take_ref, take_refs, tidy
from bot.understanding.replies import has_news
from bot.understanding.taken_for import Correction, Meaning, OptOut, Order, Report, Said

LONGEST_TEXT = 20_000
LONGEST_REPLY = 400
"""A longer message is an answer only in the exact form, with its reference."""
MOST_CLAUSES = 12
MOST_SUBJECTS = 12


def understand(text: str, context: Context) -> Meaning:
    if context.consent is False:
        return OptOut()
    said = _said(text, context)
    return Correction(said) if context.edited else said


def _said(text: str, context: Context) -> Said:
    if len(text) > LONGEST_TEXT:
        return Report(too_long=True)
    if context.shares_contact:
        return Intent("start")
    if context.awaits_code and re.fullmatch(r"\s*\d{4}\s*", text):
        return Intent("confirm", text.strip())
    if context.previewed and says_only(Cue.CANCEL, text, context.languages):
        return Intent("cancel", slashless=True)
    if reaction := phones.reaction_in(text, context.languages):
        return reaction
    english = in_english(text, context.answer_words)
    exact = parse(english, replying=context.replying)
    if exact is None and context.consent:
        return Intent("start")
    if exact and not _needs_reading(exact):
        return exact
    readings = [_in_language(language, english if exact else text, exact, context) for language in context.languages]
    return next((said for said in readings if not isinstance(said, Report) or said.rule), readings[0])


def _needs_reading(exact: Intent) -> bool:
    """What follows a slashless yes or no can take it back."""
    note = take_refs(exact.rest)[1]
    is_for_another = re.search(r"[;|\n]\s*for\s*:", note, re.IGNORECASE)
    return exact.slashless and exact.name in (YES, NO, DONE) and bool(tidy(note)) and not is_for_another


def _in_language(language: Language, text: str, exact: Intent | None, context: Context) -> Said:
    clauses = language.speller.clauses(text[:LONGEST_REPLY])
    if language.never.first("".join(clause.words for clause in clauses)):
        return Report("never: the centre has listed it")
    if rule := phones.automatic_rule(language, clauses):
        return Report(rule, automatic=True)
    subjects = _named_among(context.subjects()[:MOST_SUBJECTS], text, exact)
    is_short = len(text) <= LONGEST_REPLY and len(clauses) <= MOST_CLAUSES
    read = [read_clause(language, clause, None) for clause in clauses[:MOST_CLAUSES]] if exact or is_short else []
    if exact and (take_ref(exact.rest)[0] or context.replying):
        return answers.checked(exact, text, read, subjects)
    may_undo = any(language.cues[Cue.UNDO].first(clause.words) for clause in clauses)
    if may_undo and context.may_use("undo") and says_only(Cue.UNDO, text, [language]):
        return Order((Intent("undo", slashless=True),), "undo", at_once=True)
    if order := orders.with_reference(text, language, context):
        return order
    reply = answers.answer_in(text, read, subjects) if is_short else None
    if not (reply or exact) and len(clauses) == 1 and _says_only_finished(language, text, read) and context.has_steps():
        return Intent(DONE, slashless=True)
    said = reply or (exact if exact and not context.subjects() else _report(read))
    order = orders.order_in(text, language, read, context, is_answer=answers.is_sure(said))
    return replace(order, otherwise=said) if order else said


def _says_only_finished(language: Language, text: str, read: Sequence[Reading]) -> bool:
    return bool(read and read[0].shows(Cue.FINISH)) and says_only(Cue.FINISH, text, [language])


def _named_among(subjects: Sequence[Subject], text: str, exact: Intent | None) -> Sequence[Subject]:
    """A message that names any of them is about those alone. One that names another of their kind is about none."""
    leading = take_refs(exact.rest if exact else text)[0]
    refs = leading or refs_in(text[:LONGEST_REPLY])
    named = [subject for subject in subjects if subject.ref in refs]
    return named or [each for each in subjects if not leading and all(ref[0] != each.ref[0] for ref in refs)]


def _report(read: Sequence[Reading]) -> Report:
    asked = next((each for each in read if each.cue == Cue.QUESTION), None)
    return Report(asked.rule, asks=True, news=has_news(read)) if asked else Report()
