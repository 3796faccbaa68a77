"""What a message means, from its words and from what its writer has been asked. It is read here and nowhere else."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.plan.schema.words import AnswerWords
from bot.understanding import phones
from bot.understanding.clauses import Reading, read_clause
from bot.understanding.language import Language
from bot.understanding.orders import commands_meant
from bot.understanding.parser import (
    DONE,
    NO,
    YES,
    Intent,
    in_english,
    parse,
    refs_in,
    take_ref,
    take_refs,
    tidy,
)
from bot.understanding.phones import Reaction
from bot.understanding.replies import Asking, Reply, has_news, read_reply
from bot.understanding.spelling import Clause
from bot.understanding.task_words import task_words

LONGEST_TEXT = 20_000
LONGEST_REPLY = 400
"""A longer message is an answer only in the exact form, with its reference."""
MOST_SUBJECTS = 12
_IN_HAND = (Asking.TAKEN, Asking.ANSWERED)


@dataclass(frozen=True)
class Subject:
    """Something that the writer has been asked, or has in hand."""

    ref: str
    asking: Asking
    text: str = ""


@dataclass(frozen=True)
class Context:
    """What is known about a message besides its words."""

    languages: Sequence[Language]
    answer_words: AnswerWords
    subjects: Callable[[], Sequence[Subject]] = tuple
    """Called only if the words could be an answer."""
    may_use: Callable[[str], bool] = lambda _command: False
    """Whether there is a command of this name that the writer may use."""
    board_named: Callable[[str], str | None] = lambda _words: None
    replying: bool = False
    edited: bool = False
    shares_contact: bool = False
    consent: bool | None = None
    """True if it is its channel's word for opting in, and False for opting out."""
    awaits_code: bool = False
    previewed: bool = False
    """A preview waits for the writer's word."""


@dataclass(frozen=True)
class Answer:
    """Yes, no or done, in the writer's own words."""

    word: str
    refs: tuple[str, ...]
    """What it could be an answer to."""
    note: str
    rule: str
    sure: bool = True
    news: bool = False
    asks: bool = False
    """It has a question in it too."""
    to_all: bool = False
    may_be_done: bool = False
    """It takes a task, in words that could also mean that it is finished."""


@dataclass(frozen=True)
class Order:
    """It is offered as the first of these commands that could run."""

    intents: tuple[Intent, ...]
    rule: str
    at_once: bool = False
    """It only looks, or it has its reference, so it needs no yes."""
    otherwise: "Report | None" = None
    also_a_report: bool = False
    one_of: bool = False
    """Each command is for another item, so the writer must choose."""


@dataclass(frozen=True)
class Report:
    rule: str = ""
    too_long: bool = False
    automatic: bool = False
    asks: bool = False
    """It is a question."""
    news: bool = True
    unclear: bool = False
    """It seems meant as an answer, but is neither yes nor no."""


@dataclass(frozen=True)
class Correction:
    """An edit is never run: the first text may already have been acted on."""

    now_says: "Said"


@dataclass(frozen=True)
class OptOut:
    pass


Said = Intent | Answer | Order | Reaction | Report
"""An Intent is a command or an answer in its exact form."""
Meaning = Said | Correction | OptOut


def understand(text: str, context: Context) -> Meaning:
    if context.consent is False:
        return OptOut()
    said = _said(text, context)
    return Correction(said) if context.edited else said


def says_only(cue: Cue, text: str, languages: Sequence[Language]) -> bool:
    """Whether the whole text is this one thing, such as "never mind", apart from any filler."""
    for language in languages if len(text) <= LONGEST_REPLY else ():
        read = [read_clause(language, clause, None) for clause in language.speller.clauses(text)]
        shown = [each.shows_anywhere(cue) and not each.clause.asks for each in read]
        if any(shown) and all(
            fits or (each.is_bare and each.opener != Cue.NO) for fits, each in zip(shown, read, strict=True)
        ):
            return True
    return False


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
    subjects = _named_among(context.subjects()[:MOST_SUBJECTS], text)
    read = [read_clause(language, clause, None) for clause in clauses] if subjects or exact else []
    is_named = bool(exact and (take_ref(exact.rest)[0] or context.replying))
    if exact and is_named:
        return _checked(exact, text, read, subjects)
    if (
        len(clauses) <= 2
        and any(language.cues[Cue.UNDO].first(clause.words) for clause in clauses)
        and says_only(Cue.UNDO, text, [language])
    ):
        return Order((Intent("undo", slashless=True),), "undo", at_once=True)
    if order := _with_reference(text, context):
        return order
    reply = _answer(language, text, clauses, read, subjects) if len(text) <= LONGEST_REPLY else None
    if isinstance(reply, Intent) or (isinstance(reply, Answer) and reply.sure):
        return reply
    report = reply if isinstance(reply, Report) else _report(read)
    ordered = _order(language, text, clauses, read, subjects, context, report)
    return ordered or reply or (exact if exact and not subjects else report)


def _named_among(subjects: Sequence[Subject], text: str) -> Sequence[Subject]:
    """A message that names any of them is about those alone. One that starts with another reference is about none."""
    named = [subject for subject in subjects if subject.ref in refs_in(text[:LONGEST_REPLY])]
    return named or ([] if take_ref(text)[0] else subjects)


def _checked(exact: Intent, text: str, read: Sequence[Reading], subjects: Sequence[Subject]) -> Said:
    """An answer in the exact form stands, unless the rest of it says otherwise."""
    refs, note = take_refs(exact.rest)
    asking = subjects[0].asking if len(subjects) == 1 else None
    asks = any(each.cue == Cue.QUESTION for each in read)
    if exact.name != YES or asking not in (Asking.NOTICE, Asking.TASK, Asking.OTHER, Asking.ANSWERED):
        return exact
    reply = read_reply(read, Asking.NOTICE)
    own = Answer(YES, (subjects[0].ref,), tidy(note), "the exact form", news=has_news(read), asks=asks)
    if reply and reply.word == NO:
        return replace(own, word=NO, note=tidy(note if refs else text), rule=reply.rule)
    is_doubtful = (
        reply
        and reply.word is None
        and any(
            each.cue in (Cue.UNSURE, Cue.REFUSE, Cue.EXCUSE)
            or each.shows(Cue.CONDITION)
            or (each.cue == Cue.OBSTACLE and each.clause.contrasts)
            for each in read
        )
    )
    if reply and is_doubtful:
        return Report(reply.rule, unclear=True)
    return Report("question", asks=True, news=has_news(read)) if asks and reply is None else own


def _answer(
    language: Language, text: str, clauses: Sequence[Clause], read: Sequence[Reading], subjects: Sequence[Subject]
) -> Intent | Answer | Report | None:
    replies: dict[Subject, Reply] = {}
    by_own_words = []
    for subject in (each for each in subjects if each.asking != Asking.APPROVAL):
        its = read
        if subject.asking in (Asking.TASK, Asking.TAKEN):
            its = [read_clause(language, clause, task_words(language, subject.text)) for clause in clauses]
        if reply := read_reply(its, subject.asking):
            replies[subject] = replace(reply, sure=reply.sure and subject.asking not in (Asking.OTHER, Asking.ANSWERED))
            by_own_words += [subject] if any(each.marked != each.clause.words for each in its) else []
    # What has been answered already counts only if nothing else could be meant.
    meant = [each for each in replies if each.asking != Asking.ANSWERED] or list(replies)
    words = {replies[each].word for each in meant}
    if len(words) > 1 or words == {DONE}:
        meant = (
            [each for each in meant if each in by_own_words] or [each for each in meant if replies[each].sure] or meant
        )
    if not meant:
        return None
    if all(each.is_bare for each in read) and len(words) == 1 and any(each.asking not in _IN_HAND for each in meant):
        # "Roger" is "ok" in all things.
        word = replies[meant[0]].word
        return (
            Intent(word, " ".join(ref for ref in refs_in(text)), slashless=True)
            if word
            else Report(replies[meant[0]].rule, unclear=True)
        )
    first = replies[meant[0]]
    asks = any(each.cue == Cue.QUESTION for each in read)
    if first.word is None or any(replies[each].word != first.word for each in meant):
        is_awaited = any(each.asking not in _IN_HAND for each in meant)
        return Report(first.rule, unclear=True, asks=asks) if is_awaited else None
    return Answer(
        first.word,
        tuple(each.ref for each in meant),
        "" if all(each.is_bare for each in read) else tidy(take_refs(text)[1]),
        first.rule,
        sure=all(replies[each].sure for each in meant) or (len(meant) > 1 and first.word != DONE),
        news=has_news(read),
        asks=asks,
        may_be_done=first.may_be_done and len(meant) == 1,
        to_all=any(each.shows_anywhere(Cue.EVERYTHING) for each in read),
    )


def _report(read: Sequence[Reading]) -> Report:
    asked = next((each for each in read if each.cue == Cue.QUESTION), None)
    return Report(asked.rule, asks=True, news=has_news(read)) if asked else Report()


def _with_reference(text: str, context: Context) -> Order | None:
    """Such as "approve T4"."""
    name, _, rest = text.strip().partition(" ")
    if context.may_use(name.lower()) and take_ref(rest)[0] and not Intent(name.lower()).is_answer and "?" not in rest:
        return Order(
            (Intent(name.lower(), rest.strip(), slashless=True),),
            "a command with its reference",
            at_once=True,
            otherwise=Report(),
        )
    return None


def _order(
    language: Language,
    text: str,
    clauses: Sequence[Clause],
    read: Sequence[Reading],
    subjects: Sequence[Subject],
    context: Context,
    report: Report,
) -> Order | None:
    for phrases, at_once in ((language.questions, True), (language.orders, False)):
        found = commands_meant(text, language, phrases, context.board_named)
        allowed = [meant for meant in found if context.may_use(meant.intent.name)]
        # A plea for an ambulance must reach the desk now, and not when its offer lapses.
        pleads = (
            allowed
            and allowed[0].intent.name == "request"
            and any(language.cues[Cue.DANGER].first(each.words) for each in clauses)
        )
        if allowed and not pleads:
            return Order(
                tuple(meant.intent for meant in allowed),
                allowed[0].rule,
                at_once,
                report,
                also_a_report=allowed[0].also_a_report,
            )
    return _decision(text, read, subjects, report) or _without_slash(language, text, context, report)


def _decision(text: str, read: Sequence[Reading], subjects: Sequence[Subject], report: Report) -> Order | None:
    """An approval or an objection. One of them that is hedged or asks anything is neither."""
    waiting = [subject.ref for subject in subjects if subject.asking == Asking.APPROVAL]
    if not (waiting and read) or any(
        each.cue in (Cue.QUESTION, Cue.UNSURE) or each.shows(Cue.CONDITION) for each in read
    ):
        return None
    objects = next(filter(None, (each.shows(Cue.OBJECT) for each in read)), "")
    if objects or (read[0].is_bare and read[0].opener == Cue.NO and len(read) > 1):
        return Order(
            tuple(Intent("reject", f"{ref} {text}") for ref in waiting),
            objects or read[0].rule,
            otherwise=report,
            one_of=True,
        )
    approves = next(filter(None, (each.shows_anywhere(Cue.APPROVE) for each in read)), "")
    if approves and not any(each.clause.contrasts or each.opener == Cue.NO for each in read):
        return Order(tuple(Intent("approve", ref) for ref in waiting), approves, otherwise=report, one_of=True)
    return None


def _without_slash(language: Language, text: str, context: Context, report: Report) -> Order | None:
    first, *rest = text.split(maxsplit=1) or [""]
    name, sentences = first.lower().rstrip(".!:,"), language.sentences
    if not context.may_use(name) or Intent(name).is_answer:
        return None
    # On its own, "help" may be a cry for it.
    if name == "help" or (
        rest and (name in sentences.everyday_words or name_key(rest[0][:40].split()[0]) in sentences.after_a_noun)
    ):
        return None
    return Order(
        (Intent(name, "".join(rest).strip(), slashless=True),), "a command without its slash", otherwise=report
    )
