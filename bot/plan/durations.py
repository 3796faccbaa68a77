"""Lengths of time as people write them, in plans, scripts and chat."""

import re
from datetime import timedelta

from bot.plan.names import plain_digits

_SECONDS = {
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds"], 1),
    **dict.fromkeys(["m", "min", "mins", "minute", "minutes"], 60),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 3600),
    **dict.fromkeys(["d", "day", "days"], 86400),
}
_IN_WORDS = {
    r"^(a )?half( an)? hour$": "30m",
    r"^(a )?quarter of an hour$": "15m",
    r"^(an?|one) (?=hour|minute|day)": "1 ",
    r"^([0-9]+) and a half ": r"\1.5 ",
    r"(?<=hour)s? and a half$": " 30m",
    r"(?<=[a-z]),? and (?=[0-9])": " ",
}
_TERM = r"([0-9]{1,5}(?:\.[0-9]{1,2})?) ?([a-z]+) ?"


def read_duration(text: str) -> timedelta | None:
    """Reads `90m`, `1h30m`, `1 hour and 30 minutes` or `half an hour`; returns None for anything else."""
    text = plain_digits(text).strip().lower()
    for words, figures in _IN_WORDS.items():
        text = re.sub(words, figures, text[:200])
    if not re.fullmatch(f"(?:{_TERM}){{1,4}}", text):
        return None
    terms = re.findall(_TERM, text)
    if any(unit not in _SECONDS for _, unit in terms):
        return None
    return timedelta(seconds=sum(float(amount) * _SECONDS[unit] for amount, unit in terms))
