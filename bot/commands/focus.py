"""Focus points."""

import re

from bot.centre.boards import focus
from bot.centre.core import people, permissions
from bot.centre.core.message import Message, Refusal
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.schema import Rank

_CLOSING = re.compile(r"(?:#?([0-9]{1,4}) )?(?:done|closed?|remove)(?: #?([0-9]{1,4}))?\.?", re.IGNORECASE)


@command("focus", usage="focus [TEXT | done NUMBER]", example="focus Open a rest centre", rank=Rank.OFFICER, paged=True)
def focus_points(turn: Turn, text: str = "") -> Message:
    """See the focus points, which are the incident's objectives. A manager can add or close one.
    The plan may have a new one agreed first.
    A task goes under one with "focus: 1"."""
    centre = turn.centre
    if not text:
        return Message("focus/list", points=focus.current(centre))
    closing, deciders = _CLOSING.fullmatch(text), people.members(centre, turn.plan.focus.points_agreed_by)
    if closing or not deciders:
        permissions.require_rank(turn.plan, turn.person, Rank.MANAGER)
    if closing and (number := closing[1] or closing[2]):
        focus.close(centre, turn.person, point := focus.find(centre, int(number)))
        left = [task for task in focus.actions(centre) if task.focus == point.number and not task.closed_at]
        return Message("focus/closed", point=point, left=left)
    if closing or text.isdecimal():
        raise Refusal("focus/which", points=focus.current(centre))
    turn.offer_as("offer/focus", text=text)
    turn.describe(summary=centre.translated("focus/proposed", text=text), deciders=deciders)
    return Message("focus/added", point=focus.add(centre, turn.person, text))
