"""Orders, decisions and questions in plain words, as the commands that they mean."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import Reading, tells_of_danger
from bot.understanding.context import Context
from bot.understanding.language import Language, Phrase
from bot.understanding.parser import Intent, hedged, refs_in, take_ref
from bot.understanding.taken_for import Order

LONGEST_ORDER = 1000
LONGEST_DEADLINE = 40
MOST_POLITENESS = 3


@dataclass(frozen=True)
class _Match:
    intent: Intent
    phrase: Phrase
    who: str
    has_blanks: bool
    starts_with_who: bool

    @property
    def order(self) -> int:
        """A whole sentence comes first, and then whichever has the shortest addressee."""
        return (len(self.who) or LONGEST_ORDER) if self.has_blanks else 0


def with_reference(text: str, language: Language, context: Context) -> Order | None:
    """Such as "approve T4". With a condition after it, it is only offered."""
    first, _, rest = text.strip().partition(" ")
    intent, (ref, more) = Intent(first.lower(), rest.strip(), slashless=True), take_ref(rest)
    if not ref or "?" in rest or intent.is_answer or not context.may_use(intent.name) or _is_a_noun(more, language):
        return None
    is_conditional = hedged(more) or language.cues[Cue.CONDITION].first(language.speller.words(more[:LONGEST_ORDER]))
    return Order((intent,), "a command with its reference", at_once=not is_conditional, by_reference=True)


def _is_a_noun(following: str, language: Language) -> bool:
    """Whether the words before these are the subject of a sentence, as in "Task force is at the wharf"."""
    return next(iter(name_key(following[:40]).split()), "") in language.sentences.after_a_noun


def order_in(
    text: str,
    language: Language,
    read: Sequence[Reading],
    context: Context,
    *,
    is_answer: bool,
) -> Order | None:
    """With `is_answer`, the words also read as a plain answer, which only an order to someone by name outweighs."""
    urgent = next((word[0] for phrase in language.urgency if (word := phrase.regex.match(text))), "")
    for phrases, at_once in ((language.questions, True), (language.orders, False)):
        matches = _matches(text.removeprefix(urgent), urgent.strip(" ,.:;!"), language, phrases, context)
        found = sorted((each for each in matches if each.who or not is_answer), key=lambda each: each.order)
        if found:
            is_news = found[0].phrase.also_a_report or bool(urgent)
            intents, whos = tuple(each.intent for each in found), tuple(each.who for each in found)
            needs_whom = any(each.who and not each.starts_with_who for each in found)
            rule = found[0].phrase.pattern
            return Order(intents, rule, at_once, whos=whos, also_a_report=is_news, needs_whom=needs_whom)
    decision = _decision(text, read, context, is_answer=is_answer)
    return decision or (None if is_answer else _without_slash(language, text, context))


def _matches(
    text: str, urgent: str, language: Language, phrases: Sequence[Phrase], context: Context
) -> Iterator[_Match]:
    """`urgent` is the word that the text began with, such as "urgent" or "no duff"."""
    for words in _without_politeness(text.strip(), language) if len(text) <= LONGEST_ORDER else ():
        for phrase in phrases:
            if (match := phrase.regex.fullmatch(words)) is None:
                continue
            blanks = _blanks(match) | {"all": text.strip(), "urgent": "urgent" if urgent else ""}
            name, what = phrase.means.partition(" ")[0], blanks["what"]
            if not context.may_use(name) or (name == "request" and not _asks_for_supplies(what, language)):
                continue
            if "board" in blanks:
                telling = [
                    word for word in blanks["board"].lower().split() if word not in language.sentences.small_words
                ]
                blanks["board"] = context.board_named(" ".join(telling)) or ""
            blanks["when"] = _reworded(blanks["when"], language.times, re.Pattern.fullmatch) or blanks["when"]
            if deadline := _reworded(what[-LONGEST_DEADLINE:], language.deadlines, _at_the_end):
                blanks["by"] = f"; by: {deadline}"
            # A notice is marked as urgent already.
            is_marked = "{urgent}" in phrase.means and urgent.lower() == blanks["urgent"]
            blanks["what"] = what if is_marked else f"{urgent} {what}".strip()
            blanks |= {"it": context.last_told_of()} if "{it}" in phrase.means else {}
            if "" not in (blanks.get("board"), blanks.get("it")):
                rest = phrase.means.format_map(blanks).partition(" ")[2].strip()
                who = blanks["who"]
                leads = bool(who) and match.start("who") == 0
                yield _Match(Intent(name, rest, slashless=True), phrase, who, any(match.groupdict().values()), leads)


def _blanks(match: re.Match[str]) -> defaultdict[str, str]:
    return defaultdict(str, {name: value or "" for name, value in match.groupdict().items()})


def _at_the_end(regex: re.Pattern[str], text: str) -> re.Match[str] | None:
    return next(filter(None, (regex.fullmatch(text, gap.end()) for gap in re.finditer(" ", text))), None)


def _reworded(
    text: str, phrases: Sequence[Phrase], find: Callable[[re.Pattern[str], str], re.Match[str] | None]
) -> str:
    """A loose time, such as "by 9", as a command would take it."""
    return next((each.means.format_map(_blanks(found)) for each in phrases if (found := find(each.regex, text))), "")


def _asks_for_supplies(need: str, language: Language) -> bool:
    """A plea for an ambulance must reach the desk now, and not when its offer lapses."""
    return not tells_of_danger(need, [language]) and not any(each.regex.match(need) for each in language.not_needs)


def _without_politeness(text: str, language: Language) -> list[str]:
    """The text, and the text after each polite opening in turn."""
    forms = [text]
    for _ in range(MOST_POLITENESS):
        if found := next(filter(None, (phrase.regex.match(forms[-1]) for phrase in language.politeness)), None):
            forms.append(forms[-1][found.end() :])
    return forms


def _decision(text: str, read: Sequence[Reading], context: Context, *, is_answer: bool) -> Order | None:
    """An approval or an objection. One that is hedged, or asks anything, is neither."""
    if not read or any(each.cue in (Cue.QUESTION, Cue.UNSURE) or each.shows(Cue.CONDITION) for each in read):
        return None
    says_no = not is_answer and len(read) > 1 and read[0].is_bare and read[0].opener == Cue.NO
    objects = next(filter(None, (each.shows(Cue.OBJECT) for each in read)), read[0].rule if says_no else "")
    approves = [each.shows_anywhere(Cue.APPROVE) for each in read]
    is_all_it_says = all(rule or each.is_bare for each, rule in zip(read, approves, strict=True))
    is_qualified = any(each.clause.contrasts or each.opener == Cue.NO for each in read)
    rule = objects or (next(filter(None, approves), "") if is_all_it_says and not is_qualified else "")
    waiting = context.approvals() if rule else []
    named = refs_in(text)
    refs = [ref for ref in waiting if ref in named or not named]
    intents = (Intent("reject", f"{ref} {text}") if objects else Intent("approve", ref) for ref in refs)
    return Order(tuple(intents), rule, one_of=True) if refs else None


def _without_slash(language: Language, text: str, context: Context) -> Order | None:
    first, *rest = text.split(maxsplit=1) or [""]
    intent, sentences = Intent(first.lower().rstrip(".!:,"), "".join(rest).strip(), slashless=True), language.sentences
    # On its own, "help" may be a cry for it.
    if intent.name == "help" or intent.is_answer or not context.may_use(intent.name):
        return None
    if rest and (intent.name in sentences.everyday_words or _is_a_noun(rest[0], language)):
        return None
    return Order((intent,), "a command without its slash")
