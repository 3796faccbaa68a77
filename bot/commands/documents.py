"""The plan's forms, each a command of its own."""

import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from bot.centre import documents, drafts, handovers
from bot.centre.message import Message, Refusal
from bot.commands import guiding, registry
from bot.commands.grammar.addressees import read_person
from bot.commands.grammar.arguments import first_word, longest, openings
from bot.commands.grammar.fields import split_sheet
from bot.commands.registry import Command, Question, from_plan
from bot.commands.turn import Turn
from bot.delivery.contract import Extras, Sheet
from bot.plan.names import name_key, nearest
from bot.plan.schema import HANDOVER, Form, Plan, Rank, find_id


def read_section(plan: Plan, form_id: str, text: str) -> tuple[str, str]:
    """The section that a text starts with, and what is to be written in it."""
    sections = plan.forms[form_id].sections
    # An id comes first: in "safety advice was given", "advice" is text even if the title is "Safety advice".
    by_id = ((key, rest) for words, rest in openings(text) for key in sections if name_key(key) == name_key(words))
    found = next(by_id, None) or longest(text, lambda words: find_id(sections, words))
    if found is None:
        typed = first_word(text)
        raise Refusal("input/unknown_section", form_id=form_id, typed=typed, guess=nearest(typed, sections))
    if not found[1]:
        raise Refusal("input/missing", what="text")
    return found


def sheet_of(form: Form) -> tuple[Question, ...]:
    return tuple(Question(key, label=section.title) for key, section in form.sections.items())


def fill(turn: Turn, form_id: str, text: str, add: Callable[[str, str], Message]) -> Message | None:
    """`/FORM fill`: several sections at once, on a form, by questions, or as fields. None if the text is not that."""
    form = turn.plan.forms[form_id]
    word, written = split_sheet(text, form.sections)
    if name_key(word) not in ("fill", "ask"):
        return None
    if written:
        first, *others = [add(section, words) for section, words in written]
        for reply in others:
            first.then(reply)
        return first
    command = registry.find(turn.plan, form_id)
    if turn.guided or word != text or command is None:
        return Message("guide/nothing_added")
    if turn.received.ticket and name_key(word) == "fill":
        offer = Message("guide/sheet", form_id=form_id, form=form)
        questions = {question.name: question.label for question in command.sheet}
        offer.extras = Extras(sheet=Sheet(turn.received.ticket, form.title, f"/{form_id} fill", questions))
        return offer
    return guiding.start(turn, command, "fill")


@from_plan
def _form_commands(plan: Plan) -> Iterator[Command]:
    for form_id, form in plan.forms.items():
        if form_id == HANDOVER:
            yield replace(_HANDOVER, sheet=sheet_of(form))
        else:
            yield _form_command(form_id, form.title, sheet_of(form))


@cache
def _form_command(form_id: str, title: str, sheet: tuple[Question, ...]) -> Command:
    def write(turn: Turn, text: str = "") -> Message:
        centre = turn.centre
        if not text:
            document = drafts.find(centre, form_id)
            written = drafts.compose(centre, document or drafts.blank(centre, form_id))
            return Message("document/draft", form_id=form_id, document=document, sections=written)
        if name_key(text) == "submit":
            return documents.submit(centre, form_id, turn.person)
        add = partial(documents.add, centre, form_id, turn.person)
        return fill(turn, form_id, text, add) or add(*read_section(turn.plan, form_id, text))

    sections = ", ".join(question.name for question in sheet)
    help_text = f"{title}: show the draft, add to a section, be asked for each, or submit it.\nSections: {sections}."
    usage = f"{form_id} [SECTION TEXT | fill | submit]"
    return Command(form_id, write, help_text, usage, Rank.OFFICER, paged=True, sheet=sheet)


def _handover(turn: Turn, text: str = "") -> Message:
    """See your handover, add to it, or pass it to your relief.
    It already holds your open tasks and log entries. When your relief accepts it, your tasks become theirs."""
    if not text:
        return handovers.draft(turn.centre, turn.person)
    if to := re.match(r"to\b[:\s]*", text, re.IGNORECASE):
        if not text[to.end() :]:
            raise Refusal("input/missing", what="who")
        incoming, left_over = read_person(turn, text[to.end() :])
        if left_over:
            raise Refusal("input/unexpected", typed=left_over)
        return handovers.offer(turn.centre, turn.person, incoming)
    add = partial(handovers.add, turn.centre, turn.person)
    return fill(turn, HANDOVER, text, add) or add(*read_section(turn.plan, HANDOVER, text))


_HANDOVER = Command(
    HANDOVER,
    _handover,
    inspect.getdoc(_handover) or "",
    "handover [SECTION TEXT | fill | to WHO]",
    Rank.OFFICER,
    example="handover risks Fuel is low",
    paged=True,
)
