"""Replies to what was not a command, for a sender who may think that it was."""

from bot.centre.approvals import confirmations
from bot.centre.core.message import Message
from bot.centre.views import pending_answers
from bot.commands import registry
from bot.commands.pipeline.turn import Turn
from bot.plan.names import name_key, nearest
from bot.plan.schema import Rank
from bot.understanding.parser import DONE, Intent
from store import ReceivedKind, ReceivedState

SHORT_WORDS = 2
_NEVER_HINTED = ("confirm", "help", "in", "out")


def report(turn: Turn) -> Message:
    centre, text = turn.centre, turn.received.text
    reply = turn.as_report(text)
    first_word = next(iter(name_key(text[:40]).split()), "")
    if len(text.split(maxsplit=SHORT_WORDS)) <= SHORT_WORDS:
        if first_word == "confirm" and (held := confirmations.pending(centre, turn.person)):
            return reply.then(confirmations.how_to(held, "confirm/say_only"))
        if text.strip() and name_key(text) in ("", "help"):
            return reply.then(Message("report/see_menu"))
    # "Route 5 is flooded" is a report like any other, but the writer of "route R5" must not think that it was obeyed.
    command = registry.find(turn.plan, first_word)
    if command is None or command.name in _NEVER_HINTED or not command.allows(turn.plan, turn.person):
        return reply
    if command.name == DONE and (waiting := pending_answers.work_of(centre, turn.person)):
        return reply.then(Message("report/not_an_answer", waiting=waiting[:3], word=DONE))
    return (
        reply.then(Message("report/not_a_command", command=command))
        if command.rank > Rank.STAKEHOLDER or command.when
        else reply
    )


def unknown_command(turn: Turn, intent: Intent) -> Message:
    turn.received.state, turn.received.kind = ReceivedState.REFUSED, ReceivedKind.COMMAND
    allowed = {c.name: c for c in registry.commands(turn.plan) if c.listed and c.allows(turn.plan, turn.person)}
    guess = allowed.get(nearest(intent.name, allowed) or "")
    reply = Message("input/unknown_command", typed=intent.name, guess=guess)
    return reply.then(turn.to_desk(f"{intent.name} {intent.rest}")) if intent.rest or not guess else reply
