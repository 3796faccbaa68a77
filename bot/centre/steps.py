"""What one step of a checklist or timeline is: whose it is, and what it would send."""

from collections.abc import Mapping
from typing import Any

from sqlmodel import col

from bot.centre import people
from bot.centre.context import Centre
from bot.centre.message import Message
from bot.plan.placeholders import blanks, fill_in
from bot.plan.schema import Outcome, PlannedStep, Rank
from store import Person, Step, StepState

LIVE = col(Step.state).in_([StepState.WAITING, StepState.OPEN])
OWN_TEXT = "text"
"""The field that replaces a notice's text altogether."""


def message(template: str, step: Step, **facts: Any) -> Message:
    return Message(template, about=step.ref, step=step, **facts)


def planned(step: Step) -> PlannedStep:
    return PlannedStep.model_validate({"text": step.text, **step.planned})


def needs_authority(step: Step) -> bool:
    return any(step.planned.get(key) for key in ("notices", "options", "ends"))


def authorities(centre: Centre, step: Step) -> list[Person]:
    """Who may send the step's notices, or decide it."""
    if timeline := centre.plan.timelines.get(step.run.name):
        return people.members(centre, timeline.authority) or people.controllers(centre)
    managers = [person for person in _named(centre, step) if people.rank_of(centre.plan, person) >= Rank.MANAGER]
    return [*managers, *people.without(people.controllers(centre), *managers)]


def _named(centre: Centre, step: Step) -> list[Person]:
    return [step.run.person] if step.run.person else people.members(centre, step.planned.get("who", []))


def holders(centre: Centre, step: Step) -> list[Person]:
    """Whose step it is. One that nobody named could do falls to those in authority."""
    named = _named(centre, step)
    if named and not needs_authority(step):
        return named
    authorised = authorities(centre, step)
    return [person for person in named if people.among(person, authorised)] or authorised


def announcements(
    centre: Centre, step: Step, outcome: Outcome, typed: Mapping[str, str]
) -> list[tuple[list[str], str]]:
    """The groups and the filled-in text of each notice."""
    run = step.run
    values = centre.of(step).known_blanks(start=run.starts_at, arrival=run.arrival_at) | dict(typed)
    return [(notice.to, typed.get(OWN_TEXT) or fill_in(notice.text, values)) for notice in outcome.notices]


def unfilled(centre: Centre, step: Step, outcome: Outcome, typed: Mapping[str, str]) -> list[str]:
    """The blanks that its sender must fill."""
    if OWN_TEXT in typed:
        return []
    left = (name for _, text in announcements(centre, step, outcome, {}) for name in blanks(text))
    return [name for name in dict.fromkeys(left) if name not in typed]
