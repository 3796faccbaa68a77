"""What becomes of one received message: it is understood once, then acted on, then answered."""

import re

from bot.centre.approvals import confirmations
from bot.centre.channels import consent
from bot.centre.core import logs, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import attachments, reports
from bot.centre.notices import notices
from bot.centre.staff import check_ins
from bot.centre.views import buttons
from bot.channels import abilities
from bot.commands import registry
from bot.commands.pipeline import guided_entry, hints, replies, running, strangers
from bot.commands.pipeline.turn import Turn
from bot.understanding.meaning import LONGEST_TEXT, Context, Correction, Meaning, OptOut, Report, understand
from bot.understanding.parser import NO, YES, Intent, take_ref
from bot.understanding.secrets import MASK
from store import Bulletin, Confirmation, Person, Received, ReceivedKind, ReceivedState, SentKind

OPENING = 1000


def handle(centre: Centre, received: Received) -> None:
    text = received.unmasked or received.text
    centre, person = _open(centre, received, ReceivedState.HANDLED)
    files = attachments.admit(centre, received)
    held = confirmations.pending(centre, person) if person else None
    context = _context(centre, received, held)
    meaning = understand(text, context)
    if person is None:
        strangers.hear(centre, received, meaning)
        return
    turn = Turn(centre, received, person, said_at=received.sent_at)
    if isinstance(meaning, OptOut):
        _opt_out(turn)
        return
    if context.consent:
        consent.record(centre, person, received.channel, given=True)
    if held:
        # Keeps a live code out of the log however it was typed.
        received.text = re.sub(rf"\b{held.code}\b", MASK, received.text)
    reply = _correction(turn, meaning) if isinstance(meaning, Correction) else _act_on(turn, meaning, text)
    # A photo sent with "done T5" is for the desk, whatever became of the words.
    if (files or received.latitude is not None) and received.desk_at is None:
        reply.then(turn.to_desk(text))
    reply.then(*filter(None, [check_ins.heard_from(centre, person, received), _roll_call_waits(turn, meaning)]))
    replies.send(turn, guided_entry.remind(turn, reply))
    buttons.refresh(centre, person)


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
    received.person = person = people.at_address(centre, received.channel, received.sender)
    if centre.scope.exercise and (
        not person or people.is_public(centre.plan, person) or reports.is_no_duff(received.text)
    ):
        centre = centre.real()
    received.sender_name = person.name if person else received.sender_name
    received.state, received.kind, received.unmasked = state, ReceivedKind.REPORT, None
    received.incident_id = centre.incident_id
    return centre, person


def _context(centre: Centre, received: Received, held: Confirmation | None) -> Context:
    coded = held is not None and abilities(held.received.channel).forgeable
    return Context(
        centre.plan.answer_words,
        replying=received.replies_to is not None,
        edited=received.edited,
        shares_contact=bool(received.own_phone),
        consent=consent.given_in(received),
        awaits_code=coded and received.person is not None and guided_entry.current(centre, received.person) is None,
    )


def _act_on(turn: Turn, meaning: Intent | Report, text: str) -> Message:
    if isinstance(meaning, Report) and meaning.too_long:
        turn.received.state = ReceivedState.REFUSED
        turn.to_desk(text[:OPENING])
        return Message("report/too_long", received=turn.received, most=LONGEST_TEXT)
    intent = meaning if isinstance(meaning, Intent) else None
    if answered := guided_entry.hear(turn, intent, text):
        return answered
    if intent is None or _names_no_warning(turn, intent):
        return hints.report(turn)
    command = registry.find(turn.plan, intent.name)
    if command is None:
        return hints.unknown_command(turn, intent)
    if guided_entry.wants_guiding(turn, command, intent.rest):
        return guided_entry.start(turn, command, intent.rest)
    turn.slashless = intent.slashless
    return running.run(turn, command, intent.rest)


def _roll_call_waits(turn: Turn, meaning: Meaning) -> Message | None:
    """A plea for help is no answer that the bot can count, but whoever called the roll must read it."""
    received = turn.received
    # So must a bare "no" that could have meant something else as well.
    refused_no = received.state == ReceivedState.REFUSED and isinstance(meaning, Intent) and meaning.name == NO
    if received.kind != ReceivedKind.REPORT and not refused_no:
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
    was_obeyed = original is None or original.kind != ReceivedKind.REPORT or isinstance(correction.now_says, Intent)
    return Message("report/corrected", received=received, command=was_obeyed)
