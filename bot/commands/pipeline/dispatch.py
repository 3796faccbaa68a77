"""What becomes of one received message: who sent it, what it asks, and whether that can be done."""

import re

from bot.centre.approvals import confirmations
from bot.centre.channels import consent
from bot.centre.core import logs, people, permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import MASK, Message
from bot.centre.desk import attachments, reports
from bot.centre.notices import notices
from bot.centre.staff import check_ins
from bot.centre.views import buttons, pending_answers
from bot.channels import abilities
from bot.commands import registry
from bot.commands.pipeline import guided_entry, replies, running, strangers
from bot.commands.pipeline.turn import Turn
from bot.plan.names import name_key, nearest
from bot.plan.schema import PUBLIC, Rank
from bot.understanding.parser import DONE, NO, YES, Intent, in_english, parse, take_ref
from store import Bulletin, NoticeKind, Person, Received, ReceivedKind, ReceivedState

LONGEST_TEXT = 20_000
OPENING = 1000
SHORT_WORDS = 2


def handle(centre: Centre, received: Received) -> None:
    text = received.unmasked or received.text
    if centre.is_drill(centre.incident_id) and _is_real(centre, received):
        centre = centre.within(None)
    person = _open(centre, received, ReceivedState.HANDLED)
    files = attachments.admit(centre, received)
    if person is None:
        strangers.hear(centre, received, text)
        return
    turn = Turn(centre, received, person, said_at=received.sent_at)
    opting_in = consent.given_in(received)
    if opting_in is False:
        _opt_out(turn)
        return
    if opting_in:
        consent.record(centre, person, received.channel, given=True)
    reply = _correction(turn) if received.edited else _reply(turn, "/start" if opting_in and not parse(text) else text)
    # A photo sent with "done T5" is for the desk, whatever became of the words.
    if (files or received.latitude is not None) and received.desk_at is None:
        reply.then(turn.to_desk(text))
    reply.then(*filter(None, [check_ins.heard_from(centre, person, received), _roll_call_waits(turn)]))
    replies.send(turn, guided_entry.remind(turn, reply))
    buttons.refresh(centre, person)


def apologise(centre: Centre, received: Received) -> None:
    """After `handle` has raised and been rolled back: the message is kept, and people are told."""
    person = _open(centre, received, ReceivedState.FAILED)
    attachments.admit(centre, received)
    reports.pass_on_failure(centre, received)
    if person:
        replies.send(Turn(centre, received, person, received.sent_at), Message("failure/yours", received=received))


def _open(centre: Centre, received: Received, state: ReceivedState) -> Person | None:
    received.person = person = people.at_address(centre, received.channel, received.sender)
    received.sender_name = person.name if person else received.sender_name
    received.state, received.kind, received.unmasked = state, ReceivedKind.REPORT, None
    received.incident_id = centre.incident_id
    return person


def _is_real(centre: Centre, received: Received) -> bool:
    """Strangers and the public are not part of an exercise, and nor is forwarding an official warning."""
    if (intent := parse(received.text[:OPENING])) and intent.name == "forward":
        return True
    person = people.at_address(centre, received.channel, received.sender)
    return person is None or people.groups_of(centre.plan, person) == {PUBLIC} or reports.is_no_duff(received.text)


def _roll_call_waits(turn: Turn) -> Message | None:
    """ "Help" or "not ok" is no answer that the bot can count, but whoever called the roll must read it."""
    received = turn.received
    refused = parse(received.text) if received.state == ReceivedState.REFUSED else None
    # So must a bare "no" that could have meant something else as well.
    if received.kind != ReceivedKind.REPORT and not (refused and refused.name == NO):
        return None
    return notices.pass_to_roll_caller(turn.centre, turn.person, received)


def _reply(turn: Turn, text: str) -> Message:
    received = turn.received
    if len(text) > LONGEST_TEXT:
        received.state = ReceivedState.REFUSED
        turn.to_desk(text[:OPENING])
        return Message("report/too_long", received=received, most=LONGEST_TEXT)
    english = in_english(text, turn.plan.answer_words)
    intent = _code_in(turn, text) or parse(english, replying=received.replies_to is not None)
    if received.own_phone:
        intent = Intent("start")
    if answered := guided_entry.hear(turn, intent, text):
        return answered
    if intent is None or _names_no_warning(turn, intent):
        return _report(turn)
    command = registry.find(turn.plan, intent.name)
    if command is None:
        return _unknown(turn, intent)
    if guided_entry.wants_guiding(turn, command, intent.rest):
        return guided_entry.start(turn, command, intent.rest)
    turn.slashless = intent.slashless
    return running.run(turn, command, intent.rest)


def _names_no_warning(turn: Turn, intent: Intent) -> bool:
    """W3 can be a road or a ward, so it means a warning only in a yes or no from someone who may give one."""
    ref = take_ref(intent.rest)[0] if intent.slashless else None
    if ref is None or ref[0] != Bulletin.letter:
        return False
    bulletin = turn.centre.session.get(Bulletin, int(ref[1:]))
    return not (
        bulletin and intent.name in (YES, NO) and permissions.may_answer_warning(turn.centre, turn.person, bulletin)
    )


def _code_in(turn: Turn, text: str) -> Intent | None:
    """Keeps a live code out of the log however it was typed, and takes one sent alone as meant."""
    held = confirmations.pending(turn.centre, turn.person)
    if held is None:
        return None
    turn.received.text = re.sub(rf"\b{held.code}\b", MASK, turn.received.text)
    alone = (
        re.fullmatch(r"\s*[0-9]{4}\s*", text)
        and abilities(held.received.channel).forgeable
        and not guided_entry.current(turn)
    )
    return Intent("confirm", text.strip()) if alone else None


def _opt_out(turn: Turn) -> None:
    turn.received.kind = ReceivedKind.COMMAND
    consent.drop_queued(turn.centre, turn.received.channel, turn.received.sender)
    # A gateway that took it as an opt-out has said so itself, and would refuse our reply.
    if turn.received.consent is None:
        replies.send(turn, Message("consent/goodbye"))
    consent.record(turn.centre, turn.person, turn.received.channel, given=False)


def _correction(turn: Turn) -> Message:
    """An edit is never run: the first text may already have been acted on."""
    received = turn.received
    same = (Received.channel == received.channel, Received.platform_id == received.platform_id)
    original = turn.centre.last(Received, *same, Received.edited == False)  # noqa: E712
    if original:
        received.about = original.ref
        logs.record(turn.centre, original.ref, "corrected", turn.person, f"{received.ref} {received.text}")
    turn.to_desk(received.text)
    was_obeyed = original is None or original.kind != ReceivedKind.REPORT or parse(received.text) is not None
    return Message("report/corrected", received=received, command=was_obeyed)


def _report(turn: Turn) -> Message:
    reply = running.report(turn, turn.received.text)
    # "task police Close the road" is a report like any other, but its sender must not think it was obeyed.
    first_word = next(iter(name_key(turn.received.text[:40]).split()), "")
    command = registry.find(turn.plan, first_word)
    if command is None or command.name in ("confirm", "help"):
        return _with_hint(turn, reply, first_word)
    if not command.allows(turn.plan, turn.person):
        return reply
    if command.name in (NO, DONE):
        waiting = (
            pending_answers.work_of(turn.centre, turn.person)
            if command.name == DONE
            else pending_answers.answers_of(turn.centre, turn.person)
        )
        return reply.then(Message("report/not_an_answer", waiting=waiting[:3], word=command.name)) if waiting else reply
    if command.rank > Rank.STAKEHOLDER or command.when:
        reply.then(Message("report/not_a_command", command=command))
    return reply


def _with_hint(turn: Turn, reply: Message, first_word: str) -> Message:
    """ "Will do" is a report, but its sender may believe that it has answered something."""
    centre, text = turn.centre, turn.received.text
    if not 0 < len(text.split(maxsplit=SHORT_WORDS)) <= SHORT_WORDS:
        return reply
    if first_word == "confirm" and (held := confirmations.pending(centre, turn.person)):
        return reply.then(confirmations.how_to(held, "confirm/say_only"))
    # A roll call adds a line of its own.
    waiting = [
        each
        for each in pending_answers.answers_of(centre, turn.person)
        if getattr(each, "kind", "") != NoticeKind.ROLL_CALL
    ]
    if waiting:
        reply.then(Message("report/answered_nothing", waiting=waiting[:3], word=YES))
    return reply.then(Message("report/see_menu")) if name_key(text) in ("", "help") else reply


def _unknown(turn: Turn, intent: Intent) -> Message:
    turn.received.state, turn.received.kind = ReceivedState.REFUSED, ReceivedKind.COMMAND
    allowed = {c.name: c for c in registry.commands(turn.plan) if c.listed and c.allows(turn.plan, turn.person)}
    guess = allowed.get(nearest(intent.name, allowed) or "")
    reply = Message("input/unknown_command", typed=intent.name, guess=guess)
    return reply.then(turn.to_desk(f"{intent.name} {intent.rest}")) if intent.rest or not guess else reply
