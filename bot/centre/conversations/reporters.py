"""Writing to whoever sent a report, and hearing their answer. All of it is logged under the report's reference."""

from bot.centre.channels import consent
from bot.centre.conversations import questions
from bot.centre.core import logs, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.desk import claims, desk, joining, reports
from bot.centre.escalation import recipients
from bot.channels import named
from bot.delivery.arrivals import ANONYMOUS
from store import Person, Question, QuestionKind, Received, SentKind


def is_a_machine(received: Received) -> bool:
    """A short code or a named sender."""
    return named(received.channel).by_phone and not received.sender.startswith("+")


def require_may_write(centre: Centre, report: Received, by: Person) -> None:
    if report.desk_at is None:
        raise Refusal("desk/not_a_report", ref=report.ref)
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
    has_task = any(permissions.is_assignee(centre, person, task) for task in desk.actions_from(centre, first))
    return has_task or recipients.find(centre, first.ref, person) is not None


def _require_reachable(centre: Centre, report: Received) -> None:
    if not report.chat and (
        is_a_machine(report) or report.sender == ANONYMOUS or report.channel not in centre.channels
    ):
        raise Refusal("exchange/unreachable", item=report)
    latest = centre.last(Received, Received.channel == report.channel, Received.sender == report.sender)
    if latest and consent.given_in(latest, latest.text) is False:
        raise Refusal("exchange/opted_out", item=report)


def write(centre: Centre, report: Received, by: Person, text: str, *, waits: bool) -> Message:
    first, person = joining.first_of(centre, report), report.person
    claims.keep(centre, first, by)
    logs.record(centre, first.ref, joining.QUESTIONED if waits else joining.WROTE_BACK, by, text)
    template = "exchange/to_reporter" if person else "exchange/to_stranger"
    message = Message(template, SentKind.EXCHANGE, about=report.ref, item=report, by=by, text=text)
    questions.send(centre, report, person, message.whole())
    # Someone on the roster has many matters, so only a question claims their next message.
    if waits or person is None or "?" in text:
        questions.wait(centre, report, by, person, text, QuestionKind.ASKED if waits else QuestionKind.OPEN)
    return Message("exchange/sent_to_reporter", about=first.ref, item=report, first=first, waits=waits)


def hear(centre: Centre, question: Question, answer: Received) -> None:
    """A stranger's question stays open, since all else that they say is about the same thing."""
    assert question.report
    reports.pass_to_desk(centre, answer, answer.text, answers=question)
    if question.person_id:
        questions.drop(centre, question)
    elif question.kind == QuestionKind.ASKED:
        question.kind = QuestionKind.OPEN
        questions.SILENCE.stop(centre, question)
        questions.SILENCE.start(centre, question)
