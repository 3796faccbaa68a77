"""The {blanks} in a plan's message texts. Filling them is plain substitution: no text is ever run."""

import re
from collections.abc import Mapping

ALWAYS_KNOWN = ("centre", "incident", "mode", "time")
_BLANK = re.compile(r"\{([a-z0-9-]+)\}")


def blanks(text: str) -> list[str]:
    return list(dict.fromkeys(_BLANK.findall(text)))


def malformed(text: str) -> list[str]:
    """Each brace that is no part of a blank, with the word beside it."""
    return re.findall(r"\{[\w -]{0,30}\}|\{[\w-]{0,30}|[\w-]{0,30}\}", _BLANK.sub(" ", text))


def fill_in(text: str, values: Mapping[str, str]) -> str:
    """A blank without a value stays as it is."""
    return _BLANK.sub(lambda blank: values.get(blank[1], blank[0]), text)
