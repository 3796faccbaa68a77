"""Reports and logs."""

from bot.centre.core import logs
from bot.centre.core.message import Message
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank


@command(
    "report",
    usage="report TEXT",
    example="report Power lines down on the wharf road",
    rank=Rank.STAKEHOLDER,
    needs=Needs.NONE,
    any_fields=True,
    timeless=True,
)
def report(turn: Turn, text: str) -> Message:
    """Tell the desk something.
    In a direct chat or by SMS, just send the text. Start with "urgent" to reach the controller too."""
    return turn.as_report(text)


@command("log", usage="log TEXT", example="log Barge left the wharf", rank=Rank.OFFICER, any_fields=True, timeless=True)
def log(turn: Turn, text: str) -> Message:
    """Write in your function's log.
    An entry is never changed; to correct one, write another."""
    book = logs.book_of(turn.plan, turn.person)
    return Message("log/written", entry=logs.write(turn.centre, turn.person, text, book), received=turn.received)


@command(
    "decision",
    usage="decision TEXT",
    example="decision Schools stay closed until Friday",
    rank=Rank.MANAGER,
    any_fields=True,
    timeless=True,
)
def decision(turn: Turn, text: str) -> Message:
    """Record a decision in the master log."""
    turn.offer_as("offer/decision", text=text)
    entry = logs.write(turn.centre, turn.person, turn.centre.words("log/decision", text=text))
    return Message("log/decided", entry=entry, text=text, received=turn.received)
