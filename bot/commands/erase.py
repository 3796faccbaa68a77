"""Erasing a report."""

from bot.centre.core.message import Message, Refusal
from bot.centre.privacy import erasure, targets
from bot.centre.privacy.traces import Traces
from bot.commands.desk import AReport
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank


@command(
    "erase",
    usage="erase REF WHY",
    example="erase R12 asked for by the family",
    rank=Rank.CONTROLLER,
    needs=Needs.NONE,
    any_fields=True,
    yields=True,
)
def erase(turn: Turn, report: AReport, why: str) -> Message:
    """Erase a message's words, files and place, and a stranger's number, from every copy that the centre holds.
    It cannot be undone. The log keeps that you did it, and why."""
    centre, target = turn.centre, targets.of_report(turn.centre, report)
    if report.erased or not target.messages:
        raise Refusal("privacy/erased_already" if report.erased else "privacy/not_yet", item=report)
    refs = [each.ref for each in target.messages]
    traces = Traces(centre, target)
    preview = Message(
        "privacy/erase_preview", target=target, refs=refs, tasks=traces.tasks, documents=traces.beyond_reach
    )
    turn.confirm(preview, refs)
    erasure.erase(centre, traces, turn.person, why)
    return Message("privacy/erased", refs=refs)
