"""Approving and rejecting: documents, requests, steps that carry a notice, and commands held for release."""

import re
from typing import Annotated

from bot.centre.approvals import held_commands
from bot.centre.core import permissions, sending
from bot.centre.core.message import Message, Refusal
from bot.centre.documents import approval, documents
from bot.centre.tasks import requests
from bot.commands import checklists, registry
from bot.commands.pipeline import running
from bot.commands.pipeline.arguments import ADocument, item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.delivery.contract import Priority
from bot.plan.schema import Plan, Rank
from bot.understanding import parser
from store import Document, DocumentState, Numbered, Person, Received, ReceivedState, SentKind, Step, Task, TaskState

Approvable = Annotated[Numbered, item_reader(Document, Task, Step, Received)]


@command(
    "approve",
    usage="approve REF",
    example="approve D2",
    rank=Rank.STAKEHOLDER,
    any_fields=True,
    when=permissions.approves_anything,
)
def approve(turn: Turn, item: Approvable, note: str = "") -> Message:
    """Approve a document, a request, a step's notice, or something held for your release."""
    if isinstance(item, Step):
        return checklists.authorise(turn, item, None, note)
    version = re.match(r"v([0-9]{1,4})\b", note, re.IGNORECASE)
    note = parser.tidy(note[version.end() :]) if version else note
    if parser.hedged(note):
        raise Refusal("answer/conditional", ref=item.ref)
    item = _or_its_held_change(turn, item)
    match item:
        case Task():
            requests.require_may_approve(turn.centre, item, turn.person)
            turn.confirm_if_forgeable(Message("request/preview", task=item, verb="approve"))
            return requests.approve(turn.centre, item, turn.person, note)
        case Received():
            return _agree(turn, item, note)
    assert isinstance(item, Document)
    approval.require_approvable(turn.centre, item, turn.person)
    approval.require_seen(turn.centre, item, turn.said_at, int(version[1]) if version else None)
    turn.confirm_if_forgeable(Message("document/approve_preview", document=item), (item.version, item.state))
    return approval.approve(turn.centre, item, turn.person, note)


def _or_its_held_change(turn: Turn, item: Numbered) -> Numbered:
    """Someone who is asked to agree a task's new deadline may well answer with the task's reference."""
    if isinstance(item, Task) and item.assignee:
        held = held_commands.held_for(turn.centre, turn.person)
        about_it = [each for each in held if each.about == item.ref]
        if len(about_it) == 1:
            return about_it[0].received
    return item


def _agree(turn: Turn, received: Received, note: str) -> Message:
    """Runs the held command as its sender, and gives them its reply."""
    centre = turn.centre
    release = held_commands.find(centre, received, turn.person)
    turn.confirm_if_forgeable(Message("release/preview", release=release))
    name, _, text = release.command.partition(" ")
    held, asker = registry.find(turn.plan, name), received.person
    if held is None or asker is None or not asker.active:
        raise Refusal("release/outdated", ref=received.ref)
    held_commands.settle(centre, release, turn.person, "let_go", note)
    theirs = Turn(centre.resuming(received), received, asker, release.said_at)
    theirs.agreed, theirs.settled = held_commands.agreed_by(centre, received), release.reasons
    outcome = running.run(theirs, held, text)
    if received.state == ReceivedState.REFUSED:
        raise Refusal.saying(Message("release/outdated", ref=received.ref).then(outcome))
    news = Message("release/agreed", SentKind.OUTCOME, about=outcome.about, release=release, by=turn.person).then(
        outcome
    )
    sending.tell(centre, [asker], news, Priority.REPLY)
    return Message("release/you_agreed", about=outcome.about, release=release, asker=asker).then(outcome)


@command(
    "reject",
    usage="reject REF WHY",
    example="reject D2 the figures are old",
    rank=Rank.STAKEHOLDER,
    when=permissions.approves_anything,
)
def reject(turn: Turn, item: Approvable, why: str) -> Message:
    """Send a document back, or refuse a request or a release."""
    centre, preview = turn.centre, Message("answer/reject_preview", ref=item.ref, why=why)
    item = _or_its_held_change(turn, item)
    match item:
        case Step():
            return checklists.skip(turn, item, why)
        case Task():
            requests.require_decidable(centre, item, turn.person, TaskState.REQUESTED, TaskState.APPROVED)
            turn.confirm_if_forgeable(preview)
            return requests.refuse(centre, item, turn.person, why)
        case Received():
            release = held_commands.find(centre, item, turn.person)
            turn.confirm_if_forgeable(preview)
            held_commands.settle(centre, release, turn.person, "refused", why)
            refused = Message("release/refused", about=item.ref, release=release, by=turn.person, why=why)
            sending.tell(centre, filter(None, [item.person]), refused.as_kind(SentKind.OUTCOME))
            return refused
    assert isinstance(item, Document)
    approval.require_rejectable(centre, item, turn.person)
    turn.confirm_if_forgeable(preview, item.version)
    return approval.reject(centre, item, turn.person, why)


def _releases_documents(plan: Plan, person: Person) -> bool:
    return any(permissions.may_release(plan, person, form) for form in plan.forms.values())


@command(
    "release",
    usage="release REF",
    example="release D2",
    rank=Rank.STAKEHOLDER,
    any_fields=True,
    when=_releases_documents,
)
def release_document(turn: Turn, document: ADocument, note: str = "") -> Message:
    """Send out an approved document that needs a separate release."""
    if document.state == DocumentState.SUBMITTED:
        raise Refusal("document/not_agreed", document=document)
    return approve(turn, document, note)


@command("correct", usage="correct REF", example="correct D2", rank=Rank.OFFICER, paged=True)
def correct(turn: Turn, document: ADocument) -> Message:
    """Start a corrected version of a document that has gone out. It needs approval again.
    To give it up, send the form's command and "discard"."""
    if not turn.sight.form(document.form):
        raise Refusal("denied/see", ref=document.ref)
    return documents.correct(turn.centre, document, turn.person)
