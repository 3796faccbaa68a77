"""Signing in and out."""

from bot.centre import duty, logs, tasks
from bot.centre.message import Message
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.plan.schema import Rank


def _log(turn: Turn, template: str, note: str) -> None:
    if note:
        text = turn.centre.words(template, note=note)
        logs.write(turn.centre, turn.person, text, logs.book_of(turn.plan, turn.person))


@command("in", usage="in [NOTE]", rank=Rank.OFFICER)
def sign_in(turn: Turn, note: str = "") -> Message:
    """Go on duty."""
    already = duty.current(turn.centre, turn.person) is not None
    _log(turn, "duty/in_entry", note)
    return Message("duty/signed_in", shift=duty.sign_in(turn.centre, turn.person), already=already)


@command("out", usage="out [NOTE]", rank=Rank.OFFICER)
def sign_out(turn: Turn, note: str = "") -> Message:
    """Go off duty."""
    _log(turn, "duty/out_entry", note)
    shift = duty.sign_out(turn.centre, turn.person)
    return Message("duty/signed_out", shift=shift, tasks=tasks.own_work(turn.centre, turn.person))


@command("duty", usage="duty", rank=Rank.OFFICER, paged=True)
def on_duty(turn: Turn) -> Message:
    """See who is on duty."""
    return Message("duty/everyone", shifts=duty.everyone(turn.centre))
