"""Filling a handler's parameters from what was typed. Each annotation says how its argument is read."""

import inspect
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin

from bot.centre.core import references
from bot.centre.core.message import BadInput, Refusal, UnknownEntry
from bot.commands.pipeline.turn import Turn
from bot.plan.durations import read_duration
from bot.plan.figures import read_amount
from bot.plan.names import name_key, nearest
from bot.plan.schema import Titled, find_id
from bot.understanding import fields as typed_fields
from bot.understanding import parser
from bot.understanding.times import UnclearTime, goes_on, readings, repetition
from store import Document, Notice, Numbered, Task

Value = TypeVar("Value")
Reader = Callable[[Turn, str], tuple[Any, str]]
"""Reads a value from the start of a text. Returns it, and the text that is left."""

LONGEST_PHRASE = 7


@dataclass(frozen=True)
class Parameter:
    name: str
    read: Reader
    required: bool
    is_field: bool

    @property
    def label(self) -> str:
        """As it is typed: Python keeps `for` and `from` for itself."""
        return self.name.rstrip("_")

    @property
    def is_needed(self) -> bool:
        """A flag comes first, so it can have no default; yet it may always be left out."""
        return self.required and self.read is not _leading_urgent


@cache
def parameters(handler: Callable[..., Any]) -> list[Parameter]:
    _turn, *declared = inspect.signature(handler).parameters.values()
    return [Parameter(p.name, _reader(p.annotation), p.default is p.empty, p.kind == p.KEYWORD_ONLY) for p in declared]


def _reader(annotation: Any) -> Reader:
    if get_origin(annotation) is Annotated:
        reader: Reader = get_args(annotation)[1]
        return reader
    return _reader(get_args(annotation)[0]) if get_args(annotation) else _rest


def split_fields(text: str, names: Iterable[str], *, leading: bool = False) -> tuple[str, dict[str, str]]:
    try:
        return typed_fields.split_fields(text, names, leading=leading)
    except typed_fields.FieldError as error:
        raise BadInput("input/field_twice" if error.twice else "input/field_empty", field=error.field) from None


def bind(turn: Turn, handler: Callable[..., Any], text: str) -> tuple[dict[str, Any], str]:
    """The handler's arguments, and any words that none of them took."""
    declared = parameters(handler)
    # A field can come first only where no argument is needed, as in "ok; for: police".
    leading = not any(parameter.is_needed for parameter in declared)
    text, fields = split_fields(
        text, [parameter.label for parameter in declared if parameter.is_field], leading=leading
    )
    values = {}
    for parameter in declared:
        if parameter.is_field:
            if typed := fields.get(parameter.label):
                values[parameter.name] = read_whole(turn, parameter, typed)
        elif text.strip():
            values[parameter.name], text = parameter.read(turn, text.strip())
        elif parameter.is_needed:
            raise BadInput("input/missing", what=parameter.label)
    return values, parser.tidy(text)


def refuse_unknown_field(handler: Callable[..., Any], text: str) -> None:
    known = [parameter.label for parameter in parameters(handler) if parameter.is_field]
    if typed := typed_fields.unknown_field(text, known):
        raise BadInput("input/unknown_field", typed=typed, known=known, guess=nearest(typed, known))


def read_whole(turn: Turn, parameter: Parameter, typed: str) -> Any:
    value, left = parameter.read(turn, typed)
    if parser.tidy(left):
        raise BadInput("input/bad_field", field=parameter.label, typed=typed)
    return value


def openings(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a text after a word of its first line, longest opening first: the opening, and the rest."""
    words = re.finditer(r"[^\s;|]+[;|]?", text[:300].partition("\n")[0])
    ends = [word.end() for word, _ in zip(words, range(LONGEST_PHRASE), strict=False)]
    # Punctuation ends a phrase: "police, Liaison to follow" does not name the Police Liaison.
    stop = next((index for index, end in enumerate(ends) if text[end - 1] in ",:;|"), len(ends))
    for end in reversed(ends[: stop + 1]):
        if any(letter.isalnum() for letter in text[:end].split()[-1]):
            yield text[:end].rstrip(",:;|"), parser.tidy(text[end:])


def longest(text: str, read: Callable[[str], Value | None]) -> tuple[Value, str] | None:
    """The longest opening of the text that `read` understands, and the rest."""
    return next(((value, rest) for words, rest in openings(text) if (value := read(words)) is not None), None)


def first_word(text: str) -> str:
    return text.split(maxsplit=1)[0][:40] if text.strip() else ""


def _rest(_turn: Turn, text: str) -> tuple[str, str]:
    return text, ""


def item_reader(*kinds: type[Numbered]) -> Reader:
    def read(turn: Turn, text: str) -> tuple[Numbered, str]:
        ref, rest = parser.take_ref(text)
        if ref is None:
            raise BadInput("input/not_a_reference", typed=first_word(text))
        item = references.look_up(turn.centre, ref)
        if not isinstance(item, kinds):
            raise BadInput("input/wrong_kind", ref=ref, letters=[kind.letter for kind in kinds])
        return item, parser.tidy(rest)

    return read


def _moment(turn: Turn, text: str, *, past: bool, may_repeat: bool = False) -> tuple[datetime, str]:
    def read(words: str) -> list[datetime] | None:
        return readings(words, turn.said_at, turn.plan.timezone, past=past) or None

    moments, rest = ((whole, "") if (whole := read(text)) else longest(text, read)) or ([], text)
    if not moments:
        raise BadInput("input/bad_time", typed=text)
    if len(moments) > 1:
        raise unclear(UnclearTime(text.removesuffix(rest).strip(), moments))
    if goes_on(rest) and not (may_repeat and repetition(rest)):
        raise unclear(UnclearTime(text))
    found = moments[0], rest
    # While a command was held, its time may have gone by.
    if found[0] > turn.said_at if past else found[0] < (turn.centre.now if turn.released else turn.said_at):
        raise BadInput("input/time_to_come" if past else "input/time_passed", moment=found[0])
    return found


def unclear(time: UnclearTime) -> Refusal:
    return Refusal(
        "input/which_time" if time.readings else "input/time_goes_on", typed=time.typed, readings=time.readings
    )


def read_next_time(turn: Turn, text: str) -> tuple[datetime, str]:
    return _moment(turn, text, past=False)


def read_entry(text: str, entries: Mapping[str, Titled], what: str) -> tuple[str, str]:
    """The id of the plan's entry that the text starts with, and the rest. An id comes before a longer title."""
    by_id = ((key, rest) for words, rest in openings(text) for key in entries if name_key(key) == name_key(words))
    found = next(by_id, None)
    titled = longest(text, lambda words: find_id(entries, words))
    if found is None or (titled and not titled[1]):
        found = titled
    if found is None:
        raise unknown_entry(what, text, entries)
    return found


def unknown_entry(what: str, text: str, known: Collection[str]) -> Refusal:
    typed = first_word(text)
    return UnknownEntry("input/unknown_entry", what=what, typed=typed, known=list(known), guess=nearest(typed, known))


def _amount(_turn: Turn, text: str) -> tuple[Decimal, str]:
    typed = re.match(r"-?[$£€]? ?\S*", text)
    amount = read_amount(typed[0]) if typed else None
    # "1 200" must not become 1.
    if typed is None or amount is None or re.match(r"\s+[0-9]{3}\b", text[typed.end() :]):
        raise BadInput("input/bad_amount", typed=text)
    return amount, text[typed.end() :]


def _yes_or_no(_turn: Turn, text: str) -> tuple[bool, str]:
    word = name_key(text)
    return (word != "no", "") if word in ("yes", "no") else (False, text)


def read_length(_turn: Turn, text: str) -> tuple[timedelta, str]:
    named = {"hour": "1h", "hourly": "1h", "day": "1d", "daily": "1d"}
    length = read_duration(named.get(text.lower(), text))
    if not length or length > timedelta(days=366):
        raise BadInput("input/bad_length", typed=text)
    return length, ""


def _leading_urgent(_turn: Turn, text: str) -> tuple[bool, str]:
    found = re.match(r"urgent\b[\s:,!-]*", text, re.IGNORECASE)
    return (True, text[found.end() :]) if found else (False, text)


def _priority(_turn: Turn, text: str) -> tuple[bool, str]:
    word = text.lower().rstrip(".!")
    if word not in (urgent := {"urgent", "high", "immediate"}) | {"normal", "routine", "medium", "low"}:
        raise BadInput("input/bad_priority", typed=text)
    return word in urgent, ""


AnyItem = Annotated[Numbered, item_reader(Numbered)]
ATask = Annotated[Task, item_reader(Task)]
TaskOrNotice = Annotated[Task | Notice, item_reader(Task, Notice)]
ADocument = Annotated[Document, item_reader(Document)]
NextTime = Annotated[datetime, read_next_time]
FirstTime = Annotated[datetime, lambda turn, text: _moment(turn, text, past=False, may_repeat=True)]
"""Words such as "every day" may follow it, and are left for the handler."""
LastTime = Annotated[datetime, lambda turn, text: _moment(turn, text, past=True)]
Length = Annotated[timedelta, read_length]
UrgentFlag = Annotated[bool, _leading_urgent]
Amount = Annotated[Decimal, _amount]
YesOrNo = Annotated[bool, _yes_or_no]
Urgency = Annotated[bool, _priority]
