"""Putting messages in the outbox, each worded for the channel that will carry it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from sqlmodel import col

from bot.centre.context import Centre
from bot.centre.message import Message
from bot.delivery import outbox, parcels
from bot.delivery.contract import SMS
from bot.delivery.outbox import Priority, Route
from bot.delivery.splitting import top
from bot.wording import Medium
from store import Chat, Outage, Person, Sent


def addresses(centre: Centre, person: Person) -> dict[str, str]:
    """The person's addresses on the channels that are set up, first channel first."""
    usable = centre.channels.keys() - ({SMS} if person.sms_stopped else set())
    return {channel: at for channel, at in person.addresses.items() if channel in usable and person.active}


def channels_from(centre: Centre, person: Person, first: str) -> list[str]:
    return sorted(addresses(centre, person), key=lambda channel: channel != first)


def channels_down(centre: Centre) -> set[str]:
    return {outage.channel for outage in centre.all(Outage, Outage.declared)}


def chats_of(centre: Centre, groups: Iterable[str]) -> list[Chat]:
    """The chats bound to any of these groups, once each."""
    chats = centre.all(Chat, col(Chat.group).in_(list(groups)), col(Chat.channel).in_(list(centre.channels)))
    return list({(chat.channel, chat.address): chat for chat in chats}.values())


class Mailing:
    """One message on its way to any number of recipients."""

    def __init__(self, centre: Centre, message: Message, priority: Priority = Priority.NORMAL) -> None:
        self._centre = centre
        self._message = message
        self._details: dict[str, Any] = {"template": message.template, "about": message.about, "priority": priority}
        self._details["incident_id"] = centre.incident_id
        self._details["attachment_id"] = message.attachment_id
        self._worded: dict[Medium, Route] = {}
        self.down = channels_down(centre)

    def _route(self, medium: Medium, address: str) -> Route:
        if medium not in self._worded:
            self._worded[medium] = self._word(medium)
        return replace(self._worded[medium], address=address)

    def _word(self, medium: Medium) -> Route:
        message, wording = self._message, self._centre.wording
        text, unmasked, rest = message.render(wording, medium), None, None
        if message.has_secrets:
            unmasked = message.render(wording, medium, masked=False)
        elif medium.channel == SMS and message.budget:
            page, rest = top(text, message.budget)
            text = Message("menu/page", text=page, more=True).render(wording, medium) if rest else text
        extras = parcels.stored(message.extras_for(wording, medium))
        return Route(medium.channel, "", text, unmasked if unmasked != text else None, rest or None, extras)

    def to_person(self, person: Person, channels: Sequence[str], call_id: int | None = None) -> None:
        """Sends on the first of these channels; the others stand in, in turn, if it fails."""
        known = addresses(self._centre, person)
        carrying = [channel for channel in channels if channel != SMS or not self._message.attachment_id]
        routes = [self._route(Medium(channel), known[channel]) for channel in carrying]
        self._queue(routes, recipient=person.name, person_id=person.id, call_id=call_id)

    def to_address(self, channel: str, address: str, name: str, *, group: bool) -> None:
        """Sends to a group chat, or to someone who is not on the roster."""
        route = self._route(Medium(channel, group), address)
        self._queue([route], recipient=f"#{name}" if group else name, to_group=group)

    def _queue(self, routes: list[Route], **details: Any) -> None:
        if routes:
            centre = self._centre
            route_around(
                centre, outbox.queue(centre.session, centre.now, routes, **self._details, **details), self.down
            )


def route_around(centre: Centre, sent: Sent | None, down: set[str]) -> None:
    """Gives a message that is queued on a dead channel a stand-in on the first live one."""
    while sent and sent.channel in down:
        sent = outbox.fall_back(centre.session, centre.now, sent)


def tell(
    centre: Centre,
    people: Iterable[Person],
    message: Message,
    priority: Priority = Priority.NORMAL,
    *,
    everywhere: bool = False,
) -> None:
    """Tells each person once, on their first channel; with `everywhere`, on every channel they have."""
    mailing = Mailing(centre, message, priority)
    for person in {person.id: person for person in people}.values():
        for channels in ways(list(addresses(centre, person)), everywhere=everywhere):
            mailing.to_person(person, channels)


def ways(channels: list[str], *, everywhere: bool) -> list[list[str]]:
    """One copy for each channel, or a single copy with the later channels in reserve."""
    return [[channel] for channel in channels] if everywhere else [channels]


def tell_chats(centre: Centre, groups: Iterable[str], message: Message, priority: Priority = Priority.NORMAL) -> None:
    mailing = Mailing(centre, message, priority)
    for chat in chats_of(centre, groups):
        mailing.to_address(chat.channel, chat.address, chat.title, group=True)
