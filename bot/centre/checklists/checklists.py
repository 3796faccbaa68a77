"""Starting checklists, and closing their steps. A timeline's steps are closed here too."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement
from sqlmodel import col, or_, select

from bot.centre.checklists import step_prompts
from bot.centre.checklists.steps import (
    LIVE,
    announcements,
    functions_in,
    holders,
    message,
    needs_authority,
    planned,
    require_authority,
    with_holders,
)
from bot.centre.core import logs, people, permissions, posts, timers
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PostPassed, on
from bot.centre.core.message import AlreadyClosed, Message, Refusal
from bot.centre.notices import notices
from bot.centre.notices.notices import Audience
from bot.plan.schema import AlertTerms, Outcome, PlannedStep, Rank
from store import Notice, Person, Run, Step, StepState

_COPIED = {"id", "who", "notices", "ends", "skips", "options", "after", "follows_arrival", "each_function"}


@dataclass(frozen=True)
class StepAnnounced:
    """A step's notice has gone out."""

    notice: Notice
    terms: AlertTerms | None
    title: str
    publications: list[object]
    """Filled by listeners, for the reply."""


@dataclass(frozen=True)
class ChecklistStarted:
    run: Run


def runs(centre: Centre, name: str | None = None) -> list[Run]:
    return centre.all(Run, Run.incident_id == centre.incident_id, *([Run.name == name] if name else []))


def steps_of(centre: Centre, run: Run) -> list[Step]:
    return centre.all(Step, Step.run_id == run.id)


def add_step(centre: Centre, run: Run, entry: PlannedStep, offer_at: datetime | None, **columns: object) -> Step:
    copied = entry.model_dump(mode="json", include=_COPIED, exclude_defaults=True)
    step = centre.one_of_many(Step, run_id=run.id, text=entry.text, planned=copied, offset=entry.at, **columns)
    if entry.each_function:
        doing = people.members(centre, entry.who)
        step.owing = list(dict.fromkeys(name for one in doing for name in functions_in(centre.plan, one, entry.who)))
    step_prompts.offer_at(centre, step, offer_at)
    return step


def start(centre: Centre, name: str, *, person: Person | None = None, again: bool = False) -> Run | None:
    """Returns None if it has already run in this incident. With `person`, it is theirs alone."""
    person_id, checklist = person.id if person else None, centre.plan.checklists[name]
    if not again and any(run.person_id == person_id for run in runs(centre, name)):
        return None
    run = centre.add(
        Run(incident_id=centre.incident_id, name=name, title=checklist.title, person_id=person_id, starts_at=centre.now)
    )
    for number, entry in enumerate(checklist.steps):
        offer_at = centre.now + entry.at if entry.at else centre.now
        add_from_plan(centre, run, number, offer_at)
    centre.emit(ChecklistStarted(run))
    return run


def add_from_plan(centre: Centre, run: Run, number: int, offer_at: datetime) -> Step:
    checklist = centre.plan.checklists[run.name]
    entry = checklist.steps[number]
    due = entry.due or checklist.due
    # The list's own deadline cannot bind a step that is only offered later.
    due_at = centre.now + due if due and centre.now + due > offer_at else None
    return add_step(centre, run, entry.model_copy(update={"who": entry.who or checklist.who}), offer_at, due_at=due_at)


def start_for_posts(centre: Centre, person: Person) -> bool:
    """Each post's checklist opens once in an incident, whoever holds it. Returns whether any did."""
    named = [(people.position_in(centre.plan, post).checklist, post.holder) for post in posts.held(centre, person)]
    started = [start(centre, name, person=holder) for name, holder in named if name and centre.incident]
    return any(started)


@on(PostPassed)
def _open_with_post(centre: Centre, passed: PostPassed) -> None:
    if passed.taker.id in posts.signed_in(centre):
        start_for_posts(centre.current(), passed.taker)
    if steps := held_by(centre, passed.taker):
        passed.notes.append(Message("post/steps", count=len(steps)))
    # A timeline cannot wait for them to look.
    step_prompts.offer_again(centre, passed.taker, [step for step in steps if step.run.is_timeline])


def live(centre: Centre) -> list[Step]:
    return centre.all(Step, LIVE)


def is_open_to(person: Person) -> ColumnElement[bool]:
    """Matches every run but those of other people's posts."""
    own = [person.id, *(post.holder.id for post in posts.of(person))]
    return or_(col(Run.person_id).is_(None), col(Run.person_id).in_(own))


def held_by(centre: Centre, person: Person, *, on_timeline: bool | None = None) -> list[Step]:
    """Their open steps: all of them, or only those that are, or are not, on a timeline."""
    could_be_theirs = select(Run.id).where(is_open_to(person))
    if on_timeline is not None:
        could_be_theirs = could_be_theirs.where(Run.is_timeline == on_timeline)
    steps = centre.all(Step, Step.state == StepState.OPEN, col(Step.run_id).in_(could_be_theirs))
    return [step for step, its in with_holders(centre, steps) if people.among(person, its)]


@dataclass(frozen=True)
class Progress:
    run: Run
    closed: int
    total: int
    late: int


def progress(centre: Centre) -> list[Progress]:
    """Of each run that still has steps to do, position checklists aside."""
    found = []
    running = {step.run_id for step in centre.all(Step, LIVE, centre.not_elsewhere(Step))}
    for run in centre.all(Run, col(Run.id).in_(running), col(Run.person_id).is_(None)):
        steps = steps_of(centre, run)
        late = sum(bool(step.due_at and step.due_at <= centre.now and not step.closed_at) for step in steps)
        found.append(Progress(run, sum(step.closed_at is not None for step in steps), len(steps), late))
    return found


def close(centre: Centre, step: Step, state: StepState, by: Person | None, note: str = "") -> None:
    step.state, step.closed_at, step.closer, step.note, step.prompt_at = state, centre.now, by, note, None
    logs.record(centre, step.ref, f"step_{state}", by, note)
    if step.prompts:
        timers.cancel_all(centre, step.ref)
    step_prompts.offer_held_back(centre, step)


def cancel(centre: Centre, steps: Iterable[Step], by: Person | None) -> None:
    for step in steps:
        if step.closed_at is None:
            close(centre, step, StepState.CANCELLED, by)


def _require_live(step: Step) -> None:
    if step.closed_at:
        raise AlreadyClosed("step/closed", about=step.ref, step=step)


def tick(centre: Centre, step: Step, by: Person, note: str, *, needed: bool) -> Message:
    """Closes a step without sending anything: as done, or as not needed."""
    entry = planned(step)
    _require_live(step)
    if step.owing and (closed_for_some := _tick_own_function(centre, step, by, note, needed=needed)):
        return closed_for_some
    if needs_authority(step):
        require_authority(centre, by, step)
    elif step.run.person_id != by.id and not people.among(by, holders(centre, step, by)):
        permissions.require_may_close_step(centre.plan, by, step, holders(centre, step))
    # "Done" alone could leave its sender believing that the message had gone out.
    if entry.options or (needed and (entry.ends or (entry.notices and not note))):
        raise Refusal.saying(step_prompts.prompt(centre, step, "step/not_by_done"))
    step.owing = []
    close(centre, step, StepState.DONE if needed else StepState.SKIPPED, by, note)
    if needed and entry.skips:
        _rule_out(centre, step, entry, by)
    ticked = message("step/ticked", step, left=len(held_by(centre, by, on_timeline=False)))
    return ticked.then(what_is_next(centre, step.run))


def _tick_own_function(centre: Centre, step: Step, by: Person, note: str, *, needed: bool) -> Message | None:
    """None if this closes the whole step: theirs was the last function, or a controller finds it not needed."""
    left = [name for name in step.owing if name not in functions_in(centre.plan, by, step.planned.get("who", []))]
    if not left or (left == step.owing and not needed and permissions.has_rank(centre.plan, by, Rank.CONTROLLER)):
        return None
    if left == step.owing:
        raise AlreadyClosed("step/others_owe", about=step.ref, step=step)
    step.owing = left
    logs.record(centre, step.ref, "step_part_closed", by, note)
    return message("step/closed_for_you", step)


def _rule_out(centre: Centre, step: Step, outcome: Outcome, by: Person) -> None:
    others = steps_of(centre, step.run)
    cancel(centre, [other for other in others if outcome.ends or other.planned.get("id") in outcome.skips], by)


def what_is_next(centre: Centre, run: Run) -> Message:
    """Of a timeline. Nothing else prompts the steps that wait to be called."""
    waiting = centre.all(Step, Step.run_id == run.id, Step.state == StepState.WAITING) if run.is_timeline else []
    return Message("step/next", waiting=waiting)


def outcome_of(centre: Centre, step: Step, by: Person, option: str | None) -> Outcome:
    entry = planned(step)
    require_authority(centre, by, step)
    _require_live(step)
    if entry.options and option not in entry.options:
        raise Refusal.saying(step_prompts.prompt(centre, step, "step/needs_option"))
    if option and not entry.options:
        raise Refusal.saying(step_prompts.prompt(centre, step, "step/no_options"))
    return entry.options[option] if option else entry


def messages(
    centre: Centre, step: Step, by: Person, outcome: Outcome, typed: Mapping[str, str]
) -> list[tuple[Audience, str]]:
    """Whom each of the outcome's notices would reach, and its text."""
    centre = centre.of(step)
    found: list[tuple[Audience, str]] = []
    for number, (groups, text) in enumerate(announcements(centre, step, outcome, typed)):
        told = _told(centre, step.run) if outcome.ends and number == 0 else []
        also = [call.person for notice in told for call in notices.called(centre, notice)]
        to = list(dict.fromkeys([*groups, *(group for notice in told for group in notice.groups)]))
        audience = notices.audience(centre, by, to, also=also, chase=not outcome.ends)
        found.append((audience, centre.translated("step/notice_text", text=text, cancels=told)))
    return found


def _told(centre: Centre, run: Run) -> list[Notice]:
    return [centre.get(Notice, ref) for ref in run.notices]


def authorise(
    centre: Centre, step: Step, by: Person, option: str | None, typed: Mapping[str, str], note: str
) -> Message:
    outcome, run, centre = outcome_of(centre, step, by, option), step.run, centre.of(step)
    earlier, going = _told(centre, run), messages(centre, step, by, outcome, typed)
    sent = [
        (notices.send(centre, by, to, text, urgent=run.is_timeline if each.urgent is None else each.urgent), to)
        for (to, text), each in zip(going, outcome.notices, strict=True)
    ]
    run.notices = [*run.notices, *(notice.ref for notice, _ in sent)]
    close(centre, step, StepState.DONE, by, " ".join(filter(None, [option, *(notice.ref for notice, _ in sent), note])))
    logs.write(centre, by, centre.words("step/log_entry", step=step))
    _rule_out(centre, step, outcome, by)
    if outcome.ends:
        run.ended_at = centre.now
        for notice in earlier if sent else []:
            notices.close(centre, notice, sent[0][0])
    published: list[object] = []
    for (notice, _), announcement in zip(sent, outcome.notices, strict=True):
        centre.emit(StepAnnounced(notice, announcement.cap, run.title, published))
    facts = {"sent": sent, "publications": published, "option": option, "ended": outcome.ends}
    reply = message("step/authorised", step, incident=centre.incident, **facts)
    return reply.then(what_is_next(centre, run))


def open_steps(centre: Centre) -> list[Step]:
    return centre.all(Step, LIVE, centre.in_incident(Step))


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    closing_lists = centre.plan.deactivation.checklists
    cancel(centre, [step for step in open_steps(centre) if step.run.name not in closing_lists], closed.by)
    for run in runs(centre):
        run.ended_at = run.ended_at or centre.now
