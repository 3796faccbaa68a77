"""What a rung of an escalation policy can do: ask again, call deputies, tell someone, or change the item."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.escalation import recipients
from bot.centre.escalation.policy import Round
from store import Call, Person, SentKind

Readers = Callable[[Centre, Any], Iterable[Person | None]]


def has_covers(this: Round) -> bool:
    return bool(this.covers)


@dataclass(frozen=True)
class ForEachItem:
    when: Callable[[Round], object] = field(default=lambda _round: True, kw_only=True)

    def make(self, rounds: Sequence[Round]) -> None:
        for this in filter(self.when, rounds):
            self._make(this, this.centre, this.item)

    def _make(self, this: Round, centre: Centre, item: Any) -> None:
        raise NotImplementedError


@dataclass(frozen=True)
class AskAgain(ForEachItem):
    """Asks the silent again, on every channel that they have."""

    groups: Callable[[Any], list[str]] = lambda _item: []
    """Whose group chats get it too."""

    def _make(self, this: Round, centre: Centre, item: Any) -> None:
        if recipients.anyone_silent(centre, item.ref):
            logs.record(centre, item.ref, "repeated")
            policy = this.policy
            policy.ask_again(centre, item)
            if groups := self.groups(item):
                sending.tell_chats(centre, groups, policy.words_again(centre, item), policy.priority(item))


@dataclass(frozen=True)
class CallDeputies(ForEachItem):
    of: Callable[[Centre, str], list[Call]] = recipients.silent

    def _make(self, this: Round, centre: Centre, item: Any) -> None:
        this.covers += this.policy.call_deputies(centre, item, self.of(centre, item.ref))


@dataclass(frozen=True)
class Tell(ForEachItem):
    readers: Readers
    template: str
    facts: Callable[[Round], dict[str, Any]] = lambda _round: {}
    everywhere: bool = False
    escalates: bool = False
    """The item's history then says to whom the silence was reported."""

    def _make(self, this: Round, centre: Centre, item: Any) -> None:
        readers = list(filter(None, self.readers(centre, item)))
        if self.escalates:
            logs.record(centre, item.ref, "escalated", note=", ".join(person.name for person in readers))
        message = this.policy.say(centre, item, self.template, **self.facts(this)).as_kind(SentKind.CHASE)
        sending.tell(centre, readers, message, this.policy.priority(item), everywhere=self.everywhere)


@dataclass(frozen=True)
class Do(ForEachItem):
    act: Callable[[Centre, Any], object]

    def _make(self, this: Round, centre: Centre, item: Any) -> None:
        self.act(centre, item)


def who_is_missing(this: Round) -> dict[str, Any]:
    """The facts for a message that names the silent, and whoever was called in their place."""
    calls = recipients.silent(this.centre, this.item.ref)
    silent = people.without((call.person for call in calls), *this.deputies)
    said = {call.person_id: call.said for call in calls if call.said_id}
    return {"silent": silent, "said": said, "deputies": this.deputies, "covers": this.covers}
