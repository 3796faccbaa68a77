"""Prompting people for steps. One deadline serves every step, so that what falls due together arrives together."""

from collections import defaultdict
from datetime import datetime

from sqlmodel import col, func, select

from bot.centre import people, post
from bot.centre.context import Centre
from bot.centre.message import SMS_PAGE, Message
from bot.centre.steps import announcements, holders, message, planned, unfilled
from bot.centre.timers import timer
from bot.delivery.outbox import Priority
from store import Deadline, Person, Step, StepState

SINGLY = 3
"""A timeline's steps are prompted one by one, unless more than this many fall due at once."""
LATE_CHASES = 4


def offer_at(centre: Centre, step: Step, moment: datetime | None) -> None:
    step.offer_at = step.prompt_at = moment
    if moment:
        _prompt.within(centre, "steps", moment - centre.now)


def details(centre: Centre, step: Step) -> dict[str, object]:
    """What a prompt must show, so that whoever approves has read what will go out."""
    entry = planned(step)
    outcomes = entry.options or {"": entry}
    choices = [
        {
            "option": option,
            "notices": announcements(centre, step, outcome, {}),
            "blanks": unfilled(centre, step, outcome, {}),
            "ends": outcome.ends,
        }
        for option, outcome in outcomes.items()
        if option or outcome.notices or outcome.ends
    ]
    return {"step": step, "choices": choices}


def prompt(centre: Centre, step: Step, template: str) -> Message:
    return message(template, step, choices=details(centre, step)["choices"]).whole()


@timer("steps")
def _prompt(centre: Centre, due: Deadline) -> None:
    bundles: dict[tuple[int, str, int | None], list[Step]] = defaultdict(list)
    for step in centre.all(Step, col(Step.prompt_at) <= centre.now):
        step.state, step.prompts = StepState.OPEN, step.prompts + 1
        stage, readers = _next_for_timeline(centre, step) if step.run.is_timeline else _next_for_checklist(centre, step)
        for reader in readers:
            bundles[reader.id, stage, step.incident_id].append(step)
    for (reader_id, stage, _), steps in bundles.items():
        _send(centre.of(steps[0]), centre.session.get_one(Person, reader_id), stage, steps)
    if upcoming := centre.session.exec(select(func.min(Step.prompt_at))).one():
        _prompt.at(centre, due.subject, upcoming)


def _next_for_checklist(centre: Centre, step: Step) -> tuple[str, list[Person]]:
    readers, checklist = holders(centre, step), centre.plan.checklists.get(step.run.name)
    if step.prompts == 1:
        step.prompt_at = step.due_at and max(step.due_at, centre.now)
        return "digest", readers
    step.prompt_at = centre.now + checklist.chase if checklist and step.prompts <= LATE_CHASES else None
    # The senior person of a function answers for it; the others need not be buzzed again.
    top = max((people.rank_of(centre.plan, reader) for reader in readers), default=None)
    return "late", [reader for reader in readers if people.rank_of(centre.plan, reader) == top]


def _next_for_timeline(centre: Centre, step: Step) -> tuple[str, list[Person]]:
    everyone, timeline = holders(centre, step), centre.plan.timelines.get(step.run.name)
    first = [person for person in everyone if person.deputy_for_id not in {other.id for other in everyone}] or everyone
    waits = [timeline.repeat, timeline.deputies - timeline.repeat] if timeline else []
    step.prompt_at = centre.now + waits[step.prompts - 1] if step.prompts <= len(waits) else None
    if step.prompts < 3:
        return ("offer" if step.prompts == 1 else "again"), first
    deputies = [deputy for person in first for deputy in people.deputies_of(centre, person)]
    return "deputy", deputies or people.without(people.controllers(centre), *first) or first


def _send(centre: Centre, reader: Person, stage: str, steps: list[Step]) -> None:
    if not steps[0].run.is_timeline:
        digest = Message(f"step/{stage}", entries=[details(centre, step) for step in steps])
        digest.budget = SMS_PAGE
        post.tell(centre, [reader], digest, Priority.DIGEST)
        return
    prompts = [prompt(centre, step, f"step/{stage}") for step in steps]
    if len(steps) > SINGLY:
        prompts = [Message("step/many", entries=[details(centre, step) for step in steps], stage=stage).whole()]
    for each in prompts:
        post.tell(centre, [reader], each, Priority.URGENT, everywhere=stage != "offer")
