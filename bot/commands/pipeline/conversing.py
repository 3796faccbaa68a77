"""Words that carry on a conversation: the answer to a question, or a native reply to one of the bot's messages."""

from bot.centre.conversations import exchanges, offers, questions, reporters
from bot.centre.core import people, references
from bot.centre.core.message import Message, Refusal
from bot.centre.desk.ranking import is_urgent, of_words
from bot.centre.views import pending_answers
from bot.centre.views.pending_answers import CLOCK_SLACK
from bot.centre.views.subjects import awaiting
from bot.commands import registry
from bot.commands.pipeline import running
from bot.commands.pipeline.action import Verdict
from bot.commands.pipeline.turn import Turn
from bot.understanding.parser import NO, UPDATE, YES, Intent, take_ref
from bot.understanding.taken_for import Answer, Order, Report, Said
from store import Notice, OfferKind, Question, QuestionKind, Received, ReceivedKind, SentKind, Task


def hear(turn: Turn, said: Said, text: str) -> Message | None:
    """None if the message is something else."""
    if isinstance(said, Intent) and not _is_yes_or_no(said):
        return None
    question = _question_answered(turn)
    if question and _is_senders(turn, question) and not turn.quoted:
        return _offer_as_reply(turn, question, said, text)
    if question and _answers(turn, question, said):
        return _take_answer(turn, question, text)
    return _native_reply(turn, said, text) if turn.quoted and turn.quoted.about else None


def _is_yes_or_no(intent: Intent) -> bool:
    return intent.slashless and intent.name in (YES, NO) and not take_ref(intent.rest)[0]


def _question_answered(turn: Turn) -> Question | None:
    received, about = turn.received, turn.quoted.about if turn.quoted else None
    asked = [
        each for each in questions.waiting_for(turn.centre, received) if each.asked_at <= received.sent_at + CLOCK_SLACK
    ]
    return next((each for each in asked if each.ref == about or not (received.replies_to or received.chat)), None)


def _is_senders(turn: Turn, question: Question) -> bool:
    item = references.look_up(turn.centre, question.ref)
    return isinstance(item, Task | Notice) and people.among(turn.person, exchanges.senders(turn.centre, item))


def _answers(turn: Turn, question: Question, said: Said) -> bool:
    if isinstance(said, Order):
        return not (said.at_once or any(said.whos))
    if isinstance(said, Report) or turn.quoted:
        return not (isinstance(said, Answer) and said.sure and not said.has_opener and said.word != UPDATE)
    # A yes or a no is for whatever was asked last. "On my way" and "all done" say for themselves what they answer.
    is_called_since = any(
        call.ref != question.ref and call.called_at >= question.asked_at for call in awaiting(turn.centre, turn.person)
    )
    speaks_for_itself = isinstance(said, Answer) and said.sure and not said.has_opener and said.word != UPDATE
    return not (is_called_since or speaks_for_itself or turn.after_offer)


def _take_answer(turn: Turn, question: Question, text: str) -> Message:
    centre, asker = turn.work_in(turn.centre.resuming(question)), question.asker
    if question.report:
        reporters.hear(centre, question, turn.received)
        return Message("exchange/sent", about=question.ref, item=question.report, readers=[asker])
    turn.received.kind, turn.received.about = ReceivedKind.COMMAND, question.ref
    reply = exchanges.hear(centre, question, turn.person, text)
    return _with_desk(turn, reply, text) if of_words(text, turn.languages).urgent else reply


def _with_desk(turn: Turn, reply: Message, text: str) -> Message:
    turn.received.kind = ReceivedKind.REPORT
    return reply.then(turn.to_desk(text))


def _offer_as_reply(turn: Turn, question: Question, said: Said, text: str) -> Message | None:
    is_spare = isinstance(said, Intent) and not pending_answers.answers_of(turn.centre, turn.person)
    is_plain = isinstance(said, Report) and not said.asks and not is_urgent(text)
    if not ((is_spare or is_plain) and registry.built_in(turn.plan, "reply")):
        return None
    asking = Message("offer/reply", question=question, text=text)
    command = f'reply {question.ref} {text}; to: "{question.asker.name}"'
    if question.kind == QuestionKind.RAISED:
        questions.drop(turn.centre, question)
    reply = offers.make(
        turn.centre, turn.received, asking.then(Message("offer/how")), OfferKind.ACTION, [command], is_order=False
    )
    turn.received.kind = ReceivedKind.COMMAND
    return _with_desk(turn, reply, text) if is_plain else reply


def _native_reply(turn: Turn, said: Said, text: str) -> Message | None:
    """It does what /reply does, or /ask if it is a question. A yes, a no or an order keeps its own meaning."""
    assert turn.quoted and turn.quoted.about
    item, kind = references.look_up(turn.centre, turn.quoted.about), turn.quoted.kind
    is_report = isinstance(item, Received) and kind == SentKind.REPORT and item.person_id != turn.person.id
    is_senders = isinstance(item, Task | Notice) and people.among(turn.person, exchanges.senders(turn.centre, item))
    is_only_words = isinstance(said, Report) or (
        is_senders and kind == SentKind.EXCHANGE and not isinstance(said, Order)
    )
    command = registry.built_in(
        turn.plan, "ask" if text.rstrip().endswith("?") and (is_report or is_senders) else "reply"
    )
    is_question_for_sender = isinstance(said, Report) and said.asks and not (is_report or is_senders)
    if (
        not (command and is_only_words and text.strip() and (is_report or isinstance(item, Task | Notice)))
        or is_question_for_sender
    ):
        return None
    turn.slashless = True
    try:
        reply = running.attempt(turn, command, f"{item.ref} {text}")
    except Verdict as verdict:
        return running.stopped(turn, verdict)
    except Refusal as refusal:
        return turn.as_report(turn.received.text).then(refusal.message) if is_report else None
    # What someone says of their own task may be news.
    return reply if is_report or is_senders else _with_desk(turn, reply, text)
