"""Guided entry: a command sent without its text asks for each part in turn, then runs as if it had been typed."""

import re
from datetime import timedelta

from bot.centre.core import references, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, on
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.desk.ranking import is_urgent
from bot.centre.escalation import recipients
from bot.commands import registry
from bot.commands.pipeline import arguments, running
from bot.commands.pipeline.arguments import split_fields
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command, Question
from bot.plan.names import name_key
from bot.plan.schema.sentences import Cue
from bot.understanding import parser
from bot.understanding.clauses import says_only
from bot.understanding.parser import Intent
from bot.understanding.taken_for import Answer, Order, Said
from store import Deadline, Guide, Person, ReceivedKind, ReceivedState, SentKind

WAIT = timedelta(minutes=10)
SHORT_ANSWER = 5
_SKIP = {"skip", "none", "no", "nil", "n a", ""}
_SENTENCE = re.compile(r"\S+\s+\S+\s+\S")


def wants_guiding(turn: Turn, command: Command, text: str) -> bool:
    """A button can leave words to be added, too: "Send back" needs its reason."""
    lacks_something = any(question.required for question in _questions(turn, command, text))
    return (not text or turn.received.pressed) and command.allows(turn.plan, turn.person) and lacks_something


def start(turn: Turn, command: Command, text: str) -> Message:
    end(turn.centre, turn.person)
    turn.received.kind = ReceivedKind.COMMAND
    if command.real:
        turn.work_in(turn.centre.real())
    guide = Guide(person_id=turn.person.id, received_id=turn.received.id, command=command.name, text=text, asking="")
    return _next(turn, command, turn.centre.add(guide))


def end(centre: Centre, person: Person) -> None:
    if guide := centre.pending(Guide).get(person.id):
        centre.session.delete(guide)
        centre.session.flush()
        _time_out.cancel(centre, str(person.id))


def current(centre: Centre, person: Person) -> Guide | None:
    return centre.pending(Guide).get(person.id)


def hear(turn: Turn, said: Said, text: str) -> Message | None:
    """Takes the message as the answer to the open question, and returns the reply. None: it is not one."""
    guide, received = current(turn.centre, turn.person), turn.received
    command = registry.find(turn.plan, guide.command) if guide else None
    if guide is None or command is None or received.chat or not text.strip() or is_urgent(text):
        return None
    if (turn.quoted and turn.quoted.kind != SentKind.QUESTION) or _cuts_in(said, text):
        return None
    intent = _as_intent(said)
    word = name_key(intent.name if intent and not intent.rest else text[:40])
    if intent is None:
        word = next((cue.value for cue in (Cue.CANCEL, Cue.SKIP) if says_only(cue, text, turn.languages)), word)
    question = next((q for q in _questions(turn, command, guide.text) if q.name == guide.asking), None)
    if word == "cancel" or question is None:
        end(turn.centre, turn.person)
        received.kind = ReceivedKind.COMMAND
        return Message("guide/cancelled", command=command) if word == "cancel" else None
    is_answer = intent is not None and intent.name in parser.ANSWER_WORDS
    if intent and word != "skip" and not (is_answer and intent.slashless and not parser.take_ref(intent.rest)[0]):
        if not is_answer:
            _break_off(turn.centre, guide, turn.person, timed_out=False)
        return None
    turn.work_in(turn.centre.resuming(guide.received))
    received.kind, guide.received = ReceivedKind.COMMAND, received
    guide.received_id = received.id
    if word == "done" and command.sheet:
        return _finish(turn, command, guide)
    if word in _SKIP and not question.required:
        reply = _next(turn, command, guide, answered=question)
    elif (
        is_answer and (not intent or not intent.rest or recipients.awaiting(turn.centre, turn.person))
    ) or word in _SKIP:
        reply = Message("guide/not_that", SentKind.QUESTION).then(_ask(turn, command, guide, question))
    else:
        return _take(turn, command, guide, question, text.strip())
    # A bare "ok" or "no" may have been meant for something else, which must not be left looking answered.
    if is_answer and (waiting := recipients.awaiting(turn.centre, turn.person)):
        items = [references.look_up(turn.centre, call.ref) for call in waiting]
        reply.then(Message("guide/still_waiting", waiting=items, word=parser.YES))
    return reply.then(turn.to_desk(text)) if intent and intent.rest else reply


def _cuts_in(said: Said, text: str) -> bool:
    if isinstance(said, Order):
        return said.at_once and (said.intents[0].name == "undo" or text.rstrip().endswith("?"))
    return isinstance(said, Answer) and bool(
        set(said.refs) & set(parser.take_refs(text)[0] + parser.refs_in(text[-12:]))
    )


def _as_intent(said: Said) -> Intent | None:
    """ "Will do" is no better a text for a task than "ok" is. Longer words are what the question asked for."""
    said = said.otherwise if isinstance(said, Order) else said
    if isinstance(said, Answer) and said.sure and not said.news and len(said.note.split()) <= SHORT_ANSWER:
        return Intent(said.word, said.note, slashless=True)
    return said if isinstance(said, Intent) else None


def remind(turn: Turn, reply: Message) -> Message:
    """After an urgent report or an answer has cut in, says that the question still stands."""
    guide = current(turn.centre, turn.person)
    cut_in = guide and guide.received_id != turn.received.id and not turn.received.chat
    return reply.then(Message("guide/still_asking", guide=guide)) if cut_in else reply


def _questions(turn: Turn, command: Command, text: str) -> list[Question]:
    """What the command could still be told, given the text so far."""
    if command.sheet:
        return list(command.sheet) if text else []
    declared = arguments.parameters(command.handler)
    try:
        rest, fields = split_fields(text, [parameter.label for parameter in declared if parameter.is_field])
        questions = []
        for parameter in declared:
            if rest.strip() and not parameter.is_field:
                _, rest = parameter.read(turn, rest.strip())
            elif parameter.label not in fields and (parameter.label in command.asks or parameter.is_needed):
                questions.append(Question(parameter.label, parameter.required, parameter.is_field))
    except Refusal:
        return []
    return questions


def _take(turn: Turn, command: Command, guide: Guide, question: Question, answer: str) -> Message:
    try:
        for parameter in arguments.parameters(command.handler):
            if parameter.label == question.name and not command.sheet:
                arguments.read_whole(turn, parameter, answer)
    except Refusal as refusal:
        reply = refusal.message.then(_ask(turn, command, guide, question))
        # It may be a report from someone who has forgotten the question.
        return reply.then(turn.to_desk(answer)) if _SENTENCE.match(answer) else reply
    # Each answer gets a line of its own, so that it cannot run into the one before.
    guide.text = f"{guide.text}\n{question.name}: {answer}" if question.is_field else f"{guide.text}\n{answer}".strip()
    return _next(turn, command, guide, answered=question)


def _next(turn: Turn, command: Command, guide: Guide, answered: Question | None = None) -> Message:
    guide.asked = [*guide.asked, answered.name] if answered else []
    question = next((q for q in _questions(turn, command, guide.text) if q.name not in guide.asked), None)
    return _ask(turn, command, guide, question) if question else _finish(turn, command, guide)


def _ask(turn: Turn, command: Command, guide: Guide, question: Question) -> Message:
    guide.asking = question.name
    _time_out.after(turn.centre, str(turn.person.id), WAIT)
    return Message("guide/ask", SentKind.QUESTION, command=command, question=question, first=not guide.asked)


def _finish(turn: Turn, command: Command, guide: Guide) -> Message:
    text = guide.text
    end(turn.centre, turn.person)
    turn.guided = True
    return running.run_or_offer(turn, command, text)


def _break_off(centre: Centre, guide: Guide, person: Person, *, timed_out: bool) -> None:
    """What was written for a form goes into its draft. Nothing else runs without its sender's last word."""
    centre = centre.resuming(guide.received)
    command, received, text = registry.find(centre.plan, guide.command), guide.received, guide.text
    reply = Message("guide/broken_off", name=guide.command, text=text, wait=WAIT if timed_out else None)
    if command and command.sheet and "\n" in text and person.active:
        reply = _finish(Turn(centre, received, person, centre.now), command, guide)
    elif timed_out and any(map(_SENTENCE.match, text.splitlines())):
        # It may be a report from someone who had forgotten the question.
        received.kind, received.state = ReceivedKind.REPORT, ReceivedState.REFUSED
        reply.then(Turn(centre, received, person, centre.now).to_desk(f"{guide.command} {text}"))
    end(centre, person)
    if timed_out or text not in ("", "fill"):
        sending.Mailing(centre, reply).to_person(person, sending.channels_from(centre, person, received.channel))


@timer("guide")
def _time_out(centre: Centre, due: Deadline) -> None:
    guide = centre.session.get_one(Guide, int(due.subject))
    _break_off(centre, guide, centre.session.get_one(Person, guide.person_id), timed_out=True)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    end(centre, retired.person)


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    for guide in [each for each in centre.pending(Guide).values() if closed.strands(centre, each.received)]:
        person = centre.session.get_one(Person, guide.person_id)
        if closed.incident.exercise:
            reply = Message("guide/exercise_ended", name=guide.command)
        else:
            reply = Message("incident/is_closed", incident=closed.incident)
            if "\n" in guide.text:
                guide.received.kind, guide.received.state = ReceivedKind.REPORT, ReceivedState.REFUSED
                reply.then(Turn(centre, guide.received, person, centre.now).to_desk(f"{guide.command} {guide.text}"))
        sending.tell(centre, [person], reply)
        end(centre, person)
