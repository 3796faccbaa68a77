"""Words that the bot stores and later sends to many, kept in each language that a reader may have."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from bot.plan.schema import ENGLISH

READERS_LANGUAGE: ContextVar[str | None] = ContextVar("language", default=None)
"""Of the message that is being worded."""
Veil = Callable[[Any, str, Any], Any]
"""Takes a record, an attribute's name and its value, and returns what the reader may be shown of it."""
READERS_VEIL: ContextVar[Veil | None] = ContextVar("veil", default=None)
_TRANSLATED = ("text", "summary")


class Text(str):
    """In the plan's language, with its translations."""

    translations: Mapping[str, str]

    @classmethod
    def unpacked(cls, versions: Mapping[str, str]) -> "Text":
        text = cls(versions[""])
        text.translations = {language: words for language, words in versions.items() if language}
        return text


def packed(text: str) -> dict[str, str]:
    """For one column, with the plan's language under the empty key."""
    return {"": str(text), **translations_of(text)}


def translations_of(text: str) -> dict[str, str]:
    return dict(text.translations) if isinstance(text, Text) else {}


def fallbacks(language: str) -> Iterator[str]:
    language = language.lower().replace("_", "-")
    return iter(dict.fromkeys([language, language.partition("-")[0], ENGLISH]))


def for_reader(holder: Any, attribute: str, value: Any) -> Any:
    """What a template gets when it reads a record's attribute."""
    if attribute in _TRANSLATED and (language := READERS_LANGUAGE.get()):
        known = getattr(holder, "translations", None) or {}
        value = next((known[each] for each in fallbacks(language) if each in known), value)
    return veil(holder, attribute, value) if (veil := READERS_VEIL.get()) else value


@contextmanager
def reading_as(language: str | None, veil: Veil | None) -> Iterator[None]:
    language_was, veil_was = READERS_LANGUAGE.set(language), READERS_VEIL.set(veil)
    try:
        yield
    finally:
        READERS_LANGUAGE.reset(language_was)
        READERS_VEIL.reset(veil_was)
