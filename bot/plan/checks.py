"""Mistakes that only show when one part of a plan is read against another."""

from collections.abc import Collection, Iterator, Mapping

from bot.plan.figures import read_value
from bot.plan.names import did_you_mean
from bot.plan.placeholders import ALWAYS_KNOWN, blanks
from bot.plan.schema import ALL, HANDOVER, STAFF, STAKEHOLDER, Board, FieldType, Form, Plan, PlannedStep, Rank, View

KeyPath = tuple[str | int, ...]
Problem = tuple[KeyPath, str]


def problems(plan: Plan) -> Iterator[Problem]:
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
    yield from _centre(plan)
    for form_id, form in plan.forms.items():
        yield from _form(plan, ("forms", form_id), form)
    for board_id, board in plan.boards.items():
        yield from _board(plan, ("boards", board_id), board)
    for list_id, checklist in plan.checklists.items():
        yield from _who(plan, ("checklists", list_id, "who"), checklist.who)
        yield from _steps(plan, ("checklists", list_id, "steps"), checklist.steps)
    for list_id, timeline in plan.timelines.items():
        at = ("timelines", list_id)
        if list_id in plan.checklists:
            yield at, "a checklist has the same id."
        yield from _who(plan, (*at, "authority"), timeline.authority)
        yield from _named((*at, "opens"), timeline.opens, "mode", plan.modes)
        yield from _steps(plan, (*at, "steps"), timeline.steps)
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


def _who(plan: Plan, at: KeyPath, names: str | Collection[str] | None) -> Iterator[Problem]:
    return _named(at, names, "group or position", [*plan.groups, *plan.positions])


def _centre(plan: Plan) -> Iterator[Problem]:
    audiences = {
        "desk": plan.desk,
        "deactivation.tells": plan.deactivation.tells,
        "deactivation.tells_if_told": plan.deactivation.tells_if_told,
        "shifts.needs": plan.shifts.needs,
        "tasking.deadline_agreed_by": plan.tasking.deadline_agreed_by,
        "requests.approvers": plan.requests.approvers,
        "release.by": plan.release.by if plan.release else [],
        "release.notices_to": plan.release.notices_to if plan.release else [],
        "briefings.to": plan.briefings.to if plan.briefings else [],
    }
    for path, names in audiences.items():
        yield from _who(plan, tuple(path.split(".")), names)
    yield from _who(plan, ("requests", "upward"), plan.requests.upward)
    yield from _named(("screening", "display"), plan.screening.display, "board", plan.boards)
    yield from _named(("briefings", "brief"), plan.briefings.brief if plan.briefings else None, "brief", plan.briefs)
    yield from _named(("deactivation", "checklists"), plan.deactivation.checklists, "checklist", plan.checklists)
    for position_id, position in plan.positions.items():
        yield from _named(("positions", position_id), position.all_groups, "group", plan.groups)
        yield from _named(("positions", position_id, "checklist"), position.checklist, "checklist", plan.checklists)
    for mode_id, mode in plan.modes.items():
        at = ("modes", mode_id)
        yield from _who(plan, (*at, "calls"), mode.calls)
        yield from _who(plan, (*at, "tells"), mode.tells)
        yield from _named((*at, "checklists"), mode.checklists, "checklist", plan.checklists)
        yield from _named((*at, "checklists_from"), mode.checklists_from, "mode", plan.modes)
        for earlier, names in mode.checklists_from.items():
            yield from _named((*at, "checklists_from", earlier), names, "checklist", plan.checklists)


def _form(plan: Plan, at: KeyPath, form: Form) -> Iterator[Problem]:
    for key in ("submit", "to", "release", "receipt"):
        yield from _who(plan, (*at, key), getattr(form, key))
    for index, rule in enumerate(form.approval):
        yield from _who(plan, (*at, "approval", index, "by"), rule.by)
    yield from _who(plan, (*at, "rhythm", "ask"), form.rhythm.ask if form.rhythm else [])
    yield from _named((*at, "renews"), form.renews, "form", plan.forms)
    yield from _named((*at, "ends"), form.ends, "form", plan.forms)
    yield from _named((*at, "checklist"), form.checklist, "checklist", plan.checklists)
    if form.reserved and not form.approval:
        yield (*at, "reserved"), "a reserved form needs an approval rule, or nobody could approve it."
    if form.no_approval and (form.approval or form.release or form.public):
        yield (*at, "no_approval"), "a form that is public, approved or released cannot go without approval."
    for key, section in form.sections.items():
        here = (*at, "sections", key)
        yield from _named((*here, "boards"), section.boards, "board", plan.boards)
        yield from _named((*here, "template"), blanks(section.template), "section", [*form.sections, *ALWAYS_KNOWN])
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
            yield (*at, name), f"'{value}' cannot be the value of a field of type {field.type}."


def _board(plan: Plan, at: KeyPath, board: Board) -> Iterator[Problem]:
    for name, field in board.fields.items():
        if (field.type == FieldType.CHOICE) != bool(field.choices):
            yield (*at, "fields", name), "'type: choice' and 'choices' go together."
    figures = [name for name, field in board.fields.items() if field.type in (FieldType.NUMBER, FieldType.AMOUNT)]
    for label, total in board.all_totals.items():
        yield from _named((*at, "totals", label, "sum"), total.sum, "number field", figures)
        for name, values in total.where.items():
            for value in values:
                yield from _values((*at, "totals", label, "where"), board, {name: value})
    for key, values_of_row in board.rows.items():
        yield from _values((*at, "rows", key), board, values_of_row)
    if board.shows == View.HISTORY:
        yield from _named((*at, "of"), board.of or "", "board", plan.boards)


def _steps(plan: Plan, at: KeyPath, steps: list[PlannedStep]) -> Iterator[Problem]:
    for index, step in enumerate(steps):
        yield from _who(plan, (*at, index, "who"), step.who)
        if step.options and step.notices:
            yield (*at, index), "a decision sends its options' notices, and can have none of its own."
        outcomes = [
            ((*at, index), step),
            *(((*at, index, "options", key), option) for key, option in step.options.items()),
        ]
        for here, outcome in outcomes:
            yield from _named((*here, "skips"), outcome.skips, "step with the id", [s.id for s in steps if s.id])
            for number, notice in enumerate(outcome.notices):
                yield from _who(plan, (*here, "notices", number, "to"), notice.to)
