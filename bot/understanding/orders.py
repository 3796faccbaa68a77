"""Orders, decisions and questions in plain words, as the commands that they mean."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import Reading
from bot.understanding.context import Context, Subject
from bot.understanding.language import Language, Phrase
from bot.understanding.parser import Intent, take_ref
from bot.understanding.replies import Asking
from bot.understanding.taken_for import Order

LONGEST_ORDER = 1000
MOST_POLITENESS = 3


@dataclass(frozen=True)
class _Match:
    intent: Intent
    phrase: Phrase
    who: str


def with_reference(text: str, context: Context) -> Order | None:
    """Such as "approve T4"."""
    first, _, rest = text.strip().partition(" ")
    intent = Intent(first.lower(), rest.strip(), slashless=True)
    if take_ref(rest)[0] and "?" not in rest and not intent.is_answer and context.may_use(intent.name):
        return Order((intent,), "a command with its reference", at_once=True)
    return None


def order_in(
    text: str,
    language: Language,
    read: Sequence[Reading],
    subjects: Sequence[Subject],
    context: Context,
    *,
    is_answer: bool,
) -> Order | None:
    """With `is_answer`, the words also read as a plain answer, which only an order to someone by name outweighs."""
    for phrases, at_once in ((language.questions, True), (language.orders, False)):
        found = [each for each in _matches(text, language, phrases, context) if each.who or not is_answer]
        found.sort(key=lambda each: len(each.who))
        if found:
            best = found[0].phrase
            return Order(tuple(each.intent for each in found), best.pattern, at_once, also_a_report=best.also_a_report)
    decision = _decision(text, read, subjects, is_answer=is_answer)
    return decision or (None if is_answer else _without_slash(language, text, context))


def _matches(text: str, language: Language, phrases: Sequence[Phrase], context: Context) -> Iterator[_Match]:
    for words in _without_politeness(text.strip(), language) if len(text) <= LONGEST_ORDER else ():
        for phrase in phrases:
            if (match := phrase.regex.fullmatch(words)) is None:
                continue
            blanks = defaultdict(
                str, {name: value or "" for name, value in match.groupdict().items()}, all=text.strip()
            )
            if "board" in blanks:
                blanks["board"] = context.board_named(blanks["board"]) or ""
            name, _, rest = phrase.means.format_map(blanks).partition(" ")
            is_request = name != "request" or _asks_for_supplies(blanks["what"], language)
            if blanks.get("board") != "" and is_request and context.may_use(name):
                yield _Match(Intent(name, rest.strip(), slashless=True), phrase, blanks["who"])


def _asks_for_supplies(need: str, language: Language) -> bool:
    """A plea for an ambulance must reach the desk now, and not when its offer lapses."""
    is_plea = language.cues[Cue.DANGER].first(language.speller.words(need))
    return not is_plea and not any(each.regex.match(need) for each in language.not_needs)


def _without_politeness(text: str, language: Language) -> list[str]:
    """The text, and the text after each polite opening in turn."""
    forms = [text]
    for _ in range(MOST_POLITENESS):
        if found := next(filter(None, (phrase.regex.match(forms[-1]) for phrase in language.politeness)), None):
            forms.append(forms[-1][found.end() :])
    return forms


def _decision(text: str, read: Sequence[Reading], subjects: Sequence[Subject], *, is_answer: bool) -> Order | None:
    """An approval or an objection. One that is hedged, or asks anything, is neither."""
    waiting = [subject.ref for subject in subjects if subject.asking == Asking.APPROVAL]
    if not (waiting and read) or any(
        each.cue in (Cue.QUESTION, Cue.UNSURE) or each.shows(Cue.CONDITION) for each in read
    ):
        return None
    says_no = not is_answer and len(read) > 1 and read[0].is_bare and read[0].opener == Cue.NO
    if objects := next(filter(None, (each.shows(Cue.OBJECT) for each in read)), read[0].rule if says_no else ""):
        return Order(tuple(Intent("reject", f"{ref} {text}") for ref in waiting), objects, one_of=True)
    approves = next(filter(None, (each.shows_anywhere(Cue.APPROVE) for each in read)), "")
    is_all_it_says = all(each.is_bare or each.shows_anywhere(Cue.APPROVE) for each in read)
    if approves and is_all_it_says and not any(each.clause.contrasts or each.opener == Cue.NO for each in read):
        return Order(tuple(Intent("approve", ref) for ref in waiting), approves, one_of=True)
    return None


def _without_slash(language: Language, text: str, context: Context) -> Order | None:
    first, *rest = text.split(maxsplit=1) or [""]
    intent, sentences = Intent(first.lower().rstrip(".!:,"), "".join(rest).strip(), slashless=True), language.sentences
    # On its own, "help" may be a cry for it.
    if intent.name == "help" or intent.is_answer or not context.may_use(intent.name):
        return None
    if rest and (
        intent.name in sentences.everyday_words or name_key(rest[0].split()[0][:40]) in sentences.after_a_noun
    ):
        return None
    return Order((intent,), "a command without its slash")
