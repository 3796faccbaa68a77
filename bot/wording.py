"""Turns a template's name and some facts into the text that one phone shows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

import templates
from bot.clock import Clock
from bot.plan.schema import Plan


@dataclass(frozen=True)
class Medium:
    """Where a text will be read, which decides how much is said and how commands are spelled."""

    channel: str
    group: bool = False


RECORD = Medium("record")
"""For text that is stored: it carries full dates, since it will be read on another day."""


class Wording:
    def __init__(self, plan: Plan, clock: Clock) -> None:
        self._plan = plan
        self._clock = clock

    def render(self, name: str, medium: Medium, facts: Mapping[str, Any]) -> str:
        """Renders `family/block`: the block of that name in templates/chat/family.j2 or templates/documents/."""
        return _render(name, {"plan": self._plan, "now": self._clock(), "medium": medium, **facts})

    def buttons(self, name: str, medium: Medium, facts: Mapping[str, Any]) -> list[tuple[str, str]]:
        """The label and command of each button that templates/chat/buttons.j2 gives to this template."""
        block = name.replace("/", "_")
        if block not in _environment().get_template("buttons.j2").blocks:
            return []
        lines = (line.rpartition("=") for line in self.render(f"buttons/{block}", medium, facts).splitlines())
        return [(label.strip(), command.strip()) for label, _, command in lines if label]


def _render(name: str, facts: dict[str, Any]) -> str:
    family, block = name.split("/")
    template = _environment().get_template(f"{family}.j2")
    context = template.new_context({"sms": facts["medium"].channel == "sms", **facts})
    return "".join(template.blocks[block](context)).strip()


@cache
def _environment() -> SandboxedEnvironment:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader([templates.FOLDER / "chat", templates.FOLDER / "documents"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {"use": _use, "cmd": _command, "say": _answer}
    environment.filters |= {"time": _time, "date": _date, "span": _span, "brief": _brief, "stop": _stop}
    environment.filters |= {"count": _count, "names": _names, "titles": _titles, "contact": _contact}
    environment.filters["channel"] = lambda name: "SMS" if name == "sms" else name.capitalize()
    environment.filters |= {"moment": datetime.fromisoformat, "money": lambda amount: f"{Decimal(amount):,.2f}"}
    return environment


@pass_context
def _use(context: Context, name: str, /, **facts: Any) -> str:
    """Another block, with the same facts and any more."""
    return _render(name, {**context.get_all(), **facts})


@pass_context
def _command(context: Context, *words: object) -> str:
    """A command as it must be typed here. Slack keeps all slash commands but /eoc for itself."""
    prefix = "/eoc " if context["medium"].channel == "slack" else "/"
    return prefix + " ".join(map(str, words))


@pass_context
def _answer(context: Context, *words: object) -> str:
    """An answer as it must be typed here. In a group chat the bot sees only commands."""
    return str(_command(context, *words)) if context["medium"].group else " ".join(map(str, words))


@pass_context
def _time(context: Context, moment: datetime) -> str:
    """HH:MM in the centre's zone, with the day unless it is today."""
    zone = context["plan"].timezone
    local, today = moment.astimezone(zone), context["now"].astimezone(zone)
    if local.date() == today.date() and context["medium"] != RECORD:
        return f"{local:%H:%M}"
    year = "" if local.year == today.year else f" {local.year}"
    return f"{local:%a} {local.day} {local:%b}{year} {local:%H:%M}"


@pass_context
def _date(context: Context, moment: datetime) -> str:
    local = moment.astimezone(context["plan"].timezone)
    return f"{local.day} {local:%b %Y %H:%M}"


def _span(length: timedelta) -> str:
    seconds = round(length.total_seconds())
    if seconds < 60:
        return f"{seconds} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return " ".join(part for part in (hours and f"{hours} h", minutes and f"{minutes} min") if part)


def _brief(text: str, length: int = 70) -> str:
    """The start of someone's text, on one line, for a message that names an item in passing."""
    line = " ".join(text.split())
    return line if len(line) <= length else line[: length - 3].rsplit(" ", 1)[0] + "..."


def _stop(text: str) -> str:
    """Ends a sentence, unless its writer already did."""
    return text if re.search(r"[.!?]$", text) else f"{text}."


def _count(number: int, one: str, many: str | None = None) -> str:
    return f"{number} {one if number == 1 else many or one + 's'}"


def _names(people: list[Any], most: int = 12) -> str:
    listed = ", ".join(person.name for person in people[:most])
    return listed if len(people) <= most else f"{listed} (+{len(people) - most})"


@pass_context
def _titles(context: Context, groups: list[str]) -> str:
    return ", ".join(map(context["plan"].title_of, groups))


def _contact(person: Any) -> str:
    return f"{person.name} {person.phone}" if person.phone else f"{person.name} (no phone number)"
