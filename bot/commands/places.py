"""Putting something on the map."""

from typing import Annotated

from bot.centre.core import need_to_know, permissions
from bot.centre.core.message import Message, Refusal
from bot.centre.views import mapping
from bot.commands.pipeline.arguments import item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.schema import Rank
from bot.understanding import places
from store import Received, Task

ReportOrTask = Annotated[Received | Task, item_reader(Received, Task)]


@command(
    "place",
    usage="place REF WHERE",
    example="place R12 -19.8114, -174.3542",
    rank=Rank.STAKEHOLDER,
    any_fields=True,
    yields=True,
)
def place(turn: Turn, item: ReportOrTask, where: str) -> Message:
    """Put a report or a task on the map.
    Give one of the plan's places, coordinates or a map link. Whoever has the task is told."""
    centre, person = turn.centre, turn.person
    if not need_to_know.may_see(centre, person, item):
        raise Refusal("denied/see", ref=item.ref)
    if not permissions.may_place(centre, person, item):
        raise Refusal("denied/not_yours", ref=item.ref)
    position = places.read(where, turn.plan)
    if position is None:
        raise Refusal("map/no_position", typed=where)
    if position.is_too_far:
        raise Refusal.saying(mapping.echo(turn.plan, position))
    return mapping.place(centre, item, person, position, where)
