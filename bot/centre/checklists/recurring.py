"""Steps that come round again: every so many hours, or with each shift. One that is still open is not doubled."""

from datetime import datetime

from bot.centre.checklists import checklists, step_prompts
from bot.centre.checklists.checklists import ChecklistStarted
from bot.centre.core import posts, recurrence
from bot.centre.core.context import Centre
from bot.centre.core.events import SignedIn, on
from bot.centre.core.timers import timer
from bot.plan.schema import PlannedStep
from store import Deadline, Run, Step, StepState


def _planned(centre: Centre, run: Run) -> list[PlannedStep]:
    """As the plan has them now. None recurs once its incident is over."""
    checklist, incident = centre.plan.checklists.get(run.name), centre.of(run).incident
    is_over = run.ended_at or incident is None or incident.closed_at
    return checklist.steps if checklist and not is_over else []


def _schedule(centre: Centre, run: Run, number: int, entry: PlannedStep, last: datetime) -> None:
    changes = centre.plan.shifts.changes
    if entry.every:
        _come_round.at(centre, f"{run.id}.{number}", recurrence.next_every(last, entry.every, centre.now))
    elif entry.each_shift and changes and run.person_id is None:
        _come_round.at(centre, f"{run.id}.{number}", recurrence.next_time(centre.plan, changes, max(last, centre.now)))


def _offer_again(centre: Centre, run: Run, number: int, entry: PlannedStep) -> None:
    last = centre.last(Step, Step.run_id == run.id, Step.text == entry.text)
    if last and last.state in (StepState.DONE, StepState.SKIPPED):
        checklists.add_from_plan(centre.of(run), run, number, centre.now)
    elif last and last.state == StepState.OPEN and not last.due_at:
        # Nothing else chases a step without a deadline.
        step_prompts.offer_at(centre, last, centre.now)


@on(ChecklistStarted)
def _begin(centre: Centre, started: ChecklistStarted) -> None:
    for number, entry in enumerate(_planned(centre, started.run)):
        _schedule(centre, started.run, number, entry, centre.now + entry.at if entry.at else centre.now)


@timer("step.recur")
def _come_round(centre: Centre, due: Deadline) -> None:
    run_id, number = map(int, due.subject.split("."))
    run = centre.session.get_one(Run, run_id)
    for entry in _planned(centre, run)[number : number + 1]:
        is_staffed = run.person is None or posts.in_place_of(centre, run.person).id in posts.signed_in(centre)
        if is_staffed and (entry.every or entry.each_shift):
            _offer_again(centre, run, number, entry)
        _schedule(centre, run, number, entry, due.due_at)


@on(SignedIn)
def _begin_shift(centre: Centre, signed: SignedIn) -> None:
    """In a position's own checklist, a shift begins when its holder signs in."""
    holders = {post.holder.id for post in posts.held(centre.current(), signed.person)}
    runs = [run for incident in centre.open_incidents for run in checklists.runs(centre.within(incident))]
    for run in (run for run in runs if run.person_id in holders):
        for number, entry in enumerate(_planned(centre, run)):
            if entry.each_shift:
                _offer_again(centre, run, number, entry)
