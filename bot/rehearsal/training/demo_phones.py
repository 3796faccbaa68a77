"""Which phones the room starts with, going by the plan, its roster and its story."""

import re
from collections import Counter
from collections.abc import Sequence

from bot.centre.core import people
from bot.channels import abilities, ways_to
from bot.plan.schema import Plan, Rank
from bot.rehearsal.script import Speech
from bot.rehearsal.training.phones import Phone
from store import Person


def own_phones(person: Person) -> list[Phone]:
    return [Phone(person.name, channel, address) for channel, address in ways_to(person.addresses).items()]


class Casting:
    """Whoever has most to do in the story gets the part."""

    def __init__(self, plan: Plan, roster: Sequence[Person], speeches: Sequence[Speech]) -> None:
        self._plan = plan
        self._speeches = speeches
        lines = Counter(speech.who for speech in speeches)
        self._roster = sorted(roster, key=lambda person: -lines[person.name])

    def controller(self) -> Person:
        return max(self._roster, key=lambda person: (self._rank(person), _chats(person)))

    def field_officer(self) -> Phone | None:
        texting = [person for person in self._roster if person.phone and person != self.controller()]
        texting.sort(key=lambda person: (_chats(person), self._rank(person) < Rank.OFFICER))
        return next(phone for phone in own_phones(texting[0]) if phone.is_sms) if texting else None

    def agency(self) -> tuple[str, Phone] | None:
        """An agency's group, and a member's place in its chat."""
        commands = [speech.text for speech in self._speeches if speech.text.startswith("/")]
        named = {word for command in commands for word in re.findall(r"[\w-]+", command)}
        speakers = {speech.who for speech in self._speeches}
        members = [(person.agency, person) for person in self._roster if person.agency and _chats(person)]
        if not members:
            return None
        group, person = max(members, key=lambda member: (member[1].name in speakers, member[0] in named))
        own = own_phones(person)[0]
        return group, Phone(own.name, own.channel, own.sender, f"#{self._plan.title_of(group)}")

    def _rank(self, person: Person) -> Rank:
        return people.rank_of(self._plan, person)


def _chats(person: Person) -> bool:
    return any(abilities(channel).group_chats for channel in person.addresses)
