"""Lengths of time as people write them, in plans, scripts and chat."""

import re
from datetime import timedelta

_SECONDS = {
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds"], 1),
    **dict.fromkeys(["m", "min", "mins", "minute", "minutes"], 60),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 3600),
    **dict.fromkeys(["d", "day", "days"], 86400),
}
_TERM = r"([0-9]{1,5}(?:\.[0-9]{1,2})?) ?([a-z]+) ?"


def read_duration(text: str) -> timedelta | None:
    """Reads `90m`, `2 hours` or `1h30m`; returns None for anything else."""
    text = text.strip().lower()
    if not re.fullmatch(f"(?:{_TERM}){{1,4}}", text):
        return None
    terms = re.findall(_TERM, text)
    if any(unit not in _SECONDS for _, unit in terms):
        return None
    return timedelta(seconds=sum(float(amount) * _SECONDS[unit] for amount, unit in terms))
