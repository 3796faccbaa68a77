"""Whether the people on the roster could carry out the plan."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from bot.centre.core import people, permissions, posts
from bot.centre.core.context import Centre
from bot.channels import in_writing
from bot.plan.audiences import addressed
from bot.plan.roster.faults import some
from bot.plan.schema import ENGLISH, HANDOVER, STAKEHOLDER, Form, Plan
from bot.web.maps import read_background
from store import Person

MOST_NAMES = 5


def of_plan(plan: Plan) -> Iterator[str]:
    if plan.messages.visible_to is None:
        yield "Every officer can read everyone's messages, outside liaisons too. Add: messages: {visible_to: [staff]}"
    if any(board.fields for board in plan.boards.values()) and all(
        board.visible_to is None for board in plan.boards.values()
    ):
        yield "Every officer can read every board's rows. Add visible_to to any board that is about people."
    yield from read_background(plan).problems


def gaps(centre: Centre) -> Iterator[str]:
    plan, roster = centre.plan, centre.all(Person, people.ACTIVE)
    if not roster:
        yield "The roster is empty. Fill it with `eocbot roster import FILE`."
        return
    if not people.controllers(centre):
        yield "Nobody is a controller, so nobody can open or close an incident. Import a roster that names one."
    held = {STAKEHOLDER, *(post.position for person in roster for post in posts.own(person))}
    for key in (key for key in plan.positions if key not in held):
        yield f"The position '{key}' is vacant."
    yield from _without_deputy(plan, roster)
    filled = {group for person in roster for group in people.groups_of(plan, person)}
    used = addressed(plan)
    for key in (key for key in plan.groups if key in used and key not in filled):
        yield f"The group '{key}' is empty, and the plan relies on it."
    yield from _key_people(plan, roster)
    yield from _approvals(plan, roster)
    yield from _languages(plan, roster)
    yield from _dropped(plan, roster)


def _names(those: list[Person]) -> str:
    return some([person.name for person in those], MOST_NAMES)


def _key_people(plan: Plan, roster: list[Person]) -> Iterator[str]:
    # Those who are alone in their post have been named already.
    covered = {*(person.deputy_for_id for person in roster), *(person.id for person in _alone_in_post(plan, roster))}
    for person in roster:
        if people.belongs(plan, person, plan.desk) or permissions.approves_anything(plan, person):
            channels = in_writing(person.usable_addresses)
            lacks = [f"only one channel ({channels[0]})"] if len(channels) == 1 else [] if channels else ["no channel"]
            lacks += [] if person.id in covered else ["no deputy"]
            if lacks:
                yield f"{person.name} is a key person with {' and '.join(lacks)}."


def _alone_in_post(plan: Plan, roster: list[Person]) -> list[Person]:
    """With no deputy. A post that several people hold covers itself."""
    covered = {person.deputy_for_id for person in roster}
    holding = [person for person in roster if person.position in plan.positions and person.position != STAKEHOLDER]
    holders = Counter((person.position, person.agency) for person in holding)
    return [person for person in holding if holders[person.position, person.agency] == 1 and person.id not in covered]


def _without_deputy(plan: Plan, roster: list[Person]) -> Iterator[str]:
    for person in _alone_in_post(plan, roster):
        post = f"'{person.position}'" + (f" of '{person.agency}'" if person.agency else "")
        yield f"The post {post} has no deputy: only {person.name} holds it."


def _approvals(plan: Plan, roster: list[Person]) -> Iterator[str]:
    for key, form in plan.forms.items():
        for rule in form.approval:
            able = sum(people.belongs(plan, person, rule.by) for person in roster)
            if able < rule.count:
                yield f"An approval rule of '{key}' needs {rule.count} of {', '.join(rule.by)}; the roster has {able}."
    deciding = [one for one in roster if permissions.approves_anything(plan, one) or permissions.activates(plan, one)]
    possible = [(what, can_be_done_by) for what, can_be_done_by in _decisions(plan) if can_be_done_by(deciding)]
    for person in deciding:
        others = people.without(deciding, person)
        if theirs := [what for what, can_be_done_by in possible if not can_be_done_by(others)]:
            deputies = [one for one in roster if one.deputy_for_id == person.id]
            cover = f"{_names(deputies)} would first have to take their post" if deputies else "They have no deputy"
            yield f"Only {person.name} can: {'; '.join(theirs)}. {cover}."


def _decisions(plan: Plan) -> Iterator[tuple[str, Callable[[list[Person]], bool]]]:
    """Each thing that needs someone's word, and whether these people could give it."""

    def any_of(allowed: Callable[[Plan, Person], bool]) -> Callable[[list[Person]], bool]:
        return lambda those: any(allowed(plan, person) for person in those)

    def approve(form: Form, those: list[Person]) -> bool:
        by_rule = any(permissions.count_approvers(plan, those, form, rule.by) >= rule.count for rule in form.approval)
        return by_rule or any(permissions.approves_alone(plan, person, form) for person in those)

    yield "activate the centre", any_of(permissions.activates)
    yield "approve a request", any_of(permissions.approves_requests)
    if plan.release:
        yield "release a message", any_of(permissions.releases)
    for key, form in plan.forms.items():
        if key != HANDOVER and not form.no_approval:
            yield f"approve '{key}'", partial(approve, form)
        if form.release:
            yield f"release '{key}'", any_of(partial(permissions.may_release, form=form))
    for key, timeline in plan.timelines.items():
        yield f"decide the steps of '{key}'", any_of(partial(people.belongs, who=timeline.authority))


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
