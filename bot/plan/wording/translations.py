"""Words that the bot stores and later sends to many, kept in each language that a reader may have."""

from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from typing import Any

from bot.plan.schema import ENGLISH

READERS_LANGUAGE: ContextVar[str | None] = ContextVar("language", default=None)
"""Of the message that is being worded."""
_TRANSLATED = ("text", "summary")


class Text(str):
    """In the plan's language, with its translations."""

    translations: Mapping[str, str]


def translations_of(text: str) -> dict[str, str]:
    return dict(text.translations) if isinstance(text, Text) else {}


def fallbacks(language: str) -> Iterator[str]:
    language = language.lower().replace("_", "-")
    return iter(dict.fromkeys([language, language.partition("-")[0], ENGLISH]))


def for_reader(holder: Any, attribute: str, value: Any) -> Any:
    """What a template gets when it reads a record's attribute."""
    if attribute not in _TRANSLATED or not (language := READERS_LANGUAGE.get()):
        return value
    known = getattr(holder, "translations", None) or {}
    return next((known[each] for each in fallbacks(language) if each in known), value)
