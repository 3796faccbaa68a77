"""What is waiting on one person."""

from datetime import datetime, timedelta

from sqlalchemy import bindparam
from sqlmodel import col, exists, or_, select

from bot.centre.approvals import held_commands
from bot.centre.checklists import checklists
from bot.centre.core import people, permissions, references, sending
from bot.centre.core.context import Centre
from bot.centre.documents import approval
from bot.centre.escalation import recipients
from bot.centre.tasks import requests, tasks
from bot.delivery.contract import Priority
from store import (
    Call,
    Notice,
    Numbered,
    Person,
    Received,
    Release,
    Run,
    Sent,
    SentKind,
    Step,
    StepState,
    Task,
    TaskState,
)

CLOCK_SLACK = timedelta(seconds=5)
"""Platforms stamp messages in whole seconds, by their own clocks."""
TOLD_GIVES_WAY_AFTER = timedelta(minutes=5)
STEPS_FRESH_FOR = timedelta(minutes=5)
_NO_PDF = col(Sent.kind) != SentKind.COPY
"""A PDF arrives in silence and asks nothing, so a short answer is never taken to follow from it."""
_ANY_APPROVAL = select(
    or_(
        exists().where(approval.UNDECIDED),
        exists().where(col(Task.state) == TaskState.REQUESTED),
        exists(select(Release)),
        exists().where(col(Step.state) == StepState.OPEN, col(Step.run_id) == Run.id, col(Run.is_timeline)),
    )
)
"""Mostly there is none, and one query spares each "ok" of a call-out five."""
_HAS_GONE = (
    select(Sent.id)
    .where(
        Sent.about == bindparam("ref"),
        _NO_PDF,
        or_(col(Sent.parts_sent) > 0, col(Sent.doubts) > 0),
        # What is dated in the future went before the clock was set back.
        or_(Sent.created_at <= bindparam("by_then"), Sent.created_at > bindparam("now")),
    )
    .limit(1)
)
_HAS_GONE_TO = _HAS_GONE.where(Sent.person_id == bindparam("person"))


def approvals_of(centre: Centre, person: Person) -> list[Numbered]:
    """What a short answer can never settle. A checklist's steps are left out: there can be dozens."""
    if not centre.value(_ANY_APPROVAL):
        return []
    on_timelines = checklists.held_by(centre, person, on_timeline=True)
    asked = [*approval.awaiting_approval_by(centre, person), *requests.awaiting_approval_by(centre, person)]
    return [*asked, *held_commands.awaiting(centre, person), *on_timelines]


def calls_of(centre: Centre, person: Person) -> list[Call]:
    """Those that a bare answer could be for. An old notice that asked nothing gives way to what has asked since."""
    calls = recipients.awaiting(centre, person)
    asked_at = max((call.called_at for call in calls if call.chased), default=None)

    def is_overtaken(call: Call) -> bool:
        only_told = call.ref[0] == Notice.letter and not call.chased
        return only_told and asked_at is not None and asked_at - call.called_at >= TOLD_GIVES_WAY_AFTER

    return [call for call in calls if not is_overtaken(call)]


def answers_of(centre: Centre, person: Person) -> list[Numbered]:
    """Everything that a bare "ok" or "no" could be meant for."""
    refs = dict.fromkeys(call.ref for call in calls_of(centre, person))
    return [*(references.look_up(centre, ref) for ref in refs), *approvals_of(centre, person)]


def is_forgotten(centre: Centre, item: Numbered) -> bool:
    """A request stays open until someone decides it, but once its chase has ended no bare answer is taken for it."""
    undecided = isinstance(item, Task) and item.state == TaskState.REQUESTED
    return undecided and centre.now - item.created_at >= centre.plan.lapses.chases


def last_sent(centre: Centre, person: Person) -> Sent | None:
    return centre.last(Sent, Sent.person_id == person.id, _NO_PDF)


def steps_just_sent(centre: Centre, person: Person) -> list[Step]:
    """Their steps, if only replies have been sent to them since. For a few minutes, reports do not count either."""
    unasked = or_(Sent.kind == SentKind.STEPS, Sent.priority != Priority.REPLY)
    theirs = (Sent.person_id == person.id, _NO_PDF, unasked)
    latest = centre.last(Sent, *theirs)
    if latest and latest.kind == SentKind.REPORT:
        latest = centre.last(
            Sent, *theirs, Sent.kind != SentKind.REPORT, Sent.created_at > centre.now - STEPS_FRESH_FOR
        )
    return checklists.held_by(centre, person) if latest and latest.kind == SentKind.STEPS else []


def work_of(centre: Centre, person: Person) -> list[Numbered]:
    """Everything that a bare "done" could be meant for."""
    return [*tasks.held_by(centre, person), *steps_just_sent(centre, person)]


def is_waiting_on(centre: Centre, person: Person, message: Received | Sent) -> bool:
    to_screen = isinstance(message, Received) and message.unscreened and message.person_id != person.id
    return (to_screen and permissions.screens(centre.plan, person)) or message in answers_of(centre, person)


def has_seen(centre: Centre, person: Person, item: Numbered, by_then: datetime) -> bool:
    """Whether anything about the item had gone out to them, or to a chat of theirs, by this time."""
    if isinstance(item, Step) or (isinstance(item, Task) and item.owner_id == person.id):
        return not by_then + CLOCK_SLACK < item.created_at <= centre.now
    values = {"ref": item.ref, "by_then": by_then + CLOCK_SLACK, "now": centre.now}
    if centre.value(_HAS_GONE_TO, person=person.id, **values):
        return True
    chats = [chat.address for chat in sending.chats_of(centre, people.groups_of(centre.plan, person))]
    return bool(centre.value(_HAS_GONE.where(col(Sent.person_id).is_(None), col(Sent.address).in_(chats)), **values))
