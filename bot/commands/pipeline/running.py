"""Running one command: all of it, or none of it."""

from bot.centre.approvals import confirmations, held_commands
from bot.centre.core.message import PAGE_SEGMENTS, Message, Refusal
from bot.commands.pipeline import arguments
from bot.commands.pipeline.turn import Held, Preview, Turn
from bot.commands.registry import Command
from bot.understanding import parser
from store import ReceivedKind, ReceivedState


def run(turn: Turn, command: Command, text: str) -> Message:
    centre, received = turn.centre, turn.received
    is_answer = command.name in parser.ANSWER_WORDS
    received.kind = ReceivedKind.ANSWER if is_answer else ReceivedKind.COMMAND
    try:
        with centre.session.begin_nested():
            return _call(turn, command, text)
    except Preview as preview:
        turn.openly = False
        typed = f"{command.name} {text}"
        preview.message.about = received.ref
        return preview.message.whole().then(confirmations.hold(centre, turn.person, received, typed, preview.basis))
    except Held as held_up:
        turn.openly = False
        return held_commands.hold(
            centre, received, f"{command.name} {text}", turn.said_at, held_up.summary, held_up.deciders
        )
    except Refusal as refusal:
        turn.openly, received.state = False, ReceivedState.REFUSED
        reply = refusal.message
        if reply.template.startswith("input/") and not turn.slashless:
            reply.then(Message("input/usage", command=command))
        # A correction that fails must not leave the first attempt waiting to be confirmed in its place.
        held = confirmations.pending(centre, turn.person)
        if held and held.command.split()[0] == command.name:
            confirmations.drop(centre, turn.person)
        # What came with a refused answer may be news.
        if is_answer and (note := parser.tidy(parser.take_refs(text)[1])):
            reply.then(turn.to_desk(note))
        return reply


def _call(turn: Turn, command: Command, text: str) -> Message:
    if not command.allows(turn.plan, turn.person):
        raise Refusal("denied/command", command=command)
    values, left_over = arguments.bind(turn, command.handler, text)
    reply = command.handler(turn, **values)
    if command.paged:
        reply.budget = PAGE_SEGMENTS
    return reply.then(turn.to_desk(left_over)) if left_over else reply


def report(turn: Turn, words: str) -> Message:
    turn.received.kind, turn.openly = ReceivedKind.REPORT, True
    return Message("report/received", about=turn.received.ref, **turn.to_desk(words).facts)
