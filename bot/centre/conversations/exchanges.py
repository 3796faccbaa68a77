"""Questions and replies between whoever sent a task or a notice and those who got it, logged under its reference."""

from datetime import datetime
from typing import Any

from sqlmodel import col

from bot.centre.conversations import questions
from bot.centre.core import logs, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.escalation import recipients
from bot.centre.notices import cascade
from bot.centre.tasks import task_chase
from bot.plan.schema import Rank
from store import Call, Event, Notice, NoticeKind, Person, Question, QuestionKind, Sent, SentKind, Task

SAID = ASKED, REPLIED, TOLD_ASKER = ("asked", "replied", "told_asker")
Item = Task | Notice


def senders(centre: Centre, item: Item) -> list[Person]:
    return task_chase.watchers(centre, item) if isinstance(item, Task) else cascade.watchers(centre, item)


def _has_it(centre: Centre, item: Item, person: Person) -> bool:
    if isinstance(item, Task):
        return permissions.is_assignee(centre, person, item) or item.asker_id == person.id
    return recipients.find(centre, item.ref, person) is not None


def require_party(centre: Centre, item: Item, person: Person) -> None:
    if not _has_it(centre, item, person):
        raise Refusal("exchange/not_theirs", item=item, person=person)


def speaks_for_sender(centre: Centre, item: Item, person: Person) -> bool:
    """Otherwise they are one of those who got it. Refuses anyone who is neither."""
    if people.among(person, senders(centre, item)):
        return True
    if _has_it(centre, item, person):
        return False
    if isinstance(item, Task):
        permissions.require_directs_task(centre, person, item)
    elif not permissions.has_rank(centre.plan, person, Rank.CONTROLLER):
        raise Refusal("denied/not_yours", ref=item.ref)
    return True


def awaiting_reply(centre: Centre, item: Item) -> list[tuple[Person, str]]:
    """Who has written about it and had no reply, with their last words; or else whoever wrote last."""
    # In a roll call, a no is a call for help.
    is_roll_call = isinstance(item, Notice) and item.kind == NoticeKind.ROLL_CALL
    written = centre.all(Event, Event.ref == item.ref, col(Event.what).in_([ASKED, *["answered_no"] * is_roll_call]))
    words = [(event.person, event.note, event.at) for event in written if event.person]
    said = centre.all(Call, Call.ref == item.ref, Call.open, col(Call.said_id).is_not(None))
    words += [(call.person, call.said.text, call.said.created_at) for call in said if call.said and not words]

    def is_open(person: Person, at: datetime) -> bool:
        to_them = (Sent.about == item.ref, Sent.person_id == person.id, Sent.kind == SentKind.EXCHANGE)
        return centre.last(Sent, *to_them, Sent.created_at >= at) is None

    latest = {person.id: (person, text, at) for person, text, at in words}.values()
    return [(person, text) for person, text, at in latest if is_open(person, at)] or [each[:2] for each in words[-1:]]


def to_senders(centre: Centre, item: Item, by: Person, text: str, *, waits: bool) -> Message:
    logs.record(centre, item.ref, ASKED, by, text)
    kind = QuestionKind.ASKED if waits else QuestionKind.RAISED
    return _pass_on(centre, item, by, text, senders(centre, item), "exchange/question", kind)


def to_others(centre: Centre, item: Item, by: Person, text: str, readers: list[Person], *, waits: bool) -> Message:
    readers = people.without(readers, by)
    if not readers:
        raise Refusal("exchange/nobody", item=item)
    logs.record(centre, item.ref, REPLIED, by, f"{', '.join(reader.name for reader in readers)}: {text}")
    kind = QuestionKind.ASKED if waits else QuestionKind.OPEN if "?" in text else None
    return _pass_on(centre, item, by, text, readers, "exchange/reply", kind)


def answer(centre: Centre, item: Item, by: Person, text: str, waiting: list[Question]) -> Message:
    logs.record(centre, item.ref, TOLD_ASKER, by, text)
    told: dict[int, Person] = {}
    for question in waiting:
        facts: dict[str, Any] = {"item": item, "by": by, "text": text, "asked": question.text}
        for reader in people.without(
            [question.asker] if question.asker.active else senders(centre, item), *told.values()
        ):
            questions.send(centre, item, reader, Message("exchange/answer", SentKind.EXCHANGE, about=item.ref, **facts))
            told[reader.id] = reader
        questions.answered(centre, question)
    return Message("exchange/sent", about=item.ref, item=item, readers=list(told.values()))


def _pass_on(
    centre: Centre, item: Item, by: Person, text: str, readers: list[Person], template: str, kind: QuestionKind | None
) -> Message:
    # Writing to someone answers whatever they had asked.
    asked_by_them = col(Question.asker_id).in_([reader.id for reader in readers])
    questions.drop_where(centre, Question.ref == item.ref, Question.person_id == by.id, asked_by_them)
    for reader in readers:
        call = recipients.find(centre, item.ref, reader)
        facts: dict[str, Any] = {
            "item": item,
            "by": by,
            "text": text,
            "owed": bool(call and call.open) and kind is None,
        }
        questions.send(
            centre, item, reader, Message(template, SentKind.EXCHANGE, about=item.ref, asks=kind is not None, **facts)
        )
        if kind:
            questions.wait(centre, item, by, reader, text, kind)
    return Message("exchange/sent", about=item.ref, item=item, readers=readers)
