"""Mistakes that only show when one part of a plan is read against another."""

from collections.abc import Collection, Iterator, Mapping
from urllib.parse import urlsplit

from bot.channels import registered
from bot.plan import texts, timings
from bot.plan.audiences import audiences
from bot.plan.figures import read_value
from bot.plan.names import did_you_mean
from bot.plan.schema import (
    ALL,
    HANDOVER,
    PUBLIC,
    STAFF,
    STAKEHOLDER,
    Board,
    FieldType,
    Form,
    Plan,
    PlannedStep,
    Rank,
    View,
)
from bot.plan.source import KeyPath, Problem


def problems(plan: Plan) -> Iterator[Problem]:
    required: list[tuple[str, Mapping[str, object], str]] = [
        ("groups", plan.groups, ALL),
        ("groups", plan.groups, STAFF),
        ("positions", plan.positions, STAKEHOLDER),
        ("forms", plan.forms, HANDOVER),
    ]
    for key, entries, needed in required:
        if needed not in entries:
            yield (key,), f"every plan needs '{needed}' here. Add it."
    if all(position.rank < Rank.CONTROLLER for position in plan.positions.values()):
        yield ("positions",), "no position has the rank controller, so nobody could activate the centre. Add one."
    yield from _centre(plan)
    yield from _warnings(plan)
    yield from timings.problems(plan)
    yield from texts.problems(plan)
    for form_id, form in plan.forms.items():
        yield from _form(plan, ("forms", form_id), form)
    for board_id, board in plan.boards.items():
        yield from _board(plan, ("boards", board_id), board)
    for list_id, checklist in plan.checklists.items():
        yield from _steps(("checklists", list_id, "steps"), checklist.steps)
    yield from _repeating_steps(plan)
    for list_id, timeline in plan.timelines.items():
        at = ("timelines", list_id)
        if list_id in plan.checklists:
            yield at, "a checklist has the same id. Rename one of them."
        yield from _named((*at, "opens"), timeline.opens, "mode", plan.modes)
        yield from _steps((*at, "steps"), timeline.steps)
        if timeline.arrival is None and (timeline.lead_times or any(step.follows_arrival for step in timeline.steps)):
            yield at, "lead times, and steps that follow the arrival, need 'arrival'."
        if lead := timeline.lead_times:
            yield from _named((*at, "lead_times", "board"), lead.board, "board", plan.boards)
            fields = plan.boards[lead.board].fields if lead.board in plan.boards else {}
            lengths = [name for name, field in fields.items() if field.type == FieldType.LENGTH]
            yield from _named((*at, "lead_times", "field"), lead.field, "field of type length called", lengths)


def _named(at: KeyPath, names: str | Collection[str] | None, what: str, known: Collection[str]) -> Iterator[Problem]:
    for index, name in enumerate([names] if isinstance(names, str) else names or []):
        if name not in known:
            yield (*at, index), f"there is no {what} '{name}'.{did_you_mean(name, known) if known else ''}"


def _centre(plan: Plan) -> Iterator[Problem]:
    everyone = dict.fromkeys([*plan.groups, *plan.positions])
    for where, who in audiences(plan):
        yield from _named(where, who, "group or position", everyone)
    yield from _named(("screening", "display"), plan.screening.display, "board", plan.boards)
    yield from _named(("briefings", "brief"), plan.briefings.brief if plan.briefings else None, "brief", plan.briefs)
    yield from _named(("deactivation", "checklists"), plan.deactivation.checklists, "checklist", plan.checklists)
    for position_id, position in plan.positions.items():
        yield from _named(("positions", position_id), position.all_groups, "group", plan.groups)
        yield from _named(("positions", position_id, "checklist"), position.checklist, "checklist", plan.checklists)
    for mode_id, mode in plan.modes.items():
        at = ("modes", mode_id)
        yield from _named((*at, "checklists"), mode.checklists, "checklist", plan.checklists)
        yield from _named((*at, "checklists_from"), mode.checklists_from, "mode", plan.modes)
        for earlier, names in mode.checklists_from.items():
            yield from _named((*at, "checklists_from", earlier), names, "checklist", plan.checklists)


def _warnings(plan: Plan) -> Iterator[Problem]:
    at: KeyPath
    titles = [feed.title for feed in plan.warnings.feeds]
    for index, feed in enumerate(plan.warnings.feeds):
        at = ("warnings", "feeds", index)
        if not _host_of(feed.url):
            yield (*at, "url"), "write the feed's whole address, like https://example.org/cap.atom."
        if feed.title in titles[:index]:
            yield (*at, "title"), "another feed has the same title. Rename one of them."
        if any("/" in host or not _host_of(f"https://{host}") for host in feed.hosts):
            yield (*at, "hosts"), "write each host's name alone, like alerts.example.org."
    for index, rule in enumerate(plan.warnings.rules):
        at = ("warnings", "rules", index)
        yield from _named((*at, "mode"), rule.mode, "mode", plan.modes)
        yield from _named((*at, "timeline"), rule.timeline, "timeline", plan.timelines)
        if PUBLIC in rule.tells:
            yield (*at, "tells"), "the bot never warns the public by itself. A person does that, with /forward."
    if (area := plan.warnings.area) and not (area.names or area.geocodes or area.near):
        yield ("warnings", "area"), "an area needs 'names', 'geocodes' or 'near'."


def _host_of(url: str) -> str | None:
    try:
        parts = urlsplit(url)
        return parts.hostname if parts.scheme in ("http", "https") and parts.port != 0 and " " not in url else None
    except ValueError:
        return None


def _form(plan: Plan, at: KeyPath, form: Form) -> Iterator[Problem]:
    yield from _named((*at, "renews"), form.renews, "form", plan.forms)
    yield from _named((*at, "ends"), form.ends, "form", plan.forms)
    yield from _named((*at, "checklist"), form.checklist, "checklist", plan.checklists)
    carrying = [name for name, channel in registered().items() if channel.abilities.files]
    yield from _named((*at, "also_by"), form.also_by, "channel for documents called", carrying)
    if form.for_period and not plan.periods:
        yield (*at, "for_period"), "the plan has no operational periods. Add 'periods'."
    if form.reserved and not form.approval:
        yield (*at, "reserved"), "a reserved form needs an approval rule, or nobody could approve it."
    if form.no_approval and (form.approval or form.release or form.public):
        yield (*at, "no_approval"), "a form that is public, approved or released cannot go without approval."
    for key, section in form.sections.items():
        here = (*at, "sections", key)
        yield from _named((*here, "boards"), section.boards, "board", plan.boards)
    if update := form.updates:
        yield from _named((*at, "updates", "key"), update.key, "section", form.sections)
        yield from _named((*at, "updates", "board"), update.board, "board", plan.boards)
        if update.board in plan.boards:
            yield from _values((*at, "updates", "set"), plan.boards[update.board], update.set)


def _values(at: KeyPath, board: Board, values: Mapping[str, str]) -> Iterator[Problem]:
    yield from _named(at, values, "field", board.fields)
    for name, value in values.items():
        field = board.fields.get(name)
        if field and (field.type == FieldType.TIME or read_value(field, value) is None):
            hint = did_you_mean(value, field.choices) if field.choices else ""
            yield (*at, name), f"'{value}' cannot be the value of a field of type {field.type}.{hint}"


def _board(plan: Plan, at: KeyPath, board: Board) -> Iterator[Problem]:
    for name, field in board.fields.items():
        if (field.type == FieldType.CHOICE) != bool(field.choices):
            yield (*at, "fields", name), "'type: choice' and 'choices' go together."
    for label, total in board.all_totals.items():
        yield from _named((*at, "totals", label, "sum"), total.sum, "number field", board.figures)
        for name, values in total.where.items():
            for value in values:
                yield from _values((*at, "totals", label, "where"), board, {name: value})
    for key, values_of_row in board.rows.items():
        yield from _values((*at, "rows", key), board, values_of_row)
    if board.shows == View.HISTORY:
        yield from _named((*at, "of"), board.of or "", "board", plan.boards)


def _steps(at: KeyPath, steps: list[PlannedStep]) -> Iterator[Problem]:
    for index, step in enumerate(steps):
        if step.options and step.notices:
            yield (*at, index), "a decision sends its options' notices, and can have none of its own."
        earlier = [other.id for other in steps[:index] if other.id]
        yield from _named(
            (*at, index, "after"), [step.after] if step.after else [], "earlier step with the id", earlier
        )
        for here, outcome in texts.outcomes((*at, index), step):
            yield from _named((*here, "skips"), outcome.skips, "step with the id", [s.id for s in steps if s.id])


def _repeating_steps(plan: Plan) -> Iterator[Problem]:
    of_positions = {position.checklist for position in plan.positions.values()}
    for at, step in texts.every_step(plan):
        kind, list_id = at[:2]
        if (step.each_function or step.each_shift or step.every) and kind == "timelines":
            yield at, "a timeline's step happens once. Put this one in a checklist."
        elif step.each_function and (step.notices or step.options or step.ends):
            yield at, "a step that sends or decides something is closed once, not by each function."
        elif step.each_shift and (step.every or not (plan.shifts.changes or list_id in of_positions)):
            yield at, "'each_shift' needs the plan's 'shifts: changes', and cannot go with 'every'."
