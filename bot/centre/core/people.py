"""Finding people: by address, by group or position, by name."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import String, cast, false
from sqlmodel import col, or_, select

from bot.centre.core import posts
from bot.centre.core.context import Centre
from bot.centre.core.posts import Post
from bot.plan.names import name_key
from bot.plan.schema import ALL, PUBLIC, STAKEHOLDER, Plan, Position, Rank
from store import Address, Person

ACTIVE = col(Person.active)
FEW = 8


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


def position_in(plan: Plan, post: Post) -> Position:
    """One that the plan has since dropped counts as a stakeholder's."""
    return plan.positions.get(post.position) or plan.positions[STAKEHOLDER]


def main_post(plan: Plan, person: Person) -> Post:
    """Their highest. Of equals, the one that they act in."""
    return max(posts.of(person), key=lambda post: position_in(plan, post).rank, default=Post(person, STAKEHOLDER))


def position_of(plan: Plan, person: Person) -> Position:
    return position_in(plan, main_post(plan, person))


def rank_of(plan: Plan, person: Person) -> Rank:
    return position_of(plan, person).rank


def groups_in(plan: Plan, post: Post) -> set[str]:
    groups = {*position_in(plan, post).all_groups, *post.groups, *filter(None, [post.agency])}
    return groups if groups == {PUBLIC} else groups | {ALL}


def groups_of(plan: Plan, person: Person) -> set[str]:
    return {group for post in posts.of(person) for group in groups_in(plan, post)}


def is_public(plan: Plan, person: Person) -> bool:
    """Whether they are on the roster only to be warned."""
    return groups_of(plan, person) == {PUBLIC}


def is_named(plan: Plan, post: Post, who: Iterable[str]) -> bool:
    """Whether the post is in any of these groups or positions. Where an id is both, it means the group."""
    groups = groups_in(plan, post)
    return any(name in groups if name in plan.groups else ALL in groups and name == post.position for name in who)


def belongs(plan: Plan, person: Person, who: Iterable[str]) -> bool:
    """Whether they have the powers of any of these groups or positions."""
    names = list(who)
    return any(is_named(plan, post, names) for post in posts.of(person))


def is_reached_by(centre: Centre, person: Person, who: Sequence[str]) -> bool:
    """Whether what is sent to these groups or positions comes to them now. "All" and "public" leave out nobody."""
    plan = centre.plan
    groups = [name for name in who if name in plan.groups]
    return belongs(plan, person, [name for name in who if name in (ALL, PUBLIC)]) or any(
        is_named(plan, post, who if posts.answers_for_position(centre, person, post) else groups)
        for post in posts.held(centre, person)
    )


def those_who(centre: Centre, people: Sequence[Person], test: Callable[[Person], object]) -> list[Person]:
    """For a test of someone's posts. People whose rows place them alike get one answer, so thousands cost little."""
    if len(people) < FEW:
        return list(filter(test, people))
    apart, answers, found = posts.unlike_their_rows(centre), dict[object, object](), []
    for person in people:
        if (kind := _placing(person, apart)) not in answers:
            answers[kind] = test(person)
        if answers[kind]:
            found.append(person)
    return found


def one_of_each(centre: Centre, people: Iterable[Person]) -> list[Person]:
    """One for all whose rows place them alike."""
    apart = posts.unlike_their_rows(centre)
    return list({_placing(person, apart): person for person in people}.values())


def _placing(person: Person, apart: set[int]) -> object:
    return person.id if person.id in apart else (person.position or person.is_reserve, person.agency, *person.groups)


def in_play(who: Iterable[str], *, exercise: bool) -> list[str]:
    """An exercise never reaches the public."""
    return [name for name in who if not (exercise and name == PUBLIC)]


def members(centre: Centre, who: Iterable[str]) -> list[Person]:
    """Whoever holds a post in these groups or positions now, once each."""
    playing = in_play(who, exercise=centre.scope.exercise)

    def reached() -> list[Person]:
        return those_who(centre, _candidates(centre, playing), lambda one: is_reached_by(centre, one, playing))

    return list(centre.remembered(Person, ("members", centre.scope.exercise, *playing), reached))


def everyone_in(centre: Centre, who: Iterable[str]) -> list[Person]:
    """Like `members`, with those who are away or off call."""
    playing = in_play(who, exercise=centre.scope.exercise)
    return those_who(centre, _candidates(centre, playing), lambda one: belongs(centre.plan, one, playing))


def _candidates(centre: Centre, who: list[str]) -> list[Person]:
    """The query only narrows a long roster."""
    plan = centre.plan
    positions = [key for key, entry in plan.positions.items() if key in who or set(entry.all_groups) & set(who)]
    listed: list[Any] = [cast(Person.groups, String).contains(f'"{name}"') for name in who]
    listed += (
        [col(Person.id).in_([person.id for person in others])] if (others := posts.beyond_the_roster(centre)) else []
    )
    likely = or_(false(), col(Person.position).in_(positions), col(Person.agency).in_(who), *listed)
    return centre.all(Person, ACTIVE, *([] if ALL in who or STAKEHOLDER in positions else [likely]))


def overlap(centre: Centre, who: Iterable[str], others: Iterable[str]) -> bool:
    """Whether these name any of the others, or reach them by naming everyone."""
    who, others = list(who), list(others)
    return bool(set(who) & set(others)) or (ALL in who and bool(members(centre, others)))


def _controlling(plan: Plan) -> list[str]:
    return [key for key, position in plan.positions.items() if position.rank == Rank.CONTROLLER]


def controllers(centre: Centre) -> list[Person]:
    """Whoever holds a controller's post now."""

    def holding() -> list[Person]:
        positions = _controlling(centre.plan)
        return [
            person
            for person in _candidates(centre, positions)
            if any(
                post.position in positions and posts.answers_for_position(centre, person, post)
                for post in posts.held(centre, person)
            )
        ]

    return list(centre.remembered(Person, ("controllers", centre.scope.exercise), holding))


def rostered_controllers(centre: Centre) -> list[Person]:
    return centre.all(Person, ACTIVE, col(Person.position).in_(_controlling(centre.plan)))


def desk(centre: Centre) -> list[Person]:
    """Who reads what comes in: those of the desk who are signed in, or else all of it, or else the controllers."""
    everyone = members(centre, centre.plan.desk)
    if len(everyone) < 2:
        return everyone or controllers(centre)
    signed_in = posts.signed_in(centre)
    return [person for person in everyone if person.id in signed_in] or everyone


def desk_besides(centre: Centre, person: Person | None) -> list[Person]:
    """Who is told of trouble in reaching this person."""
    return without(desk(centre), person) or without(controllers(centre), person)


def hearing_for(centre: Centre, person: Person | None, begun_at: datetime | None) -> list[Person]:
    """Who hears how this person's work goes: whoever has their post, or, if they have left, the controllers."""
    if not (person and person.active):
        return controllers(centre)
    relieved = posts.acted_for(person)
    # Someone who begins something while they are thought to be away is waiting to hear.
    is_about = relieved and begun_at and begun_at >= relieved.since
    return [person if is_about else posts.in_place_of(centre, person)]


def is_off_desk(centre: Centre, person: Person) -> bool:
    """They have left the roster, or are of the desk while only others of it are signed in."""
    return not person.active or (belongs(centre.plan, person, centre.plan.desk) and not among(person, desk(centre)))


def deputies_of(centre: Centre, person: Person) -> list[Person]:
    """Their own, and the other deputies of anyone whom they act for."""
    taken = posts.acting(person)
    principals = [person.id, *([taken.holder_id] if taken else [])]
    # One query serves the thousands who are silent on a call-out.
    every = centre.remembered(Person, "deputies", lambda: _deputies_by_principal(centre))
    found = [deputy for principal in principals for deputy in every.get(principal, ())]
    return sorted(without(found, person), key=lambda deputy: deputy.id)


def _deputies_by_principal(centre: Centre) -> dict[int | None, list[Person]]:
    found: dict[int | None, list[Person]] = {}
    for deputy in centre.all(Person, ACTIVE, col(Person.deputy_for_id).is_not(None)):
        found.setdefault(deputy.deputy_for_id, []).append(deputy)
    return found


def resting_for(centre: Centre, person: Person) -> list[Person]:
    """Those who are left alone because this person is signed in for their post."""
    theirs = {(post.position, post.agency) for post in posts.of(person)}
    resting = posts.resting(centre).values()
    return [one for one in resting if theirs & {(post.position, post.agency) for post in posts.of(one)}]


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

    def is_for(self, plan: Plan, holder: Person) -> bool:
        """Whether it names this person, or a post that is their own."""
        return self.key == Who.person(holder).key or any(is_named(plan, post, self.names) for post in posts.own(holder))
