"""Sending the reply to a message: where it goes, how much of it, and when there must be none."""

from datetime import timedelta

from bot.centre import floods, post
from bot.centre.message import Message
from bot.commands.turn import Turn
from bot.delivery.contract import SMS
from bot.delivery.outbox import Priority
from bot.delivery.splitting import top
from bot.wording import Medium
from store import Remainder

PAGE_SEGMENTS = 4
MORE_FOR = timedelta(hours=1)


def send(turn: Turn, reply: Message, *, paged: bool = False) -> None:
    centre, received = turn.centre, turn.received
    if floods.is_flooding(centre, received):
        return
    if paged and received.channel == SMS and not reply.has_secrets:
        reply = _first_page(turn, reply)
    mailing = post.Mailing(centre, reply, Priority.REPLY)
    if received.chat and turn.openly:
        mailing.to_address(received.channel, received.chat, received.chat_title, group=True)
    else:
        channels = post.addresses(centre, turn.person)
        mailing.to_person(turn.person, sorted(channels, key=lambda channel: channel != received.channel))


def _first_page(turn: Turn, reply: Message) -> Message:
    centre = turn.centre
    page, rest = top(reply.render(centre.wording, Medium(SMS)), PAGE_SEGMENTS)
    centre.session.merge(Remainder(person_id=turn.person.id, text=rest, expires_at=centre.now + MORE_FOR))
    return Message("menu/page", about=reply.about, text=page, more=True) if rest else reply


def next_page(turn: Turn) -> Message | None:
    left = turn.centre.session.get(Remainder, turn.person.id)
    if left and left.text and left.expires_at >= turn.centre.now:
        return Message("menu/page", text=left.text, more=False)
    return None
