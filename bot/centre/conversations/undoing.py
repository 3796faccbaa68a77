"""Taking back an answer: the item is put as it was, its chase resumes, and whoever was told is told again."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any

from pydantic import BaseModel
from sqlmodel import col

from bot.centre.conversations import exchanges
from bot.centre.core import logs, people, references, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import CallChanged
from bot.centre.core.message import Message, Refusal
from bot.centre.escalation import recipients
from bot.centre.notices import cascade
from bot.centre.tasks import task_chase
from store import (
    Answer,
    Call,
    Event,
    LastAnswer,
    Notice,
    NoticeKind,
    Numbered,
    Person,
    Received,
    SentKind,
    Task,
    TaskState,
    memo,
)

WITHIN = timedelta(minutes=10)
_CHANGE_NOTHING = (
    *exchanges.SAID,
    task_chase.MORE_REPORTED,
    "repeated",
    "rang",
    "erased",
    "located",
    "escalated",
    "deputy_called",
)


class _CallWas(BaseModel, from_attributes=True):
    id: int
    open: bool
    current: bool
    deputy_called: bool
    answer: Answer | None
    answered_at: datetime | None
    note: str
    arrives_at: datetime | None


class _TaskWas(BaseModel, from_attributes=True):
    state: TaskState
    owner_id: int | None


class Change(BaseModel):
    ref: str
    word: str
    person_id: int
    """Whose answer it is, which the desk may have passed on."""
    calls: list[_CallWas] = []
    task: _TaskWas | None = None
    told: list[int] = []
    is_final: bool = False


@contextmanager
def remembering(centre: Centre, received: Received, person: Person, item: Numbered, word: str) -> Iterator[None]:
    """Around an answer. It replaces the writer's last one, unless it changed nothing."""
    change = Change(ref=item.ref, word=word, person_id=person.id, is_final=not isinstance(item, Task | Notice))
    calls = [] if change.is_final else _calls(centre, item, person)
    change.calls = [_CallWas.model_validate(call) for call in calls]
    change.task = _TaskWas.model_validate(item) if isinstance(item, Task) else None
    last = centre.session.get(LastAnswer, received.person_id)
    centre.reach.told.clear()
    changed_before = centre.changed & {item.ref}
    centre.changed.discard(item.ref)
    yield
    has_changed = item.ref in centre.changed
    centre.changed.update(changed_before)
    if has_changed:
        is_only_news = (
            isinstance(item, Task) and _TaskWas.model_validate(item) == change.task and item.owner_id == person.id
        )
        change.told, change.is_final = sorted(centre.reach.told), change.is_final or is_only_news
        _keep(centre, received, last, change)


def _keep(centre: Centre, received: Received, last: LastAnswer | None, change: Change) -> None:
    assert received.person_id
    if last is None:
        last = LastAnswer(person_id=received.person_id, received_id=received.id, at=centre.now)
        centre.session.add(last)
    with_it = last.changes if last.received_id == received.id else []
    last.received_id, last.at, last.changes = received.id, centre.now, [*with_it, change.model_dump(mode="json")]


def _calls(centre: Centre, item: Any, person: Person) -> list[Call]:
    """Those that the answer could change. A call-out may have thousands, of which that is one."""
    if isinstance(item, Task) or item.kind == NoticeKind.RECEIPT:
        return recipients.of(centre, item.ref)
    return list(filter(None, [recipients.find(centre, item.ref, person)]))


def recent(centre: Centre, writer: Person) -> list[Change]:
    last = centre.session.get(LastAnswer, writer.id)
    return [Change.model_validate(each) for each in last.changes] if last and centre.now - last.at <= WITHIN else []


def has_answered_since(centre: Centre, writer: Person, received: Received) -> bool:
    last = centre.session.get(LastAnswer, writer.id)
    return last is not None and last.received_id >= received.id


def forget(centre: Centre, writer: Person) -> None:
    """Their next "undo" will be about what they have just done, so it must not reach an answer before that."""
    if last := centre.session.get(LastAnswer, writer.id):
        centre.session.delete(last)
        centre.session.flush()


def undo(centre: Centre, writer: Person) -> list[tuple[Numbered, Message]]:
    changes = recent(centre, writer)
    if not changes:
        raise Refusal("undo/nothing", within=WITHIN)
    forget(centre, writer)
    items = [references.look_up(centre, change.ref) for change in changes]
    return [(item, _undo(centre.resuming(item), item, change)) for item, change in zip(items, changes, strict=True)]


def _undo(centre: Centre, item: Numbered, change: Change) -> Message:
    person = centre.session.get_one(Person, change.person_id)
    if change.is_final or not isinstance(item, Task | Notice):
        raise Refusal("undo/final", item=item)
    if _has_moved_on(centre, item, person):
        raise Refusal("undo/overtaken", item=item)
    released = _release_deputies(centre, item, person, change)
    theirs = recipients.find(centre, item.ref, person) if isinstance(item, Notice) else None
    _restore_calls(centre, item, person, change)
    changed = CallChanged(theirs) if theirs else None
    if changed:
        centre.emit(changed)
    logs.record(centre, item.ref, logs.UNDID, person)
    if isinstance(item, Task) and change.task:
        _reopen(centre, item, change.task)
    else:
        cascade.CASCADE.resume(centre, item)
    facts: dict[str, Any] = {
        "item": item,
        "person": person,
        "word": change.word,
        "call": recipients.find(centre, item.ref, person),
    }
    told = people.without(centre.all(Person, col(Person.id).in_(change.told)), person, *released)
    for readers, template in ((told, "undo/told"), (released, "undo/deputy")):
        sending.tell(centre, readers, Message(template, SentKind.OUTCOME, about=item.ref, **facts))
    return Message("undo/done", about=item.ref, told=[*told, *released], **facts).then(
        *(changed.notes if changed else [])
    )


def _has_moved_on(centre: Centre, item: Task | Notice, person: Person) -> bool:
    incident = centre.of(item).incident
    if incident and incident.exercise and incident.closed_at:
        return True
    if isinstance(item, Notice):
        return item.closed_at is not None
    latest = centre.last(Event, Event.ref == item.ref, col(Event.what).not_in(_CHANGE_NOTHING))
    return latest is None or latest.person_id != person.id or latest.what not in ("taken", "declined", "done")


def _restore_calls(centre: Centre, item: Numbered, person: Person, change: Change) -> None:
    for was in change.calls:
        call = centre.session.get_one(Call, was.id)
        if call.person_id == person.id or call.answer == was.answer:
            call.sqlmodel_update(was.model_dump())
    memo.forget(centre.session, Call)
    # Someone who was never called has been put on the list by their answer alone.
    own = recipients.find(centre, item.ref, person)
    if own and all(was.id != own.id for was in change.calls):
        recipients.revoke(centre, [own])


def _release_deputies(centre: Centre, item: Numbered, person: Person, change: Change) -> list[Person]:
    """Those who were called because of a no, and have yet to answer. One who has said yes is still coming."""
    if any(was.deputy_called for was in change.calls) or isinstance(item, Task):
        return []
    calls = centre.all(Call, Call.ref == item.ref, Call.in_place_of_id == person.id, Call.open)
    only_for_this = [
        call
        for call in calls
        if call.called_at > item.created_at or not people.belongs(centre.plan, call.person, getattr(item, "groups", []))
    ]
    recipients.revoke(centre, only_for_this)
    for call in calls:
        call.in_place_of = None
    return [call.person for call in only_for_this]


def _reopen(centre: Centre, task: Task, was: _TaskWas) -> None:
    task.state, task.closed_at, task.outcome = was.state, None, ""
    task.owner = centre.session.get(Person, was.owner_id) if was.owner_id else None
    for policy in (task_chase.ACKNOWLEDGEMENT, task_chase.UPDATES, task_chase.DEADLINE):
        if not policy.until(task) and (task.due_at or policy is not task_chase.DEADLINE):
            policy.resume(centre, task)
