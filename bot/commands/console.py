"""The link to the console."""

from bot.centre.core import permissions
from bot.centre.core.message import BadInput, Message
from bot.centre.staff import console_passes
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.names import name_key
from bot.plan.schema import Rank


@command(
    "console",
    usage="console [off]",
    rank=Rank.STAKEHOLDER,
    when=permissions.uses_console,
    needs=Needs.NONE,
    yields=True,
)
def console(turn: Turn, text: str = "") -> Message:
    """Get a private link that signs you in to the desk, documents and map on a computer or a tablet.
    "off" signs you out everywhere."""
    if name_key(text) == "off":
        console_passes.end_all(turn.centre, turn.person)
        return Message("console/ended")
    if text:
        raise BadInput("input/unexpected", typed=text)
    return console_passes.make_link(turn.centre, turn.person)
