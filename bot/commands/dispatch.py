"""What becomes of one received message: who sent it, what it asks, and whether that can be done."""

import re

from bot.centre import confirmations, people, reports
from bot.centre.context import Centre
from bot.centre.message import MASK, Message
from bot.commands import registry, replies, running
from bot.commands.grammar.hearing import Order, hear
from bot.commands.turn import Turn
from bot.plan.names import nearest
from bot.plan.schema import Rank
from store import Person, Received, ReceivedKind, ReceivedState


def handle(centre: Centre, received: Received) -> None:
    text = received.unmasked or received.text
    person = _open(centre, received, ReceivedState.HANDLED)
    if person is None:
        reports.hear_stranger(centre, received)
        return
    turn = Turn(centre, received, person, said_at=received.sent_at)
    order = _code_in(turn, text) or hear(text, replying=received.replies_to is not None)
    if order is None:
        replies.send(turn, _report(turn))
    elif command := registry.find(centre.plan, order.name):
        turn.slashless = order.slashless
        replies.send(turn, running.run(turn, command, order.rest), paged=command.paged)
    else:
        replies.send(turn, _unknown(turn, order))


def apologise(centre: Centre, received: Received) -> None:
    """After `handle` has raised and been rolled back: the message is kept, and people are told."""
    person = _open(centre, received, ReceivedState.FAILED)
    reports.pass_on_failure(centre, received)
    if person:
        replies.send(Turn(centre, received, person, received.sent_at), Message("failure/yours", received=received))


def _open(centre: Centre, received: Received, state: ReceivedState) -> Person | None:
    received.person = person = people.at_address(centre, received.channel, received.sender)
    received.sender_name = person.name if person else received.sender_name
    received.state, received.kind, received.unmasked = state, ReceivedKind.REPORT, None
    received.incident_id = centre.incident_id
    return person


def _code_in(turn: Turn, text: str) -> Order | None:
    """Keeps a live code out of the log however it was typed, and takes one sent alone as meant."""
    held = confirmations.pending(turn.centre, turn.person)
    if held is None:
        return None
    turn.received.text = re.sub(rf"\b{held.code}\b", MASK, turn.received.text)
    return Order("confirm", text.strip()) if re.fullmatch(r"\s*[0-9]{4}\s*", text) else None


def _report(turn: Turn) -> Message:
    reply = running.report(turn, turn.received.text)
    # "task police Close the road" is a report like any other, but its sender must not think it was obeyed.
    first_word = next(iter(turn.received.text.split(maxsplit=1)), "")
    command = registry.find(turn.plan, first_word)
    if command and command.rank > Rank.STAKEHOLDER and command.allows(turn.plan, turn.person):
        reply.then(Message("report/not_a_command", command=command))
    return reply


def _unknown(turn: Turn, order: Order) -> Message:
    turn.received.state, turn.received.kind = ReceivedState.REFUSED, ReceivedKind.COMMAND
    allowed = {c.name: c for c in registry.commands(turn.plan) if c.listed and c.allows(turn.plan, turn.person)}
    guess = allowed.get(nearest(order.name, allowed) or "")
    reply = Message("input/unknown_command", typed=order.name, guess=guess)
    return reply.then(turn.to_desk(f"{order.name} {order.rest}")) if order.rest or not guess else reply
