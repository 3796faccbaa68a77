"""Every place where a plan says who."""

from collections.abc import Iterator

from bot.plan.schema import Plan
from bot.plan.source import KeyPath
from bot.plan.texts import every_step, outcomes


def audiences(plan: Plan) -> Iterator[tuple[KeyPath, list[str]]]:
    yield ("desk",), plan.desk
    yield ("commanders",), plan.commanders
    yield ("requests", "limits"), list(plan.requests.limits)
    for part, key in [
        ("deactivation", "tells"),
        ("deactivation", "tells_if_told"),
        ("shifts", "needs"),
        ("tasking", "deadline_agreed_by"),
        ("requests", "approvers"),
        ("release", "by"),
        ("release", "notices_to"),
        ("briefings", "to"),
        ("periods", "set_by"),
        ("focus", "points_agreed_by"),
        ("focus", "actions_agreed_by"),
    ]:
        yield (part, key), getattr(getattr(plan, part), key, [])
    yield ("channel_test", "to"), plan.channel_test.to if plan.channel_test else []
    yield ("messages", "visible_to"), plan.messages.visible_to or []
    for part in ("boards", "forms"):
        yield from (((part, name, "visible_to"), each.visible_to or []) for name, each in getattr(plan, part).items())
    yield ("requests", "upward"), [plan.requests.upward] if plan.requests.upward else []
    for part, keys in [
        ("modes", ["calls", "tells", "activated_by"]),
        ("groups", ["notifies", "also_tasks"]),
        ("positions", ["notifies", "also_tasks"]),
        ("forms", ["submit", "to", "release", "receipt"]),
        ("checklists", ["who", "started_by"]),
        ("timelines", ["authority"]),
    ]:
        for name, entry in getattr(plan, part).items():
            yield from (((part, name, key), getattr(entry, key)) for key in keys)
    yield from ((("warnings", "rules", index, "tells"), rule.tells) for index, rule in enumerate(plan.warnings.rules))
    for name, form in plan.forms.items():
        yield ("forms", name, "rhythm", "ask"), form.rhythm.ask if form.rhythm else []
        yield from ((("forms", name, "approval", index, "by"), rule.by) for index, rule in enumerate(form.approval))
    for at, step in every_step(plan):
        yield (*at, "who"), step.who
        for here, outcome in outcomes(at, step):
            yield from (((*here, "notices", n, "to"), notice.to) for n, notice in enumerate(outcome.notices))


def addressed(plan: Plan) -> set[str]:
    return {name for _, names in audiences(plan) for name in names}
