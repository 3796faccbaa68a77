"""What someone's words could be about: all that they have been asked, or have in hand."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from typing import Any

from sqlalchemy import bindparam, literal, union_all
from sqlmodel import col, select

from bot.centre.core import references
from bot.centre.core.context import Centre
from bot.centre.escalation import recipients
from bot.centre.tasks import tasks
from bot.centre.views import pending_answers
from bot.understanding.context import Subject
from bot.understanding.replies import Asking
from store import Call, Notice, NoticeKind, Numbered, Person, Task

CHANGE_OF_MIND = timedelta(hours=2)
"""For this long, "can't come after all" is taken to be about the notice that its writer has answered."""
_CAN_CHANGE = {
    NoticeKind.ACTIVATION: Asking.ANSWERED,
    NoticeKind.NOTICE: Asking.ANSWERED,
    NoticeKind.ROLL_CALL: Asking.ROLL_ANSWERED,
}

_PEOPLE: Any = bindparam("people", expanding=True)
_LATELY = (col(Call.open).is_(False), col(Call.answered_at) > bindparam("since"), col(Call.current))
_ANY: Any = union_all(
    select(Call.person_id, Call.ref).where(
        col(Call.person_id).in_(_PEOPLE), *_LATELY, col(Call.ref).startswith(Notice.letter)
    ),
    select(Task.owner_id, literal(Task.letter)).where(tasks.OPEN, col(Task.owner_id).in_(_PEOPLE)),
)


@dataclass
class Standing:
    """What one person had when a batch of messages began. They can come by more only through a new call."""

    notices: list[str] = field(default_factory=list)
    """Those that they have been asked, or have lately answered."""
    has_tasks: bool = False


def standings(centre: Centre, writers: Collection[Person]) -> dict[int, Standing]:
    """Most reports come from someone who has nothing, and two queries find that out for a whole batch."""
    known: dict[int, Standing] = centre.remembered(Call, "standings", dict)
    if unknown := {person.id: Standing() for person in writers if person.id not in known}:
        values = {"people": list(unknown), "since": centre.now - CHANGE_OF_MIND}
        asked = recipients.load_open(centre, writers)
        its = [(number, call.ref) for number in unknown for call in asked[number] if call.ref[0] == Notice.letter]
        for number, ref in (*its, *centre.session.exec(_ANY, params=values)):
            if ref == Task.letter:
                unknown[number].has_tasks = True
            else:
                unknown[number].notices.append(ref)
        known |= unknown
    return known


def of(centre: Centre, person: Person) -> list[Subject]:
    """The latest comes first."""
    standing = standings(centre, [person])[person.id]
    found: dict[str, Subject] = {}

    def add(item: Numbered, asking: Asking) -> None:
        found.setdefault(item.ref, Subject(item.ref, asking, getattr(item, "text", "")))

    awaited = [references.look_up(centre, call.ref) for call in reversed(pending_answers.calls_of(centre, person))]
    to_approve = approvals(centre, person) if not all(isinstance(item, Notice) for item in awaited) else []
    for item in (item for item in awaited if item.ref not in to_approve):
        add(item, _asking(item))
    for task in reversed(centre.all(Task, tasks.OPEN, Task.owner_id == person.id)) if standing.has_tasks else ():
        add(task, Asking.TAKEN)
    for ref in standing.notices:
        notice = centre.remembered(Notice, ref, partial(centre.get, Notice, ref))
        if notice.closed_at is None and notice.kind in _CAN_CHANGE:
            add(notice, _CAN_CHANGE[notice.kind])
    return list(found.values())


def approvals(centre: Centre, person: Person) -> list[str]:
    waiting = pending_answers.approvals_of(centre, person)
    return [item.ref for item in waiting if not pending_answers.is_forgotten(centre, item)]


def _asking(item: Numbered) -> Asking:
    if isinstance(item, Notice):
        return Asking.ROLL_CALL if item.kind == NoticeKind.ROLL_CALL else Asking.NOTICE
    return Asking.TASK if isinstance(item, Task) else Asking.OTHER
