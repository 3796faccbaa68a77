"""The {blanks} in a plan's message texts. Filling them is plain substitution: no text is ever run."""

import re
from collections.abc import Mapping

ALWAYS_KNOWN = ("centre", "incident", "mode", "time")
_BLANK = re.compile(r"\{([a-z0-9-]+)\}")


def blanks(text: str) -> list[str]:
    return list(dict.fromkeys(_BLANK.findall(text)))


def fill_in(text: str, values: Mapping[str, str]) -> str:
    """A blank without a value stays as it is."""
    return _BLANK.sub(lambda blank: values.get(blank[1], blank[0]), text)
