"""Escalation policies: what is chased, when, and how the chase ends. `moves` has what a rung can do."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property, partial
from operator import attrgetter
from typing import Any, Protocol

from sqlmodel import col

from bot.centre.core import logs, people, permissions, references, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import CallChanged, Unreached
from bot.centre.core.mechanisms import Declaration, Mechanisms
from bot.centre.core.message import Message
from bot.centre.core.timers import Timer
from bot.centre.escalation import batches, recipients
from bot.delivery import deadlines, outbox
from bot.delivery.contract import Priority
from store import Answer, Call, Deadline, Notice, Owed, Person, Sent, SentKind

When = Callable[[Centre, Any], timedelta | datetime | None]
"""For one item: how long from now, or at what time; None for never."""


def from_plan(key: str) -> When:
    """A length of time from the plan, such as `cascade.repeat`."""
    read = attrgetter(key)
    return lambda centre, _item: read(centre.plan)


def at_once(_centre: Centre, _item: Any) -> timedelta:
    return timedelta()


@dataclass(frozen=True)
class Cover:
    """Who was turned to for someone who is silent, refused or cannot be reached."""

    person: Person
    deputies: list[Person]


@dataclass
class Round:
    """One rung being climbed, for one item."""

    centre: Centre
    policy: "Policy"
    item: Any
    covers: list[Cover] = field(default_factory=list)

    @property
    def deputies(self) -> list[Person]:
        """Those called in this round."""
        return [deputy for cover in self.covers for deputy in cover.deputies]


class Move(Protocol):
    def make(self, rounds: Sequence[Round]) -> None: ...


@dataclass(frozen=True)
class Rung:
    name: str
    """Stored with each deadline, so it must never change."""
    after: When
    moves: Sequence[Move] = ()
    every: When | None = None
    by_the_clock: bool = False
    again_for_deputies: bool = False
    """It is climbed again after a deputy is called, so that their silence is noticed too."""


@dataclass(frozen=True)
class Policy(Declaration):
    until: Callable[[Any], bool]
    """Whether the item has what it was waiting for."""
    say: Callable[..., Message]
    """Takes the centre, the item, a template and any further facts."""
    rungs: Sequence[Rung]
    end: Rung | None
    """None: the chase ends with its last rung, and the item stays open."""
    lapses: bool = False
    """After its end, the item can no longer be said yes to."""
    unreached: Rung | None = None
    """Climbed once no channel can carry the item to someone. Its references start with `letter`."""
    letter: str = ""
    priority: Callable[[Any], Priority] = lambda _item: Priority.NORMAL
    first_words: Callable[[Any, bool], Message] | None = None
    """For `ask`. It takes the item, and whether its reader must answer."""
    again: str = ""
    """The template that asks the silent again."""
    batch_timer: str = ""
    """Names the timer that asks thousands in batches. Without one, all are asked at once."""
    to_deputy: Callable[[Any], str | None] = lambda _item: None
    """The template that calls a deputy. None: nobody can stand in."""
    sender: Callable[[Any], Person | None] = lambda _item: None
    """Who is never called as a deputy."""
    subject: Callable[[Any], str] = attrgetter("ref")
    load: Callable[[Centre, str], Any] = references.find
    together: bool = False
    """Items that fall due at once climb a rung together, so that a move can send one message for all."""

    def __post_init__(self) -> None:
        if self.end is None and any(rung.every for rung in self.rungs):
            raise ValueError("a chase that repeats must say how it ends")

    @cached_property
    def _timers(self) -> dict[str, Timer]:
        batching = {self.batch_timer: Timer(self.batch_timer, self._next_batch)} if self.batch_timer else {}
        return batching | {
            rung.name: Timer(
                rung.name, partial(self._climb, rung), rung.by_the_clock, expiry=self.lapses and rung is self.end
            )
            for rung in filter(None, [*self.rungs, self.unreached, self.end])
        }

    def register(self, mechanisms: Mechanisms) -> None:
        mechanisms.timers |= self._timers
        mechanisms.listeners[Unreached].append(self._on_unreached)

    def start(self, centre: Centre, *items: Any) -> None:
        """Starts the chase of each item, or starts it again, in the item's own scope."""
        if wanted := [deadline for item in items for deadline in self._first_deadlines(centre.resuming(item), item)]:
            deadlines.set_many(centre.session, wanted)

    def _first_deadlines(self, centre: Centre, item: Any) -> list[Deadline]:
        moments = {rung.name: moment for rung in self.rungs if (moment := _moment(centre, item, rung.after))}
        if self.end and (ends_at := _moment(centre, item, self.end.after)):
            # However long a plan makes its waits, each rung is climbed once.
            moments[self.end.name] = ends_at if self.lapses else max([ends_at, *moments.values()])
        its: dict[str, Any] = {"subject": self.subject(item), "incident_id": centre.incident_id}
        return [Deadline(kind=kind, due_at=moment, **its) for kind, moment in moments.items()]

    def resume(self, centre: Centre, item: Any) -> None:
        """Climbs again each rung that has been passed. Those still to come keep their times."""
        wanted = self._first_deadlines(centre.resuming(item), item)
        if passed := [each for each in wanted if not deadlines.find(centre.session, each.kind, each.subject)]:
            deadlines.set_many(centre.session, passed)

    def stop(self, centre: Centre, item: Any) -> None:
        deadlines.cancel(centre.session, self.subject(item), *self._timers)

    def ask(self, centre: Centre, item: Any, chased: list[Person], told: list[Person]) -> None:
        """For the first time. Those who are `told` need not answer."""
        for group, must_answer in ((chased, True), (told, False)):
            batches.owe_first(centre, item.ref, group, chased=must_answer)
            # Whom a command reaches is judged now, although most of them may wait for a later batch.
            words = self._words(centre, item, Owed.FIRST, must_answer)
            centre.reach.add(people=group, message=words, exercise=sending.scope_of(centre, words).exercise)
            centre.reach.told.update(person.id for person in group)
        self._ask_owed(centre, item, is_first=True)

    def ask_again(self, centre: Centre, item: Any) -> None:
        """The silent, on every channel that they have."""
        batches.owe_again(centre, item.ref)
        self._ask_owed(centre, item, is_first=True)

    def _words(self, centre: Centre, item: Any, owed: Owed, chased: bool) -> Message:
        if owed == Owed.FIRST and self.first_words:
            return self.first_words(item, chased)
        return self.words_again(centre, item)

    def words_again(self, centre: Centre, item: Any) -> Message:
        return self.say(centre, item, self.again).as_kind(SentKind.CHASE).whole()

    def _ask_owed(self, centre: Centre, item: Any, *, is_first: bool) -> None:
        words, most = partial(self._words, centre, item), batches.BATCH if self.batch_timer else None
        if batches.ask_next(centre, item.ref, words, self.priority(item), most=most, is_first=is_first):
            self._timers[self.batch_timer].after(centre.resuming(item), self.subject(item), timedelta())

    def _next_batch(self, centre: Centre, due: Deadline) -> None:
        self._ask_owed(centre, self.load(centre, due.subject), is_first=False)

    def call_deputies(self, centre: Centre, item: Any, missing: list[Call]) -> list[Cover]:
        """Calls each of these people's deputies, once."""
        template = self.to_deputy(item)
        if template is None:
            return [Cover(call.person, []) for call in missing]
        covers = [self._cover(centre, item, call, template) for call in missing if not call.deputy_called]
        for rung in self.rungs if any(cover.deputies for cover in covers) else ():
            if rung.again_for_deputies and (moment := _moment(centre, item, rung.after)):
                self._timers[rung.name].within(centre.resuming(item), self.subject(item), moment - centre.now)
        return covers

    def _cover(self, centre: Centre, item: Any, call: Call, template: str) -> Cover:
        call.deputy_called, called = True, []
        # An urgent notice has reached those who have signed out already.
        wakes = self.priority(item) == Priority.URGENT and not isinstance(item, Notice)
        resting = people.without(people.resting_for(centre, call.person), self.sender(item)) if wakes else []
        for deputy in permissions.deputies_to_call(centre, call.person, self.sender(item)) or resting:
            theirs = recipients.find(centre, call.ref, deputy) or recipients.enter(
                centre, call.ref, deputy, call.person
            )
            if theirs.answer != Answer.NO:
                theirs.in_place_of, theirs.chased = call.person, True
                logs.record(centre, call.ref, "deputy_called", note=deputy.name)
                called.append(theirs)
        # Someone who is coming already is not asked again, if there is now a post to tell them of.
        unanswered = [theirs for theirs in called if not self._stands_in_at_once(centre, item, theirs)]
        if unanswered:
            message = self.say(centre, item, template, absent=call.person)
            recipients.ask(centre, unanswered, message, self.priority(item), everywhere=True)
        return Cover(call.person, [theirs.person for theirs in called])

    def _stands_in_at_once(self, centre: Centre, item: Any, call: Call) -> bool:
        if not (call.answer == Answer.YES and isinstance(item, Notice)):
            return False
        centre.emit(changed := CallChanged(call))
        for note in changed.notes:
            sending.tell(centre, [call.person], note, self.priority(item), everywhere=True)
        return bool(changed.notes)

    def _on_unreached(self, centre: Centre, event: Unreached) -> None:
        if self.unreached and event.ref.startswith(self.letter):
            its = centre.resuming(references.look_up(centre, event.ref))
            self._timers[self.unreached.name].within(its, event.ref, event.wait)

    def _climb(self, rung: Rung, centre: Centre, due: Deadline) -> None:
        subjects = [due.subject, *(deadlines.take_alike(centre.session, due, centre.now) if self.together else ())]
        items = [item for subject in subjects if (item := self.load(centre, subject)) and not self.until(item)]
        for item in items if rung is self.end else ():
            self.stop(centre, item)
            if self.lapses:
                outbox.withdraw(centre.session, centre.now, col(Sent.about) == item.ref)
        rounds = [Round(centre, self, item) for item in items]
        for move in rung.moves:
            move.make(rounds)
        for item in items:
            self._repeat(centre, item, rung)

    def _repeat(self, centre: Centre, item: Any, rung: Rung) -> None:
        moment = _moment(centre, item, rung.every) if rung.every else None
        if moment and self.end:
            # A chase that an earlier release began has no end yet.
            ends_at = self._timers[self.end.name].due_at(centre, self.subject(item))
            if ends_at is None and (ends_at := _moment(centre, item, self.end.after)):
                self._timers[self.end.name].at(centre, self.subject(item), ends_at)
            if ends_at and moment < ends_at:
                self._timers[rung.name].at(centre, self.subject(item), moment)


def _moment(centre: Centre, item: Any, when: When) -> datetime | None:
    value = when(centre, item)
    return centre.now + value if isinstance(value, timedelta) else value
