"""Group chats that get a group's notices and tasks."""

from sqlmodel import col

from bot.centre.core import logs
from bot.centre.core.context import Centre
from bot.delivery import outbox
from store import Chat, Person, Received, Sent


def bound_here(centre: Centre, received: Received) -> list[Chat]:
    return centre.all(Chat, Chat.channel == received.channel, Chat.address == received.chat) if received.chat else []


def bind(centre: Centre, by: Person, received: Received, address: str, groups: list[str]) -> list[str]:
    """Returns all the groups that the chat now has."""
    had = [chat.group for chat in bound_here(centre, received)]
    for group in groups:
        if group not in had:
            centre.add(Chat(channel=received.channel, address=address, title=received.chat_title, group=group))
    logs.write(centre, by, centre.words("chat/bound_entry", title=received.chat_title, groups=groups))
    return list(dict.fromkeys([*had, *groups]))


def unbind(centre: Centre, by: Person, received: Received) -> list[str]:
    """Returns the groups that the chat had."""
    bound = bound_here(centre, received)
    for chat in bound:
        centre.session.delete(chat)
    if bound:
        outbox.withdraw(
            centre.session, centre.now, col(Sent.channel) == received.channel, col(Sent.address) == received.chat
        )
        logs.write(centre, by, centre.words("chat/unbound_entry", title=received.chat_title))
    return [chat.group for chat in bound]


def move(centre: Centre, channel: str, old: str, new: str) -> None:
    """A group has become a supergroup: its bindings, and what is queued for it, follow."""
    already = {chat.group for chat in centre.all(Chat, Chat.channel == channel, Chat.address == new)}
    for chat in centre.all(Chat, Chat.channel == channel, Chat.address == old):
        if chat.group in already:
            centre.session.delete(chat)
        else:
            chat.address = new
    for sent in outbox.queued(centre.session, col(Sent.channel) == channel, col(Sent.address) == old):
        sent.address = new
