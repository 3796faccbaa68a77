"""SQLite limits the values in one statement, so a long list is asked for in parts."""

from collections.abc import Iterable
from typing import TypeVar

AT_ONCE = 5000
Value = TypeVar("Value")


def in_batches(values: Iterable[Value]) -> list[list[Value]]:
    listed = list(values)
    return [listed[start : start + AT_ONCE] for start in range(0, len(listed), AT_ONCE)]
