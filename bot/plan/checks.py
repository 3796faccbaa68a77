"""Mistakes that only show when one part of a plan is read against another."""

from collections.abc import Iterator, Mapping

from bot.plan.names import did_you_mean
from bot.plan.schema import ALL, HANDOVER, STAFF, STAKEHOLDER, Plan, Rank

KeyPath = tuple[str | int, ...]


def problems(plan: Plan) -> Iterator[tuple[KeyPath, str]]:
    required: list[tuple[str, Mapping[str, object], str]] = [
        ("groups", plan.groups, ALL),
        ("groups", plan.groups, STAFF),
        ("positions", plan.positions, STAKEHOLDER),
        ("forms", plan.forms, HANDOVER),
    ]
    for key, entries, needed in required:
        if needed not in entries:
            yield (key,), f"every plan needs '{needed}' here."
    if all(position.rank < Rank.CONTROLLER for position in plan.positions.values()):
        yield ("positions",), "no position has the rank controller, so nobody could activate the centre."
    for position_id, position in plan.positions.items():
        for group in position.all_groups:
            if group not in plan.groups:
                yield ("positions", position_id), f"there is no group '{group}'.{did_you_mean(group, plan.groups)}"
    known = [*plan.groups, *plan.positions]
    for path, names in _audiences(plan):
        for index, name in enumerate(names):
            if name not in known:
                yield (*path, index), f"there is no group or position '{name}'.{did_you_mean(name, known)}"
    for form_id, form in plan.forms.items():
        if form.reserved and not form.approval:
            yield ("forms", form_id, "reserved"), "a reserved form needs an approval rule, or nobody could approve it."


def _audiences(plan: Plan) -> Iterator[tuple[KeyPath, list[str]]]:
    yield ("desk",), plan.desk
    yield ("stand_down",), plan.stand_down
    for mode_id, mode in plan.modes.items():
        yield ("modes", mode_id, "calls"), mode.calls
    for form_id, form in plan.forms.items():
        yield ("forms", form_id, "submit"), form.submit
        yield ("forms", form_id, "to"), form.to
        for index, rule in enumerate(form.approval):
            yield ("forms", form_id, "approval", index, "by"), rule.by
        if form.rhythm:
            yield ("forms", form_id, "rhythm", "ask"), form.rhythm.ask
