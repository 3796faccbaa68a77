"""Acting on an answer in someone's own words, or on a reaction, through the command that it stands for."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.conversations import offers
from bot.centre.core import references
from bot.centre.core.message import Message
from bot.centre.desk.ranking import is_urgent
from bot.centre.escalation import recipients
from bot.commands import registry
from bot.commands.pipeline import offering, running
from bot.commands.pipeline.turn import Turn
from bot.understanding.arrivals import arrival_in
from bot.understanding.parser import DONE, NO, YES, refs_in
from bot.understanding.phones import Reaction
from bot.understanding.taken_for import Answer
from store import Answer as Given
from store import Call, Notice, OfferKind, ReceivedState, Sent

LATEST_QUOTED = 50
QUOTED_WITHIN = timedelta(days=7)


def act(turn: Turn, answer: Answer, text: str) -> Message | None:
    """None if it says again what its writer has answered already, and so is a report."""
    items = [references.look_up(turn.centre, ref) for ref in answer.refs]
    calls = [recipients.find(turn.centre, item.ref, turn.person) for item in items]
    given = {YES: Given.YES, NO: Given.NO}.get(answer.word)
    fresh = [
        item for item, call in zip(items, calls, strict=True) if not (call and call.answer and call.answer == given)
    ]
    if not fresh and not (answer.sure or (len(items) == 1 and _only_gives_a_time(turn, answer))):
        return None
    if fresh and not answer.sure:
        commands = [f"{answer.word} {item.ref} {answer.note}" for item in fresh]
        question = Message("offer/answer", waiting=fresh, word=answer.word)
        kind = OfferKind.ACTION if len(fresh) == 1 else OfferKind.CHOICE
        real = [item for item in fresh if not turn.centre.is_exercise(item.incident_id)]
        turn.work_in(turn.centre.resuming((real or fresh)[0]))
        reply = offers.make(turn.centre, turn.received, question, kind, commands, is_order=False)
        turn.received.about = turn.received.about or (fresh[0].ref if len(fresh) == 1 else None)
        turn.as_report(turn.received.text)
        turn.openly = False
        return reply.then(turn.to_desk(text))
    reply = _run(turn, answer, text)
    if (
        answer.may_be_done
        and turn.received.state != ReceivedState.REFUSED
        and not offers.pending(turn.centre, turn.person)
    ):
        reply.then(Message("offer/answer", waiting=items, word=DONE))
        offers.make(
            turn.centre,
            turn.received,
            reply,
            OfferKind.ACTION,
            [f"{DONE} {items[0].ref} {answer.note}"],
            is_order=False,
        )
    has_news = (
        answer.news
        or is_urgent(text)
        or is_urgent(answer.note)
        or (answer.asks and answer.word == YES and isinstance(items[0], Notice))
    )
    words = answer.note if is_urgent(answer.note) else text
    return reply.then(turn.to_desk(words)) if has_news and turn.received.desk_at is None else reply


def _only_gives_a_time(turn: Turn, answer: Answer) -> bool:
    """ "20 mins" often follows "yes" as a message of its own."""
    arrival = arrival_in(answer.note, turn.said_at, turn.plan.timezone, turn.languages)
    return answer.word == YES and answer.only_of_coming and arrival is not None


def _run(turn: Turn, answer: Answer, text: str) -> Message:
    if (answer.to_all and len(answer.refs) > 1) or not answer.sure or set(answer.refs) <= set(refs_in(text)):
        return offering.run_each(turn, [f"{answer.word} {ref} {answer.note}" for ref in answer.refs])
    command = registry.find(turn.plan, answer.word)
    assert command
    turn.slashless, turn.understood, turn.candidates = True, True, answer.refs
    turn.after_offer = turn.after_offer and answer.has_opener
    return running.run(turn, command, answer.note)


def quoted_by(turn: Turn, reaction: Reaction) -> Sent | None:
    """The message that a reaction quotes. None unless it is clear which item that was about."""
    theirs = (Sent.person_id == turn.person.id, Sent.channel == turn.received.channel, col(Sent.parts_sent) > 0)
    lately = turn.centre.latest(Sent, *theirs, Sent.created_at > turn.centre.now - QUOTED_WITHIN, most=LATEST_QUOTED)
    found = [sent for sent in lately if reaction.quotes(sent.text)]
    return found[0] if len({sent.about for sent in found}) == 1 else None


def call_behind(turn: Turn) -> Call | None:
    """The open call that the quoted message was sent for, as distinct from any other word about its item."""
    call = turn.centre.session.get(Call, turn.quoted.call_id) if turn.quoted and turn.quoted.call_id else None
    return call if call and call.open else None
