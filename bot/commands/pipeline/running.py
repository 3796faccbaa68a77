"""Running one command: resolve, authorise, act. It does all of its work, or none of it."""

from dataclasses import replace
from functools import partial
from typing import Any

from bot.centre.approvals import confirmations, held_commands
from bot.centre.core.message import PAGE_SEGMENTS, BadInput, Message, Refusal
from bot.centre.core.reach import Reach
from bot.centre.desk.reports import is_no_duff
from bot.commands.pipeline import addressees, arguments
from bot.commands.pipeline.action import Action, Confirm, Deny, Hold, Verdict
from bot.commands.pipeline.authorising import authorise
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command
from bot.understanding import parser
from store import Incident, Numbered, ReceivedKind, ReceivedState


def run(turn: Turn, command: Command, text: str) -> Message:
    turn.received.kind = ReceivedKind.ANSWER if command.is_answer else ReceivedKind.COMMAND
    turn.action = action = Action(command, text)
    turn.centre, turn.authorise = replace(turn.centre, reach=Reach()), partial(_require_allowed, turn, action)
    try:
        turn.authorise()
        values, left_over = _resolve(turn, action)
        reply = _act(turn, action, values)
    except (Verdict, Refusal) as stopped:
        turn.openly = False
        return _stopped(turn, action, stopped)
    if command.paged:
        reply.budget = PAGE_SEGMENTS
    return reply.then(turn.to_desk(left_over)) if left_over else reply


def _require_allowed(turn: Turn, action: Action) -> None:
    if verdict := authorise(turn, action):
        raise verdict


def _resolve(turn: Turn, action: Action) -> tuple[dict[str, Any], str]:
    """Reads the arguments. The item that they name gives the scope, and the people that they name are reached."""
    if action.command.real:
        turn.work_in(turn.centre.real())
    values, left_over = arguments.bind(turn, action.command.handler, action.text)
    if item := next((value for value in values.values() if isinstance(value, Numbered)), None):
        action.about = item.ref
        turn.work_in(turn.centre.resuming(item))
    if any(isinstance(value, str) and is_no_duff(value) for value in values.values()):
        turn.work_in(turn.centre.real())
    addressees.note_reached(turn, action.command, values)
    return values, left_over


def _act(turn: Turn, action: Action, values: dict[str, Any]) -> Message:
    """The last verdict comes after the work, since only then is it known whom the command really reaches."""
    before = turn.centre
    try:
        with before.session.begin_nested():
            reply = action.command.handler(turn, **values)
            turn.authorise()
            return reply
    except (Verdict, Refusal):
        # An incident that the command opened has been undone with it, and so has the message's move to a real scope.
        is_undone = turn.centre.incident_id and before.session.get(Incident, turn.centre.incident_id) is None
        turn.work_in(before if is_undone else turn.centre)
        raise


def _stopped(turn: Turn, action: Action, why: Verdict | Refusal) -> Message:
    centre, received = turn.centre, turn.received
    if isinstance(why, Confirm):
        why.preview.about = received.ref
        return why.preview.whole().then(confirmations.hold(centre, turn.person, received, action.typed, why.basis))
    if isinstance(why, Hold):
        details = {"about": action.about, "reasons": [*turn.settled, why.reason]}
        return held_commands.hold(centre, received, action.typed, turn.said_at, why.summary, why.deciders, **details)
    assert isinstance(why, Deny | Refusal)
    received.state, reply = ReceivedState.REFUSED, why.message
    if isinstance(why, BadInput) and not turn.slashless:
        reply.then(Message("input/usage", command=action.command))
    # A correction that fails must not leave the first attempt waiting to be confirmed in its place.
    held = confirmations.pending(centre, turn.person)
    if held and held.command.split()[0] == action.command.name:
        confirmations.drop(centre, turn.person)
    # What came with a refused answer may be news.
    if action.command.is_answer and (note := parser.tidy(parser.take_refs(action.text)[1])):
        reply.then(turn.to_desk(note))
    return reply
