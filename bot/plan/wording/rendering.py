"""Choosing between the centre's own words and the built-in ones, block by block."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from jinja2 import Template

from bot.clock import Clock
from bot.errors import UserError
from bot.plan.schema import ENGLISH, Plan
from bot.plan.wording import checks, sandbox
from bot.plan.wording.medium import RECORD, Medium
from bot.plan.wording.translations import Text, Veil, fallbacks, for_reader, reading_as

log = logging.getLogger(__name__)


class Wording:
    def __init__(self, plan: Plan, clock: Clock) -> None:
        if problems := list(checks.problems(plan)):
            raise UserError("\n".join(problems))
        self._plan = plan
        self._clock = clock
        self._own = {(file.language, file.family): sandbox.own().from_string(file.text) for file in plan.wording}

    def render(self, name: str, medium: Medium, facts: Mapping[str, Any], veil: Veil | None = None) -> str:
        """Renders `family/block`: the block of that name in templates/chat/family.j2 or templates/documents/."""
        given = {"plan": self._plan, "now": self._clock(), "medium": medium, "sms": medium.abilities.metered}
        with reading_as(medium.language, veil):
            texts = {key: for_reader(fact, "text", fact) for key, fact in facts.items() if isinstance(fact, Text)}
            return self._render(name, {**given, "_render": self._render, **facts, **texts})

    def translate(self, name: str, facts: Mapping[str, Any], languages: Iterable[str]) -> Text:
        """Text to be stored: in the plan's language, in each that the centre has wording for, and in these."""
        text = Text(self.render(name, RECORD, facts))
        wanted = {next(fallbacks(each)) for each in (*languages, ENGLISH, self._plan.language)}
        wanted |= {language for language, _ in self._own}
        versions = {each: self.render(name, replace(RECORD, language=each), facts) for each in sorted(wanted)}
        text.translations = versions if set(versions.values()) != {text} else {}
        return text

    def buttons(
        self, name: str, medium: Medium, facts: Mapping[str, Any], veil: Veil | None = None
    ) -> list[tuple[str, str]]:
        """The label and command of each button that templates/chat/buttons.j2 gives to this template."""
        block = name.replace("/", "_")
        if block not in _built_in("buttons").blocks:
            return []
        lines = (line.rpartition("=") for line in self.render(f"buttons/{block}", medium, facts, veil).splitlines())
        return [(label.strip(), command.strip()) for label, _, command in lines if label]

    def _render(self, name: str, facts: dict[str, Any]) -> str:
        family, block = name.split("/")
        # Inside a reworded block, its own name means the words that it replaces.
        within = facts.get("_within", ())
        for language in fallbacks(facts["medium"].language or self._plan.language) if self._own else ():
            template = self._own.get((language, family))
            if template and block in template.blocks and (language, name) not in within:
                try:
                    if text := _block(template, block, facts | {"_within": (*within, (language, name))}):
                        return text
                except Exception as fault:
                    # A slip in a translation must not cost anyone the message.
                    log.error("wording/%s/%s.j2, block %s, was passed over: %s", language, family, block, fault)
        return _block(_built_in(family), block, facts)


def compile_all() -> None:
    """So that the first call-out does not wait for it."""
    for family in checks.families():
        _built_in(family)


@cache
def _built_in(family: str) -> Template:
    return sandbox.built_in().get_template(f"{family}.j2")


def _block(template: Template, block: str, facts: dict[str, Any]) -> str:
    return "".join(template.blocks[block](template.new_context(facts))).strip()
