"""Running one command: resolve, authorise, act. It does all of its work, or none of it."""

from dataclasses import replace
from functools import partial
from typing import Any

from bot.centre.approvals import confirmations, held_commands
from bot.centre.conversations import offers
from bot.centre.core.message import PAGE_SEGMENTS, BadInput, Message, Refusal
from bot.centre.core.reach import Reach
from bot.centre.desk.ranking import is_no_duff
from bot.commands.pipeline import addressees, arguments, late_commands, which_incident
from bot.commands.pipeline.action import Action, Ask, Confirm, Deny, Hold, Verdict
from bot.commands.pipeline.authorising import authorise, offer_of
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command
from bot.understanding import parser
from store import Incident, Numbered, OfferKind, ReceivedKind, ReceivedState, SentKind


def run(turn: Turn, command: Command, text: str) -> Message:
    try:
        return attempt(turn, command, text)
    except (Verdict, Refusal) as why:
        return stopped(turn, why)


def run_or_offer(turn: Turn, command: Command, text: str) -> Message:
    """For a command as it was typed."""
    turn.offering = late_commands.must_be_offered(turn, command, text)
    try:
        return run(turn, command, text)
    finally:
        turn.offering = False


def attempt(turn: Turn, command: Command, text: str) -> Message:
    """Raises what stops it, with nothing done."""
    turn.received.kind = ReceivedKind.ANSWER if command.is_answer else ReceivedKind.COMMAND
    turn.action = action = Action(command, text)
    turn.centre, turn.authorise = replace(turn.centre, reach=Reach()), partial(_require_allowed, turn, action)
    turn.authorise()
    values, left_over = _resolve(turn, action)
    reply = _act(turn, action, values)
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
    text = which_incident.take_field(turn, action)
    # Someone's own words, and what has been previewed or held already, are not typed in the exact form.
    is_typed = not (turn.slashless or turn.guided or turn.released) and turn.confirmed is None
    if is_typed and not action.command.any_fields:
        arguments.refuse_unknown_field(action.command.handler, text)
    # Some arguments, such as a focus point, are read within the incident.
    if not action.command.takes_reference:
        which_incident.settle(turn, action, None)
    values, left_over = arguments.bind(turn, action.command.handler, text)
    if item := next((value for value in values.values() if isinstance(value, Numbered)), None):
        action.about = item.ref
        which_incident.settle(turn, action, item)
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
            if turn.offering:
                raise offer_of(action)
            return reply
    except (Verdict, Refusal):
        # An incident that the command opened has been undone with it, and so has the message's move to a real scope.
        is_undone = turn.centre.incident_id and before.session.get(Incident, turn.centre.incident_id) is None
        turn.work_in(before if is_undone else turn.centre)
        raise


def stopped(turn: Turn, why: Verdict | Refusal) -> Message:
    """Keeps whatever must wait for someone's word, and returns the reply."""
    centre, received, action = turn.centre, turn.received, turn.action
    assert action
    turn.openly = False
    if turn.offering and late_commands.must_be_offered(turn, action.command, action.text):
        _explain_lateness(turn, why)
    if isinstance(why, Ask):
        return _ask(turn, action, why)
    if isinstance(why, Confirm):
        why.preview.about = received.ref
        why.preview.whole().then(confirmations.hold(centre, turn.person, received, action.typed, why.basis))
        return (
            offers.make(centre, received, why.preview, OfferKind.PREVIEW, [], is_order=True)
            if turn.offering
            else why.preview
        )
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
    return _with_news(turn, action, reply)


def _explain_lateness(turn: Turn, why: Verdict | Refusal) -> None:
    if isinstance(why, Ask):
        why.question = late_commands.explained(turn, why.question)
    elif isinstance(why, Confirm):
        why.preview = late_commands.explained(turn, why.preview)


def _ask(turn: Turn, action: Action, why: Ask) -> Message:
    is_order = turn.offering or why.keeps
    reply = offers.make(turn.centre, turn.received, why.question, why.kind, why.commands, is_order=is_order)
    if not is_order:
        turn.received.state = ReceivedState.REFUSED
    return _with_news(turn, action, reply)


def _with_news(turn: Turn, action: Action, reply: Message) -> Message:
    """What came with an answer that changed nothing may be news."""
    note = parser.tidy(parser.take_refs(action.text)[1]) if action.command.is_answer else ""
    return reply.then(turn.to_desk(note)) if note and not (turn.understood and reply.kind == SentKind.OFFER) else reply
