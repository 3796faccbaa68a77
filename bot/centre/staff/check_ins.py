"""Field check-ins: someone out alone must be heard from at intervals, and silence is escalated."""

from datetime import timedelta

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, PersonRetired, on
from bot.centre.core.message import Message
from bot.centre.escalation.moves import Do, Tell
from bot.centre.escalation.policy import Policy, Rung
from bot.delivery.contract import Priority
from store import CheckIn, Person, Received, ReceivedKind

SHORTEST = timedelta(minutes=10)


def of(centre: Centre, person: Person) -> CheckIn | None:
    return centre.pending(CheckIn).get(person.id)


def begin(centre: Centre, by: Person, person: Person, every: timedelta) -> CheckIn:
    # An exercise must not take over the watch on someone who is really out alone.
    if (running := of(centre, person)) and not centre.is_exercise(running.incident_id):
        centre = centre.resuming(running)
    elif running:
        SILENCE.stop(centre, running)
    watch = centre.session.merge(
        CheckIn(
            person_id=person.id,
            incident_id=centre.incident_id,
            watcher_id=by.id,
            every=every,
            heard_at=centre.now,
            misses=0,
        )
    )
    centre.session.flush()
    centre.session.refresh(watch)
    SILENCE.start(centre, watch)
    sending.tell(centre, people.without([person], by), Message("checkin/begun_for_you", watch=watch))
    return watch


def end(centre: Centre, by: Person, person: Person) -> bool:
    watch = of(centre, person)
    if watch:
        centre = centre.resuming(watch)
        searching = _alarmed(centre, watch, watch.misses) if watch.misses > 1 else []
        sending.tell(
            centre,
            people.without([person, watch.watcher, *searching], by),
            Message("checkin/ended", people=[person], by=by),
        )
        SILENCE.stop(centre, watch)
        centre.session.delete(watch)
    return watch is not None


def heard_from(centre: Centre, person: Person, received: Received) -> Message | None:
    """Any message shows that they are well; but once they have been asked, a phone's automatic reply must not."""
    watch = of(centre, person)
    if watch is None:
        return None
    if watch.misses and received.kind == ReceivedKind.REPORT:
        return Message("checkin/still_owed")
    missed, watch.misses, watch.heard_at = watch.misses, 0, centre.now
    SILENCE.start(centre, watch)
    if missed > 1:
        sending.tell(centre.resuming(watch), _alarmed(centre, watch, missed), Message("checkin/found", watch=watch))
    return None


def _alarmed(centre: Centre, watch: CheckIn, misses: int) -> list[Person]:
    first = people.without([watch.watcher, *people.desk(centre)], watch.person)
    return people.without([*first, *people.controllers(centre)], watch.person) if misses > 2 or not first else first


def _count_miss(centre: Centre, watch: CheckIn) -> None:
    watch.misses += 1
    if watch.misses == 2:
        logs.write(centre, watch.watcher, centre.words("checkin/log_entry", watch=watch))


def _searchers(centre: Centre, watch: CheckIn) -> list[Person]:
    return _alarmed(centre, watch, watch.misses)


SILENCE = Policy(
    subject=lambda watch: str(watch.person_id),
    load=lambda centre, subject: centre.session.get(CheckIn, int(subject)),
    until=lambda _watch: False,
    say=lambda _centre, watch, template: Message(template, watch=watch),
    priority=lambda _watch: Priority.URGENT,
    rungs=[
        Rung(
            "check-in",
            lambda _centre, watch: watch.every,
            [
                Do(_count_miss),
                Tell(
                    lambda _, watch: [watch.person],
                    "checkin/ask",
                    everywhere=True,
                    when=lambda this: this.item.misses < 3,
                ),
                Tell(_searchers, "checkin/missed", everywhere=True, when=lambda this: this.item.misses == 3),
                Tell(_searchers, "checkin/missed", when=lambda this: this.item.misses not in (1, 3)),
            ],
            every=lambda centre, watch: centre.plan.shifts.check_in_grace if watch.misses < 3 else watch.every,
        )
    ],
    end=Rung(
        "check-in.long-missed",
        lambda centre, watch: watch.every + 2 * centre.plan.shifts.check_in_grace + centre.plan.lapses.chases,
        [Tell(_searchers, "checkin/given_up", everywhere=True)],
    ),
)


@on(PersonRetired)
def _end_with_person(centre: Centre, retired: PersonRetired) -> None:
    end(centre, retired.by, retired.person)


@on(IncidentClosed)
def _end_with_exercise(centre: Centre, closed: IncidentClosed) -> None:
    """They are told, since someone who is still out must not believe that they are being watched."""
    if closed.incident.exercise:
        for watch in centre.all(CheckIn, CheckIn.incident_id == closed.incident.id):
            end(centre, closed.by, watch.person)
