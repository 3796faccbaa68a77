"""Whether the people on the roster could carry out the plan."""

from collections.abc import Iterator

from bot.centre.core import people, permissions
from bot.centre.core.context import Centre
from bot.plan.audiences import addressed
from bot.plan.schema import ENGLISH, STAKEHOLDER, Plan
from store import Person

MOST_NAMES = 5


def gaps(centre: Centre) -> Iterator[str]:
    plan, roster = centre.plan, centre.all(Person, people.ACTIVE)
    if not roster:
        yield "The roster is empty. Fill it with `eocbot roster import FILE`."
        return
    if not people.controllers(centre):
        yield "Nobody is a controller, so nobody can open or close an incident. Import a roster that names one."
    held = {STAKEHOLDER, *(person.position for person in roster)}
    for key in (key for key in plan.positions if key not in held):
        yield f"The position '{key}' is vacant."
    filled = {group for person in roster for group in people.groups_of(plan, person)}
    used = addressed(plan)
    for key in (key for key in plan.groups if key in used and key not in filled):
        yield f"The group '{key}' is empty, and the plan relies on it."
    yield from _key_people(plan, roster)
    yield from _approvals(plan, roster)
    yield from _languages(plan, roster)
    yield from _dropped(plan, roster)


def _names(those: list[Person]) -> str:
    more = f" and {len(those) - MOST_NAMES} more" if len(those) > MOST_NAMES else ""
    return ", ".join(person.name for person in those[:MOST_NAMES]) + more


def _key_people(plan: Plan, roster: list[Person]) -> Iterator[str]:
    covered = {person.deputy_for_id for person in roster}
    for person in roster:
        if people.belongs(plan, person, plan.desk) or permissions.approves_anything(plan, person):
            channels = list(person.usable_addresses)
            lacks = [f"only one channel ({channels[0]})"] if len(channels) == 1 else [] if channels else ["no channel"]
            lacks += [] if person.id in covered else ["no deputy"]
            if lacks:
                yield f"{person.name} is a key person with {' and '.join(lacks)}."


def _approvals(plan: Plan, roster: list[Person]) -> Iterator[str]:
    for key, form in plan.forms.items():
        for rule in form.approval:
            able = sum(people.belongs(plan, person, rule.by) for person in roster)
            if able < rule.count:
                yield f"An approval rule of '{key}' needs {rule.count} of {', '.join(rule.by)}; the roster has {able}."


def _languages(plan: Plan, roster: list[Person]) -> Iterator[str]:
    worded = {ENGLISH, *(file.language for file in plan.wording)}
    readers: dict[str, list[Person]] = {}
    for person in roster:
        readers.setdefault((person.language or plan.language).lower().replace("_", "-"), []).append(person)
    for language, those in readers.items():
        if not worded & {language, language.partition("-")[0]}:
            yield f"There is no wording in '{language}', so these get English: {_names(those)}."


def _dropped(plan: Plan, roster: list[Person]) -> Iterator[str]:
    for key in sorted({person.position for person in roster if person.position} - plan.positions.keys()):
        those = _names([person for person in roster if person.position == key])
        yield f"The plan has no position '{key}', so these count as stakeholders until given a new role: {those}."
    listed = {group for person in roster for group in (person.agency, *person.groups) if group}
    for key in sorted(listed - plan.groups.keys()):
        those = _names([person for person in roster if key in (person.agency, *person.groups)])
        yield f"The plan has no group '{key}', which the roster gives to: {those}."
