"""Putting messages in the outbox, each worded for the channel that will carry it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from sqlmodel import col

from bot.centre.core import people, references
from bot.centre.core.context import Centre
from bot.centre.core.events import NewsOvertaken
from bot.centre.core.message import Message
from bot.centre.core.scope import OUTSIDE, Scope
from bot.channels import abilities, in_writing
from bot.delivery import outbox, outgoing
from bot.delivery.contract import Priority
from bot.delivery.outbox import Route
from bot.delivery.splitting import top
from bot.plan.wording import RECORD, Medium
from store import Chat, News, Outage, Person, Received, Sent, Task


def addresses(centre: Centre, person: Person) -> dict[str, str]:
    """Where the person can be written to, on the channels that are set up, first channel first."""
    usable = person.usable_addresses if person.active else {}
    return {channel: usable[channel] for channel in in_writing(usable) if channel in centre.channels}


def channels_from(centre: Centre, person: Person, first: str) -> list[str]:
    return sorted(addresses(centre, person), key=lambda channel: channel != first)


def channels_down(centre: Centre) -> set[str]:
    return {channel for channel, outage in centre.pending(Outage).items() if outage.declared}


def chats_of(centre: Centre, groups: Iterable[str]) -> list[Chat]:
    """The chats bound to any of these groups, once each."""
    groups = people.in_play(groups, exercise=centre.scope.exercise)
    chats = centre.all(Chat, col(Chat.group).in_(groups), col(Chat.channel).in_(list(centre.channels)))
    return list({(chat.channel, chat.address): chat for chat in chats}.values())


def scope_of(centre: Centre, message: Message) -> Scope:
    """A real task is chased unmarked during an exercise, and an exercise's debrief is marked after it."""
    item = references.find(centre, message.about) if message.about else None
    scope = message.scope or (centre.of(item) if item else centre).scope
    # What began outside any incident is still the traffic of the one that is open.
    return centre.real().scope if scope == OUTSIDE else scope


class Mailing:
    """One message on its way to any number of recipients."""

    def __init__(self, centre: Centre, message: Message, priority: Priority = Priority.NORMAL) -> None:
        self._centre = centre
        self._message = message
        self._scope = scope_of(centre, message)
        self._details: dict[str, Any] = {
            "template": message.template,
            "kind": message.kind,
            "about": message.about,
            "priority": priority,
            "incident_id": self._scope.incident_id,
            "attachment_id": message.attachment_id,
        }
        self._is_reply = priority == Priority.REPLY
        self._marks: dict[str | None, str] = {}
        its = replace(centre, scope=self._scope) if centre.scope != self._scope else centre
        beside = its.other_incidents
        self._named = its.incident if beside else None
        others = beside or (centre.open_incidents if centre.has_several else [])
        self._others = tuple((incident.id, incident.name) for incident in others)
        self._worded: dict[Medium, Route] = {}
        self.down = channels_down(centre)
        news = centre.pending(News).values() if (message.about or "").startswith(Task.letter) else ()
        self._with_news_waiting = {each.person_id for each in news if each.waiting_text and each.about == message.about}

    def _mark(self, language: str | None) -> str:
        if (self._scope.exercise or self._named) and language not in self._marks:
            template, medium = "incident/named" if self._named else "incident/mark", replace(RECORD, language=language)
            self._marks[language] = self._centre.wording.render(
                template, medium, {"name": self._named and self._named.name}
            )
        return self._marks.get(language, "")

    def _route(self, medium: Medium, address: str) -> Route:
        if medium not in self._worded:
            self._worded[medium] = self._word(replace(medium, incidents=self._others) if self._others else medium)
        worded: dict[str, Any] = vars(self._worded[medium]) | {"address": address}
        return Route(**worded)

    def _word(self, medium: Medium) -> Route:
        message, wording, mark = self._message, self._centre.wording, self._mark(medium.language)
        text, unmasked, rest = f"{mark} {message.render(wording, medium)}".strip(), None, None
        if message.has_secrets:
            unmasked = f"{mark} {message.render(wording, medium, masked=False)}".strip()
        elif medium.abilities.metered and message.budget:
            page, rest = top(text, medium.channel, message.budget)
            text = Message("menu/page", text=page, more=True).render(wording, medium) if rest else text
        extras = outgoing.stored(message.extras_for(wording, medium))
        return Route(medium.channel, "", text, unmasked if unmasked != text else None, rest or None, extras)

    def to_person(self, person: Person, channels: Sequence[str], call_id: int | None = None) -> None:
        """Sends on the first of these channels; the others stand in, in turn, if it fails."""
        centre = self._centre
        centre.reach.add(people=[person], message=self._message, exercise=self._scope.exercise)
        if self._scope.exercise and not self._is_reply and people.is_public(centre.plan, person):
            return
        centre.reach.told.add(person.id)
        if person.id in self._with_news_waiting:
            centre.emit(NewsOvertaken(person))
        known = addresses(centre, person)
        carrying = [channel for channel in channels if abilities(channel).files or not self._message.attachment_id]
        routes = [self._route(Medium(channel, language=person.language), known[channel]) for channel in carrying]
        self._queue(
            routes, recipient=person.name, person_id=person.id, call_id=call_id, mark=self._mark(person.language)
        )

    def on_screen(self, person: Person, answering: Received) -> None:
        """The page fetches it by the reference of what it answers, so it needs no sender."""
        centre, route = self._centre, self._route(Medium(answering.channel, language=person.language), answering.sender)
        # A private link would be lost with the message's other secrets, so it goes to their phone as well.
        if route.unmasked:
            self.to_person(person, list(addresses(centre, person)))
        details = {"recipient": person.name, "person_id": person.id, "mark": self._mark(person.language)}
        sent = outbox.queue(centre.session, centre.now, [route], **self._details, **details)
        sent.has_buttons = False
        outbox.accepted(centre.session, centre.now, sent, 0, answering.ref)

    def ring(self, person: Person, channel: str, numbers: Sequence[str], call_id: int) -> None:
        """Each number is rung only if the one before it brings no answer. The voice speaks the centre's language."""
        routes = [self._route(Medium(channel), number) for number in numbers]
        self._queue(routes, recipient=person.name, person_id=person.id, call_id=call_id, mark=self._mark(None))

    def to_address(self, channel: str, address: str, name: str, *, group: bool, asker: Person | None = None) -> None:
        """Sends to a group chat, or to someone who is not on the roster. If the chat refuses it, `asker` gets it."""
        routes = [self._route(Medium(channel, group), address)]
        if asker and channel in asker.addresses:
            medium = Medium(channel, language=asker.language)
            note = Message("chat/cannot_post", title=name).render(self._centre.wording, medium)
            private = self._route(medium, asker.addresses[channel])
            routes.append(replace(private, text=f"{private.text}\n{note}", extras={}, recipient=asker.name))
        self._queue(routes, recipient=f"#{name}" if group else name, to_group=group, mark=self._mark(None))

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


def tell_chats(centre: Centre, groups: Sequence[str], message: Message, priority: Priority = Priority.NORMAL) -> None:
    centre.reach.add(people.in_play(groups, exercise=centre.scope.exercise), message=message)
    mailing = Mailing(centre, message, priority)
    for chat in chats_of(centre, groups):
        mailing.to_address(chat.channel, chat.address, chat.title, group=True)
