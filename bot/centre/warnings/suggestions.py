"""The commands that a warning suggests. Each works as it is written, and none is run by the bot."""

import re
from dataclasses import dataclass
from datetime import timedelta

from bot.centre.checklists import checklists
from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.warnings import succession
from bot.centre.warnings.bulletins import Reading
from store import Bulletin

CLOCK_TIME_REACHES = timedelta(hours=12)
LONGEST_NAME = 60


@dataclass(frozen=True)
class Suggestion:
    mode: str | None
    name: str
    fields: dict[str, str]
    """Those that the mode still needs; empty where the words are the controller's own."""
    timeline: str | None
    start: str


def suggest(centre: Centre, bulletin: Bulletin, reading: Reading) -> Suggestion:
    plan, in_exercise = centre.plan, centre.scope.exercise
    incident = None if in_exercise else centre.incident
    began = min(succession.began(bulletin), centre.now)
    fitting = (key for key, line in plan.timelines.items() if reading.is_about([key, line.title]))
    timeline = reading.rule.timeline or next(fitting, None)
    opening = (key for key, mode in plan.modes.items() if mode.opens_centre and mode.calls)
    mode = reading.rule.mode or (plan.timelines[timeline].opens if timeline else next(opening, next(iter(plan.modes))))
    running = timeline and any(run.ended_at is None for run in checklists.runs(centre, timeline))
    stated = incident.fields if incident else {}
    needed = {key: field for key, field in plan.modes[mode].fields.items() if key not in stated}
    name = " ".join(re.sub("[;|:]", " ", bulletin.event or bulletin.text).split())[:LONGEST_NAME]
    return Suggestion(
        mode=None if incident and _size(centre, mode) <= _size(centre, incident.mode) else mode,
        name="" if incident else name or bulletin.ref,
        fields={key: next(iter(field.choices), "") for key, field in needed.items()},
        # A timeline started now would be part of the exercise.
        timeline=None if in_exercise or running or centre.now - began > CLOCK_TIME_REACHES else timeline,
        start=f"{began.astimezone(plan.timezone):%H:%M}",
    )


def _size(centre: Centre, mode_id: str) -> tuple[bool, int]:
    """A plan does not rank its modes, and a suggestion must never scale the centre down."""
    mode = centre.plan.modes.get(mode_id)
    return (mode.opens_centre, len(people.members(centre, mode.calls))) if mode else (False, 0)
