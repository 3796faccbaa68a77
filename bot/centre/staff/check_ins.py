"""Field check-ins: someone out alone must be heard from at intervals, and silence is escalated."""

from datetime import timedelta

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.delivery.contract import Priority
from store import CheckIn, Deadline, Person, Received, ReceivedKind

SHORTEST = timedelta(minutes=10)


def of(centre: Centre, person: Person) -> CheckIn | None:
    return centre.pending(CheckIn).get(person.id)


def begin(centre: Centre, by: Person, person: Person, every: timedelta) -> CheckIn:
    watch = centre.session.merge(
        CheckIn(person_id=person.id, watcher_id=by.id, every=every, heard_at=centre.now, misses=0)
    )
    centre.session.flush()
    centre.session.refresh(watch)
    _miss.after(centre, str(person.id), every)
    sending.tell(centre, people.without([person], by), Message("checkin/begun_for_you", watch=watch))
    return watch


def end(centre: Centre, by: Person, person: Person) -> bool:
    watch = of(centre, person)
    if watch:
        searching = _alarmed(centre, watch, watch.misses) if watch.misses > 1 else []
        sending.tell(
            centre,
            people.without([person, watch.watcher, *searching], by),
            Message("checkin/ended", people=[person], by=by),
        )
        centre.session.delete(watch)
        _miss.cancel(centre, str(person.id))
    return watch is not None


def heard_from(centre: Centre, person: Person, received: Received) -> Message | None:
    """Any message shows that they are well; but once they have been asked, a phone's automatic reply must not."""
    watch = of(centre, person)
    if watch is None:
        return None
    if watch.misses and received.kind == ReceivedKind.REPORT:
        return Message("checkin/still_owed")
    missed, watch.misses, watch.heard_at = watch.misses, 0, centre.now
    _miss.after(centre, str(person.id), watch.every)
    if missed > 1:
        sending.tell(centre, _alarmed(centre, watch, missed), Message("checkin/found", watch=watch))
    return None


def _alarmed(centre: Centre, watch: CheckIn, misses: int) -> list[Person]:
    first = people.without([watch.watcher, *people.desk(centre)], watch.person)
    return people.without([*first, *people.controllers(centre)], watch.person) if misses > 2 or not first else first


@timer("check-in")
def _miss(centre: Centre, due: Deadline) -> None:
    watch = centre.session.get_one(CheckIn, int(due.subject))
    watch.misses += 1
    if watch.misses < 3:
        sending.tell(centre, [watch.person], Message("checkin/ask", watch=watch), Priority.URGENT, everywhere=True)
    if watch.misses > 1:
        alarm = Message("checkin/missed", watch=watch)
        sending.tell(
            centre, _alarmed(centre, watch, watch.misses), alarm, Priority.URGENT, everywhere=watch.misses == 3
        )
    if watch.misses == 2:
        logs.write(centre, watch.watcher, centre.words("checkin/log_entry", watch=watch))
    _miss.after(centre, due.subject, centre.plan.shifts.check_in_grace if watch.misses < 3 else watch.every)
