"""What is neither an order nor an answer: a question for whoever asked something, or else a report for the desk."""

from collections.abc import Sequence

from bot.centre.conversations import exchanges, offers
from bot.centre.core import people, references
from bot.centre.core.message import Message
from bot.centre.desk.ranking import is_urgent
from bot.centre.escalation import recipients
from bot.centre.incidents import daily_schedule
from bot.centre.views.pending_answers import CLOCK_SLACK
from bot.commands import registry
from bot.commands.pipeline import hints, offering
from bot.commands.pipeline.action import Ask
from bot.commands.pipeline.turn import Turn
from bot.understanding.choices import likely_section
from bot.understanding.context import Subject
from bot.understanding.parser import YES, refs_in
from bot.understanding.replies import Asking
from bot.understanding.taken_for import Report
from store import Notice, NoticeKind, OfferKind, ReceivedKind, Task

SHORTEST_CONTRIBUTION = 3
"""In words."""
MOST_REMINDED = 3


def act(turn: Turn, report: Report, text: str, subjects: Sequence[Subject]) -> Message:
    if report.asks and not is_urgent(text) and (asked := _ask_sender(turn, report, text, subjects)):
        return asked
    reply = hints.report(turn)
    is_news = not (report.asks or report.automatic or report.unclear) and len(text.split()) >= SHORTEST_CONTRIBUTION
    return (_offer_as_contribution(turn, reply, text) if is_news else None) or reply


def _ask_sender(turn: Turn, report: Report, text: str, subjects: Sequence[Subject]) -> Message | None:
    named = [each for each in subjects if each.ref in refs_in(text)]
    theirs = [each for each in named or subjects if each.asking in (Asking.NOTICE, Asking.TASK, Asking.TAKEN)]
    awaiting = [each for each in theirs if each.asking != Asking.TAKEN]
    # Each sender gets it once, under the latest of their items.
    by_sender: dict[int, str] = {}
    for subject in reversed(awaiting or theirs):
        item = references.look_up(turn.centre, subject.ref)
        if isinstance(item, Task | Notice):
            by_sender |= {one.id: item.ref for one in people.without(exchanges.senders(turn.centre, item), turn.person)}
    if not (by_sender and registry.built_in(turn.plan, "reply")):
        return None
    reply = offering.run_each(turn, [f"reply {ref} {text}" for ref in dict.fromkeys(by_sender.values())])
    # With nothing unanswered, the question may not be about their task at all.
    if report.news or not (awaiting or named or turn.quoted):
        turn.received.kind = ReceivedKind.REPORT
        return reply.then(turn.to_desk(text)) if turn.received.desk_at is None else reply
    return reply


def which_section(turn: Turn, form_id: str, text: str) -> Ask | None:
    """Offers the text for the likeliest section. None if the form has none that takes plain text."""
    sections = turn.plan.forms[form_id].sections
    # Sections that the records fill come last.
    plain = sorted(
        (key for key in sections if not sections[key].tasks),
        key=lambda key: bool(sections[key].fill or sections[key].boards),
    )
    if not plain:
        return None
    likely = likely_section(text, {key: sections[key].title for key in plain}, turn.languages)
    others = [key for key in plain if key != likely]
    question = Message("offer/contribution", form_id=form_id, section=likely, others=others)
    return Ask(question, [f"{form_id} {key} {text}" for key in (likely, *others)], OfferKind.SECTION)


def _offer_as_contribution(turn: Turn, reply: Message, text: str) -> Message | None:
    form_id = daily_schedule.asked_of(turn.centre, turn.person)
    command = registry.find(turn.plan, form_id) if form_id else None
    if not (form_id and command and command.allows(turn.plan, turn.person)):
        return None
    if (ask := which_section(turn, form_id, text)) is None:
        return None
    turn.openly = False
    return offers.make(turn.centre, turn.received, reply.then(ask.question), ask.kind, ask.commands, is_order=False)


def note_still_owed(turn: Turn, *, asks_again: bool, is_written: bool) -> Message | None:
    """Someone who has written is not silent. Returns the line that asks for the yes or no that they still owe."""
    calls = [call for call in recipients.awaiting(turn.centre, turn.person) if call.chased]
    calls = [
        call
        for call in calls
        if call.ref[0] in (Notice.letter, Task.letter) and call.called_at <= turn.said_at + CLOCK_SLACK
    ]
    for call in calls if is_written else ():
        call.said = turn.received
    items = [references.look_up(turn.centre, call.ref) for call in calls]
    # A roll call adds a line of its own.
    items = [item for item in items if getattr(item, "kind", None) != NoticeKind.ROLL_CALL]
    return (
        Message("report/answered_nothing", waiting=items[-MOST_REMINDED:], word=YES) if items and asks_again else None
    )
