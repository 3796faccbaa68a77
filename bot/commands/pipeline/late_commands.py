"""A command that arrives long after it was written is offered back, since the night may have moved on."""

from bot.centre.core.message import Message
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command


def must_be_offered(turn: Turn, command: Command, text: str) -> bool:
    is_harmless = command.is_harmless or (command.paged and not text)
    return not is_harmless and turn.received.is_late


def explained(turn: Turn, asking: Message) -> Message:
    explanation = Message("offer/late", received=turn.received)
    explanation.scope = asking.scope
    return explanation.then(asking)
