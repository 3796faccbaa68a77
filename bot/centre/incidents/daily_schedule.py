"""The plan's daily rhythm, which runs while an incident is open: shift changes, briefings and documents."""

from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import partial

from sqlmodel import col

from bot.centre.core import people, recurrence, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, on
from bot.centre.core.message import Message
from bot.centre.core.need_to_know import Sight
from bot.centre.core.timers import Timer, timer
from bot.centre.documents import documents, drafts, handovers
from bot.centre.incidents import briefs
from bot.centre.staff import shifts
from bot.delivery.contract import Priority
from bot.plan.schema import Rhythm
from store import Deadline, Document, DocumentState, Person, Sent, SentKind

_A_MOMENT = timedelta(minutes=1)
LATE_CONTRIBUTIONS = timedelta(minutes=30)
SHIFT_PROMPT_LAPSES = timedelta(hours=1)
"""After the change itself, for a prompt that was missed while the bot was off."""


def _beats(centre: Centre) -> Iterator[tuple[Timer, str, datetime]]:
    """Each rule of the incident's rhythm, with its subject and when it next runs."""
    plan, incident = centre.plan, centre.incident
    if incident is None or not is_running(centre):
        return
    if briefing_at := briefs.next_briefing(centre, incident):
        yield _briefing, f"briefings@{incident.id}", briefing_at
    for form_id, form in plan.forms.items():
        if rhythm := form.rhythm:
            asking, submitting = [rhythm.ask_before, rhythm.ask_again_before], [rhythm.submit_before, timedelta()]
            for beat, leads in ((_ask_contributors, asking), (_ask_submitters, submitting)):
                soonest = min(next_due(centre, rhythm, centre.now + lead) - lead for lead in leads)
                yield beat, f"{form_id}@{incident.id}", soonest


def next_due(centre: Centre, rhythm: Rhythm, after: datetime) -> datetime:
    assert centre.incident, "a rhythm runs only in an incident"
    return recurrence.next_due(centre.plan, rhythm, centre.incident, after)


def is_running(centre: Centre) -> bool:
    if (incident := centre.incident) is None:
        return False
    mode = centre.plan.modes.get(incident.mode)
    return mode is None or mode.opens_centre or (mode.keeps_open and incident.running_since is not None)


def schedule(centre: Centre) -> None:
    """Makes the rhythm's deadlines match the plan as it is now. One that was missed stays, to run late, once."""
    plan, running = centre.plan, [its for each in centre.open_incidents if is_running(its := centre.within(each))]
    wanted = {(beat.kind, subject): (its, beat, moment) for its in running for beat, subject, moment in _beats(its)}
    if running and plan.shifts.changes:
        # Shifts are the centre's, however many incidents it has.
        moment = recurrence.next_lead(plan, plan.shifts.changes, [plan.shifts.prompt], centre.now)
        wanted[_shift_change.kind, "shifts"] = (centre.within(None).current(), _shift_change, moment)
    for deadline in centre.all(Deadline, col(Deadline.kind).startswith("rhythm.")):
        # An earlier release had one incident, and did not name it.
        if running and "@" not in deadline.subject and deadline.kind != _shift_change.kind:
            deadline.subject += f"@{running[0].incident_id}"
        if (deadline.kind, deadline.subject) not in wanted:
            centre.session.delete(deadline)
        elif deadline.due_at <= centre.now:
            del wanted[deadline.kind, deadline.subject]
    for (_, subject), (its, beat, moment) in wanted.items():
        beat.at(its, subject, moment)


def _form_of(due: Deadline) -> str:
    return due.subject.partition("@")[0]


@on(IncidentClosed)
def _end_with_incident(centre: Centre, _closed: IncidentClosed) -> None:
    schedule(centre)


def _round(centre: Centre, next_after: Callable[[datetime], datetime], lead: timedelta, after: datetime) -> datetime:
    """The first time after `after`; or, if the bot has been off, the latest whose lead has begun."""
    moment = next_after(after)
    while (following := next_after(moment)) - lead <= centre.now and moment < centre.now - _A_MOMENT:
        moment = following
    return moment


@timer("rhythm.shift", by_the_clock=True)
def _shift_change(centre: Centre, due: Deadline) -> None:
    changes = partial(recurrence.next_time, centre.plan, centre.plan.shifts.changes)
    change_at = _round(centre, changes, centre.plan.shifts.prompt, due.due_at)
    if centre.now < change_at + SHIFT_PROMPT_LAPSES:
        handovers.prompt_outgoing(centre, change_at=change_at)
        shifts.prompt_incoming(centre, change_at)
    schedule(centre)


@timer("rhythm.briefing", by_the_clock=True)
def _briefing(centre: Centre, _due: Deadline) -> None:
    if briefings := centre.plan.briefings:
        brief = centre.plan.briefs.get(briefings.brief or "", briefs.PLAIN)
        readers = people.members(centre, briefings.to)
        sending.tell(centre, readers, briefs.agenda(Sight(centre, readers), brief, "brief/due"))
    schedule(centre)


def _unsubmitted(centre: Centre, due: Deadline, lead: Callable[[Rhythm], timedelta]) -> tuple[Rhythm, datetime] | None:
    """The rhythm and due time that this deadline leads up to, unless that document is already on its way."""
    rhythm = centre.plan.forms[_form_of(due)].rhythm
    assert rhythm, "schedule() removes the deadlines of a form without a rhythm"
    due_at = _round(centre, partial(next_due, centre, rhythm), lead(rhythm), due.due_at - timedelta(seconds=1))
    return None if _is_submitted(centre, _form_of(due), due_at - rhythm.ask_before) else (rhythm, due_at)


def _is_submitted(centre: Centre, form_id: str, since: datetime) -> bool:
    this_round = (Document.form == form_id, col(Document.submitted_at) >= since, centre.in_incident(Document))
    # A correction belongs to the round of its original.
    is_new = col(Document.corrects_id).is_(None)
    return centre.last(Document, *this_round, is_new, Document.state != DocumentState.DRAFT) is not None


@timer("rhythm.ask", by_the_clock=True)
def _ask_contributors(centre: Centre, due: Deadline) -> None:
    coming = _unsubmitted(centre, due, lambda rhythm: rhythm.ask_before)
    # Once its time has passed, only its submitters are chased.
    if coming and coming[1] > centre.now - _A_MOMENT:
        rhythm, due_at = coming
        asked = people.members(centre, rhythm.ask)
        again = due.due_at > due_at - rhythm.ask_before
        if again and (draft := drafts.find(centre, _form_of(due))):
            asked = people.without(asked, *(added.person for added in drafts.contributions(centre, draft)))
        message = Message("document/ask", SentKind.CONTRIBUTE, form_id=_form_of(due), due_at=due_at, again=again)
        sending.tell(centre, asked, message, Priority.DIGEST)
    schedule(centre)


def asked_of(centre: Centre, person: Person) -> str | None:
    """The form that this person has been asked to contribute to, while it can still take their words."""
    for form_id, form in centre.plan.forms.items() if is_running(centre) else ():
        if not (form.rhythm and people.belongs(centre.plan, person, form.rhythm.ask)):
            continue
        asked_at = next_due(centre, form.rhythm, centre.now - LATE_CONTRIBUTIONS)
        asked_at -= form.rhythm.ask_before
        asking = (Sent.person_id == person.id, Sent.kind == SentKind.CONTRIBUTE, Sent.created_at >= asked_at)
        if asked_at <= centre.now and centre.last(Sent, *asking) and not _is_submitted(centre, form_id, asked_at):
            return form_id
    return None


@timer("rhythm.submit", by_the_clock=True)
def _ask_submitters(centre: Centre, due: Deadline) -> None:
    if coming := _unsubmitted(centre, due, lambda rhythm: rhythm.submit_before):
        rhythm, due_at = coming
        draft = drafts.find(centre, _form_of(due))
        added = drafts.contributions(centre, draft) if draft else []
        owing = people.without(people.members(centre, rhythm.ask), *(contribution.person for contribution in added))
        message = Message("document/ask_submit", form_id=_form_of(due), due_at=due_at, added=added, owing=owing)
        sending.tell(centre, documents.submitters(centre, centre.plan.forms[_form_of(due)]), message)
    schedule(centre)
