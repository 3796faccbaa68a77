"""Signing in and out, and handing a shift over."""

import re

from bot.centre import duty, handovers, logs, tasks
from bot.centre.message import Message, Refusal
from bot.commands.documents import read_section
from bot.commands.grammar.addressees import read_person
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.plan.schema import HANDOVER, Rank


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


@command(
    HANDOVER,
    usage="handover [SECTION TEXT | to WHO]",
    example="handover risks Fuel is low",
    rank=Rank.OFFICER,
    paged=True,
)
def handover(turn: Turn, text: str = "") -> Message:
    """See your handover, add to it, or pass it to your relief.
    It already holds your open tasks and log entries. When your relief accepts it, your tasks become theirs."""
    if not text:
        return handovers.draft(turn.centre, turn.person)
    if to := re.match(r"to\b[:\s]*", text, re.IGNORECASE):
        if not text[to.end() :]:
            raise Refusal("input/missing", what="who")
        incoming, left_over = read_person(turn, text[to.end() :])
        if left_over:
            raise Refusal("input/unexpected", typed=left_over)
        return handovers.offer(turn.centre, turn.person, incoming)
    return handovers.add(turn.centre, turn.person, *read_section(turn.plan, HANDOVER, text))
