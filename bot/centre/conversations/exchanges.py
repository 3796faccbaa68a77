"""Questions and replies between whoever sent a task or a notice and those who got it, logged under its reference."""

from datetime import datetime

from sqlmodel import col

from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.escalation import recipients
from bot.centre.notices import cascade
from bot.centre.tasks import task_chase
from bot.delivery.contract import Priority
from bot.plan.schema import Rank
from store import Call, Event, Notice, NoticeKind, Person, Sent, SentKind, Task

ASKED, REPLIED = "asked", "replied"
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


def ask(centre: Centre, item: Item, by: Person, text: str) -> Message:
    logs.record(centre, item.ref, ASKED, by, text)
    return _pass_on(centre, item, by, text, senders(centre, item), "exchange/question")


def reply(centre: Centre, item: Item, by: Person, text: str, readers: list[Person]) -> Message:
    readers = people.without(readers, by)
    if not readers:
        raise Refusal("exchange/nobody", item=item)
    logs.record(centre, item.ref, REPLIED, by, f"{', '.join(reader.name for reader in readers)}: {text}")
    return _pass_on(centre, item, by, text, readers, "exchange/reply")


def _pass_on(centre: Centre, item: Item, by: Person, text: str, readers: list[Person], template: str) -> Message:
    for reader in readers:
        call = recipients.find(centre, item.ref, reader)
        message = Message(
            template,
            SentKind.EXCHANGE,
            about=item.ref,
            item=item,
            by=by,
            text=text,
            owed=bool(call and call.open) and "?" not in text,
        )
        sending.tell(centre, [reader], message, Priority.URGENT if item.urgent else Priority.NORMAL)
    return Message("exchange/sent", about=item.ref, item=item, readers=readers)
