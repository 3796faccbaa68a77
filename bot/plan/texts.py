"""Every text of a plan that can have {blanks}, and the mistakes in them."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot.plan.names import did_you_mean, nearest
from bot.plan.placeholders import ALWAYS_KNOWN, blanks, malformed
from bot.plan.schema import Outcome, Plan, PlannedStep
from bot.plan.source import KeyPath, Problem

_BUILT_IN = (*ALWAYS_KNOWN, "reason", "start", "arrival")


@dataclass(frozen=True)
class Text:
    at: KeyPath
    words: str
    known: list[str]
    """The blanks that the bot can fill."""
    asks: bool
    """Whether its sender is asked for any other."""


def texts(plan: Plan) -> Iterator[Text]:
    stated = [*ALWAYS_KNOWN, "reason", "start", *(key for mode in plan.modes.values() for key in mode.fields)]
    for key, checklist in plan.checklists.items():
        sections = [name for form in plan.forms.values() if form.checklist == key for name in form.sections]
        yield from _notices(("checklists", key, "steps"), checklist.steps, [*stated, *sections])
    for key, timeline in plan.timelines.items():
        yield from _notices(("timelines", key, "steps"), timeline.steps, [*stated, "arrival"])
    for key, form in plan.forms.items():
        for name, section in form.sections.items():
            if section.template:
                at = ("forms", key, "sections", name, "template")
                yield Text(at, section.template, [*form.sections, *ALWAYS_KNOWN], asks=False)


def every_step(plan: Plan) -> Iterator[tuple[KeyPath, PlannedStep]]:
    """Of every checklist and timeline."""
    for kind, lists in (("checklists", plan.checklists), ("timelines", plan.timelines)):
        for key, listed in lists.items():
            yield from (((kind, key, "steps", index), step) for index, step in enumerate(listed.steps))


def outcomes(at: KeyPath, step: PlannedStep) -> list[tuple[KeyPath, Outcome]]:
    return [(at, step), *(((*at, "options", key), option) for key, option in step.options.items())]


def _notices(at: KeyPath, steps: list[PlannedStep], known: list[str]) -> Iterator[Text]:
    for index, step in enumerate(steps):
        for here, outcome in outcomes((*at, index), step):
            for number, notice in enumerate(outcome.notices):
                yield Text((*here, "notices", number, "text"), notice.text, known, asks=True)


def problems(plan: Plan) -> Iterator[Problem]:
    for text in texts(plan):
        for piece in malformed(text.words):
            yield text.at, f"'{piece}' would be sent as it is. A blank is an id between two braces, like {{centre}}."
        for name in (name for name in blanks(text.words) if name not in text.known):
            if not text.asks:
                yield text.at, f"there is no section '{name}'.{did_you_mean(name, text.known)}"
            elif guess := nearest(name, [known for known in text.known if known in _BUILT_IN], cutoff=0.8):
                yield text.at, f"{{{name}}} looks misspelt. Write {{{guess}}}, or give it a name less like that."
