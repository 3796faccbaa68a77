"""Links to the wall."""

import re

from bot.centre.core import permissions
from bot.centre.core.message import Message, Refusal
from bot.centre.staff import wall_links
from bot.commands.pipeline.arguments import read_length
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.names import name_key
from bot.plan.schema import Rank


@command("wall", usage="wall [private] [HOW LONG | off | off all]", example="wall 3d", rank=Rank.OFFICER)
def wall(turn: Turn, text: str = "") -> Message:
    """Get a link to the live wall display.
    It leaves out numbers and personal rows unless you add "private".
    It lasts a day unless you say otherwise. "off" ends your links; a controller's "off all" ends everyone's."""
    if (word := name_key(text)) in ("off", "off all"):
        if word == "off all":
            permissions.require_rank(turn.plan, turn.person, Rank.CONTROLLER)
        return Message("wall/revoked", count=wall_links.revoke(turn.centre, turn.person, everyones=word == "off all"))
    text, is_private = re.subn(r"\s*\bprivate\b\s*", "", text, flags=re.IGNORECASE)
    life = read_length(turn, text)[0] if text else wall_links.USUAL_LIFE
    if life > wall_links.LONGEST_LIFE:
        raise Refusal("wall/too_long", longest=wall_links.LONGEST_LIFE)
    return wall_links.make(turn.centre, turn.person, life, is_private=bool(is_private))
