"""What to tell a plan's writer about a value that the schema refuses, and what they probably meant."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pydantic_core import ErrorDetails

from bot.plan import json_schema
from bot.plan.names import name_key, nearest
from bot.plan.regions import country_codes, nearest_country, nearest_zone
from bot.plan.source import QUOTE_IT, KeyPath

_PLAINLY = {
    "model_type": "expected keys and values here, like 'title: Police', with a space after each colon.",
    "dict_type": "expected keys and values here, each on its own indented line, with a space after each colon.",
    "string_type": f"expected text here. {QUOTE_IT}",
    "too_short": "this needs at least one entry.",
    "bool_parsing": "write true or false.",
    "int_parsing": "write a whole number, like 2.",
    "float_parsing": "write a number, like 0.25.",
}


@dataclass(frozen=True)
class Advice:
    text: str
    key: str | None = None
    """The key that was probably meant."""
    value: object = None
    """The value that was probably meant."""


def advise(error: ErrorDetails, siblings: Iterable[str]) -> Advice:
    at, kind, typed = error["loc"], error["type"], error["input"]
    said = _PLAINLY.get(kind) or error["msg"].removeprefix("Value error, ").replace("Input should", "this must") + "."
    if kind == "missing":
        return Advice(f"this key is missing. Add '{at[-1]}:' and its value.")
    if kind == "extra_forbidden":
        return _unknown_key(at, typed, siblings)
    if kind == "list_type":
        listed = [part.strip() for part in typed.split(",")] if isinstance(typed, str) else None
        return Advice(f"expected a list here, like [{', '.join(listed or ['staff', 'police'])[:80]}].", value=listed)
    if not isinstance(typed, str):
        return Advice(said)
    guess = None
    if at == ("timezone",):
        said, guess = "write a time zone's full name, like Pacific/Tongatapu.", nearest_zone(typed)
    elif at == ("country",):
        guess = country_codes().get(nearest_country(typed) or "")
    elif said.startswith("an id"):
        return Advice(f"{said} Did you mean '{name_key(typed[:80]).replace(' ', '-')}'?")
    elif choices := _expected(at).get("enum"):
        guess = nearest(typed, [str(choice).lower() for choice in choices])
    return Advice(f"{said} Did you mean '{guess}'?" if guess else said, value=guess)


def _unknown_key(at: KeyPath, value: object, siblings: Iterable[str]) -> Advice:
    keys = list(_expected(at[:-1]).get("properties", {}))
    if guess := nearest(str(at[-1]), set(keys) - set(siblings)):
        return Advice(f"a plan has no such key here. Did you mean '{guess}'?", key=guess)
    if value == "":
        return Advice(f"a plan has no such key here. If it is part of a text, a comma has cut it off. {QUOTE_IT}")
    return Advice(f"a plan has no such key here. Check its indentation, or choose from: {', '.join(keys)}.")


def _expected(at: KeyPath) -> dict[str, Any]:
    """The part of the JSON Schema that describes this place."""
    whole = part = json_schema.schema()
    for key in at:
        part = part.get("properties", {}).get(key) or part.get("items") or part.get("additionalProperties") or {}
        if "$ref" in part:
            part = whole["$defs"][part["$ref"].rpartition("/")[2]]
    return part
