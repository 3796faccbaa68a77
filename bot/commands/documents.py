"""The plan's forms, each a command of its own, and their approval."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Annotated

from bot.centre import documents, drafts, permissions
from bot.centre.message import Message, Refusal
from bot.commands.grammar import hearing
from bot.commands.grammar.arguments import ADocument, first_word, longest, openings
from bot.commands.registry import Command, command, from_plan
from bot.commands.turn import Turn
from bot.plan.names import name_key, nearest
from bot.plan.schema import HANDOVER, Plan, Rank, find_id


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


@from_plan
def _form_commands(plan: Plan) -> Iterator[Command]:
    for form_id, form in plan.forms.items():
        if form_id != HANDOVER:
            yield _form_command(form_id, form.title, tuple(form.sections))


@cache
def _form_command(form_id: str, title: str, sections: tuple[str, ...]) -> Command:
    def write(turn: Turn, text: str = "") -> Message:
        centre = turn.centre
        if not text:
            document = drafts.find(centre, form_id)
            written = drafts.compose(centre, document or drafts.blank(centre, form_id))
            return Message("document/draft", form_id=form_id, document=document, sections=written)
        if name_key(text) == "submit":
            return documents.submit(centre, form_id, turn.person)
        section, words = read_section(turn.plan, form_id, text)
        return documents.add(centre, form_id, turn.person, section, words)

    help_text = f"{title}: show the draft, add to a section, or submit it.\nSections: {', '.join(sections)}."
    return Command(form_id, write, help_text, f"{form_id} [SECTION TEXT | submit]", Rank.OFFICER, paged=True)


def _version(_turn: Turn, text: str) -> tuple[int | None, str]:
    found = re.match(r"v([0-9]{1,4})\b", text, re.IGNORECASE)
    return (int(found[1]), hearing.tidy(text[found.end() :])) if found else (None, text)


Version = Annotated[int | None, _version]


@command(
    "approve", usage="approve REF", example="approve D2", rank=Rank.STAKEHOLDER, when=permissions.approves_anything
)
def approve(turn: Turn, document: ADocument, version: Version = None, note: str = "") -> Message:
    """Approve a document, which freezes it and sends it out."""
    centre = turn.centre
    documents.require_approvable(centre, document, turn.person)
    if hearing.hedged(note):
        raise Refusal("document/hedged", document=document)
    documents.require_seen(centre, document, turn.said_at, version)
    turn.confirm_by_sms(Message("document/approve_preview", document=document), document.version)
    return documents.approve(centre, document, turn.person, note)


@command(
    "reject",
    usage="reject REF WHY",
    example="reject D2 the shelter figures are old",
    rank=Rank.STAKEHOLDER,
    when=permissions.approves_anything,
)
def reject(turn: Turn, document: ADocument, why: str) -> Message:
    """Send a document back to be changed."""
    documents.require_approvable(turn.centre, document, turn.person)
    turn.confirm_by_sms(Message("document/reject_preview", document=document, why=why), document.version)
    return documents.reject(turn.centre, document, turn.person, why)
