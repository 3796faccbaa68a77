"""Replies to what was not a command, for a sender who may think that it was."""

from bot.centre.approvals import confirmations
from bot.centre.core.message import Message
from bot.centre.views import pending_answers
from bot.commands import registry
from bot.commands.pipeline.turn import Turn
from bot.plan.names import name_key, nearest
from bot.plan.schema import Rank
from bot.understanding.parser import DONE, NO, YES, Intent
from store import NoticeKind, ReceivedKind, ReceivedState

SHORT_WORDS = 2


def report(turn: Turn) -> Message:
    reply = turn.as_report(turn.received.text)
    # "task police Close the road" is a report like any other, but its sender must not think it was obeyed.
    first_word = next(iter(name_key(turn.received.text[:40]).split()), "")
    command = registry.find(turn.plan, first_word)
    if command is None or command.name in ("confirm", "help"):
        return _with_hint(turn, reply, first_word)
    if not command.allows(turn.plan, turn.person):
        return reply
    if command.name in (NO, DONE):
        waiting = (
            pending_answers.work_of(turn.centre, turn.person)
            if command.name == DONE
            else pending_answers.answers_of(turn.centre, turn.person)
        )
        return reply.then(Message("report/not_an_answer", waiting=waiting[:3], word=command.name)) if waiting else reply
    if command.rank > Rank.STAKEHOLDER or command.when:
        reply.then(Message("report/not_a_command", command=command))
    return reply


def _with_hint(turn: Turn, reply: Message, first_word: str) -> Message:
    """ "Will do" is a report, but its sender may believe that it has answered something."""
    centre, text = turn.centre, turn.received.text
    if not 0 < len(text.split(maxsplit=SHORT_WORDS)) <= SHORT_WORDS:
        return reply
    if first_word == "confirm" and (held := confirmations.pending(centre, turn.person)):
        return reply.then(confirmations.how_to(held, "confirm/say_only"))
    # A roll call adds a line of its own.
    waiting = [
        each
        for each in pending_answers.answers_of(centre, turn.person)
        if getattr(each, "kind", "") != NoticeKind.ROLL_CALL
    ]
    if waiting:
        reply.then(Message("report/answered_nothing", waiting=waiting[:3], word=YES))
    return reply.then(Message("report/see_menu")) if name_key(text) in ("", "help") else reply


def unknown_command(turn: Turn, intent: Intent) -> Message:
    turn.received.state, turn.received.kind = ReceivedState.REFUSED, ReceivedKind.COMMAND
    allowed = {c.name: c for c in registry.commands(turn.plan) if c.listed and c.allows(turn.plan, turn.person)}
    guess = allowed.get(nearest(intent.name, allowed) or "")
    reply = Message("input/unknown_command", typed=intent.name, guess=guess)
    return reply.then(turn.to_desk(f"{intent.name} {intent.rest}")) if intent.rest or not guess else reply
