"""Reading whom a command is for: groups, positions and names."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from bot.centre.core import people
from bot.centre.core.message import BadInput, Refusal, UnknownAddressee
from bot.centre.core.people import Who
from bot.commands.pipeline.arguments import first_word, longest, parameters
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command
from bot.plan.names import name_key, nearest
from bot.plan.schema import Plan, find_id
from bot.understanding.parser import tidy
from store import Person

SHORTEST_NEAR_MISS = 4
"""Too many ordinary words are one letter away from a shorter id: "meet" is no slip for "met"."""
_QUOTED = re.compile(r"""["“”„«]([^"“”«»\n]{1,80})["“”»]|['‘]([^\n]{1,80}?)['’](?=\W|$)""")


def _planned(plan: Plan, words: str) -> str | None:
    return find_id(plan.groups, words) or find_id(plan.positions, words)


def _only(found: list[Person], typed: str) -> Person:
    if len(found) > 1:
        raise BadInput("input/which_person", typed=typed, people=found)
    return found[0]


def _by_name(turn: Turn, text: str, *, partly: bool) -> tuple[Person, str] | None:
    def read(words: str) -> Person | None:
        found = people.named(turn.centre, words, partly=partly)
        return _only(found, words) if found else None

    if quoted := _QUOTED.match(text):
        if person := read(quoted[1] or quoted[2]):
            return person, tidy(text[quoted.end() :])
        if partly:
            raise _unknown(turn, quoted[1] or quoted[2])
        return None
    return longest(text, read)


def _unknown(turn: Turn, typed: str) -> Refusal:
    names = [person.name for person in turn.centre.latest(Person, people.ACTIVE, most=500)]
    guess = nearest(typed, [*turn.plan.groups, *turn.plan.positions, *names])
    return UnknownAddressee("input/unknown_who", typed=typed, guess=guess)


def read_who(turn: Turn, text: str) -> tuple[Who, str]:
    """The longest opening that names anyone; of equals, a group before a position before a name."""

    def exactly(words: str) -> Who | None:
        if name_key(words) in ("me", "myself"):
            return Who.person(turn.person)
        if planned := _planned(turn.plan, words):
            return Who.planned(turn.plan, planned)
        found = people.named(turn.centre, words, partly=False)
        return Who.person(_only(found, words)) if found else None

    if not _QUOTED.match(text) and (found := longest(text, exactly)):
        return found
    if named := _by_name(turn, text, partly=False) or _by_name(turn, text, partly=True):
        return Who.person(named[0]), named[1]
    if all(_planned(turn.plan, name) for name in first_word(text).split(",")):
        raise BadInput("input/one_addressee")
    raise _unknown(turn, first_word(text))


def names_wholly(turn: Turn, words: str) -> bool:
    """In "police and fire" or "police not", the first word alone must not pass for the addressee."""
    try:
        return not read_who(turn, words)[1]
    except UnknownAddressee:
        return False
    except Refusal:
        return True


def read_person(turn: Turn, text: str) -> tuple[Person, str]:
    """One person: by name, or else the only one in a position or group."""
    if found := _by_name(turn, text, partly=False):
        return found
    who, rest = read_who(turn, text)
    members = who.people(turn.centre)
    if not members:
        raise BadInput("input/nobody_in", who=who)
    return _only(people.without(members, turn.person) or members, who.title), rest


def read_named_person(turn: Turn, text: str) -> tuple[Person, str]:
    """Like `read_person`, but a position or group means whom the roster gives it to, whoever acts for them."""
    if found := _by_name(turn, text, partly=False):
        return found
    who, rest = read_who(turn, text)
    listed = people.everyone_in(turn.centre, who.names) if who.names else who.people(turn.centre)
    if not (own := [person for person in listed if who.is_for(turn.plan, person)]):
        raise BadInput("input/nobody_in", who=who)
    return _only(people.without(own, turn.person) or own, who.title), rest


def _groups(turn: Turn, text: str) -> tuple[list[str], str]:
    """Groups or positions, with commas between them."""
    plan = turn.plan
    groups: list[str] = []
    while True:
        head, comma, tail = text.partition(",")
        found = longest(head, lambda words: _planned(plan, words))
        if found is None:
            # After a comma comes another group or the text; a near miss must not go out as the text.
            guess = nearest(first_word(head), [*plan.groups, *plan.positions], cutoff=0.8 if groups else 0.65)
            if groups and len(guess or "") < SHORTEST_NEAR_MISS:
                return groups, text
            raise UnknownAddressee("input/unknown_group", typed=first_word(head), guess=guess)
        groups = list(dict.fromkeys([*groups, found[0]]))
        if found[1] or not comma:
            return groups, found[1] + comma + tail
        if tail[:1].strip() and not longest(tail.partition(",")[0], lambda words: _planned(plan, words)):
            typed = first_word(tail.partition(",")[0])
            raise UnknownAddressee("input/unknown_group", typed=typed, guess=nearest(typed, plan.groups))
        text = tail.strip()


Someone = Annotated[Who, read_who]
OnePerson = Annotated[Person, read_person]
Groups = Annotated[list[str], _groups]
GroupNames = Annotated[list[str], lambda turn, text: _groups(turn, text)]
"""Groups that are only named: nothing is sent to them."""


def note_reached(turn: Turn, command: Command, values: Mapping[str, Any]) -> None:
    """Whoever a command is addressed to is reached by it, even if only later, as by a reminder."""
    centre, exercise = turn.centre, turn.centre.scope.exercise
    for parameter in parameters(command.handler):
        if (value := values.get(parameter.name)) and parameter.read in (read_who, _groups):
            names = value.names if isinstance(value, Who) else value
            members = value.people(centre) if isinstance(value, Who) else people.members(centre, value)
            centre.reach.add(people.in_play(names, exercise=exercise), members, exercise=exercise)
