"""Approving and rejecting."""

import re
from typing import Annotated

from bot.centre import documents, permissions
from bot.centre.message import Message, Refusal
from bot.commands.grammar import hearing
from bot.commands.grammar.arguments import ADocument
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.plan.schema import Rank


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
