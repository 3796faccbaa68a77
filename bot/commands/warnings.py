"""Official warnings: listing them, and passing one on."""

from typing import Annotated

from bot.centre.core.message import Message, Refusal
from bot.centre.warnings import bulletins, feed_outages
from bot.commands.call_outs import broadcast
from bot.commands.pipeline.addressees import Groups
from bot.commands.pipeline.arguments import item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank
from store import Bulletin, NoticeKind, Standing

ABulletin = Annotated[Bulletin, item_reader(Bulletin)]


@command("warnings", usage="warnings", rank=Rank.OFFICER, needs=Needs.NONE, paged=True, real=True)
def warnings(turn: Turn) -> Message:
    """List the official warnings that are current."""
    centre = turn.centre
    return Message("warning/list", items=bulletins.current(centre), outages=feed_outages.declared(centre))


@command("forward", usage="forward REF GROUP[,GROUP]", example="forward W3 staff", rank=Rank.MANAGER, real=True)
def forward(turn: Turn, warning: ABulletin, groups: Groups) -> Message:
    """Send an official warning's own text to groups, as a notice.
    It is real even during an exercise."""
    centre = turn.centre
    expired = warning.standing != Standing.ENDING and warning.expires_at and warning.expires_at <= centre.now
    if warning.replaced_by or expired or warning.standing == Standing.UNREAL:
        raise Refusal("warning/not_current", item=warning)
    text = centre.translated("warning/official", **bulletins.in_full(centre, warning))
    return broadcast(turn, groups, text, NoticeKind.NOTICE, urgent=warning.urgent)
