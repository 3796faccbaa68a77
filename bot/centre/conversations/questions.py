"""Questions that wait for an answer. One that was asked with /ask is repeated once, and then its asker is told."""

from collections.abc import Callable
from datetime import timedelta

from sqlmodel import col

from bot.centre.core import references, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, NoticeWithdrawn, PersonRetired, TaskClosed, on
from bot.centre.core.message import Message
from bot.centre.escalation.moves import Do, Tell
from bot.centre.escalation.policy import Policy, Rung
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Numbered, Person, Question, QuestionKind, Received, Sent, SentKind

_LASTS = {
    QuestionKind.ASKED: timedelta(hours=1),
    QuestionKind.OPEN: timedelta(hours=1),
    QuestionKind.RAISED: timedelta(minutes=15),
}
"""Later than this, their next message is likely to be about something else."""
FOR_A_STRANGER = timedelta(days=1)
"""They have only the one matter, and their phone may be flat."""


def is_to(question: Question, person: Person | None, channel: str, sender: str) -> bool:
    if person or question.person_id or question.report is None:
        return person is not None and question.person_id == person.id
    return (question.report.channel, question.report.sender) == (channel, sender)


def waiting_for(centre: Centre, received: Received) -> list[Question]:
    """Those that its sender has been asked, the latest first."""
    questions = sorted(centre.pending(Question).values(), key=lambda question: -question.id)
    return [each for each in questions if is_to(each, received.person, received.channel, received.sender)]


def send(centre: Centre, item: Numbered, person: Person | None, message: Message) -> None:
    """With no person, it goes to the stranger who sent the report."""
    priority = Priority.URGENT if getattr(item, "urgent", False) else Priority.NORMAL
    if person:
        sending.tell(centre, [person], message, priority)
        return
    assert isinstance(item, Received)
    address = item.chat or item.sender
    # An automatic reply that has yet to leave must not follow a person's.
    automatic = (col(Sent.address) == address, col(Sent.channel) == item.channel, col(Sent.priority) == Priority.DIGEST)
    outbox.withdraw(centre.session, centre.now, *automatic, col(Sent.person_id).is_(None), col(Sent.about).is_(None))
    sending.Mailing(centre, message, priority).to_address(
        item.channel, address, item.chat_title or item.sender, group=bool(item.chat)
    )


def wait(centre: Centre, item: Numbered, asker: Person, person: Person | None, text: str, kind: QuestionKind) -> None:
    report = item if isinstance(item, Received) else None
    earlier = [
        each
        for each in centre.pending(Question).values()
        if (each.ref, each.person_id) == (item.ref, person and person.id)
    ]
    # Kind words after a question do not take the question back.
    if kind != QuestionKind.ASKED and any(each.kind == QuestionKind.ASKED for each in earlier):
        return
    for each in earlier:
        drop(centre, each)
    question = Question(
        ref=item.ref,
        incident_id=centre.incident_id,
        kind=kind,
        asker_id=asker.id,
        person_id=person.id if person else None,
        report_id=report.id if report else None,
        text=text,
        asked_at=centre.now,
    )
    SILENCE.start(centre, centre.add(question))


def drop(centre: Centre, question: Question) -> None:
    SILENCE.stop(centre, question)
    centre.session.delete(question)
    centre.session.flush()


def drop_where(centre: Centre, is_over: Callable[[Question], bool]) -> None:
    for question in [each for each in centre.pending(Question).values() if is_over(each)]:
        drop(centre, question)


def answered(centre: Centre, question: Question) -> None:
    """One answer is enough for a question that went to several people."""
    same = (question.ref, question.asker_id, question.text)
    drop_where(centre, lambda each: (each.ref, each.asker_id, each.text) == same)


def _say(centre: Centre, question: Question, template: str) -> Message:
    item = references.look_up(centre, question.ref)
    return Message(template, SentKind.EXCHANGE, about=question.ref, item=item, question=question)


def _repeat(centre: Centre, question: Question) -> None:
    send(centre, references.look_up(centre, question.ref), question.person, _say(centre, question, "exchange/again"))


def _after(repeats: int) -> Callable[[Centre, Question], timedelta | None]:
    def wait(centre: Centre, question: Question) -> timedelta | None:
        is_urgent = getattr(references.look_up(centre, question.ref), "urgent", False)
        usual = (
            min(centre.plan.screening.urgent, centre.plan.tasking.repeat) if is_urgent else centre.plan.tasking.repeat
        )
        return usual * repeats if question.kind == QuestionKind.ASKED else None

    return wait


SILENCE = Policy(
    subject=lambda question: str(question.id),
    load=lambda centre, subject: centre.session.get(Question, int(subject)),
    until=lambda _question: False,
    say=_say,
    rungs=[
        Rung("question.repeat", _after(1), [Do(_repeat)]),
        Rung("question.report", _after(2), [Tell(lambda _centre, question: [question.asker], "exchange/unanswered")]),
    ],
    end=Rung(
        "question.lapse",
        lambda _centre, question: _LASTS[question.kind] if question.person_id else FOR_A_STRANGER,
        [Do(drop)],
    ),
)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    drop_where(centre, lambda question: question.person_id == retired.person.id)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    drop_where(centre, lambda question: closed.incident.exercise and question.incident_id == closed.incident.id)


@on(TaskClosed)
def _end_with_task(centre: Centre, closed: TaskClosed) -> None:
    drop_where(centre, lambda question: question.ref == closed.task.ref)


@on(NoticeWithdrawn)
def _end_with_notice(centre: Centre, withdrawn: NoticeWithdrawn) -> None:
    drop_where(centre, lambda question: question.ref == withdrawn.ref)
