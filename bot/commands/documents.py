"""The plan's forms, each a command of its own."""

import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

from bot.centre.core.message import BadInput, Message, Refusal, UnknownEntry
from bot.centre.documents import documents, drafts, handovers
from bot.centre.tasks import tasks
from bot.commands import registry
from bot.commands.pipeline import guided_entry, plain_reports
from bot.commands.pipeline.addressees import Someone, read_person
from bot.commands.pipeline.arguments import NextTime, bind, longest, read_entry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command, Needs, Question, from_plan
from bot.commands.tasks import deadline_of
from bot.delivery.contract import Extras, Sheet
from bot.plan.names import name_key
from bot.plan.schema import HANDOVER, Form, Plan, Rank, find_id
from bot.understanding.fields import split_sheet
from store import Document
from store.seals import digest


def write_sections(plan: Plan, form_id: str, text: str, add: Callable[[str, str], Message]) -> Message:
    """`SECTION TEXT`, and any further sections as fields after it."""
    sections = plan.forms[form_id].sections
    opening, written = split_sheet(f";{text}", sections)
    if opening := opening.removeprefix(";").strip():
        only = next(iter(sections)) if len(sections) == 1 else None
        if only and len(opening.split()) > 2 and not longest(opening, partial(find_id, sections)):
            written.insert(0, (only, opening))
        else:
            written.insert(0, read_entry(opening, sections, "section"))
    if not written or not all(words for _, words in written):
        raise BadInput("input/missing", what="text")
    return _add_all(written, add)


def _add_all(written: list[tuple[str, str]], add: Callable[[str, str], Message]) -> Message:
    first, *others = [add(section, words) for section, words in written]
    return first.then(*others)


def sheet_of(form: Form) -> tuple[Question, ...]:
    return tuple(Question(key, label=section.title) for key, section in form.sections.items())


def fill(turn: Turn, form_id: str, text: str, add: Callable[[str, str], Message]) -> Message | None:
    """`/FORM fill`: several sections at once, on a form, by questions, or as fields. None if the text is not that."""
    form = turn.plan.forms[form_id]
    word, written = split_sheet(text, form.sections)
    if name_key(word) not in ("fill", "ask"):
        return None
    if written:
        return _add_all(written, add)
    command = registry.find(turn.plan, form_id)
    if turn.guided or word != text or command is None:
        return Message("guide/nothing_added")
    turn.offer_as("offer/fill", form=form)
    if turn.received.ticket and name_key(word) == "fill":
        offer = Message("guide/sheet", form_id=form_id, form=form)
        questions = {question.name: question.label for question in command.sheet}
        offer.extras = Extras(sheet=Sheet(turn.received.ticket, form.title, f"/{form_id} fill", questions))
        return offer
    return guided_entry.start(turn, command, "fill")


_CHANGE = re.compile(
    r"edit #?(?P<edit>[0-9]{1,4})[.:]?\s+(?P<text>.+)|drop #?(?P<drop>[0-9]{1,4})\.?", re.IGNORECASE | re.DOTALL
)


def _tasking(
    turn: Turn, who: Someone, text: str, *, by: NextTime | None = None, at: str | None = None
) -> tuple[str, dict[str, Any]]:
    """A line of an action plan: how it reads, and the task that approval will issue."""
    tasks.require_someone(turn.centre, who)
    due_at = deadline_of(turn, text, by)
    order = {"who": who.key, "title": who.title, "text": text, "due_at": due_at and due_at.isoformat(), "place": at}
    return turn.centre.words("document/tasking", who=who, text=text, due_at=due_at, place=at), order


def _as_written(turn: Turn, text: str, *, tasking: bool) -> tuple[str, dict[str, Any]]:
    return _tasking(turn, **bind(turn, _tasking, text)[0]) if tasking else (text, {})


def _add(turn: Turn, form_id: str, section: str, text: str) -> Message:
    line, order = _as_written(turn, text, tasking=turn.plan.forms[form_id].sections[section].tasks)
    return documents.add(turn.centre, form_id, turn.person, section, line, task=order)


def _edit(turn: Turn, form_id: str, number: int, text: str | None) -> Message:
    document = drafts.current(turn.centre, form_id, turn.person)
    lines = drafts.contributions(turn.centre, document)
    # The lines that a correction copied are only words: their taskings went out with the original.
    tasking = 1 <= number <= len(lines) and bool(lines[number - 1].task)
    line, order = _as_written(turn, text, tasking=tasking) if text else (None, {})
    return documents.edit(turn.centre, document, turn.person, number, line, task=order)


def _submit(turn: Turn, form_id: str) -> Message:
    centre, form = turn.centre, turn.plan.forms[form_id]
    turn.offer_as("offer/submit", form=form)
    reply = documents.submit(centre, form_id, turn.person)
    if form.no_approval and reply.about:
        words = digest(centre.get(Document, reply.about).sections)
        turn.describe(Message("document/send_preview", form=form), version=words)
    return reply


@from_plan
def _form_commands(plan: Plan) -> Iterator[Command]:
    for form_id, form in plan.forms.items():
        if form_id == HANDOVER:
            yield replace(_HANDOVER, sheet=sheet_of(form))
        else:
            yield _form_command(form_id, form.title, sheet_of(form), after_incident=form.after_incident)


@cache
def _form_command(form_id: str, title: str, sheet: tuple[Question, ...], *, after_incident: bool) -> Command:
    def write(turn: Turn, text: str = "") -> Message:
        centre = turn.centre
        if not (turn.sight.form(form_id) or turn.plan.forms[form_id].personal):
            raise Refusal("privacy/not_your_form", form=turn.plan.forms[form_id])
        if not text:
            document = drafts.find(centre, form_id, turn.person)
            written = drafts.compose(centre, document or drafts.blank(centre, form_id))
            return Message("document/draft", form_id=form_id, document=document, sections=written)
        if name_key(text) == "discard":
            return documents.discard(centre, form_id, turn.person)
        if name_key(text) == "submit":
            return _submit(turn, form_id)
        if change := _CHANGE.fullmatch(text):
            return _edit(turn, form_id, int(change["edit"] or change["drop"]), change["text"])
        add = partial(_add, turn, form_id)
        try:
            return fill(turn, form_id, text, add) or write_sections(turn.plan, form_id, text, add)
        except UnknownEntry as refusal:
            if turn.offering and turn.slashless and (ask := plain_reports.which_section(turn, form_id, text)):
                raise ask from None
            # Such a form is a report from the scene, so what cannot be read as one must still reach a person.
            if turn.plan.forms[form_id].no_approval:
                return refusal.message.then(turn.to_desk(text))
            raise

    sections = ", ".join(question.name for question in sheet)
    help_text = f"{title}.\nShow the draft, add to it, be asked for each section, or submit it. Sections: {sections}."
    usage = f"{form_id} [SECTION TEXT | fill | edit NUMBER TEXT | drop NUMBER | submit]"
    return Command(
        form_id,
        write,
        help_text,
        usage,
        Rank.OFFICER,
        paged=True,
        sheet=sheet,
        any_fields=True,
        after_incident=after_incident,
    )


def _handover(turn: Turn, text: str = "") -> Message:
    """See your handover, add to it, or pass it to your relief.
    It already holds your open tasks and log entries. When your relief accepts it, your tasks become theirs."""
    if not text:
        return handovers.draft(turn.centre, turn.person)
    if to := re.match(r"to\b[:\s]*", text, re.IGNORECASE):
        if not text[to.end() :]:
            raise BadInput("input/missing", what="who")
        incoming, left_over = read_person(turn, text[to.end() :])
        if left_over:
            raise BadInput("input/unexpected", typed=left_over)
        turn.offer_as("offer/handover", incoming=incoming)
        return handovers.offer(turn.centre, turn.person, incoming)
    if change := _CHANGE.fullmatch(text):
        return handovers.edit(turn.centre, turn.person, int(change["edit"] or change["drop"]), change["text"])
    add = partial(handovers.add, turn.centre, turn.person)
    return fill(turn, HANDOVER, text, add) or write_sections(turn.plan, HANDOVER, text, add)


_HANDOVER = Command(
    HANDOVER,
    _handover,
    inspect.getdoc(_handover) or "",
    "handover [SECTION TEXT | fill | to WHO]",
    Rank.OFFICER,
    example="handover risks Fuel is low",
    needs=Needs.NONE,
    paged=True,
    any_fields=True,
)
