"""Lengths of time that only make sense in one order."""

from collections.abc import Iterator
from itertools import pairwise

from pydantic import BaseModel

from bot.plan.schema import Plan
from bot.plan.source import KeyPath, Problem
from bot.plan.texts import every_step


def problems(plan: Plan) -> Iterator[Problem]:
    yield from _rising(("cascade",), plan.cascade, "repeat", "deputies", "report")
    yield from _rising(("cascade",), plan.cascade, "ring", "report")
    yield from _rising(("tasking",), plan.tasking, "repeat", "deputies", "controller")
    yield from _rising(("screening",), plan.screening, "urgent", "routine")
    yield from _rising(("periods",), plan.periods, "prompt", "longest")
    for key, form in plan.forms.items():
        yield from _rising(("forms", key, "rhythm"), form.rhythm, "ask_again_before", "ask_before", "every")
    for key, timeline in plan.timelines.items():
        yield from _rising(("timelines", key), timeline, "repeat", "deputies")
    for at, step in every_step(plan):
        yield from _rising(at, step, "at", "due")
    for index, (before, spell) in enumerate(pairwise(plan.briefings.schedule if plan.briefings else []), 1):
        if before.until is None or (spell.until and spell.until <= before.until):
            yield ("briefings", "schedule", index), "this is never reached. Give the one before it an earlier 'until'."


def _rising(at: KeyPath, part: BaseModel | None, *keys: str) -> Iterator[Problem]:
    for shorter, longer in pairwise(keys):
        first, second = getattr(part, shorter, None), getattr(part, longer, None)
        if part and first and second and first > second:
            a, b = (f"{length.total_seconds() / 60:g}m" for length in (first, second))
            written = shorter if shorter in part.model_fields_set else longer
            yield (*at, written), f"'{shorter}' ({a}) cannot be longer than '{longer}' ({b}). Change one of them."
