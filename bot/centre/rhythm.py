"""The plan's daily rhythm, which runs while an incident is open: shift changes, and documents that fall due."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

from sqlmodel import col

from bot.centre import documents, drafts, handovers, people, post, recurrence
from bot.centre.context import Centre
from bot.centre.message import Message
from bot.centre.timers import Timer, timer
from bot.delivery.outbox import Priority
from bot.plan.schema import Plan, Rhythm
from store import Deadline, Document, DocumentState


def _beats(plan: Plan) -> Iterator[tuple[Timer, str, list[time], list[timedelta]]]:
    """Each rule of the rhythm, with its subject, its times of day, and how far ahead of them it runs."""
    if plan.shifts.changes:
        yield _shift_change, "shifts", plan.shifts.changes, [plan.shifts.prompt]
    for form_id, form in plan.forms.items():
        if rhythm := form.rhythm:
            yield _ask_contributors, form_id, rhythm.due, [rhythm.ask_before, rhythm.ask_again_before]
            yield _ask_submitters, form_id, rhythm.due, [rhythm.submit_before, timedelta()]


def schedule(centre: Centre) -> None:
    """Makes the rhythm's deadlines match the plan as it is now. One that was missed stays, to run late, once."""
    wanted = {
        (beat.kind, subject): (beat, recurrence.next_lead(centre.plan, times, leads, centre.now))
        for beat, subject, times, leads in (_beats(centre.plan) if centre.incident else [])
    }
    for deadline in centre.all(Deadline, col(Deadline.kind).startswith("rhythm.")):
        if (deadline.kind, deadline.subject) not in wanted:
            centre.session.delete(deadline)
        elif deadline.due_at <= centre.now:
            del wanted[deadline.kind, deadline.subject]
    for (_, subject), (beat, moment) in wanted.items():
        beat.at(centre, subject, moment)


@timer("rhythm.shift")
def _shift_change(centre: Centre, due: Deadline) -> None:
    change_at = recurrence.next_time(centre.plan, centre.plan.shifts.changes, due.due_at)
    handovers.prompt_outgoing(centre, change_at=change_at)
    schedule(centre)


def _unsubmitted(centre: Centre, due: Deadline) -> tuple[Rhythm, datetime] | None:
    """The rhythm and due time that this deadline leads up to, unless that document is already on its way."""
    rhythm = centre.plan.forms[due.subject].rhythm
    assert rhythm, "schedule() removes the deadlines of a form without a rhythm"
    due_at = recurrence.next_time(centre.plan, rhythm.due, due.due_at - timedelta(seconds=1))
    this_round = (Document.form == due.subject, col(Document.submitted_at) >= due_at - rhythm.ask_before)
    done = centre.last(
        Document, *this_round, Document.state != DocumentState.DRAFT, Document.incident_id == centre.incident_id
    )
    return None if done else (rhythm, due_at)


@timer("rhythm.ask")
def _ask_contributors(centre: Centre, due: Deadline) -> None:
    if coming := _unsubmitted(centre, due):
        rhythm, due_at = coming
        asked = people.members(centre, rhythm.ask)
        again = due.due_at > due_at - rhythm.ask_before
        if again and (draft := drafts.find(centre, due.subject)):
            asked = people.without(asked, *(added.person for added in drafts.contributions(centre, draft)))
        message = Message("document/ask", form_id=due.subject, due_at=due_at, again=again)
        post.tell(centre, asked, message, Priority.DIGEST)
    schedule(centre)


@timer("rhythm.submit")
def _ask_submitters(centre: Centre, due: Deadline) -> None:
    if coming := _unsubmitted(centre, due):
        rhythm, due_at = coming
        draft = drafts.find(centre, due.subject)
        added = drafts.contributions(centre, draft) if draft else []
        owing = people.without(people.members(centre, rhythm.ask), *(contribution.person for contribution in added))
        message = Message("document/ask_submit", form_id=due.subject, due_at=due_at, added=added, owing=owing)
        post.tell(centre, documents.submitters(centre, centre.plan.forms[due.subject]), message)
    schedule(centre)
