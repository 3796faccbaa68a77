"""What becomes of one received message: it is understood once, then acted on, then answered."""

import re

from bot.centre.approvals import confirmations
from bot.centre.channels import consent
from bot.centre.conversations import offers
from bot.centre.core import logs, people, permissions, posts
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import attachments, ranking, reports
from bot.centre.incidents import choosing
from bot.centre.notices import notices
from bot.centre.staff import check_ins
from bot.centre.views import buttons
from bot.channels import abilities
from bot.commands import registry
from bot.commands.pipeline import (
    conversing,
    guided_entry,
    hints,
    offering,
    plain_answers,
    plain_reports,
    reading,
    replies,
    running,
    strangers,
)
from bot.commands.pipeline.turn import Turn
from bot.delivery import inbox
from bot.plan.names import plain_digits
from bot.understanding.clauses import tells_of_danger
from bot.understanding.context import Context
from bot.understanding.meaning import LONGEST_TEXT, understand
from bot.understanding.parser import NO, UPDATE, YES, Intent, take_ref
from bot.understanding.phones import Reaction
from bot.understanding.secrets import MASK
from bot.understanding.taken_for import Answer, Correction, Meaning, OptOut, Order, Report, Said
from store import Bulletin, Person, Received, ReceivedKind, ReceivedState, SentKind

OPENING = 1000
_MORE_THAN_AN_ANSWER = re.compile(r"https?://|\S\s*\n\s*\S.*\n\s*\S")
"""A link, or three lines."""


def handle(centre: Centre, received: Received) -> None:
    text, is_part = received.unmasked or received.text, received.kind == ReceivedKind.PART
    centre, person = _open(centre, received, ReceivedState.HANDLED)
    files = attachments.admit(centre, received)
    if is_part:
        received.kind = ReceivedKind.PART
    elif received.automatic:
        reports.pass_to_desk(centre, received, received.text)
    elif person is None:
        strangers.hear(centre, received, understand(text, reading.of_stranger(centre, received, text)))
    else:
        turn = Turn(centre, received, person, received.sent_at, quoted=inbox.replied_to(centre.session, received))
        _hear(turn, reading.unsigned(turn, text), has_files=bool(files))


def _hear(turn: Turn, text: str, *, has_files: bool) -> None:
    centre, received, person = turn.centre, turn.received, turn.person
    context = reading.of_turn(turn, text)
    meaning: Meaning | None = understand(text, context)
    if isinstance(meaning, OptOut):
        _opt_out(turn)
        return
    if context.consent:
        consent.record(centre, person, received.channel, given=True)
    if held := confirmations.pending(centre, person):
        # Keeps a live code out of the log however it was typed.
        received.text = re.sub(
            r"\b\d{4}\b", lambda typed: MASK if plain_digits(typed[0]) == held.code else typed[0], received.text
        )
    if isinstance(meaning, Reaction):
        meaning = _reaction(turn, meaning)
    if meaning is None:
        received.kind = ReceivedKind.REACTION
        return
    reply = _correction(turn, meaning) if isinstance(meaning, Correction) else _act_on(turn, meaning, text, context)
    # A photo sent with "done T5" is for the desk, whatever became of the words.
    is_for_desk = has_files or received.latitude is not None or _hides_danger(turn, meaning, text)
    is_for_desk = is_for_desk or (isinstance(meaning, Answer) and bool(_MORE_THAN_AN_ANSWER.search(text)))
    if is_for_desk and received.desk_at is None:
        reply.then(turn.to_desk(text))
    lines = [
        _still_owed(turn, meaning, reply),
        check_ins.heard_from(centre, person, received),
        _roll_call_waits(turn, meaning),
    ]
    replies.send(turn, guided_entry.remind(turn, reply.then(*filter(None, lines))))
    buttons.refresh(centre, but_notices=True)


def apologise(centre: Centre, received: Received) -> None:
    """After `handle` has raised and been rolled back: the message is kept, and people are told."""
    centre, person = _open(centre, received, ReceivedState.FAILED)
    attachments.admit(centre, received)
    reports.pass_on_failure(centre, received)
    if person:
        apology = Message("failure/yours", SentKind.FAULT, received=received)
        replies.send(Turn(centre, received, person, received.sent_at), apology)


def _open(centre: Centre, received: Received, state: ReceivedState) -> tuple[Centre, Person | None]:
    """Strangers and the public are not part of an exercise, and nor is a report that starts with "no duff"."""
    received.person = person = _sender(centre, received)
    if centre.has_several:
        centre = centre.within(choosing.worked_on_by(centre, person) if person else None)
    if centre.scope.exercise and (
        not person or people.is_public(centre.plan, person) or ranking.is_no_duff(received.text)
    ):
        centre = centre.real()
    received.sender_name = posts.log_name(centre, person) if person else received.sender_name
    received.state, received.kind, received.unmasked = state, ReceivedKind.REPORT, None
    received.incident_id = centre.incident_id
    return centre, person


def _sender(centre: Centre, received: Received) -> Person | None:
    """An address that proves nothing is believed once it replies to a message that only its owner has seen."""
    if abilities(received.channel).signed_in:
        return centre.last(Person, people.ACTIVE, Person.id == int(received.sender))
    if received.unproved:
        quoted = inbox.replied_to(centre.session, received)
        if quoted is None or quoted.address != received.sender:
            return None
        # A phone that was rung may be two people's.
        called = centre.session.get(Person, quoted.person_id) if quoted.person_id else None
        if called and received.sender in called.addresses.values():
            return called
    return people.at_address(centre, received.channel, received.sender)


def _reaction(turn: Turn, reaction: Reaction) -> Intent | Report | None:
    """It answers the message that it quotes, and no other. None: it needs no more than its place in the log."""
    turn.quoted = plain_answers.quoted_by(turn, reaction)
    if turn.quoted is None:
        return Report(reaction.rule, automatic=True)
    turn.received.about = turn.quoted.about
    call = plain_answers.call_behind(turn)
    if reaction.likes and (call or turn.quoted.kind == SentKind.OFFER):
        return Intent(YES, call.ref if call else "", slashless=True)
    return Report(reaction.rule, unclear=True) if call else None


def _act_on(turn: Turn, said: Said, text: str, context: Context) -> Message:
    if isinstance(said, Report) and said.too_long:
        turn.received.state = ReceivedState.REFUSED
        turn.to_desk(text[:OPENING])
        return Message("report/too_long", received=turn.received, most=LONGEST_TEXT)
    if isinstance(said, Report) and said.automatic:
        return turn.as_report(turn.received.text)
    if taken := offering.hear(turn, said, text):
        return taken
    offer = offers.pending(turn.centre, turn.person)
    lapsed = offers.lapse(turn.centre, offer) if offer and not offering.is_left_standing(offer, said) else None
    reply = _guided(turn, said, text) or conversing.hear(turn, said, text) or _obey(turn, said, text)
    if reply is None and isinstance(said, Order):
        said = said.otherwise
        reply = _obey(turn, said, text)
    if reply is None:
        reply = plain_reports.act(turn, said if isinstance(said, Report) else Report(), text, context.subjects())
    return reply.then(*filter(None, [lapsed]))


def _guided(turn: Turn, said: Said, text: str) -> Message | None:
    """Someone in danger may have forgotten that the bot had asked them something."""
    reply = guided_entry.hear(turn, said, text)
    if reply and turn.received.desk_at is None and tells_of_danger(text, turn.languages):
        reply.then(turn.to_desk(text))
    return reply


def _obey(turn: Turn, said: Said, text: str) -> Message | None:
    """None if it is a report."""
    if isinstance(said, Answer):
        return plain_answers.act(turn, said, text)
    if isinstance(said, Order):
        return offering.offer(turn, said)
    if not isinstance(said, Intent) or _names_no_warning(turn, said):
        return None
    command = registry.find(turn.plan, said.name)
    if command is None:
        return hints.unknown_command(turn, said)
    if guided_entry.wants_guiding(turn, command, said.rest):
        return guided_entry.start(turn, command, said.rest)
    turn.slashless = said.slashless
    return running.run_or_offer(turn, command, said.rest)


def _hides_danger(turn: Turn, meaning: Meaning, text: str) -> bool:
    """ "Can't come, my father has had a heart attack" is more than a no."""
    word = (
        meaning.word
        if isinstance(meaning, Answer)
        else meaning.name
        if isinstance(meaning, Intent) and meaning.rest
        else ""
    )
    return word in (YES, NO, UPDATE) and ranking.of_words(text, turn.languages).urgent


def _still_owed(turn: Turn, meaning: Meaning, reply: Message) -> Message | None:
    # Taking an answer back leaves nothing said.
    if turn.action and turn.action.command.name == "undo":
        return None
    is_in_words = turn.received.kind == ReceivedKind.REPORT or (isinstance(meaning, Report) and meaning.asks)
    # Their yes or no went to an offer, and they must not think that it answered anything else.
    is_in_words = is_in_words or (turn.after_offer and turn.action is None)
    return plain_reports.note_still_owed(
        turn,
        asks_again=is_in_words and reply.kind not in (SentKind.OFFER, SentKind.QUESTION),
        is_written=not (isinstance(meaning, Report) and meaning.automatic),
    )


def _roll_call_waits(turn: Turn, meaning: Meaning) -> Message | None:
    """A plea for help is no answer that the bot can count, but whoever called the roll must read it."""
    received = turn.received
    # So must a "no" that could have meant something else as well, and a need that was taken for an order.
    is_unused = received.state == ReceivedState.REFUSED or received.kind != ReceivedKind.ANSWER
    is_no = is_unused and isinstance(meaning, Intent) and meaning.name == NO
    is_need = isinstance(meaning, Order) and meaning.intents[0].name == "request"
    if received.kind != ReceivedKind.REPORT and not (is_no or is_need):
        return None
    return notices.pass_to_roll_caller(turn.centre, turn.person, received)


def _names_no_warning(turn: Turn, intent: Intent) -> bool:
    """W3 can be a road or a ward, so it means a warning only in a yes or no from someone who may give one."""
    ref = take_ref(intent.rest)[0] if intent.slashless else None
    if ref is None or ref[0] != Bulletin.letter:
        return False
    bulletin = turn.centre.session.get(Bulletin, int(ref[1:]))
    return not (
        bulletin and intent.name in (YES, NO) and permissions.may_answer_warning(turn.centre, turn.person, bulletin)
    )


def _opt_out(turn: Turn) -> None:
    turn.received.kind = ReceivedKind.COMMAND
    consent.drop_queued(turn.centre, turn.received.channel, turn.received.sender)
    # A gateway that took it as an opt-out has said so itself, and would refuse our reply.
    if turn.received.consent is None:
        replies.send(turn, Message("consent/goodbye"))
    consent.record(turn.centre, turn.person, turn.received.channel, given=False)


def _correction(turn: Turn, correction: Correction) -> Message:
    received = turn.received
    same = (Received.channel == received.channel, Received.platform_id == received.platform_id)
    original = turn.centre.last(Received, *same, Received.edited == False)  # noqa: E712
    if original:
        received.about = original.ref
        logs.record(turn.centre, original.ref, "corrected", turn.person, f"{received.ref} {received.text}")
    turn.to_desk(received.text)
    was_obeyed = (
        original is None
        or original.kind != ReceivedKind.REPORT
        or isinstance(correction.now_says, Intent | Answer | Order)
    )
    return Message("report/corrected", received=received, command=was_obeyed)
