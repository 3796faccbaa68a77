"""Putting messages in the outbox, each worded for the channel that will carry it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from sqlmodel import col

from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.references import KINDS
from bot.channels import abilities
from bot.delivery import outbox, outgoing
from bot.delivery.contract import Priority
from bot.delivery.outbox import Route
from bot.delivery.splitting import top
from bot.plan.wording import Medium
from store import Chat, Outage, Person, Sent


def addresses(centre: Centre, person: Person) -> dict[str, str]:
    """The person's addresses on the channels that are set up, first channel first."""
    usable = person.usable_addresses if person.active else {}
    return {channel: at for channel, at in usable.items() if channel in centre.channels}


def channels_from(centre: Centre, person: Person, first: str) -> list[str]:
    return sorted(addresses(centre, person), key=lambda channel: channel != first)


def channels_down(centre: Centre) -> set[str]:
    return {channel for channel, outage in centre.pending(Outage).items() if outage.declared}


def chats_of(centre: Centre, groups: Iterable[str]) -> list[Chat]:
    """The chats bound to any of these groups, once each."""
    groups = people.in_play(groups, exercise=centre.is_drill(centre.incident_id))
    chats = centre.all(Chat, col(Chat.group).in_(groups), col(Chat.channel).in_(list(centre.channels)))
    return list({(chat.channel, chat.address): chat for chat in chats}.values())


def _incident_of(centre: Centre, message: Message) -> int | None:
    """A real task is chased unmarked during an exercise, and an exercise's debrief is marked after it."""
    kind = KINDS.get(message.about[0]) if message.about else None
    item = centre.session.get(kind, int(message.about[1:])) if kind and message.about else None
    if item and (item.incident_id or centre.is_drill(centre.incident_id)):
        incident_id = item.incident_id
    else:
        incident_id = centre.incident_id
    return None if message.exercise is False and centre.is_drill(incident_id) else incident_id


class Mailing:
    """One message on its way to any number of recipients."""

    def __init__(self, centre: Centre, message: Message, priority: Priority = Priority.NORMAL) -> None:
        self._centre = centre
        self._message = message
        self._details: dict[str, Any] = {"template": message.template, "about": message.about, "priority": priority}
        incident_id = _incident_of(centre, message)
        marked = centre.is_drill(incident_id) if message.exercise is None else message.exercise
        self._mark = centre.words("incident/mark") if marked else ""
        self._details |= {"incident_id": incident_id, "attachment_id": message.attachment_id, "mark": self._mark}
        self._worded: dict[Medium, Route] = {}
        self.down = channels_down(centre)

    def _route(self, medium: Medium, address: str) -> Route:
        if medium not in self._worded:
            self._worded[medium] = self._word(medium)
        return replace(self._worded[medium], address=address)

    def _word(self, medium: Medium) -> Route:
        message, wording = self._message, self._centre.wording
        text, unmasked, rest = f"{self._mark} {message.render(wording, medium)}".strip(), None, None
        if message.has_secrets:
            unmasked = f"{self._mark} {message.render(wording, medium, masked=False)}".strip()
        elif medium.abilities.metered and message.budget:
            page, rest = top(text, medium.channel, message.budget)
            text = Message("menu/page", text=page, more=True).render(wording, medium) if rest else text
        extras = outgoing.stored(message.extras_for(wording, medium))
        return Route(medium.channel, "", text, unmasked if unmasked != text else None, rest or None, extras)

    def to_person(self, person: Person, channels: Sequence[str], call_id: int | None = None) -> None:
        """Sends on the first of these channels; the others stand in, in turn, if it fails."""
        known = addresses(self._centre, person)
        carrying = [channel for channel in channels if abilities(channel).files or not self._message.attachment_id]
        routes = [self._route(Medium(channel, language=person.language), known[channel]) for channel in carrying]
        self._queue(routes, recipient=person.name, person_id=person.id, call_id=call_id)

    def to_address(self, channel: str, address: str, name: str, *, group: bool, asker: Person | None = None) -> None:
        """Sends to a group chat, or to someone who is not on the roster. If the chat refuses it, `asker` gets it."""
        routes = [self._route(Medium(channel, group), address)]
        if asker and channel in asker.addresses:
            medium = Medium(channel, language=asker.language)
            note = Message("chat/cannot_post", title=name).render(self._centre.wording, medium)
            private = self._route(medium, asker.addresses[channel])
            routes.append(replace(private, text=f"{private.text}\n{note}", extras={}, recipient=asker.name))
        self._queue(routes, recipient=f"#{name}" if group else name, to_group=group)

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
    readers: Iterable[Person],
    message: Message,
    priority: Priority = Priority.NORMAL,
    *,
    everywhere: bool = False,
) -> None:
    """Tells each person once, on their first channel; with `everywhere`, on every channel they have."""
    mailing = Mailing(centre, message, priority)
    for person in {person.id: person for person in readers}.values():
        for channels in ways(list(addresses(centre, person)), everywhere=everywhere):
            mailing.to_person(person, channels)


def ways(channels: list[str], *, everywhere: bool) -> list[list[str]]:
    """One copy for each channel, or a single copy with the later channels in reserve."""
    return [[channel] for channel in channels] if everywhere else [channels]


def tell_chats(centre: Centre, groups: Iterable[str], message: Message, priority: Priority = Priority.NORMAL) -> None:
    mailing = Mailing(centre, message, priority)
    for chat in chats_of(centre, groups):
        mailing.to_address(chat.channel, chat.address, chat.title, group=True)
