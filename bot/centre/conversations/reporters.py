"""Writing to whoever sent a report, and hearing their answer. All of it is logged under the report's reference."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.channels import consent
from bot.centre.conversations import questions
from bot.centre.core import logs, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.desk import claims, desk, joining, reports, threads
from bot.centre.escalation import recipients
from bot.channels import named
from bot.delivery.arrivals import ANONYMOUS
from store import ERASED, Event, Person, Question, QuestionKind, Received, ReceivedKind, Sent, SentKind

IN_CONVERSATION = timedelta(minutes=10)


def is_a_machine(received: Received) -> bool:
    """A short code, a named sender, an automatic mail or a key pressed in a call: nobody would read an answer."""
    channel = named(received.channel)
    return received.automatic or channel.abilities.rings or (channel.by_phone and not received.sender.startswith("+"))


def require_may_write(centre: Centre, report: Received, by: Person) -> None:
    desk.require_report(report)
    if report.person is None:
        if not permissions.writes_to_strangers(centre.plan, by):
            raise Refusal("exchange/not_to_strangers", item=report)
        _require_reachable(centre, report)
    elif not (permissions.screens(centre.plan, by) or _was_given(centre, report, by)):
        raise Refusal("denied/not_yours", ref=report.ref)
    elif report.person.id == by.id or not report.person.active:
        raise Refusal("exchange/nobody", item=report)


def _was_given(centre: Centre, report: Received, person: Person) -> bool:
    first = joining.first_of(centre, report)
    has_task = any(permissions.is_assignee(centre, person, task) for task in joining.actions(centre, first))
    return has_task or recipients.find(centre, first.ref, person) is not None


def _require_reachable(centre: Centre, report: Received) -> None:
    if not report.chat and (
        is_a_machine(report) or report.sender in (ANONYMOUS, ERASED) or report.channel not in centre.channels
    ):
        raise Refusal("exchange/unreachable", item=report)
    latest = centre.last(Received, Received.channel == report.channel, Received.sender == report.sender)
    if latest and consent.given_in(latest, latest.text) is False:
        raise Refusal("exchange/opted_out", item=report)


def write(centre: Centre, report: Received, by: Person, text: str, *, waits: bool) -> Message:
    first, person = joining.first_of(centre, report), report.person
    claims.keep(centre, first, by)
    logs.record(centre, report.ref, threads.QUESTIONED if waits else threads.WROTE_BACK, by, text)
    centre.changed.add(first.ref)
    template = "exchange/to_reporter" if person else "exchange/to_stranger"
    message = Message(template, SentKind.EXCHANGE, about=report.ref, item=report, by=by, text=text)
    questions.send(centre, report, person, message.whole())
    # Someone on the roster has many matters, so only a question claims their next message.
    if waits or person is None or "?" in text:
        questions.wait(centre, report, by, person, text, QuestionKind.ASKED if waits else QuestionKind.OPEN)
    return Message("exchange/sent_to_reporter", about=first.ref, item=report, first=first, waits=waits)


def wrote_last(centre: Centre, report: Received) -> Received | None:
    """Someone else whose report has joined this one, if the conversation was last with them."""
    latest = centre.last(Received, Received.joined_id == report.id)
    if latest is None or joining.has_one_sender(latest, report):
        return None
    to_them = Sent.person_id == latest.person_id if latest.person_id else Sent.address == (latest.chat or latest.sender)
    return (
        latest
        if centre.last(Sent, to_them, Sent.kind == SentKind.EXCHANGE, joining.is_ref_in(Sent.about, report))
        else None
    )


def talking_with(centre: Centre, person: Person) -> Received | None:
    """The report whose sender has just written back to this person, if that is the last that they were sent."""
    last = centre.last(Sent, Sent.person_id == person.id)
    if not (last and last.about and last.kind == SentKind.REPORT and centre.now - last.created_at < IN_CONVERSATION):
        return None
    report = centre.get(Received, last.about)
    wrote = (joining.is_ref_in(Event.ref, joining.first_of(centre, report)), Event.person_id == person.id)
    return report if centre.last(Event, *wrote, col(Event.what).in_(threads.TO_SENDER)) else None


def hear(centre: Centre, waiting: list[Question], answer: Received, words: str) -> Message:
    """A stranger's question stays open, since all else that they say is about the same thing."""
    answer.kind = ReceivedKind.REPORT
    reports.pass_to_desk(centre, answer, words, answers=waiting)
    sent = Message(
        "exchange/sent", about=waiting[0].ref, item=waiting[0].report, readers=[each.asker for each in waiting]
    )
    for question in waiting:
        if question.person_id:
            questions.drop(centre, question)
        elif question.kind == QuestionKind.ASKED:
            question.kind = QuestionKind.OPEN
            questions.SILENCE.stop(centre, question)
            questions.SILENCE.start(centre, question)
    return sent
