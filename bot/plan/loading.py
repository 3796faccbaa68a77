"""Finding a plan and reading it, with each mistake traced to its line."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import chain, islice
from operator import getitem
from pathlib import Path
from typing import Any

from pydantic import ValidationError

import templates
from bot.errors import UserError
from bot.plan import checks
from bot.plan.advice import advise
from bot.plan.names import did_you_mean
from bot.plan.schema import Plan
from bot.plan.source import KeyPath, Problem, Source
from bot.plan.wording_files import read_sentence_files, read_wording

BUNDLED = templates.FOLDER / "plans"
BLANK = "blank"
MOST_MISTAKES = 50
_EMPTY = "this has no value. Give it one, or remove it."


def bundled_ids() -> list[str]:
    return sorted(path.parent.name for path in BUNDLED.glob("*/plan.yaml"))


def starting_points() -> list[str]:
    """What a new centre can start from."""
    return [*bundled_ids(), BLANK]


def plan_file(id_or_file: str) -> Path:
    if id_or_file in bundled_ids():
        return BUNDLED / id_or_file / "plan.yaml"
    if Path(id_or_file).exists() and not (id_or_file == BLANK and Path(BLANK).is_dir()):
        return Path(id_or_file)
    if id_or_file == BLANK:
        return templates.FOLDER / "setup" / BLANK / "plan.yaml"
    raise UserError(f"'{id_or_file}' is neither a bundled plan nor a file.{did_you_mean(id_or_file, bundled_ids())}")


def beside_plan(id_or_file: str, name: str) -> Path:
    """A bundled plan keeps its sample roster and its rehearsal in its own folder."""
    return plan_file(id_or_file).with_name(name)


def load_plan(id_or_file: str, also: Callable[[Plan], Iterable[Problem | str]] = lambda _: ()) -> Plan:
    """`also` finds further mistakes: each a problem to trace to its line, or text that says where it is."""
    path = plan_file(id_or_file)
    source = Source(path)
    plan, found, doubtful = _validate(source)
    elsewhere: list[str] = []
    if plan:
        plan.lies_in(path.parent)
        plan.wording.extend(read_wording(path))
        plan.sentences.extend(read_sentence_files(path))
        for problem in islice(chain(checks.problems(plan), also(plan)), MOST_MISTAKES + 1):
            if isinstance(problem, str):
                elsewhere.append(problem)
            elif not any(problem[0][: len(at)] == at for at in doubtful):
                found.append(problem)
    lines = [*source.describe([*source.slips, *(source.locate(*problem) for problem in found)]), *elsewhere]
    if lines or plan is None:
        more = ["There are more. Mend these, and check again."] if len(lines) > MOST_MISTAKES else []
        raise UserError("\n".join([*lines[:MOST_MISTAKES], *more]))
    return plan


def _validate(source: Source) -> tuple[Plan | None, list[Problem], set[KeyPath]]:
    """Each mistake is replaced by what was probably meant, or left out, to uncover those behind it.

    Also returns the places where something was left out, about which nothing more can be trusted.
    """
    found: dict[KeyPath, str] = {}
    doubtful = set(source.empty)
    plan, changed = None, True
    while changed and plan is None:
        try:
            plan = Plan.model_validate(source.data)
        except ValidationError as invalid:
            changed = False
            # A misspelt key comes first, since it also explains the key that is missing.
            errors = sorted(invalid.errors(), key=lambda error: error["type"] == "missing")
            for error in errors:
                at, holder = error["loc"], _holder(source.data, error["loc"])
                if at in found or len(found) > MOST_MISTAKES or (error["type"] == "missing" and at[-1] in holder):
                    continue
                advice = advise(error, holder)
                found[at] = _EMPTY if at in source.empty and error["type"] != "extra_forbidden" else advice.text
                if not at or at[-1] not in holder:
                    continue
                if advice.key:
                    holder[advice.key] = holder.pop(at[-1])
                elif advice.value and at not in source.empty:
                    holder[at[-1]] = advice.value
                elif isinstance(holder[at[-1]], str) and error["type"] != "model_type":
                    del holder[at[-1]]
                    doubtful.add(at[:-1] or at)
                changed = True
    return plan, list((dict.fromkeys(source.empty, _EMPTY) | found).items()), doubtful


def _holder(data: Any, at: KeyPath) -> dict[Any, Any]:
    """The keys and values around this place; nothing if it is in a list, or is no longer there."""
    try:
        holder = reduce(getitem, at[:-1], data)
    except (LookupError, TypeError):
        return {}
    return holder if isinstance(holder, dict) else {}
