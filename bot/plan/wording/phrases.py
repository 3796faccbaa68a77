"""The functions and filters that every template may use."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from jinja2 import pass_context
from jinja2.runtime import Context

from bot import channels
from bot.plan.wording.medium import RECORD


@pass_context
def _command(context: Context, *words: object) -> str:
    """A command as it must be typed here."""
    return channels.named(context["medium"].channel).prefix + " ".join(map(str, words))


@pass_context
def _answer(context: Context, *words: object) -> str:
    """An answer as it must be typed here. In a group chat the bot sees only commands."""
    return str(_command(context, *words)) if context["medium"].group else " ".join(map(str, words))


@pass_context
def _time(context: Context, moment: datetime) -> str:
    """HH:MM in the centre's zone, with the day unless it is today."""
    zone = context["plan"].timezone
    local, today = moment.astimezone(zone), context["now"].astimezone(zone)
    if local.date() == today.date() and context["medium"].channel != RECORD.channel:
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
    numbers = [
        at for name, at in person.addresses.items() if channels.named(name).by_phone or channels.abilities(name).rings
    ]
    return f"{person.name} {' or '.join(numbers) or '(no phone number)'}"


FUNCTIONS: dict[str, Callable[..., str]] = {"cmd": _command, "say": _answer}
FILTERS: dict[str, Callable[..., Any]] = {
    "time": _time,
    "date": _date,
    "span": _span,
    "brief": _brief,
    "stop": _stop,
    "count": _count,
    "names": _names,
    "titles": _titles,
    "contact": _contact,
    "channel": lambda name: channels.named(name).title,
    "channel_type": channels.named,
    "moment": datetime.fromisoformat,
    "money": lambda amount: f"{Decimal(amount):,.2f}",
}
