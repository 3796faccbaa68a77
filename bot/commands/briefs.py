"""Briefs and operational periods."""

from bot.centre.core import permissions
from bot.centre.core.message import Message, Refusal
from bot.centre.incidents import briefs, operational_periods
from bot.commands.pipeline.arguments import NextTime, read_entry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.schema import Rank


@command("brief", usage="brief [KIND]", rank=Rank.MANAGER, paged=True)
def brief(turn: Turn, kind: str = "") -> Message:
    """Get a briefing's agenda, with the facts to hand.
    A time-out brief also asks each action's owner for an update, and collates the answers."""
    if not kind:
        return briefs.agenda(turn.sight, briefs.PLAIN).then(Message("brief/kinds"))
    chosen = turn.plan.briefs[read_entry(kind, turn.plan.briefs, "brief")[0]]
    if chosen.collect is None:
        return briefs.agenda(turn.sight, chosen)
    turn.confirm_if_forgeable(Message("brief/preview", brief=chosen))
    return briefs.call_time_out(turn.centre, turn.person, chosen, chosen.collect)


@command(
    "period", usage="period [END]", example="period 18:00", rank=Rank.OFFICER, when=lambda plan, _: bool(plan.periods)
)
def period(turn: Turn, end: NextTime | None = None) -> Message:
    """See the operational period; as a controller, or as the plan allows, set when it ends."""
    current = operational_periods.current(turn.centre)
    if current is None:
        raise Refusal("brief/no_period")
    if end:
        setters = turn.plan.periods.set_by if turn.plan.periods else []
        permissions.require_rank_or(turn.plan, turn.person, Rank.CONTROLLER, setters)
        operational_periods.set_end(turn.centre, turn.person, current, end)
    return Message("brief/period", period=current)
