"""A command that arrives long after it was written is offered back, since the night may have moved on."""

from datetime import timedelta

from bot.centre.core.message import Message
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command

LATE = timedelta(minutes=15)


def must_be_offered(turn: Turn, command: Command, text: str) -> bool:
    is_harmless = command.timeless or command.is_answer or (command.paged and not text)
    return not is_harmless and turn.received.created_at - turn.received.sent_at >= LATE


def explanation(turn: Turn) -> Message:
    return Message("offer/late", received=turn.received)
