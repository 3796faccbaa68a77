"""Reminders."""

import re

from bot.centre.core.message import BadInput, Message
from bot.centre.tasks import reminders
from bot.commands.pipeline.addressees import Someone
from bot.commands.pipeline.arguments import FirstTime, Length
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank
from bot.understanding.times import repetition


@command("remind", usage="remind WHO TIME TEXT; every: 2h", example="remind me 14:30 Call the wharf", rank=Rank.OFFICER)
def remind(turn: Turn, who: Someone, time: FirstTime, text: str, *, every: Length | None = None) -> Message:
    """Set a reminder, once or repeating.
    WHO may be "me". Only managers remind others."""
    if every is None and (repeats := repetition(text)):
        every, text = repeats
    if not text:
        raise BadInput("input/missing", what="text")
    reached = len(reminders.audience(turn.centre, turn.person, who))
    turn.describe(Message("reminder/preview", who=who, text=text, reached=reached, at=time, every=every))
    return Message("reminder/set", reminder=reminders.create(turn.centre, turn.person, who, time, text, every))


@command(
    "reminders", usage="reminders [stop NUMBER]", rank=Rank.STAKEHOLDER, needs=Needs.NONE, paged=True, listed=False
)
def list_reminders(turn: Turn, text: str = "") -> Message:
    """See your reminders, or stop some."""
    if not text:
        return Message("reminder/list", reminders=reminders.concerning(turn.centre, turn.person))
    if stop := re.fullmatch(r"stop((?:,? #?[0-9]{1,9})+)\.?", text, re.IGNORECASE):
        numbers = dict.fromkeys(map(int, re.findall(r"[0-9]+", stop[1])))
        first, *others = (
            Message("reminder/stopped", reminder=reminders.stop(turn.centre, turn.person, each)) for each in numbers
        )
        return first.then(*others)
    raise BadInput("input/unexpected", typed=text)
