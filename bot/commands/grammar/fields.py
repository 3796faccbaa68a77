"""Fields: `; by: 14:30` and the like, after a command's text."""

import re
from collections.abc import Iterable

from bot.centre.message import Refusal
from bot.plan.names import name_key


def split_fields(text: str, names: Iterable[str]) -> tuple[str, dict[str, str]]:
    """The text without its fields, and the fields by name. Only these names count; all else stays text."""
    known = {name_key(name): name for name in names}
    if not known:
        return text, {}
    first, *pieces = re.split(r"([;|\n])", text)
    kept, fields = [first], {}
    for separator, segment in zip(pieces[::2], pieces[1::2], strict=True):
        label, colon, value = segment.partition(":")
        name = known.get(name_key(label[:80])) if colon else None
        if name is None:
            kept += [separator, segment]
        elif name in fields:
            raise Refusal("input/field_twice", field=name)
        elif not value.strip():
            raise Refusal("input/field_empty", field=name)
        else:
            fields[name] = value.strip()
    return "".join(kept).strip().rstrip(";| \n") if fields else text, fields
