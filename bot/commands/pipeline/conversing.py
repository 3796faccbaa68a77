"""Words that carry on a conversation: the answer to a question, or a native reply to one of the bot's messages."""

from bot.centre.conversations import exchanges, offers, questions, reporters
from bot.centre.core import people, permissions, references
from bot.centre.core.message import Message, Refusal
from bot.centre.desk.ranking import is_urgent, of_words
from bot.centre.escalation.recipients import awaiting
from bot.centre.views import pending_answers
from bot.centre.views.pending_answers import CLOCK_SLACK
from bot.commands import registry
from bot.commands.pipeline import offering, running
from bot.commands.pipeline.action import Verdict
from bot.commands.pipeline.turn import Turn
from bot.understanding.parser import NO, UPDATE, YES, Intent, take_ref, tidy
from bot.understanding.taken_for import Answer, Order, Report, Said
from store import Notice, Numbered, OfferKind, Question, QuestionKind, Received, ReceivedKind, SentKind, Task


def hear(turn: Turn, said: Said, text: str) -> Message | None:
    """None if the message is something else."""
    ref = _ref_given(said, text)
    if ref and ref[0] == Received.letter and questions.waiting_on(turn.centre, turn.received, ref):
        return _take_answer(turn, ref, text)
    if isinstance(said, Intent) and not _is_yes_or_no(said):
        return None
    question = _question_answered(turn)
    if question and _is_senders(turn, references.look_up(turn.centre, question.ref)):
        return _native_reply(turn, said, text) if turn.quoted else _offer_as_reply(turn, question, said, text)
    if question and _answers(turn, question, said):
        return _take_answer(turn, question.ref, text)
    return (
        _native_reply(turn, said, text) if turn.quoted and turn.quoted.about else _offer_to_reporter(turn, said, text)
    )


def _ref_given(said: Said, text: str) -> str | None:
    """As in "no R1" and "R1 no"."""
    if isinstance(said, Intent):
        return take_ref(said.rest)[0] if said.name in (YES, NO) else None
    return take_ref(text)[0]


def _is_yes_or_no(intent: Intent) -> bool:
    return intent.slashless and intent.name in (YES, NO) and not take_ref(intent.rest)[0]


def _question_answered(turn: Turn) -> Question | None:
    received, about = turn.received, turn.quoted.about if turn.quoted else None
    for question in questions.waiting_for(turn.centre, received):
        is_direct = not (received.replies_to or received.chat) and _is_in_scope(turn, question)
        if question.asked_at <= received.sent_at + CLOCK_SLACK and (question.ref == about or is_direct):
            return question
    return None


def _is_in_scope(turn: Turn, question: Question) -> bool:
    """Nothing real answers a question of an exercise, and no play answers one from before the exercise began."""
    centre = turn.centre
    if centre.is_exercise(question.incident_id) or not (centre.scope.exercise and centre.incident):
        return centre.is_exercise(question.incident_id) == centre.scope.exercise
    return question.asked_at > centre.incident.opened_at


def _is_senders(turn: Turn, item: Numbered) -> bool:
    return isinstance(item, Task | Notice) and people.among(turn.person, exchanges.senders(turn.centre, item))


def _answers(turn: Turn, question: Question, said: Said) -> bool:
    if isinstance(said, Order):
        return not (said.at_once or any(said.whos))
    # "On my way" and "all done" say for themselves what they answer.
    if isinstance(said, Answer) and said.sure and not said.has_opener and said.word != UPDATE:
        return False
    if isinstance(said, Report) or turn.quoted:
        return True
    # A yes or a no is for whatever was asked last.
    is_called_since = any(
        call.ref != question.ref and call.called_at >= question.asked_at for call in awaiting(turn.centre, turn.person)
    )
    return not (is_called_since or turn.after_offer)


def _take_answer(turn: Turn, ref: str, text: str) -> Message | None:
    waiting = questions.waiting_on(turn.centre, turn.received, ref)
    if turn.centre.is_exercise(waiting[0].incident_id) and not turn.centre.scope.exercise:
        return None
    if waiting[0].report:
        return reporters.hear(
            turn.work_in(turn.centre.resuming(waiting[0])), waiting, turn.received, turn.received.text
        )
    reply = _run(turn, "reply", f"{ref} {text}")
    turn.received.about = ref
    return _with_desk(turn, reply, text) if reply and of_words(text, turn.languages).urgent else reply


def _run(turn: Turn, name: str, text: str, *, says_why: bool = False) -> Message | None:
    """Through the command, so that its checks apply. If it is refused, the words are a report."""
    command = registry.built_in(turn.plan, name)
    if command is None:
        return None
    turn.slashless = True
    try:
        return running.attempt(turn, command, text)
    except Verdict as verdict:
        return running.stopped(turn, verdict)
    except Refusal as refusal:
        turn.received.kind = ReceivedKind.REPORT
        return turn.as_report(turn.received.text).then(refusal.message) if says_why else None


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
    is_senders = _is_senders(turn, item)
    is_only_words = isinstance(said, Report) or (
        is_senders and kind == SentKind.EXCHANGE and not isinstance(said, Order)
    )
    is_question_for_sender = isinstance(said, Report) and said.asks and not (is_report or is_senders)
    if (
        not (is_only_words and text.strip() and (is_report or isinstance(item, Task | Notice)))
        or is_question_for_sender
    ):
        return None
    name = _way_to_say(text) if is_report or is_senders else "reply"
    reply = _run(turn, name, f"{item.ref} {text}", says_why=is_report)
    # What someone says of their own task may be news.
    return reply if reply is None or is_report or is_senders else _with_desk(turn, reply, text)


def _way_to_say(text: str) -> str:
    return "ask" if text.rstrip().endswith("?") else "reply"


def _offer_to_reporter(turn: Turn, said: Said, text: str) -> Message | None:
    """The desk's words are offered to a report's sender, if they name it or come in the middle of a conversation."""
    if not (isinstance(said, Report) and permissions.screens(turn.plan, turn.person)) or turn.received.chat:
        return None
    ref, words = take_ref(text)
    if not (ref and ref[0] == Received.letter and tidy(words)):
        report = reporters.talking_with(turn.centre, turn.person)
        ref, words = report.ref if report else None, text
    is_news = is_urgent(text) or (of_words(text, turn.languages).urgent and not said.asks)
    if ref is None or is_news or not isinstance(references.find(turn.centre, ref), Received):
        return None
    name = "ask" if said.asks else _way_to_say(text)
    return offering.offer(turn, Order((Intent(name, f"{ref} {tidy(words)}"),), "to the sender of a report"))
