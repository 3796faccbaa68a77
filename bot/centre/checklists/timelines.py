"""Timelines: starting one from an event's time, moving its arrival, and the critical decision points before that."""

from datetime import datetime, timedelta

from bot.centre.boards import boards
from bot.centre.checklists import checklists, step_prompts
from bot.centre.checklists.steps import planned
from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import BoardChanged, ResponseBegun, on
from bot.centre.core.message import Message
from bot.delivery.contract import Priority
from bot.plan.durations import read_duration
from bot.plan.schema import PlannedStep
from bot.plan.wording.translations import translations_of
from store import Person, Run, SentKind, Step, StepState


def running(centre: Centre, name: str | None = None) -> list[Run]:
    return [run for run in checklists.runs(centre, name) if run.is_timeline and run.ended_at is None]


def start(centre: Centre, by: Person, name: str, event_at: datetime, arrival_at: datetime | None) -> Run:
    timeline = centre.plan.timelines[name]
    run = centre.add(
        Run(incident_id=centre.incident_id, name=name, title=timeline.title, is_timeline=True, starts_at=event_at)
    )
    for entry in timeline.steps:
        checklists.add_step(centre, run, entry, None)
    retime(centre, by, run, event_at, arrival_at)
    centre.emit(ResponseBegun(by))
    return run


def retime(centre: Centre, by: Person, run: Run, event_at: datetime, arrival_at: datetime | None) -> None:
    """Sets the time of each step that has not been offered yet."""
    usual = centre.plan.timelines[run.name].arrival
    if usual and not arrival_at:
        # A forecast arrival is a time of its own; one that was only assumed moves with the event.
        forecast = run.arrival_at and event_at < run.arrival_at != run.starts_at + usual
        arrival_at = run.arrival_at if forecast else event_at + usual
    changed = (run.starts_at, run.arrival_at) != (event_at, arrival_at)
    run.starts_at, run.arrival_at = event_at, arrival_at
    for step in checklists.steps_of(centre, run):
        if step.state == StepState.WAITING and not step.prompts and step.offset is not None:
            after = _fitted(step, step.offset, usual, arrival_at - event_at) if usual and arrival_at else step.offset
            step_prompts.offer_at(centre, step, event_at + after)
    _set_decision_points(centre, run)
    logs.write(centre, by, centre.words("step/timeline_entry", run=run))
    if changed:
        authority = step_prompts.principals(people.members(centre, centre.plan.timelines[run.name].authority))
        sending.tell(
            centre,
            people.without(authority, by),
            Message("step/times_told", SentKind.STEPS, run=run, by=by),
            Priority.URGENT,
        )


def _fitted(step: Step, offset: timedelta, usual: timedelta, actual: timedelta) -> timedelta:
    """How long after the event a step falls, when the arrival takes `actual` instead of `usual`."""
    if planned(step).follows_arrival:
        return offset + actual - usual
    halfway = actual / 2
    if actual >= usual or not halfway < offset <= usual:
        return offset
    # What was meant to come before the arrival still must, and in order, so the later steps close up.
    squeezed = halfway + halfway * ((offset - halfway) / (usual - halfway))
    return timedelta(minutes=squeezed // timedelta(minutes=1))


def _set_decision_points(centre: Centre, run: Run) -> None:
    lead = centre.plan.timelines[run.name].lead_times
    if lead is None or run.arrival_at is None:
        return
    standing = centre.all(Step, Step.run_id == run.id, Step.state != StepState.CANCELLED)
    points = {step.place: step for step in standing if step.place}
    for key, line in boards.rows(centre, lead.board).items():
        needs = read_duration(line.values.get(lead.field, ""))
        if needs is None:
            continue
        moment = run.arrival_at - needs
        text = centre.translated(
            "step/decision_point", place=line.key, needs=needs, moment=moment, arrival=run.arrival_at
        )
        point = points.pop(key, None) or checklists.add_step(centre, run, PlannedStep(text=text), None, place=key)
        if point.closed_at is None and point.offer_at != moment:
            point.text, point.translations = text, translations_of(text)
            point.state, point.prompts = StepState.WAITING, 0
            step_prompts.offer_at(centre, point, moment)
    # Those left are for rows that have been wiped, or have lost their lead time.
    checklists.cancel(centre, points.values(), None)


@on(BoardChanged)
def _board_changed(centre: Centre, changed: BoardChanged) -> None:
    for run in running(centre):
        timeline = centre.plan.timelines.get(run.name)
        if timeline and timeline.lead_times and timeline.lead_times.board == changed.board_id:
            _set_decision_points(centre, run)
