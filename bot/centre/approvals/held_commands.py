"""Holding a command until someone senior agrees to it: an outgoing message, or a new deadline."""

from datetime import datetime
from typing import Any

from bot.centre.core import logs, people, permissions, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from store import Deadline, Event, Person, Received, Release


def _message(template: str, release: Release, **facts: Any) -> Message:
    return Message(template, about=release.received.ref, release=release, received=release.received, **facts).whole()


def hold(
    centre: Centre, received: Received, command: str, said_at: datetime, summary: str, deciders: list[Person]
) -> Message:
    ids = [person.id for person in deciders]
    release = centre.add(
        Release(received_id=received.id, command=command, said_at=said_at, summary=summary, decider_ids=ids)
    )
    logs.record(centre, received.ref, "held", received.person, summary)
    sending.tell(centre, deciders, _message("release/ask", release))
    _chase.after(centre, received.ref, centre.plan.cascade.repeat)
    return _message("release/held", release, deciders=deciders)


def awaiting(centre: Centre, person: Person) -> list[Received]:
    return [release.received for release in held_for(centre, person)]


def held_for(centre: Centre, person: Person) -> list[Release]:
    return [release for release in centre.all(Release) if person.id in release.decider_ids]


def find(centre: Centre, received: Received, by: Person) -> Release:
    release = centre.session.get(Release, received.id)
    if release is None:
        raise Refusal("release/nothing", ref=received.ref)
    permissions.require_may_agree(centre.plan, by, release)
    return release


def settle(centre: Centre, release: Release, by: Person, what: str, note: str) -> None:
    logs.record(centre, release.received.ref, what, by, note)
    timers.cancel_all(centre, release.received.ref)
    centre.session.delete(release)


def agreed_by(centre: Centre, received: Received) -> Person | None:
    event = centre.last(Event, Event.ref == received.ref, Event.what == "let_go")
    return event.person if event else None


@timer("release.chase")
def _chase(centre: Centre, due: Deadline) -> None:
    release = centre.session.get_one(Release, int(due.subject[1:]))
    deciders = [centre.session.get_one(Person, number) for number in release.decider_ids]
    sending.tell(centre, deciders, _message("release/ask", release), everywhere=True)
    asker = people.without(filter(None, [release.received.person]), *deciders)
    sending.tell(centre, asker, _message("release/slow", release, deciders=deciders))
