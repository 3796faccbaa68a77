"""Keeping what a platform sends in a shape that the bot does not know, so that a person can still read it."""

from collections.abc import Iterator, Mapping
from typing import Any


def spelt_out(content: Mapping[str, Any]) -> str:
    """Every value under its name. The brackets keep it from being taken for a command or an answer."""
    return "\n".join(f"[{kind}] {'; '.join(_values(its, ''))}".strip() for kind, its in content.items())


def _values(content: object, name: str) -> Iterator[str]:
    if isinstance(content, Mapping):
        for key, value in content.items():
            yield from _values(value, key)
    elif isinstance(content, list):
        for value in content:
            yield from _values(value, name)
    elif content not in (None, ""):
        yield f"{name}: {content}" if name else str(content)
