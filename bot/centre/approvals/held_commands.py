"""Holding a command until someone senior agrees to it: an outgoing message, or a new deadline."""

from datetime import datetime
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, permissions, posts, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, PostPassed, TaskClosed, on
from bot.centre.core.message import Message, Refusal
from bot.centre.escalation.moves import Do, Tell
from bot.centre.escalation.policy import Policy, Rung, from_plan
from bot.delivery import outbox
from bot.plan.wording.translations import translations_of
from store import Event, Person, Received, Release, Sent, SentKind


def _say(_centre: Centre, release: Release, template: str, **facts: Any) -> Message:
    return Message(template, about=release.ref, release=release, received=release.received, **facts).whole()


def hold(
    centre: Centre,
    received: Received,
    command: str,
    said_at: datetime,
    summary: str,
    deciders: list[Person],
    **details: Any,
) -> Message:
    """`details` are further columns of Release."""
    release = Release(received_id=received.id, command=command, said_at=said_at, summary=summary, **details)
    release.translations = translations_of(summary)
    logs.record(centre, received.ref, "held", received.person, summary)
    _ask(centre, centre.add(release), deciders)
    AGREEMENT.start(centre, release)
    return _say(centre, release, "release/held", deciders=deciders)


def _ask(centre: Centre, release: Release, deciders: list[Person]) -> None:
    release.decider_ids = [person.id for person in deciders]
    sending.tell(centre, deciders, _say(centre, release, "release/ask"))


def awaiting(centre: Centre, person: Person) -> list[Received]:
    return [release.received for release in held_for(centre, person)]


def held_for(centre: Centre, person: Person) -> list[Release]:
    return [release for release in centre.all(Release) if person.id in release.decider_ids]


def find(centre: Centre, received: Received, by: Person) -> Release:
    release = centre.session.get(Release, received.id)
    if release is None:
        lapse = centre.last(Event, Event.ref == received.ref, Event.what == "lapsed")
        raise Refusal("release/too_late" if lapse else "release/nothing", ref=received.ref, lapse=lapse)
    permissions.require_may_agree(centre.plan, by, release)
    return release


def settle(centre: Centre, release: Release, by: Person | None, what: str, note: str) -> None:
    logs.record(centre, release.received.ref, what, by, note)
    timers.cancel_all(centre, release.received.ref)
    centre.session.delete(release)
    centre.session.flush()


def agreed_by(centre: Centre, received: Received) -> list[Person]:
    agreements = centre.all(Event, Event.ref == received.ref, Event.what == "let_go")
    return [event.person for event in agreements if event.person]


def _deciders(centre: Centre, release: Release) -> list[Person]:
    return centre.all(Person, col(Person.id).in_(release.decider_ids))


def _lapse(centre: Centre, release: Release, why: str, by: Person | None = None) -> Message:
    """`why` names a block of release.j2. The asker is told, unless it is their own doing. Returns that news."""
    reason = centre.translated(f"release/{why}", release=release)
    news = _say(centre, release, "release/lapsed", why=reason).as_kind(SentKind.OUTCOME)
    outbox.withdraw(centre.session, centre.now, col(Sent.about) == release.ref)
    sending.tell(centre, people.without(filter(None, [release.received.person]), by), news)
    settle(centre, release, by, "lapsed", reason)
    return news


AGREEMENT = Policy(
    load=lambda centre, ref: centre.session.get(Release, int(ref[1:])),
    until=lambda _release: False,
    say=_say,
    rungs=[
        Rung(
            "release.chase",
            from_plan("cascade.repeat"),
            [
                Tell(_deciders, "release/ask", everywhere=True),
                Tell(
                    lambda _centre, release: [release.received.person],
                    "release/slow",
                    lambda this: {"deciders": _deciders(this.centre, this.item)},
                ),
            ],
        )
    ],
    end=Rung(
        "release.lapse",
        from_plan("lapses.held_commands"),
        [Do(lambda centre, release: _lapse(centre, release, "undecided"))],
    ),
    lapses=True,
)


@on(TaskClosed)
def _end_with_task(centre: Centre, closed: TaskClosed) -> None:
    for release in [each for each in centre.pending(Release).values() if each.about == closed.task.ref]:
        _lapse(centre, release, "task_closed", closed.by)


@on(IncidentClosed)
def _end_with_incident(centre: Centre, closed: IncidentClosed) -> None:
    for release in [each for each in centre.pending(Release).values() if each.incident_id == closed.incident.id]:
        _lapse(centre, release, "incident_closed", closed.by)


@on(PostPassed)
def _pass_on_with_post(centre: Centre, passed: PostPassed) -> None:
    for release in list(centre.pending(Release).values()):
        is_asked = passed.giver.id in release.decider_ids and passed.taker.id not in release.decider_ids
        if is_asked and passed.brings(centre, release.incident_id):
            # Someone who was asked only as a reserve has no say once the post is back.
            stays = [each for each in release.decider_ids if each != passed.giver.id or posts.own(passed.giver)]
            release.decider_ids = [*stays, passed.taker.id]
            sending.tell(centre.resuming(release.received), [passed.taker], _say(centre, release, "release/ask"))


@on(PersonRetired)
def _end_or_pass_on(centre: Centre, retired: PersonRetired) -> None:
    leaver, notes = retired.person, retired.leftovers.notes
    for release in list(centre.pending(Release).values()):
        if release.received.person_id == leaver.id:
            notes.append(_lapse(centre, release, "asker_left", retired.by))
        elif release.decider_ids == [leaver.id]:
            deciders = people.without(people.controllers(centre), leaver)
            _ask(centre, release, deciders)
            notes.append(_say(centre, release, "release/held", deciders=deciders))
        elif leaver.id in release.decider_ids:
            release.decider_ids = [each for each in release.decider_ids if each != leaver.id]
