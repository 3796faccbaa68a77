"""Answers: ack, no, update and done, and working out which item a bare one means."""

from typing import Annotated

from bot.centre import calls, confirmations, documents, handovers, notices, references, tasks
from bot.centre.message import Message, Refusal
from bot.commands import running
from bot.commands.grammar import hearing
from bot.commands.grammar.hearing import DONE, NO, UPDATE, YES
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.delivery import inbox
from bot.plan.schema import Rank
from store import Answer, Document, Notice, Numbered, Sent, Task


def _items(turn: Turn, text: str) -> tuple[list[Numbered], str]:
    refs, rest = hearing.take_refs(text)
    if len(refs) > 1 and hearing.tidy(rest):
        # In "done T4 T5 is next", the second reference is part of the note.
        refs, rest = refs[:1], hearing.take_ref(text)[1]
    return [references.look_up(turn.centre, ref) for ref in refs], hearing.tidy(rest)


Items = Annotated[list[Numbered], _items]


def _aliases(name: str) -> tuple[str, ...]:
    return tuple(word for word, meaning in hearing.ANSWER_WORDS.items() if meaning == name != word)


@command(YES, usage="ack [REF] [NOTE]", example="ack N3 on my way", aliases=_aliases(YES), rank=Rank.STAKEHOLDER)
def acknowledge(turn: Turn, items: Items | None = None, note: str = "") -> Message:
    """Say yes to a notice, task or handover.
    Answers need no slash. Leave out the reference if only one thing waits for you."""
    return _answer(turn, YES, items, note)


@command(NO, usage="no [REF] [WHY]", example="no T5 truck broken", aliases=_aliases(NO), rank=Rank.STAKEHOLDER)
def decline(turn: Turn, items: Items | None = None, note: str = "") -> Message:
    """Say that you cannot do it.
    Whoever asked is told at once."""
    return _answer(turn, NO, items, note)


@command(UPDATE, usage="update REF NEWS", example="update T5 half the road is clear", rank=Rank.STAKEHOLDER)
def update(turn: Turn, items: Items | None = None, note: str = "") -> Message:
    """Say how a task is going."""
    return _answer(turn, UPDATE, items, note)


@command(DONE, usage="done REF [WHAT WAS DONE]", example="done T5 barriers are up", rank=Rank.STAKEHOLDER)
def done(turn: Turn, items: Items | None = None, note: str = "") -> Message:
    """Close a task that is finished."""
    if hearing.hedged(note):
        raise Refusal("answer/hedged")
    return _answer(turn, DONE, items, note)


def _answer(turn: Turn, word: str, items: list[Numbered] | None, note: str) -> Message:
    named = bool(items)
    items = items or _meant(turn, word)
    if not items:
        if note or word != YES:
            return running.report(turn, turn.received.text)
        return Message("answer/nothing_waits", received=turn.received)
    first, *others = [_apply(turn, word, item, note) for item in items]
    for reply in others:
        first.then(reply)
    turn.openly = all(_was_sent_here(turn, item) for item in items)
    # A note on a named task goes to its tasker; any other has no reader but the desk.
    if note and word == YES and not (named and isinstance(items[0], Task)):
        first.then(turn.to_desk(note))
    return first


def _meant(turn: Turn, word: str) -> list[Numbered]:
    """The one item that an answer without a reference can mean, if there is one. Refuses to choose among several."""
    centre, person = turn.centre, turn.person
    if turn.received.replies_to:
        ref = inbox.replied_about(centre.session, turn.received)
        quoted = references.look_up(centre, ref) if ref else None
        return [quoted] if isinstance(quoted, Notice | Task | Document) else []
    if word in (UPDATE, DONE):
        waiting: list[Numbered] = [*tasks.held_by(centre, person)]
    else:
        waiting = [references.look_up(centre, call.ref) for call in calls.awaiting(centre, person)]
        waiting += documents.awaiting_approval_by(centre, person)
        if held := confirmations.pending(centre, person):
            raise Refusal("answer/preview_waits", waiting=waiting, word=word, held=held)
    if len(waiting) > 1:
        raise Refusal("answer/which", waiting=waiting, word=word)
    return waiting


def _apply(turn: Turn, word: str, item: Numbered, note: str) -> Message:
    centre, person = turn.centre, turn.person
    given = {YES: Answer.YES, NO: Answer.NO}.get(word)
    match item:
        case Task():
            act = {YES: tasks.acknowledge, NO: tasks.decline, UPDATE: tasks.update, DONE: tasks.complete}[word]
            return act(centre, item, person, note)
        case Notice() if given:
            return notices.answer(centre, item, person, given, note)
        case Document(author_id=None) if item in documents.awaiting_approval_by(centre, person):
            raise Refusal("document/say_approve", about=item.ref, document=item)
        case Document() if given and item.author_id:
            return handovers.answer(centre, item, person, given, note)
        case Notice() | Document(author_id=int()):
            raise Refusal("answer/yes_or_no", ref=item.ref)
    raise Refusal("answer/needs_none", ref=item.ref)


def _was_sent_here(turn: Turn, item: Numbered) -> bool:
    here = (Sent.channel == turn.received.channel, Sent.address == turn.received.chat)
    return turn.received.chat is not None and turn.centre.last(Sent, Sent.about == item.ref, *here) is not None
