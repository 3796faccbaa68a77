"""Questions and replies between whoever sent a task or a notice and those who got it, logged under its reference."""

from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.escalation import recipients
from bot.centre.notices import cascade
from bot.centre.tasks import task_chase
from bot.delivery.contract import Priority
from bot.plan.schema import Rank
from store import Event, Notice, Person, Sent, SentKind, Task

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


def open_questions(centre: Centre, item: Item) -> list[Event]:
    """Each person's latest that has had no reply; or else the latest of all."""
    questions = centre.all(Event, Event.ref == item.ref, Event.what == ASKED)

    def is_open(asked: Event) -> bool:
        to_them = (Sent.about == item.ref, Sent.person_id == asked.person_id, Sent.kind == SentKind.EXCHANGE)
        return centre.last(Sent, *to_them, Sent.created_at >= asked.at) is None

    return list(filter(is_open, {asked.person_id: asked for asked in questions}.values())) or questions[-1:]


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
            template, SentKind.EXCHANGE, about=item.ref, item=item, by=by, text=text, owed=bool(call and call.open)
        )
        sending.tell(centre, [reader], message, Priority.URGENT if item.urgent else Priority.NORMAL)
    return Message("exchange/sent", about=item.ref, item=item, readers=readers)
