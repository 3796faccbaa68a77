"""Messages from someone who is not on the roster. They can enrol; otherwise they are heard, and learn nothing."""

from datetime import timedelta

from bot.centre.channels import chats
from bot.centre.conversations import questions, reporters
from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import reports
from bot.centre.staff import enrolment
from bot.channels import named
from bot.commands.pipeline import replies
from bot.commands.pipeline.turn import Turn
from bot.delivery.arrivals import ANONYMOUS
from bot.delivery.contract import Priority
from bot.understanding import parser
from bot.understanding.phones import Reaction
from bot.understanding.taken_for import Meaning, OptOut, Report
from store import Person, Question, Received, ReceivedKind

REPLY_EVERY = timedelta(days=1)
SHARE_OF_CHANNEL = 0.5
SHARED_OVER = timedelta(minutes=10)
SHARE_OF_DAY = 0.1
"""Of an account's daily limit, so that answering spam cannot use it up."""


def hear(centre: Centre, received: Received, meaning: Meaning) -> None:
    intent = meaning if isinstance(meaning, parser.Intent) else None
    if person := _enrol(centre, received, intent):
        received.person, received.sender_name, received.kind = person, person.name, ReceivedKind.COMMAND
        welcome = Message("menu/welcome", person=person, position=people.position_of(centre.plan, person))
        replies.send(Turn(centre, received, person, received.sent_at), welcome)
        return
    if waiting := questions.waiting_for(centre, received):
        _hear_answer(centre, waiting, received, meaning)
        return
    # Telegram sends a bare /start for everyone who opens the chat; it says nothing that the desk could use.
    if intent != parser.Intent("start") or not received.text.lstrip().startswith("/"):
        reports.pass_to_desk(centre, received, received.text)
    if not isinstance(meaning, OptOut):
        _reply(centre, received)


def _hear_answer(centre: Centre, waiting: list[Question], received: Received, meaning: Meaning) -> None:
    if isinstance(meaning, Reaction) or (isinstance(meaning, Report) and meaning.automatic):
        reports.pass_to_desk(centre, received, received.text)
        return
    reporters.hear(centre, [each for each in waiting if each.ref == waiting[0].ref], received, received.text)
    for question in waiting if isinstance(meaning, OptOut) else ():
        questions.drop(centre, question)


def _enrol(centre: Centre, received: Received, intent: parser.Intent | None) -> Person | None:
    if received.sender == ANONYMOUS:
        return None
    if received.own_phone:
        return enrolment.by_contact(centre, received, received.own_phone)
    if intent and intent.name in parser.JOINING and intent.rest:
        return enrolment.by_code(centre, received, intent.rest)
    return None


def _reply(centre: Centre, received: Received) -> None:
    if reporters.is_a_machine(received) or (received.sender == ANONYMOUS and not received.chat):
        return
    if received.chat and not chats.bound_here(centre, received):
        return
    # In a surge, these must not take the channel's whole day. Whoever misses one gets it after a later message.
    most = int(centre.channels.get(received.channel, 1) * SHARE_OF_CHANNEL * SHARED_OVER.total_seconds())
    share, own = f"strangers:replies:{received.channel}", f"stranger:{received.channel}:{received.sender}"
    daily = named(received.channel).most_a_day
    if (
        not centre.is_spent(share)
        and centre.used(own, REPLY_EVERY) == 0
        and (daily is None or centre.allowance(f"{share}:daily", int(daily * SHARE_OF_DAY), REPLY_EVERY))
        and centre.allowance(share, max(most, 1), SHARED_OVER)
    ):
        centre.allowance(own, 1, REPLY_EVERY)
        # In an agency's own chat, they must not believe that their tap has acknowledged anything.
        message = Message("report/to_outsider" if received.chat else "report/to_stranger", unproved=received.unproved)
        address, name = received.chat or received.sender, received.chat_title or received.sender
        sending.Mailing(centre, message, Priority.DIGEST).to_address(
            received.channel, address, name, group=bool(received.chat)
        )
