"""Answers: ack, no, update and done, and which item a bare one means."""

from dataclasses import replace
from typing import Annotated

from bot.centre.approvals import confirmations
from bot.centre.checklists import checklists, step_prompts, steps
from bot.centre.conversations import undoing
from bot.centre.core import need_to_know, permissions, references, sending
from bot.centre.core.message import AlreadyClosed, Message, Refusal
from bot.centre.desk import desk, ranking
from bot.centre.documents import handovers, issuing
from bot.centre.notices import notices
from bot.centre.staff import check_ins
from bot.centre.tasks import tasks
from bot.centre.views import pending_answers
from bot.centre.views.pending_answers import is_forgotten
from bot.centre.warnings import chase
from bot.commands import confirming
from bot.commands.checklists import skip
from bot.commands.pipeline import replies
from bot.commands.pipeline.action import Ask
from bot.commands.pipeline.addressees import OnePerson
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command, from_plan
from bot.plan.schema import Plan, Rank
from bot.understanding import parser
from bot.understanding.arrivals import arrival_in
from bot.understanding.parser import DONE, NO, UPDATE, YES
from store import (
    Answer,
    Bulletin,
    Document,
    Notice,
    NoticeKind,
    Numbered,
    OfferKind,
    Received,
    Sent,
    SentKind,
    Step,
    Task,
)

MOST_CHOICES = 15


def _items(turn: Turn, text: str) -> tuple[list[Numbered], str]:
    refs, rest = parser.take_refs(text)
    if len(refs) > 1 and parser.tidy(rest):
        # In "done T4 T5 is next", the second reference is part of the note.
        refs, rest = refs[:1], parser.take_ref(text)[1]
    return [references.look_up(turn.centre, ref) for ref in refs], parser.tidy(rest)


Items = Annotated[list[Numbered], _items]


def _answering(word: str, usage: str, example: str, help_text: str) -> Command:
    def answer(
        turn: Turn, items: Items | None = None, note: str = "", *, for_: OnePerson | None = None, via: str = ""
    ) -> Message:
        if word == DONE and parser.hedged(note) and not turn.understood:
            raise Refusal("answer/hedged")
        if for_ is None:
            return _answer(turn, word, items, note)
        permissions.require_answers_for_others(turn.plan, turn.person)
        relayed = turn.centre.words("answer/relayed", note=note, by=turn.person, via=via)
        on_behalf = Message("answer/on_behalf", person=for_)
        theirs = replace(turn, person=for_)
        try:
            return on_behalf.then(_answer(theirs, word, items, note, relayed))
        except Refusal as refusal:
            raise Refusal.saying(on_behalf.then(refusal.message)) from None
        finally:
            turn.work_in(theirs.centre)

    aliases = tuple(other for other, meaning in parser.ANSWER_WORDS.items() if meaning == word != other)
    return Command(word, answer, help_text, usage, Rank.STAKEHOLDER, example, aliases, any_fields=True)


_ANSWERS = [
    _answering(
        YES,
        "ack [REF] [NOTE]",
        "ack N3 on my way",
        "Say yes to a notice, task, warning or handover.\n"
        'Your own words do as well, such as "on my way". '
        'Managers and the desk can answer for someone with "; for: NAME; via: radio".',
    ),
    _answering(
        NO, "no [REF] [WHY]", "no T5 truck broken", "Say that you cannot do it.\nWhoever asked is told at once."
    ),
    _answering(UPDATE, "update REF NEWS", "update T5 half the road is clear", "Say how a task is going."),
    _answering(DONE, "done REF [WHAT WAS DONE]", "done T5 barriers are up", "Close a task or a step that is finished."),
]


@from_plan
def _answers(_plan: Plan) -> list[Command]:
    return _ANSWERS


def _answer(turn: Turn, word: str, items: list[Numbered] | None, note: str, relayed: str = "") -> Message:
    named = bool(items)
    if word == NO and not (named or note or relayed) and _is_only_previewed(turn):
        return confirming.cancel(turn)
    items = items or _meant(turn, word, note, relayed=bool(relayed))
    if not items and word == NO and not (note or relayed):
        items = _changed_by_no(turn)
    if not items:
        if note or word != YES:
            return turn.as_report(note if ranking.is_urgent(note) else turn.received.text)
        if watch := check_ins.of(turn.centre, turn.person):
            turn.work_in(turn.centre.resuming(watch))
            return Message("checkin/well", watch=watch)
        return Message("answer/nothing_waits", received=turn.received)
    if relayed and any(isinstance(item, Notice) and item.kind == NoticeKind.SWAP for item in items):
        raise Refusal("rota/in_person")
    if turn.action and not named:
        # If it must be confirmed or released first, it still means this item by then.
        turn.action.text = f"{items[0].ref} {turn.action.text}"
    apply = _apply if len(items) == 1 else _apply_one_of_many
    if len({turn.centre.is_exercise(item.incident_id) for item in items}) > 1:
        # One reply cannot be both marked and unmarked.
        for item in (item for item in items if turn.centre.is_exercise(item.incident_id)):
            sending.tell(turn.centre, filter(None, [turn.received.person]), apply(turn, word, item, relayed or note))
        items = [item for item in items if not turn.centre.is_exercise(item.incident_id)]
    first = replies.joined([apply(turn, word, item, relayed or note) for item in items])
    turn.openly = all(_was_sent_here(turn, item) for item in items)
    # A note on a named task goes to its tasker; any other has no reader but the desk.
    is_unread = note and word == YES and not (named and isinstance(items[0], Task | Received))
    if not turn.understood and (ranking.is_urgent(note) or is_unread):
        first.then(turn.to_desk(note))
    return first


def _is_only_previewed(turn: Turn) -> bool:
    """A bare no drops a preview that ended a conversation, unless it could be meant for something else."""
    centre, person = turn.centre, turn.person
    held = confirmations.pending(centre, person)
    is_previewed = held is not None and not (turn.received.replies_to or parser.is_exact(held.received.text))
    return is_previewed and not pending_answers.answers_of(centre, person)


def _changed_by_no(turn: Turn) -> list[Numbered]:
    """A no soon after a yes is likely to be about the same thing, and is offered as a change."""
    changes = [each for each in undoing.recent(turn.centre, turn.person) if each.word == YES and not each.is_final]
    if len(changes) == 1 and changes[0].person_id == turn.person.id and not turn.received.replies_to:
        item = references.look_up(turn.centre, changes[0].ref)
        # There it means "I need help", which must not wait for a yes.
        if isinstance(item, Notice) and item.kind == NoticeKind.ROLL_CALL:
            return [item]
        turn.work_in(turn.centre.resuming(item))
        raise Ask(Message("offer/answer", waiting=[item], word=NO), [f"{NO} {item.ref}"])
    return []


def _meant(turn: Turn, word: str, note: str, *, relayed: bool) -> list[Numbered]:
    """The one item that an answer without a reference can mean, if there is one. Refuses to choose among several."""
    centre, person = turn.centre, turn.person
    held = confirmations.pending(centre, person)
    if turn.received.replies_to and not (turn.quoted and turn.quoted.kind == SentKind.OFFER):
        ref = turn.quoted.about if turn.quoted else None
        quoted = references.look_up(centre, ref) if ref else None
        # People reply to whichever message is nearest, and a notice is never done.
        if word == DONE and isinstance(quoted, Notice) and (work := pending_answers.work_of(centre, person)):
            raise _which(turn, word, note, work, unseen=False)
        if quoted and not (held and held.received.ref == ref):
            return (
                [quoted]
                if not isinstance(quoted, Sent | Received) or pending_answers.is_waiting_on(centre, person, quoted)
                else []
            )
        if quoted is None:
            return []
    waiting = (
        pending_answers.work_of(centre, person)
        if word in (UPDATE, DONE)
        else [item for item in pending_answers.answers_of(centre, person) if not is_forgotten(centre, item)]
    )
    if turn.candidates is not None:
        waiting = [references.look_up(centre, ref) for ref in reversed(turn.candidates)]
    if held and word in (YES, NO):
        raise Refusal.saying(
            confirmations.how_to(held, "answer/preview_waits").then(
                Message("answer/choices", waiting=waiting, word=word)
            )
        )
    # They cannot have meant what had not reached them: a message can be late, or stuck on a channel that is down.
    unseen = not relayed and not all(pending_answers.has_seen(centre, person, item, turn.said_at) for item in waiting)
    if relayed and len(waiting) > 1:
        raise Refusal("answer/which", waiting=waiting, word=word)
    is_in_doubt = bool(waiting) and turn.after_offer and word in (YES, NO) and not relayed
    if word == DONE and len(waiting) == 1 and isinstance(waiting[0], Task) and waiting[0].owner_id != person.id:
        # A second "done" must not close the next task, which nobody has begun.
        is_in_doubt = not relayed and any(each.word == DONE for each in undoing.recent(centre, person))
    if len(waiting) > 1 or unseen or is_in_doubt:
        raise _which(turn, word, note, waiting, unseen=unseen)
    return waiting


def _which(turn: Turn, word: str, note: str, waiting: list[Numbered], *, unseen: bool) -> Ask:
    """A number never approves, so approvals are listed with their commands."""
    approvals = pending_answers.approvals_of(turn.centre, turn.person) if word in (YES, NO) else []
    numbered = [item for item in waiting if item not in approvals][:MOST_CHOICES]
    others = [item for item in waiting if item in approvals]
    question = Message("answer/choose", numbered=numbered, waiting=others, total=len(waiting), word=word, unseen=unseen)
    return Ask(question, [f"{word} {item.ref} {note}" for item in numbered], OfferKind.CHOICE)


def _apply_one_of_many(turn: Turn, word: str, item: Numbered, note: str) -> Message:
    """A colleague may have closed one of them already, which must not undo the others as a slip would."""
    try:
        return _apply(turn, word, item, note)
    except AlreadyClosed as refusal:
        return Message("answer/not_this_one", ref=item.ref).then(refusal.message)


def _apply(turn: Turn, word: str, item: Numbered, note: str) -> Message:
    centre, person = turn.work_in(turn.centre.resuming(item)), turn.person
    if turn.action:
        turn.action.about = item.ref
    with undoing.remembering(centre, turn.received, person, item, word):
        return _change(turn, word, item, note)


def _change(turn: Turn, word: str, item: Numbered, note: str) -> Message:
    centre, person = turn.centre, turn.person
    arrives_at = arrival_in(note, turn.said_at, turn.plan.timezone, turn.languages) if note and word == YES else None
    given = {YES: Answer.YES, NO: Answer.NO}.get(word)
    if not isinstance(item, Step | Notice) and item in pending_answers.approvals_of(centre, person):
        raise Refusal("answer/say_approve", about=item.ref, item=item)
    match item:
        case Task() if word == YES:
            return tasks.acknowledge(centre, item, person, note, arrives_at)
        case Task():
            act = {NO: tasks.decline, UPDATE: tasks.update, DONE: tasks.complete}[word]
            return act(centre, item, person, note)
        case Step() if word == DONE:
            if note and steps.needs_authority(item):
                steps.require_authority(centre, person, item)
                turn.confirm_if_forgeable(Message("answer/done_preview", ref=item.ref, note=note))
            return checklists.tick(centre, item, person, note, needed=True)
        case Step() if word == NO and note:
            return skip(turn, item, note)
        case Step() if need_to_know.may_see(centre, person, item):
            raise Refusal.saying(step_prompts.prompt(centre, item, "step/not_by_answer"))
        case Received() if word in (YES, DONE):
            return desk.note(centre, item, person, note)
        case Notice() if given:
            return notices.answer(centre, item, person, given, note, arrives_at)
        case Bulletin() if given:
            return chase.answer(centre, item, person, given, note)
        case Document() if given and item.author_id:
            return handovers.answer(centre, item, person, given, note)
        case Document() if word == YES and (receipts := issuing.receipts_for(centre, item)):
            return notices.answer(centre, receipts[-1], person, Answer.YES, note)
        case Notice() | Bulletin() | Document(author_id=int()):
            raise Refusal("answer/yes_or_no", ref=item.ref)
    raise Refusal("answer/needs_none", ref=item.ref)


def _was_sent_here(turn: Turn, item: Numbered) -> bool:
    here = (Sent.channel == turn.received.channel, Sent.address == turn.received.chat)
    return turn.received.chat is not None and turn.centre.last(Sent, Sent.about == item.ref, *here) is not None
