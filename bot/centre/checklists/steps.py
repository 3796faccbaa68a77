"""What one step of a checklist or timeline is: whose it is, and what it would send."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlmodel import col

from bot.centre.core import people, permissions, posts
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


def authorities(centre: Centre, step: Step, *also: Person) -> list[Person]:
    """Who may send the step's notices, or decide it. Those in `also` count even if they are away or off call."""
    return _authorities(centre, [*_concerned(centre, [step]), *also], step)


def holders(centre: Centre, step: Step, *also: Person) -> list[Person]:
    """Whose step it is. One that nobody named could do falls to those in authority."""
    return _holders(centre, [*_concerned(centre, [step]), *also], step)


def require_authority(centre: Centre, person: Person, step: Step) -> None:
    if not people.among(person, authorities(centre, step, person)):
        permissions.require_may_authorise_step(person, step, authorities(centre, step))


def with_holders(centre: Centre, steps: Sequence[Step]) -> list[tuple[Step, list[Person]]]:
    """Like `holders` for each step, from one reading of the roster."""
    concerned = _concerned(centre.current(), steps) if steps else []
    return [(step, _holders(centre.resuming(step), concerned, step)) for step in steps]


def functions_in(plan: Plan, person: Person, who: list[str]) -> list[str]:
    """For which functions they would do a step that is for `who`. A post with none stands for itself."""
    named = [post for post in posts.of(person) if people.is_named(plan, post, who)]
    return [people.position_in(plan, post).function or post.agency or post.position for post in named]


def _concerned(centre: Centre, steps: Sequence[Step]) -> list[Person]:
    """Everyone to whom any of these steps could fall."""
    who = {name for step in steps for name in [*step.planned.get("who", []), *_authority(centre.plan, step)]}
    return list({person.id: person for person in [*people.members(centre, who), *people.controllers(centre)]}.values())


def _authority(plan: Plan, step: Step) -> list[str]:
    timeline = plan.timelines.get(step.run.name)
    return timeline.authority if timeline else []


def _named(centre: Centre, concerned: list[Person], step: Step) -> list[Person]:
    if step.run.person:
        return [posts.in_place_of(centre, step.run.person)]
    plan, who = centre.plan, step.planned.get("who", [])
    if step.owing:
        return [person for person in concerned if set(functions_in(plan, person, who)) & set(step.owing)]
    return [person for person in concerned if people.belongs(plan, person, who)]


def _authorities(centre: Centre, concerned: list[Person], step: Step) -> list[Person]:
    plan = centre.plan
    controllers = [person for person in concerned if people.rank_of(plan, person) == Rank.CONTROLLER]
    if authority := _authority(plan, step):
        return [person for person in concerned if people.belongs(plan, person, authority)] or controllers
    managers = [person for person in _named(centre, concerned, step) if people.rank_of(plan, person) >= Rank.MANAGER]
    return [*managers, *people.without(controllers, *managers)]


def _holders(centre: Centre, concerned: list[Person], step: Step) -> list[Person]:
    named = _named(centre, concerned, step)
    if named and not needs_authority(step):
        return named
    authorised = _authorities(centre, concerned, step)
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
