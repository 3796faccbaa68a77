"""What one step of a checklist or timeline is: whose it is, and what it would send."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlmodel import col

from bot.centre.core import people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.plan.placeholders import blanks, fill_in
from bot.plan.schema import Outcome, Plan, PlannedStep, Rank
from store import Person, SentKind, Step, StepState

LIVE = col(Step.state).in_([StepState.WAITING, StepState.OPEN])
OWN_TEXT = "text"
"""The field that replaces a notice's text altogether."""


def message(template: str, step: Step, **facts: Any) -> Message:
    return Message(template, SentKind.STEPS, about=step.ref, step=step, **facts)


def planned(step: Step) -> PlannedStep:
    return PlannedStep.model_validate({"text": step.text, **step.planned})


def needs_authority(step: Step) -> bool:
    return any(step.planned.get(key) for key in ("notices", "options", "ends"))


def authorities(centre: Centre, step: Step) -> list[Person]:
    """Who may send the step's notices, or decide it."""
    return _authorities(centre.plan, _concerned(centre, [step]), step)


def holders(centre: Centre, step: Step) -> list[Person]:
    """Whose step it is. One that nobody named could do falls to those in authority."""
    return _holders(centre.plan, _concerned(centre, [step]), step)


def require_authority(centre: Centre, person: Person, step: Step) -> None:
    permissions.require_may_authorise_step(person, step, authorities(centre, step))


def with_holders(centre: Centre, steps: Sequence[Step]) -> list[tuple[Step, list[Person]]]:
    """Like `holders` for each step, from one reading of the roster."""
    concerned = _concerned(centre, steps) if steps else []
    return [(step, _holders(centre.plan, concerned, step)) for step in steps]


def _concerned(centre: Centre, steps: Sequence[Step]) -> list[Person]:
    """Everyone to whom any of these steps could fall."""
    who = {name for step in steps for name in [*step.planned.get("who", []), *_authority(centre.plan, step)]}
    return list({person.id: person for person in [*people.members(centre, who), *people.controllers(centre)]}.values())


def _authority(plan: Plan, step: Step) -> list[str]:
    timeline = plan.timelines.get(step.run.name)
    return timeline.authority if timeline else []


def _named(plan: Plan, concerned: list[Person], step: Step) -> list[Person]:
    if step.run.person:
        return [step.run.person]
    return [person for person in concerned if people.belongs(plan, person, step.planned.get("who", []))]


def _authorities(plan: Plan, concerned: list[Person], step: Step) -> list[Person]:
    controllers = [person for person in concerned if people.rank_of(plan, person) == Rank.CONTROLLER]
    if authority := _authority(plan, step):
        return [person for person in concerned if people.belongs(plan, person, authority)] or controllers
    managers = [person for person in _named(plan, concerned, step) if people.rank_of(plan, person) >= Rank.MANAGER]
    return [*managers, *people.without(controllers, *managers)]


def _holders(plan: Plan, concerned: list[Person], step: Step) -> list[Person]:
    named = _named(plan, concerned, step)
    if named and not needs_authority(step):
        return named
    authorised = _authorities(plan, concerned, step)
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
