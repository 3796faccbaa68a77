"""Questions that wait for an answer. One that was asked with /ask is repeated once, and then its asker is told."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from sqlmodel import col, select

from bot.centre.core import people, references, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, NoticeWithdrawn, PersonRetired, TaskClosed, on
from bot.centre.core.message import Message
from bot.centre.escalation.moves import Do, Tell
from bot.centre.escalation.policy import Policy, Rung
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Numbered, Person, Question, QuestionKind, Received, Sent, SentKind, memo

_LASTS = {
    QuestionKind.ASKED: timedelta(hours=1),
    QuestionKind.OPEN: timedelta(hours=1),
    QuestionKind.RAISED: timedelta(minutes=15),
}
"""Later than this, their next message is likely to be about something else."""
FOR_A_STRANGER = timedelta(days=1)
"""They have only the one matter, and their phone may be flat."""


def strangers_asked(centre: Centre) -> set[str | None]:
    """Their addresses. In a surge, one look serves a whole batch of messages."""
    return centre.remembered(Question, "strangers", lambda: set(centre.session.exec(select(Question.stranger))))


def waiting_for(centre: Centre, received: Received) -> list[Question]:
    """Those that its sender has been asked: any that is being chased first, and otherwise the latest."""
    if not memo.may_have_rows(centre.session, Question):
        return []
    if received.person:
        to_roster = centre.remembered(
            Question, "roster", lambda: centre.all(Question, col(Question.stranger).is_(None))
        )
        theirs = [each for each in to_roster if each.person_id == received.person.id]
    elif received.sender in strangers_asked(centre):
        theirs = centre.all(Question, Question.stranger == received.sender)
        theirs = [each for each in theirs if each.report and each.report.channel == received.channel]
    else:
        return []
    return sorted(theirs, key=lambda question: (question.kind != QuestionKind.ASKED, -question.id))


def waiting_on(centre: Centre, received: Received, ref: str) -> list[Question]:
    """One answer is for everyone who has asked its writer about that item."""
    return [question for question in waiting_for(centre, received) if question.ref == ref]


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
    person_id = person.id if person else None
    earlier = centre.all(
        Question, Question.ref == item.ref, Question.person_id == person_id, Question.asker_id == asker.id
    )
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
        person_id=person_id,
        report_id=report.id if report else None,
        stranger=report.sender if report and not person else None,
        text=text,
        asked_at=centre.now,
    )
    SILENCE.start(centre, centre.add(question))


def drop(centre: Centre, question: Question) -> None:
    SILENCE.stop(centre, question)
    centre.session.delete(question)
    centre.session.flush()


def drop_where(centre: Centre, *conditions: Any) -> None:
    for question in centre.all(Question, *conditions):
        drop(centre, question)


def answered(centre: Centre, question: Question) -> None:
    """One answer is enough for a question that went to several people."""
    drop_where(
        centre, Question.ref == question.ref, Question.asker_id == question.asker_id, Question.text == question.text
    )


def _left_waiting(centre: Centre, question: Question) -> list[Person]:
    has_left = question.report_id and people.is_off_desk(centre, question.asker)
    return people.desk(centre) if has_left else [question.asker]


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
        Rung("question.report", _after(2), [Tell(_left_waiting, "exchange/unanswered")]),
    ],
    end=Rung(
        "question.lapse",
        lambda _centre, question: _LASTS[question.kind] if question.person_id else FOR_A_STRANGER,
        [Do(drop)],
    ),
)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    drop_where(centre, Question.person_id == retired.person.id)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    if closed.incident.exercise:
        drop_where(centre, Question.incident_id == closed.incident.id)


@on(TaskClosed)
def _end_with_task(centre: Centre, closed: TaskClosed) -> None:
    drop_where(centre, Question.ref == closed.task.ref)


@on(NoticeWithdrawn)
def _end_with_notice(centre: Centre, withdrawn: NoticeWithdrawn) -> None:
    drop_where(centre, Question.ref == withdrawn.ref)
