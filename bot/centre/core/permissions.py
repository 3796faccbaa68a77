"""Who may do what. No other module decides this, except that `need_to_know` narrows who may read."""

from collections.abc import Iterable
from decimal import Decimal

from bot.centre.core import people, posts
from bot.centre.core.context import Centre
from bot.centre.core.message import Refusal
from bot.centre.core.people import Who, rank_of
from bot.centre.core.posts import Post
from bot.plan.schema import Authority, Empowered, Form, Plan, Rank
from store import Bulletin, Call, Document, Numbered, Person, Received, Release, Sent, Step, Task


def has_rank(plan: Plan, person: Person, rank: Rank) -> bool:
    return rank_of(plan, person) >= rank


def require_rank(plan: Plan, person: Person, rank: Rank) -> None:
    if not has_rank(plan, person, rank):
        raise Refusal("denied/rank", rank=rank.name.lower())


def is_staff(plan: Plan, person: Person) -> bool:
    """Staff see the centre's work; stakeholders see only what was sent to them."""
    return has_rank(plan, person, Rank.OFFICER)


def _grants(plan: Plan, person: Person) -> list[Empowered]:
    groups = [plan.groups[name] for name in people.groups_of(plan, person) if name in plan.groups]
    return [*(people.position_in(plan, post) for post in posts.of(person)), *groups]


def oversees(plan: Plan, person: Person) -> bool:
    return any(grant.oversees for grant in _grants(plan, person))


def sees_situation(plan: Plan, person: Person) -> bool:
    return is_staff(plan, person) or oversees(plan, person)


def is_granted(plan: Plan, person: Person, command: str) -> bool:
    return any(command in grant.may for grant in _grants(plan, person))


def sets_tasks(plan: Plan, person: Person) -> bool:
    by_position = any(people.position_in(plan, post).authority != Authority.NOBODY for post in posts.of(person))
    return (by_position and is_staff(plan, person)) or any(
        grant.oversees or grant.also_tasks for grant in _grants(plan, person)
    )


def may_task(plan: Plan, person: Person, assignees: Iterable[Person]) -> bool:
    positions = [(people.position_in(plan, post), post) for post in posts.of(person)]
    if any(position.authority == Authority.ANYONE for position, _ in positions):
        return True
    own = [
        position.function or post.agency or ""
        for position, post in positions
        if position.authority == Authority.OWN_FUNCTION
    ]
    named = [*own, *(name for grant in _grants(plan, person) for name in grant.also_tasks)]
    is_above = oversees(plan, person)
    return bool(named or is_above) and all(
        (bool(own) and other.id == person.id)
        or people.belongs(plan, other, named)
        or (is_above and has_rank(plan, other, Rank.CONTROLLER))
        for other in assignees
    )


def require_may_task(plan: Plan, person: Person, who: Who, assignees: list[Person]) -> None:
    if not may_task(plan, person, assignees):
        post = people.main_post(plan, person)
        own = is_staff(plan, person) and (people.position_in(plan, post).function or post.agency)
        also = [name for grant in _grants(plan, person) for name in grant.also_tasks]
        raise Refusal(
            "denied/task", who=who, function=own and plan.title_of(own), also=also, oversees=oversees(plan, person)
        )


def notifies(plan: Plan, person: Person) -> bool:
    return has_rank(plan, person, Rank.MANAGER) or any(grant.notifies for grant in _grants(plan, person))


def require_may_notify(plan: Plan, person: Person, readers: Iterable[Person], empty: Iterable[str]) -> None:
    """A group that is `empty` may still have a group chat."""
    if has_rank(plan, person, Rank.MANAGER):
        return
    named = [name for grant in _grants(plan, person) for name in grant.notifies]
    if not (set(empty) <= set(named) and all(people.belongs(plan, reader, named) for reader in readers)):
        raise Refusal("denied/notify", named=named)


def _is_controller_or(plan: Plan, person: Person, who: Iterable[str]) -> bool:
    return has_rank(plan, person, Rank.CONTROLLER) or people.belongs(plan, person, who)


def activates(plan: Plan, person: Person) -> bool:
    return _is_controller_or(plan, person, (who for mode in plan.modes.values() for who in mode.activated_by))


def require_may_activate(plan: Plan, person: Person, *modes: str) -> None:
    """To change a mode, or to close the incident, takes the same right as to have opened it."""
    for mode in modes:
        if not _is_controller_or(plan, person, plan.modes[mode].activated_by if mode in plan.modes else []):
            theirs = [key for key, each in plan.modes.items() if people.belongs(plan, person, each.activated_by)]
            raise Refusal("denied/mode", mode=mode, theirs=theirs)


def may_command(plan: Plan, person: Person) -> bool:
    return _is_controller_or(plan, person, plan.commanders)


def require_rank_or(plan: Plan, person: Person, rank: Rank, who: Iterable[str]) -> None:
    if not people.belongs(plan, person, who):
        require_rank(plan, person, rank)


def require_may_assign(plan: Plan, person: Person, task: Task, who: Who, assignees: list[Person]) -> None:
    """The desk may move an action to whomever it could have routed it to."""
    if not (task.origin and people.belongs(plan, person, plan.desk)):
        require_may_task(plan, person, who, assignees)


def _works_the_desk(plan: Plan, person: Person) -> bool:
    return any(people.belongs(plan, one, plan.desk) for one in filter(None, [person, person.deputy_for]))


def reads_messages(plan: Plan, person: Person) -> bool:
    who = plan.messages.visible_to
    return who is None or _is_controller_or(plan, person, who) or _works_the_desk(plan, person)


def screens(plan: Plan, person: Person) -> bool:
    return _works_the_desk(plan, person) or (has_rank(plan, person, Rank.MANAGER) and reads_messages(plan, person))


def writes_to_strangers(plan: Plan, person: Person) -> bool:
    """They write in the centre's name."""
    return _works_the_desk(plan, person) or has_rank(plan, person, Rank.CONTROLLER)


def require_may_route_action(plan: Plan, person: Person, who: Who, assignees: list[Person]) -> None:
    """The desk, and whoever stands in for it, may send an action to anyone. Others need their own authority."""
    if not _works_the_desk(plan, person):
        require_may_task(plan, person, who, assignees)


def require_answers_for_others(plan: Plan, person: Person) -> None:
    if not screens(plan, person):
        raise Refusal("denied/on_behalf")


def approves_requests(plan: Plan, person: Person) -> bool:
    return _is_controller_or(plan, person, plan.requests.approvers)


def require_approves_requests(plan: Plan, person: Person, task: Task) -> None:
    if not approves_requests(plan, person):
        raise Refusal("denied/request", ref=task.ref)


def spending_limit(plan: Plan, person: Person) -> Decimal | None:
    """None: there is no limit. Of several posts, the highest holds."""
    rules = plan.requests
    approving = [post for post in posts.of(person) if _approves_in(plan, post)]
    limits = [[most for who, most in rules.limits.items() if people.is_named(plan, post, [who])] for post in approving]
    return max(map(max, limits)) if limits and all(limits) else None


def _approves_in(plan: Plan, post: Post) -> bool:
    return people.position_in(plan, post).rank == Rank.CONTROLLER or people.is_named(
        plan, post, plan.requests.approvers
    )


def is_within_limit(plan: Plan, person: Person, task: Task) -> bool:
    limit = spending_limit(plan, person)
    return limit is None or Decimal(task.cost or 0) <= limit


def _approving_posts(plan: Plan, person: Person, form: Form, who: list[str]) -> set[int]:
    """By holder. A power that is reserved from controllers is not one that they can give by appointing."""
    theirs = posts.own(person) if form.reserved and posts.appointment(person) else posts.of(person)
    return {post.holder.id for post in theirs if people.is_named(plan, post, who)}


def count_approvers(plan: Plan, signed: Iterable[Person], form: Form, who: list[str]) -> int:
    """One person counts once, whatever posts they hold, and so does one post, whoever has held it."""
    choices = [_approving_posts(plan, person, form, who) for person in signed]
    counted: set[int] = set()
    for theirs in sorted(choices, key=len):
        counted |= set(sorted(theirs - counted)[:1])
    return len(counted)


def releases(plan: Plan, person: Person) -> bool:
    """Whether their own word is enough, where the plan requires release."""
    return _is_controller_or(plan, person, plan.release.by if plan.release else [])


def needs_release_to(plan: Plan, person: Person) -> bool:
    """Whether words reach this person only by release. Staff who are in such a group too are reached as staff."""
    listed = plan.release is not None and people.belongs(plan, person, plan.release.notices_to)
    return listed and people.rank_of(plan, person) == Rank.STAKEHOLDER


def deputies_to_call(centre: Centre, absent: Person, sender: Person | None) -> list[Person]:
    """A deputy whom only released words may reach is not sent words that were never released."""
    plan, deputies = centre.plan, people.without(people.deputies_of(centre, absent), sender)
    is_released = sender is None or releases(plan, sender) or needs_release_to(plan, absent)
    return [deputy for deputy in deputies if is_released or not needs_release_to(plan, deputy)]


def require_may_agree(plan: Plan, person: Person, release: Release) -> None:
    if person.id not in release.decider_ids and not has_rank(plan, person, Rank.CONTROLLER):
        raise Refusal("denied/not_yours", ref=release.received.ref)


def require_may_authorise_step(person: Person, step: Step, authorised: list[Person]) -> None:
    if not people.among(person, authorised):
        raise Refusal("denied/step", ref=step.ref, people=authorised)


def require_may_close_step(plan: Plan, person: Person, step: Step, holders: list[Person]) -> None:
    theirs = any(holder.id in (person.id, person.deputy_for_id) for holder in holders)
    if not (theirs or has_rank(plan, person, Rank.MANAGER if step.run.is_timeline else Rank.CONTROLLER)):
        raise Refusal("denied/step", ref=step.ref, people=holders)


def is_senior(plan: Plan, person: Person, other: Person) -> bool:
    return rank_of(plan, person) > rank_of(plan, other) and may_task(plan, person, [other])


def is_assignee(centre: Centre, person: Person, task: Task) -> bool:
    return (
        task.owner_id == person.id
        or centre.last(Call, Call.ref == task.ref, Call.person_id == person.id, Call.current) is not None
        or people.among(person, Who(task.assignee, task.assignee_title).people(centre))
    )


def directs_task(centre: Centre, person: Person, task: Task) -> bool:
    """The tasker, a controller, or a senior of either side."""
    plan = centre.plan
    if task.is_request and approves_requests(plan, person):
        return True
    is_theirs = person.id in (task.tasker_id, posts.in_place_of(centre, task.tasker).id)
    if is_theirs or has_rank(plan, person, Rank.CONTROLLER) or is_senior(plan, person, task.tasker):
        return True
    assignees = [task.owner] if task.owner else Who(task.assignee, task.assignee_title).people(centre)
    return bool(assignees) and all(is_senior(plan, person, assignee) for assignee in assignees)


def require_assignee(centre: Centre, person: Person, task: Task) -> None:
    if not is_assignee(centre, person, task):
        raise Refusal("denied/not_yours", ref=task.ref)


def require_directs_task(centre: Centre, person: Person, task: Task) -> None:
    if not directs_task(centre, person, task):
        raise Refusal("denied/direct_task", ref=task.ref)


def require_may_change_task(centre: Centre, person: Person, task: Task) -> None:
    if not (is_assignee(centre, person, task) or directs_task(centre, person, task)):
        raise Refusal("denied/not_yours", ref=task.ref)


def may_place(centre: Centre, person: Person, item: Received | Task) -> bool:
    if isinstance(item, Received):
        return item.person_id == person.id or screens(centre.plan, person)
    return screens(centre.plan, person) or is_assignee(centre, person, item) or directs_task(centre, person, item)


def uses_console(plan: Plan, person: Person) -> bool:
    return is_staff(plan, person) or screens(plan, person)


def may_remind(plan: Plan, person: Person, audience: list[Person]) -> bool:
    return has_rank(plan, person, Rank.MANAGER) or not people.without(audience, person)


def may_stop_reminder(plan: Plan, person: Person, setter: Person, audience: list[Person]) -> bool:
    only_theirs = bool(audience) and not people.without(audience, person)
    return person.id == setter.id or only_theirs or has_rank(plan, person, Rank.MANAGER)


def may_submit(plan: Plan, person: Person, form: Form) -> bool:
    return not form.submit or _is_controller_or(plan, person, form.submit)


def approves_alone(plan: Plan, person: Person, form: Form) -> bool:
    """A controller's word is enough for any form that the plan does not reserve for others."""
    return not form.reserved and has_rank(plan, person, Rank.CONTROLLER)


def may_approve(plan: Plan, person: Person, form: Form) -> bool:
    return approves_alone(plan, person, form) or any(
        _approving_posts(plan, person, form, rule.by) for rule in form.approval
    )


def approves_anything(plan: Plan, person: Person) -> bool:
    documents = any(may_approve(plan, person, form) or may_release(plan, person, form) for form in plan.forms.values())
    named = [
        *(plan.release.by if plan.release else []),
        *(who for line in plan.timelines.values() for who in line.authority),
    ]
    return (
        documents
        or has_rank(plan, person, Rank.MANAGER)
        or approves_requests(plan, person)
        or people.belongs(plan, person, named)
    )


def may_release(plan: Plan, person: Person, form: Form) -> bool:
    return bool(form.release) and _is_controller_or(plan, person, form.release)


def require_may_edit(plan: Plan, person: Person, writer: Person, form: Form) -> None:
    edits_all = may_submit(plan, person, form) if form.submit else has_rank(plan, person, Rank.MANAGER)
    if person.id != writer.id and not edits_all:
        raise Refusal("denied/edit", writer=writer)


def may_take_over(plan: Plan, person: Person, outgoing: Person) -> bool:
    return is_staff(plan, person) or person.deputy_for_id == outgoing.id


def may_answer_warning(centre: Centre, person: Person, bulletin: Bulletin) -> bool:
    return screens(centre.plan, person) or bool(
        centre.last(Call, Call.ref == bulletin.ref, Call.person_id == person.id)
    )


def rank_shows(centre: Centre, person: Person, item: Numbered) -> bool:
    if is_staff(centre.plan, person):
        return True
    if isinstance(item, Received | Sent):
        return item.person_id == person.id
    if isinstance(item, Bulletin):
        return may_answer_warning(centre, person, item)
    if isinstance(item, Task) and (item.tasker_id == person.id or is_assignee(centre, person, item)):
        return True
    if isinstance(item, Document) and item.issued and not item.author_id and oversees(centre.plan, person):
        return True
    form = centre.plan.forms.get(item.form) if isinstance(item, Document) else None
    if form and may_approve(centre.plan, person, form):
        return True
    return centre.last(Sent, Sent.about == item.ref, Sent.person_id == person.id) is not None
