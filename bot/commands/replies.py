"""Sending the reply to a message: where it goes, and when there must be none."""

from dataclasses import replace

from bot.centre import floods, post
from bot.centre.message import Message
from bot.commands.turn import Turn
from bot.delivery.contract import Priority


def send(turn: Turn, reply: Message) -> None:
    centre, received = turn.centre, turn.received
    if floods.is_flooding(centre, received):
        return
    if received.chat and turn.openly:
        reply.extras = replace(reply.extras, thread=received.thread)
        mailing = post.Mailing(centre, reply, Priority.REPLY)
        mailing.to_address(received.channel, received.chat, received.chat_title, group=True, asker=turn.person)
    else:
        mailing = post.Mailing(centre, reply, Priority.REPLY)
        mailing.to_person(turn.person, post.channels_from(centre, turn.person, received.channel))
