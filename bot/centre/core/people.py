"""Finding people: by address, by group or position, by name."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import String, cast, false
from sqlmodel import col, or_, select

from bot.centre.core.context import Centre
from bot.plan.names import name_key
from bot.plan.schema import ALL, PUBLIC, STAKEHOLDER, Plan, Position, Rank
from store import Address, Duty, Person

ACTIVE = col(Person.active)


def at_address(centre: Centre, channel: str, address: str) -> Person | None:
    return at_addresses(centre, channel, [address])[address]


def at_addresses(centre: Centre, channel: str, addresses: Collection[str]) -> Mapping[str, Person | None]:
    """One query serves a whole batch of messages."""
    known: dict[str, Person | None] = centre.remembered(Person, ("at", channel), dict)
    if new := [address for address in addresses if address not in known]:
        holders = select(Address.person_id).where(Address.channel == channel, col(Address.value).in_(new))
        found = centre.all(Person, ACTIVE, col(Person.id).in_(holders))
        known |= dict.fromkeys(new) | {person.addresses[channel]: person for person in found}
    return known


def position_of(plan: Plan, person: Person) -> Position:
    """Someone with no position, or one that the plan has since dropped, is a stakeholder."""
    return plan.positions.get(person.position or "") or plan.positions[STAKEHOLDER]


def rank_of(plan: Plan, person: Person) -> Rank:
    return position_of(plan, person).rank


def groups_of(plan: Plan, person: Person) -> set[str]:
    if person.is_reserve:
        return set()
    groups = {*position_of(plan, person).all_groups, *person.groups, *filter(None, [person.agency])}
    return groups if groups == {PUBLIC} else groups | {ALL}


def is_public(plan: Plan, person: Person) -> bool:
    """Whether they are on the roster only to be warned."""
    return groups_of(plan, person) == {PUBLIC}


def belongs(plan: Plan, person: Person, who: Iterable[str]) -> bool:
    """Whether the person is in any of these groups or positions. Where an id is both, it means the group."""
    groups = groups_of(plan, person)
    position = None if ALL not in groups else person.position or STAKEHOLDER
    return any(name in groups if name in plan.groups else name == position for name in who)


def in_play(who: Iterable[str], *, exercise: bool) -> list[str]:
    """An exercise never reaches the public."""
    return [name for name in who if not (exercise and name == PUBLIC)]


def members(centre: Centre, who: Iterable[str]) -> list[Person]:
    """Everyone in these groups or positions, once each."""
    playing = in_play(who, exercise=centre.scope.exercise)
    return list(centre.remembered(Person, ("members", *playing), lambda: _members(centre, playing)))


def _members(centre: Centre, who: list[str]) -> list[Person]:
    plan = centre.plan
    # The query only narrows a long roster; `belongs` decides.
    positions = [key for key, entry in plan.positions.items() if key in who or set(entry.all_groups) & set(who)]
    listed: list[Any] = [cast(Person.groups, String).contains(f'"{name}"') for name in who]
    likely = or_(false(), col(Person.position).in_(positions), col(Person.agency).in_(who), *listed)
    candidates = centre.all(Person, ACTIVE, *([] if ALL in who or STAKEHOLDER in positions else [likely]))
    return [person for person in candidates if belongs(plan, person, who)]


def overlap(centre: Centre, who: Iterable[str], others: Iterable[str]) -> bool:
    """Whether these name any of the others, or reach them by naming everyone."""
    who, others = list(who), list(others)
    return bool(set(who) & set(others)) or (ALL in who and bool(members(centre, others)))


def controllers(centre: Centre) -> list[Person]:
    positions = [key for key, position in centre.plan.positions.items() if position.rank == Rank.CONTROLLER]
    return list(
        centre.remembered(
            Person, "controllers", lambda: centre.all(Person, ACTIVE, col(Person.position).in_(positions))
        )
    )


def desk(centre: Centre) -> list[Person]:
    """Who reads what comes in: those of the desk who are signed in, or else all of it, or else the controllers."""
    everyone = members(centre, centre.plan.desk)
    if len(everyone) < 2:
        return everyone or controllers(centre)
    once_open = centre.remembered(Duty, "open", lambda: centre.all(Duty, col(Duty.ended_at).is_(None)))
    signed_in = {duty.person_id for duty in once_open if duty.ended_at is None}
    return [person for person in everyone if person.id in signed_in] or everyone


def is_off_desk(centre: Centre, person: Person) -> bool:
    """They have left the roster, or are of the desk while only others of it are signed in."""
    return not person.active or (belongs(centre.plan, person, centre.plan.desk) and not among(person, desk(centre)))


def deputies_of(centre: Centre, person: Person) -> list[Person]:
    return centre.all(Person, ACTIVE, Person.deputy_for_id == person.id)


def named(centre: Centre, words: str, *, partly: bool = True) -> list[Person]:
    """Those with exactly this name; failing that, if `partly`, those whose name has these words in it."""
    key = name_key(words)
    exactly = centre.all(Person, ACTIVE, Person.name_key == key)
    if exactly or not partly or not key:
        return exactly
    return centre.all(Person, ACTIVE, (" " + col(Person.name_key) + " ").contains(f" {key} "))


def without(people: Iterable[Person], *left_out: Person | None) -> list[Person]:
    ids = {person.id for person in left_out if person}
    return [person for person in people if person.id not in ids]


def among(person: Person, people: Iterable[Person]) -> bool:
    return any(person.id == other.id for other in people)


@dataclass(frozen=True)
class Who:
    """Whom a task or reminder is for. `key` can be stored, and follows later changes to the roster."""

    key: str
    title: str

    @classmethod
    def planned(cls, plan: Plan, name: str) -> "Who":
        return cls(f"{'group' if name in plan.groups else 'position'}:{name}", plan.title_of(name))

    @classmethod
    def person(cls, person: Person) -> "Who":
        return cls(f"person:{person.id}", person.name)

    @property
    def groups(self) -> list[str]:
        kind, _, name = self.key.partition(":")
        return [name] if kind == "group" else []

    @property
    def names(self) -> list[str]:
        """Its group or its position."""
        kind, _, name = self.key.partition(":")
        return [] if kind == "person" else [name]

    def people(self, centre: Centre) -> list[Person]:
        kind, _, name = self.key.partition(":")
        return centre.all(Person, ACTIVE, Person.id == int(name)) if kind == "person" else members(centre, [name])
