"""Who holds which post now, from the roster, the rota, duty and acting. Every audience and permission asks here.

Someone whose post another holds keeps its powers, in case they turn up, but is sent none of its work.
"""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeVar

from sqlalchemy.orm import object_session
from sqlmodel import Session, SQLModel, col

from bot.centre.core.context import Centre
from bot.plan.schema import STAKEHOLDER
from store import Acting, Duty, OnCall, Person, memo

Record = TypeVar("Record", bound=SQLModel)
DUTY_COUNTS_FOR = timedelta(hours=24)
"""Whoever signed in longer ago than this has probably forgotten to sign out."""


@dataclass(frozen=True)
class Post:
    """A position, with its agency where it has one."""

    holder: Person
    """Whose it is when nobody acts for them."""
    position: str
    agency: str | None = None
    groups: tuple[str, ...] = ()
    by_rota: bool = False


def _table(person: Person, kind: type[Record]) -> dict[Any, Record]:
    session = object_session(person)
    return memo.whole_table(session, kind) if isinstance(session, Session) else {}


def acting(person: Person) -> Acting | None:
    return _table(person, Acting).get(person.id)


def acted_for(holder: Person) -> Acting | None:
    return next((each for each in _table(holder, Acting).values() if each.holder_id == holder.id), None)


def own(person: Person) -> list[Post]:
    """By the roster and the rota. A reserve has none."""
    listed = Post(person, person.position or STAKEHOLDER, person.agency, tuple(person.groups))
    on_call = [each.position for each in _table(person, OnCall).values() if each.person_id == person.id]
    return [*([] if person.is_reserve else [listed]), *(Post(person, each, by_rota=True) for each in on_call)]


def of(person: Person) -> list[Post]:
    """Those whose powers they have."""
    return [*own(taken.holder), *own(person)] if (taken := acting(person)) else own(person)


def is_deputy_of(person: Person, holder: Person) -> bool:
    return person.deputy_for is not None and holder_behind(person.deputy_for).id == holder.id


def holder_behind(person: Person) -> Person:
    """A reserve has no post of their own, so their deputy stands in for whom they do."""
    seen = {person.id}
    while not own(person) and person.deputy_for and person.deputy_for.id not in seen:
        person = person.deputy_for
        seen.add(person.id)
    return person


def appointment(person: Person) -> Acting | None:
    """Their acting, if a controller gave it to them and the roster does not make them that post's deputy."""
    taken = acting(person)
    return taken if taken and not is_deputy_of(person, taken.holder) else None


def _counts(centre: Centre, taken: Acting | None) -> Acting | None:
    """A post that was taken in an exercise brings no real work."""
    return taken if taken and (centre.scope.exercise or not taken.exercise) else None


def held(centre: Centre, person: Person) -> list[Post]:
    """Those whose work comes to them."""
    taken = _counts(centre, acting(person))
    if person.id in resting(centre):
        return []
    return [*(own(taken.holder) if taken else []), *([] if _counts(centre, acted_for(person)) else own(person))]


def resting(centre: Centre) -> dict[int, Person]:
    """Those who have signed out, while for each of their posts someone else is signed in."""

    def jobs(person: Person) -> set[tuple[str, str | None, tuple[str, ...]]]:
        return {(post.position, post.agency, post.groups) for post in of(person)}

    def find() -> dict[int, Person]:
        if not (on := signed_in(centre)):
            return {}
        recent = centre.all(Duty, Duty.started_at > centre.now - DUTY_COUNTS_FOR)
        working = [duty.person for duty in recent if duty.ended_at is None and not acted_for(duty.person)]
        staffed = {job for person in working if person.active for job in jobs(person)}
        gone = [duty.person for duty in recent if duty.person_id not in on and not acted_for(duty.person)]
        in_command = {incident.commander_id for incident in centre.open_incidents}
        return {one.id: one for one in gone if jobs(one) and jobs(one) <= staffed and one.id not in in_command}

    return centre.remembered(Person, "resting", find)


def in_place_of(centre: Centre, person: Person) -> Person:
    """Whoever has this person's work now, which may be themselves."""
    return taken.person if (taken := _counts(centre, acted_for(person))) else person


def answers_for_position(centre: Centre, person: Person, post: Post) -> bool:
    """Where the rota names someone, a position means them, and whoever else of it is signed in."""
    return post.by_rota or post.position not in centre.pending(OnCall) or person.id in signed_in(centre)


def beyond_the_roster(centre: Centre) -> list[Person]:
    """Everyone who has a post that their own row does not show."""
    return [
        *(each.person for each in centre.pending(Acting).values()),
        *(each.person for each in centre.pending(OnCall).values()),
    ]


def unlike_their_rows(centre: Centre) -> set[int]:
    """The ids of everyone whose posts or work depend on more than their row of the roster."""
    relieved = (each.holder_id for each in centre.pending(Acting).values())
    return {*(one.id for one in beyond_the_roster(centre)), *relieved, *signed_in(centre), *resting(centre)}


def signed_in(centre: Centre) -> set[int]:
    once_open = centre.remembered(Duty, "open", lambda: centre.all(Duty, col(Duty.ended_at).is_(None)))
    return {duty.person_id for duty in once_open if duty.ended_at is None}


def changed(centre: Centre) -> None:
    centre.session.flush()
    memo.forget(centre.session, Person)


def both_names(centre: Centre, name: str, holder: str | None) -> str:
    return centre.words("post/log_name", name=name, holder=holder) if holder else name


def log_name(centre: Centre, person: Person) -> str:
    taken = acting(person)
    return both_names(centre, person.name, taken.holder.name if taken else None)
