"""Sending the reply to a message: where it goes, and when there must be none."""

from collections.abc import Sequence
from dataclasses import replace

from bot.centre.channels import chats
from bot.centre.core import sending
from bot.centre.core.message import Message
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import rate_limits
from bot.channels import abilities
from bot.commands.pipeline.turn import Turn
from bot.delivery.contract import Priority


def joined(outcomes: Sequence[Message]) -> Message:
    """One reply for several items. Only the last step to be closed says how many are left."""
    for earlier in [each for each in outcomes if "left" in each.facts][:-1]:
        earlier.facts["left"] = 0
    return outcomes[0].then(*outcomes[1:])


def send(turn: Turn, reply: Message) -> None:
    centre, received = turn.centre, turn.received
    if received.automatic or rate_limits.is_flooding(centre, received):
        return
    if abilities(received.channel).letters:
        reply.answers = {received.channel: received.platform_id}
    if received.chat and turn.openly:
        reply.veil = Sight(centre, chats=chats.bound_here(centre, received)).veil
        reply.extras = replace(reply.extras, thread=received.thread)
        mailing = sending.Mailing(centre, reply, Priority.REPLY)
        mailing.to_address(received.channel, received.chat, received.chat_title, group=True, asker=turn.person)
    else:
        reply.veil = Sight.of(centre, turn.person).veil
        mailing = sending.Mailing(centre, reply, Priority.REPLY)
        if abilities(received.channel).signed_in:
            mailing.on_screen(turn.person, received)
        else:
            mailing.to_person(turn.person, sending.channels_from(centre, turn.person, received.channel))
