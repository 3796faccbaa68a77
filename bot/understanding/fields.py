"""Fields: `; by: 14:30` and the like, after a command's text."""

import re
from collections.abc import Iterable

from bot.plan.names import name_key

_TIME_WITHOUT_COLON = re.compile(r"\s*(by|every)\s+(\d.*|hour|day|noon|midnight|tomorrow.*)\s*", re.IGNORECASE)


class FieldError(ValueError):
    """A field is there twice, or else is empty."""

    def __init__(self, field: str, *, twice: bool) -> None:
        super().__init__(field)
        self.field, self.twice = field, twice


def split_fields(text: str, names: Iterable[str], *, leading: bool = False) -> tuple[str, dict[str, str]]:
    """The text without its fields, and the fields by name. Only these names count; all else stays text.

    With `leading`, the text may be left out, so that it starts with a field.
    """
    known = {name_key(name): name for name in names}
    if not known:
        return text, {}
    first, *pieces = re.split(r"([;|\n])", f";{text}" if leading else text)
    kept, fields = [first], {}
    for separator, segment in zip(pieces[::2], pieces[1::2], strict=True):
        label, colon, value = segment.partition(":")
        if timed := _TIME_WITHOUT_COLON.fullmatch(segment[:200]):
            label, colon, value = timed[1], ":", timed[2]
        name = known.get(name_key(label[:80])) if colon else None
        if name is None:
            kept += [separator, segment]
        elif name in fields:
            raise FieldError(name, twice=True)
        elif not value.strip():
            raise FieldError(name, twice=False)
        else:
            fields[name] = value.strip()
    return "".join(kept).strip(";| \n") if fields else text, fields


def stray_field(text: str) -> str | None:
    """The name of a field that `split_fields` did not know, where the text can have none."""
    found = re.search(r"([^;|\n:]*):(?![0-9])|[;|\n]\s*([^;|\n]+)", text)
    return (found[1] or found[2] or "").partition(":")[0].strip() or None if found else None


def split_sheet(text: str, names: Iterable[str]) -> tuple[str, list[tuple[str, str]]]:
    """Like `split_fields`, for fields of free text: each runs on, over any number of lines, until the next begins."""
    known = {name_key(name): name for name in names}
    labels = [found for found in re.finditer(r"[;|\n]([^;|\n:]{1,80}):", text) if name_key(found[1]) in known]
    ends = [found.start() for found in labels] + [len(text)]
    fields = [
        (known[name_key(found[1])], text[found.end() : end].strip())
        for found, end in zip(labels, ends[1:], strict=True)
    ]
    return text[: ends[0]].strip(), [(name, value) for name, value in fields if value]


def unknown_field(text: str, names: Iterable[str]) -> str | None:
    """What is written as a field, with a name of one or two words, but is none of these."""
    known = set(map(name_key, names))
    written = re.findall(r";[ \t]*([^\W\d_]+(?: [^\W\d_]+)?)[ \t]*:(?!//)", text)
    return next((name for name in written if name_key(name) not in known), None)
