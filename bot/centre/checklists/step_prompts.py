"""Prompting people for steps. One deadline serves every step, so that what falls due together arrives together."""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import Any

from sqlmodel import col, func, select

from bot.centre.checklists.steps import announcements, authorities, needs_authority, planned, unfilled, with_holders
from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import PAGE_SEGMENTS, Message
from bot.centre.core.timers import timer
from bot.delivery.contract import Priority
from store import Deadline, Notice, Person, Step, StepState

SINGLY = 3
"""A timeline's steps are prompted one by one, unless more than this many fall due at once."""
LATE_CHASES = 4
EASILY_FORGOTTEN = timedelta(days=2)
"""A step with longer than this to run, such as a debrief, gets a reminder while a quarter of its time is left."""


def offer_at(centre: Centre, step: Step, moment: datetime | None) -> None:
    step.offer_at = step.prompt_at = moment
    if moment:
        _prompt.within(centre, "steps", moment - centre.now)


def details(centre: Centre, step: Step) -> dict[str, Any]:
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
    # At a critical decision point, what matters is whether people have been told to leave already.
    sent = [centre.get(Notice, ref) for ref in step.run.notices[-1:]] if step.place else []
    return {"step": step, "choices": choices, "last_sent": sent}


def prompt(centre: Centre, step: Step, template: str) -> Message:
    return Message(template, about=step.ref, **details(centre, step)).whole()


@timer("steps")
def _prompt(centre: Centre, due: Deadline) -> None:
    bundles: dict[tuple[int, str, int | None], list[Step]] = defaultdict(list)
    for step, holders in with_holders(centre, centre.all(Step, col(Step.prompt_at) <= centre.now)):
        step.state, step.prompts = StepState.OPEN, step.prompts + 1
        stage, readers = (_next_for_timeline if step.run.is_timeline else _next_for_checklist)(centre, step, holders)
        for reader in readers:
            bundles[reader.id, stage, step.incident_id].append(step)
    for (reader_id, stage, _), steps in bundles.items():
        _send(centre.of(steps[0]), centre.session.get_one(Person, reader_id), stage, steps)
    if upcoming := centre.session.exec(select(func.min(Step.prompt_at))).one():
        _prompt.at(centre, due.subject, upcoming)


def _next_for_checklist(centre: Centre, step: Step, holders: list[Person]) -> tuple[str, list[Person]]:
    if step.due_at is None:
        step.prompt_at = None
        return "digest", holders
    left, checklist = step.due_at - centre.now, centre.plan.checklists.get(step.run.name)
    if step.prompts == 1:
        step.prompt_at = step.due_at - left / 4 if left > EASILY_FORGOTTEN else max(step.due_at, centre.now)
        return "digest", holders
    # The senior person of a function answers for it; the others need not be buzzed again.
    top = max((people.rank_of(centre.plan, holder) for holder in holders), default=None)
    seniors = [holder for holder in holders if people.rank_of(centre.plan, holder) == top]
    if centre.now < step.due_at:
        step.prompt_at = step.due_at
        return "soon", seniors
    step.prompt_at = None
    if checklist and centre.now + checklist.chase < step.due_at + checklist.chase * LATE_CHASES:
        step.prompt_at = centre.now + checklist.chase
    return "late", seniors


def principals(everyone: list[Person]) -> list[Person]:
    """Leaves out those who deputise for one of the others."""
    return [person for person in everyone if person.deputy_for_id not in {other.id for other in everyone}] or everyone


def _next_for_timeline(centre: Centre, step: Step, holders: list[Person]) -> tuple[str, list[Person]]:
    first, timeline = principals(holders), centre.plan.timelines.get(step.run.name)
    waits = [timeline.repeat, timeline.deputies - timeline.repeat] if timeline else []
    step.prompt_at = centre.now + waits[step.prompts - 1] if step.prompts <= len(waits) else None
    if step.prompts < 3:
        return ("offer" if step.prompts == 1 else "again"), first
    deputies = [deputy for person in first for deputy in people.deputies_of(centre, person)]
    others = people.without(authorities(centre, step), *first)
    if needs_authority(step):
        # A deputy who could not approve it would only be refused.
        deputies = [deputy for deputy in deputies if people.among(deputy, others)]
    return ("deputy", deputies or others) if deputies or others else ("again", first)


def _send(centre: Centre, reader: Person, stage: str, steps: list[Step]) -> None:
    if not steps[0].run.is_timeline:
        digest = Message(f"step/{stage}", entries=[details(centre, step) for step in steps])
        digest.budget = PAGE_SEGMENTS
        sending.tell(centre, [reader], digest, Priority.DIGEST)
        return
    prompts = [prompt(centre, step, f"step/{stage}") for step in steps]
    if len(steps) > SINGLY:
        prompts = [Message("step/many", entries=[details(centre, step) for step in steps], stage=stage).whole()]
    for each in prompts:
        sending.tell(centre, [reader], each, Priority.URGENT, everywhere=stage != "offer")
