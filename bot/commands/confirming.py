"""Going ahead with a previewed command, or dropping it."""

from dataclasses import replace

from bot.centre.approvals import confirmations
from bot.centre.core.message import Message, Refusal
from bot.commands import registry
from bot.commands.pipeline import running
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.names import plain_digits
from bot.plan.schema import Rank
from bot.understanding.parser import tidy


@command("confirm", usage="confirm [CODE]", rank=Rank.STAKEHOLDER, needs=Needs.NONE, timeless=True, listed=False)
def confirm(turn: Turn, code: str = "") -> Message:
    """Go ahead with what was just previewed.
    By SMS, add the code that the preview gave."""
    centre, code = turn.centre, plain_digits(tidy(code)).rstrip(".!")
    held = confirmations.pending(centre, turn.person)
    if held is None:
        raise Refusal("confirm/nothing", wait=confirmations.WAIT)
    if code and not code.isdigit():
        return confirmations.how_to(held, "confirm/say_only")
    # Not a Refusal, which would undo the count of wrong tries.
    if objection := confirmations.objection(centre, held, turn.received, code):
        return objection
    name, _, text = held.command.partition(" ")
    asked = held.received
    turn.work_in(centre.resuming(asked))
    confirmed = replace(turn, said_at=asked.sent_at, confirmed=held.basis, slashless=False)
    confirmations.drop(centre, turn.person)
    previewed = registry.find(turn.plan, name)
    if previewed is None:
        raise Refusal("confirm/nothing", wait=confirmations.WAIT)
    reply = running.run(confirmed, previewed, text)
    # The reply takes the command's scope. Its reach has been judged already, and is not that of /confirm.
    turn.centre = replace(confirmed.centre, reach=turn.centre.reach)
    # The command that opened an incident belongs in that incident's log.
    asked.incident_id = asked.incident_id or turn.received.incident_id
    return reply


@command("cancel", usage="cancel", rank=Rank.STAKEHOLDER, needs=Needs.NONE, timeless=True, listed=False)
def cancel(turn: Turn, what: str = "") -> Message:
    """Drop what was just previewed."""
    held = confirmations.pending(turn.centre, turn.person)
    if held is None or tidy(what) or confirmations.replies_to_another(turn.centre, held, turn.received):
        raise Refusal("confirm/nothing_to_cancel")
    reply = Message("confirm/cancelled", command=held.command)
    confirmations.drop(turn.centre, turn.person)
    return reply
