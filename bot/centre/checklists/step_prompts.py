"""Offering steps to people, and chasing them. What falls due together arrives together."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlmodel import col, func, select

from bot.centre.checklists.steps import announcements, authorities, needs_authority, planned, unfilled, with_holders
from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import PAGE_SEGMENTS, Message
from bot.centre.core.timers import timer
from bot.centre.escalation.moves import Do
from bot.centre.escalation.policy import Policy, Round, Rung, When, from_plan
from bot.delivery.contract import Priority
from store import Deadline, Notice, Person, SentKind, Step, StepState

SINGLY = 3
"""A timeline's steps are prompted one by one, unless more than this many fall due at once."""
LATE_CHASES = 4
EASILY_FORGOTTEN = timedelta(days=2)
"""A step with longer than this to run, such as a debrief, gets a reminder while a quarter of its time is left."""


def offer_at(centre: Centre, step: Step, moment: datetime | None) -> None:
    step.offer_at = step.prompt_at = moment
    if moment:
        _offer.within(centre, "steps", moment - centre.now)


def undecided_before(centre: Centre, step: Step) -> Step | None:
    """The step that this one depends on, while that is open."""
    wanted = step.planned.get("after")
    others = centre.all(Step, Step.run_id == step.run_id, col(Step.closed_at).is_(None)) if wanted else []
    return next((other for other in others if other.planned.get("id") == wanted and other is not step), None)


def held_back_by(centre: Centre, decision: Step) -> list[Step]:
    due = (Step.state == StepState.WAITING, Step.prompts == 0, col(Step.offer_at) <= centre.now)
    steps = centre.all(Step, Step.run_id == decision.run_id, *due) if decision.planned.get("id") else []
    return [step for step in steps if step.planned.get("after") == decision.planned["id"]]


def offer_held_back(centre: Centre, decided: Step) -> None:
    for step in held_back_by(centre, decided):
        step.prompt_at = centre.now
        _offer.within(centre, "steps", timedelta())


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
    asking = Message(template, SentKind.STEPS, about=step.ref, **details(centre, step)).whole()
    return asking.then(Message("step/holding_up", steps=held)) if (held := held_back_by(centre, step)) else asking


def principals(everyone: list[Person]) -> list[Person]:
    """Leaves out those who deputise for one of the others."""
    return [person for person in everyone if person.deputy_for_id not in {other.id for other in everyone}] or everyone


def is_stale(centre: Centre, step: Step) -> bool:
    """Its words were written for a moment that is long past."""
    has_lapsed = step.state == StepState.WAITING and step.prompts > 0
    return has_lapsed or centre.now - (step.offer_at or step.run.starts_at) > centre.plan.lapses.chases


Readers = Callable[[Centre, Step, list[Person]], list[Person]]
"""Chooses among a step's holders, or beyond them."""


def _everyone(_centre: Centre, _step: Step, holders: list[Person]) -> list[Person]:
    return holders


def _seniors(centre: Centre, _step: Step, holders: list[Person]) -> list[Person]:
    """The senior person of a function answers for it; the others need not be buzzed again."""
    top = max((people.rank_of(centre.plan, holder) for holder in holders), default=None)
    return [holder for holder in holders if people.rank_of(centre.plan, holder) == top]


def _principals(_centre: Centre, _step: Step, holders: list[Person]) -> list[Person]:
    return principals(holders)


def _stand_ins(centre: Centre, step: Step, holders: list[Person]) -> list[Person]:
    first = principals(holders)
    deputies = [deputy for person in first for deputy in people.deputies_of(centre, person)]
    resting = [other for person in first for other in people.resting_for(centre, person)]
    deputies, others = deputies + resting, people.without(authorities(centre, step, *resting), *first)
    # A deputy who could not approve it would only be refused.
    return [deputy for deputy in deputies if not needs_authority(step) or people.among(deputy, others)] or others


def _principals_if_alone(centre: Centre, step: Step, holders: list[Person]) -> list[Person]:
    return [] if _stand_ins(centre, step, holders) else principals(holders)


@dataclass(frozen=True)
class Prompt:
    """A move that gives each reader all of their steps at once. `stage` names a block of step.j2."""

    readers: Readers
    stage: str
    when: Callable[[Round], object] = lambda _round: True

    def make(self, rounds: Sequence[Round]) -> None:
        if rounds:
            self.send(rounds[0].centre, [this.item for this in filter(self.when, rounds)])

    def send(self, centre: Centre, steps: Sequence[Step]) -> None:
        bundles: dict[tuple[int, int | None], list[Step]] = defaultdict(list)
        for step, holders in with_holders(centre, sorted(steps, key=lambda step: step.id)):
            step.prompts += 1
            for reader in self.readers(centre, step, holders):
                bundles[reader.id, step.incident_id].append(step)
        for (reader_id, _), theirs in bundles.items():
            self._send_to(centre.of(theirs[0]), centre.session.get_one(Person, reader_id), theirs)

    def _send_to(self, centre: Centre, reader: Person, steps: list[Step]) -> None:
        template, entries = f"step/{self.stage}", [details(centre, step) for step in steps]
        if not steps[0].run.is_timeline or self.stage == "lapsed":
            digest = Message(template, SentKind.STEPS, entries=entries)
            digest.budget = PAGE_SEGMENTS
            sending.tell(centre, [reader], digest, Priority.DIGEST)
            return
        prompts = [prompt(centre, step, template) for step in steps]
        if len(steps) > SINGLY:
            held = [each for step in steps for each in held_back_by(centre, step)]
            many = Message("step/many", SentKind.STEPS, entries=entries, stage=self.stage).whole()
            prompts = [many.then(Message("step/holding_up", steps=held)) if held else many]
        for each in prompts:
            sending.tell(centre, [reader], each, Priority.URGENT, everywhere=self.stage != "offer")


def offer_again(centre: Centre, reader: Person, steps: Sequence[Step]) -> None:
    Prompt(lambda _centre, _step, _holders: [reader], "offer").send(centre, steps)


def _soon(centre: Centre, step: Step) -> datetime | None:
    left = step.due_at - centre.now if step.due_at else timedelta()
    return centre.now + left * 3 / 4 if left > EASILY_FORGOTTEN else None


def _chase_gap(centre: Centre, step: Step) -> timedelta | None:
    checklist = centre.plan.checklists.get(step.run.name)
    return checklist.chase if checklist else None


def _timelines_wait(key: str) -> When:
    return lambda centre, step: getattr(centre.plan.timelines.get(step.run.name), key, None)


def _put_aside(centre: Centre, step: Step) -> None:
    """It can still be taken, after a preview, but it waits for nobody."""
    step.state = StepState.WAITING
    logs.record(centre, step.ref, "lapsed")


CHECKLIST_STEP = Policy(
    until=lambda step: step.state != StepState.OPEN,
    say=prompt,
    together=True,
    rungs=[
        Rung(
            "step.soon",
            _soon,
            [Prompt(_seniors, "soon", when=lambda this: this.centre.now < this.item.due_at)],
            by_the_clock=True,
        ),
        Rung("step.late", lambda _, step: step.due_at, [Prompt(_seniors, "late")], every=_chase_gap, by_the_clock=True),
    ],
    end=Rung(
        "step.long-late",
        lambda centre, step: step.due_at + (_chase_gap(centre, step) or timedelta()) * LATE_CHASES,
        by_the_clock=True,
    ),
)

TIMELINE_STEP = Policy(
    until=lambda step: step.state != StepState.OPEN,
    say=prompt,
    together=True,
    rungs=[
        Rung("step.again", _timelines_wait("repeat"), [Prompt(_principals, "again")]),
        Rung(
            "step.deputies",
            _timelines_wait("deputies"),
            [Prompt(_stand_ins, "deputy"), Prompt(_principals_if_alone, "again")],
        ),
    ],
    end=Rung(
        "step.lapse",
        from_plan("lapses.timeline_steps"),
        [Do(_put_aside), Prompt(_principals, "lapsed", when=lambda this: needs_authority(this.item))],
    ),
    lapses=True,
)


@timer("steps", of_centre=True)
def _offer(centre: Centre, due: Deadline) -> None:
    falling_due = centre.all(Step, col(Step.prompt_at) <= centre.now)
    # In place of a step whose time has come, the decision that it waits for is asked for again.
    steps = list({(asked := undecided_before(centre, step) or step).id: asked for step in falling_due}.values())
    for step in falling_due:
        step.prompt_at = None
    for step in steps:
        step.state, step.prompt_at = StepState.OPEN, None
    timed, listed = (
        [step for step in steps if step.run.is_timeline],
        [step for step in steps if not step.run.is_timeline],
    )
    TIMELINE_STEP.start(centre, *timed)
    CHECKLIST_STEP.start(centre, *(step for step in listed if step.due_at))
    Prompt(_everyone, "digest").send(centre, listed)
    Prompt(_principals, "offer").send(centre, timed)
    if upcoming := centre.session.exec(select(func.min(Step.prompt_at))).one():
        _offer.at(centre, due.subject, upcoming)
