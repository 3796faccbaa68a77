"""Who may read the message log, how long things are kept, and the weekly test of the channels."""

import re
from datetime import time, timedelta
from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from bot.plan.durations import read_duration
from bot.plan.schema.values import Strict, TimeOfDay, Who

_DAYS = {"w": 7, "week": 7, "month": 31, "y": 366, "year": 366}
"""Rounded up, so that nothing goes before its time."""


def _retention(text: object) -> timedelta | None:
    if text in ("forever", "for ever"):
        return None
    long = re.fullmatch(r"([0-9]{1,3}) ?(w|week|month|y|year)s?", str(text).lower())
    length = timedelta(days=int(long[1]) * _DAYS[long[2]]) if long else read_duration(str(text))
    # "6m" is six minutes.
    if length is None or length < timedelta(days=1):
        raise ValueError("write a day or more, like 90d, 6 months or 7 years")
    return length


Retention = Annotated[timedelta | None, BeforeValidator(_retention, json_schema_input_type=str)]


class MessageLog(Strict):
    visible_to: Who | None = None


class Keep(Strict):
    """Unset, it is kept for ever."""

    strangers: Retention = None
    incidents: Retention = None
    """Counted from when each one closed."""


class Weekday(StrEnum):
    MON, TUE, WED, THU, FRI, SAT, SUN = "mon", "tue", "wed", "thu", "fri", "sat", "sun"


class ChannelTest(Strict):
    to: Who = Field(min_length=1)
    day: Weekday = Weekday.MON
    at: TimeOfDay = time(10)
