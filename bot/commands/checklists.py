"""Checklists, timelines and decisions."""

import re
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Annotated

from sqlmodel import col, select

from bot.centre.checklists import checklists, step_prompts, steps, timelines
from bot.centre.core import permissions
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.incidents import incidents
from bot.centre.incidents.incidents import CallOut
from bot.commands.pipeline.action import Stakes
from bot.commands.pipeline.arguments import LastTime, item_reader, longest, read_entry, split_fields, unknown_entry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.names import name_key
from bot.plan.placeholders import blanks
from bot.plan.schema import Checklist, Plan, Rank, Timeline, Titled
from bot.understanding import parser
from bot.understanding.times import read_time
from store import Person, Run, SentKind, Step
from store.seals import digest

AStep = Annotated[Step, item_reader(Step)]
SUSPICIOUSLY_OLD = timedelta(hours=6)
"""An event's time typed a minute ahead of the clock means yesterday, which would offer every step at once."""


def _listing(turn: Turn, run: Run) -> Message:
    return Message("step/run", SentKind.STEPS, run=run, steps=checklists.steps_of(turn.centre, run))


@command(
    "checklist",
    usage="checklist [NAME | start NAME]",
    rank=Rank.OFFICER,
    when=lambda plan, _: bool(plan.checklists),
    paged=True,
)
def checklist(turn: Turn, text: str = "") -> Message:
    """See your open steps, or a whole checklist; as a manager, start one.
    Close a step with done C8, or with no C8 and why it is not needed."""
    centre, lists = turn.centre, turn.plan.checklists
    if not text:
        mine = checklists.held_by(centre, turn.person)
        runs = {step.run_id for step in mine}
        progress = [each for each in checklists.progress(centre) if each.run.id in runs or not mine]
        return Message(
            "step/mine",
            SentKind.STEPS,
            entries=[step_prompts.details(centre, step) for step in mine],
            progress=progress,
        )
    starting = re.match(r"start\b\s*", text, re.IGNORECASE)
    # One that was started can still be seen after the plan has dropped it.
    started = {run.name: Titled(title=run.title) for run in checklists.runs(centre)}
    known: dict[str, Titled] = {**lists} if starting else {**started, **lists, **turn.plan.timelines}
    name, _ = read_entry(text[starting.end() :] if starting else text, known, "checklist")
    visible = (Run.name == name, checklists.is_open_to(turn.person))
    run = centre.last(Run, *visible, Run.incident_id == centre.incident_id)
    if not starting:
        # A closed incident's list is still the one meant while it has steps to do, or until another incident opens.
        unfinished = [col(Run.id).in_(select(Step.run_id).where(steps.LIVE))] if centre.incident else []
        run = run or centre.last(Run, *visible, *unfinished)
        return (
            _listing(turn, run) if run else Message("step/unstarted", SentKind.STEPS, name=name, checklist=known[name])
        )
    permissions.require_rank_or(turn.plan, turn.person, Rank.MANAGER, lists[name].started_by)
    if run and any(step.closed_at is None for step in checklists.steps_of(centre, run)):
        raise Refusal("step/already_running", run=run)
    return Message("step/started", SentKind.STEPS, run=checklists.start(centre, name, again=True))


def _timeline(turn: Turn, text: str) -> tuple[str, str]:
    return read_entry(text, turn.plan.timelines, "timeline")


ATimeline = Annotated[str, _timeline]


@command(
    "timeline",
    usage="timeline [NAME HH:MM]; arrival: HH:MM",
    rank=Rank.OFFICER,
    when=lambda plan, _: bool(plan.timelines),
    paged=True,
)
def timeline(
    turn: Turn, name: ATimeline | None = None, time: LastTime | None = None, *, arrival: str | None = None
) -> Message:
    """See the timeline; as a manager, start one from the time of its event, or change its times.
    Each step is offered when it falls due. Nothing goes out until it is approved."""
    centre = turn.centre
    elsewhere = [run for each in centre.other_incidents for run in timelines.running(centre.within(each), name)]
    if elsewhere and not (timelines.running(centre, name) or (turn.action and turn.action.incident)):
        # Whoever runs a timeline may have been called out to something else since.
        centre = turn.work_in(centre.of(elsewhere[-1]))
    run = next(reversed(timelines.running(centre, name)), None)
    if time is None and arrival is None:
        run = run or next((past for past in reversed(checklists.runs(centre, name)) if past.is_timeline), None)
        return _listing(turn, run) if run else Message("step/no_timeline")
    permissions.require_rank(turn.plan, turn.person, Rank.MANAGER)
    event_at, name = time or (run.starts_at if run else None), name or (run.name if run else None)
    if event_at is None or name is None:
        raise Refusal("step/no_timeline")
    if name not in turn.plan.timelines:
        raise unknown_entry("timeline", name, turn.plan.timelines)
    arrival_at = _arrival(turn, arrival, event_at) if arrival else None
    planned = turn.plan.timelines[name]
    preview = Message("step/timeline_preview", timeline=planned, event_at=event_at, arrival_at=arrival_at, run=run)
    doubtful = event_at != run.starts_at if run else centre.now - event_at > SUSPICIOUSLY_OLD
    turn.propose(preview, Stakes.GRAVE if doubtful else Stakes.BINDING)
    opened = None
    if run:
        timelines.retime(centre, turn.person, run, event_at, arrival_at)
    else:
        if centre.incident is None:
            opened = incidents.set_mode(centre, turn.person, CallOut(planned.opens, planned.title, {}, False))
            centre = turn.opened(opened)
        run = timelines.start(centre, turn.person, name, event_at, arrival_at)
    return Message("step/timeline_set", SentKind.STEPS, run=run, opened=opened).then(
        checklists.what_is_next(centre, run)
    )


def _arrival(turn: Turn, typed: str, event_at: datetime) -> datetime:
    """A clock time counts from the event, since a late start may find the arrival already past."""
    counted_from = event_at if re.fullmatch(r"[0-9:. ]+([ap]m)?", typed.lower()) else turn.said_at
    moment = read_time(typed, counted_from, turn.plan.timezone)
    if moment is None or moment <= event_at:
        raise BadInput("input/bad_time", typed=typed)
    return moment


def _decides(plan: Plan, person: Person) -> bool:
    lists: list[Checklist | Timeline] = [*plan.checklists.values(), *plan.timelines.values()]
    planned = any(step.options for each in lists for step in each.steps)
    # A decision that the plan has since dropped falls to the controllers.
    return (
        permissions.approves_anything(plan, person) if planned else permissions.has_rank(plan, person, Rank.CONTROLLER)
    )


@command("decide", usage="decide REF OPTION", rank=Rank.STAKEHOLDER, any_fields=True, when=_decides)
def decide(turn: Turn, step: AStep, option: str = "") -> Message:
    """Make the decision that a step asks for, which sends that option's notice."""
    options = {name_key(key): key for key in steps.planned(step).options}
    chosen = longest(option, lambda words: options.get(name_key(words)))
    return authorise(turn, step, *(chosen or (option or "?", "")))


def authorise(turn: Turn, step: Step, option: str | None, rest: str) -> Message:
    centre = turn.centre
    if option is None and not steps.needs_authority(step) and not parser.hedged(rest):
        return checklists.tick(centre, step, turn.person, rest, needed=True)
    outcome = checklists.outcome_of(centre, step, turn.person, option)
    names = {steps.OWN_TEXT, *(name for notice in outcome.notices for name in blanks(notice.text))}
    note, typed = split_fields(rest, names, leading=True)
    if parser.hedged(note):
        raise Refusal("answer/conditional", ref=step.ref)
    if steps.unfilled(centre, step, outcome, typed):
        raise Refusal.saying(step_prompts.prompt(centre, step, "step/needs_blanks"))
    _propose(turn, step, option, typed)
    return checklists.authorise(centre, step, turn.person, option, typed, note)


def _propose(turn: Turn, step: Step, option: str | None, typed: Mapping[str, str]) -> None:
    outcome = checklists.outcome_of(turn.centre, step, turn.person, option)
    going = checklists.messages(turn.centre, step, turn.person, outcome, typed)
    # With words filled in, its sender has not yet seen it as it will go out.
    unseen = bool(going) and bool(typed)
    # One slip of the thumb, C18 for C8, must not sound an all clear before the hazard has come.
    arrival = step.run.arrival_at
    premature = bool(going) and step.offset is None and arrival is not None and turn.centre.now < arrival
    stale = bool(going) and step_prompts.is_stale(turn.centre, step)
    undecided = step_prompts.undecided_before(turn.centre, step) if going else None
    doubts = {"premature": premature, "stale": stale, "undecided": undecided}
    preview = steps.message("step/preview", step, going=going, option=option, **doubts)
    for to, _ in going:
        turn.centre.reach.add(to.groups, to.people)
    summary = turn.centre.translated("release/notices", going=going)
    stakes = Stakes.GRAVE if unseen or any(doubts.values()) else Stakes.BINDING
    blanks_filled = turn.centre.known_blanks(start=step.run.starts_at, arrival=arrival) | {"time": ""}
    turn.propose(preview, stakes, summary=summary, version=digest(blanks_filled), already_read=True)


def skip(turn: Turn, step: Step, why: str) -> Message:
    if steps.needs_authority(step):
        steps.require_authority(turn.centre, turn.person, step)
        turn.confirm_if_forgeable(Message("answer/reject_preview", ref=step.ref, why=why))
    return checklists.tick(turn.centre, step, turn.person, why, needed=False)
