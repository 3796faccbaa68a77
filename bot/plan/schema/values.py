"""The kinds of value that every part of a plan uses."""

import re
from collections.abc import Mapping
from datetime import time, timedelta
from typing import Annotated

import phonenumbers
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict

from bot.plan.durations import read_duration
from bot.plan.names import name_key

LANGUAGE_CODE = r"[a-z]{2,3}(-[a-z0-9]{2,8})*"


def _duration(text: object) -> timedelta:
    if isinstance(text, str) and (duration := read_duration(text)) is not None:
        return duration
    raise ValueError("write a length of time with its unit, like 5m or 2h")


def _not_zero(length: timedelta) -> timedelta:
    if length:
        return length
    raise ValueError("this must be longer than nothing")


def _time_of_day(text: object) -> time:
    if isinstance(text, str) and (match := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", text)):
        return time(int(match[1]), int(match[2]))
    raise ValueError("write a time of day like 06:00")


def _id(word: str) -> str:
    if re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", word):
        return word
    raise ValueError("an id has only small letters, digits and hyphens, like ops-manager")


def _country(code: str) -> str:
    if code.upper() in phonenumbers.SUPPORTED_REGIONS:
        return code.upper()
    raise ValueError("write the country's two-letter code, like TO")


def _language(code: str) -> str:
    if re.fullmatch(LANGUAGE_CODE, code.lower()):
        return code.lower()
    raise ValueError("write the language's code, like en, to or fr-CA")


Language = Annotated[str, AfterValidator(_language)]
Id = Annotated[str, AfterValidator(_id)]
Country = Annotated[str, AfterValidator(_country)]
Offset = Annotated[timedelta, BeforeValidator(_duration)]
Duration = Annotated[Offset, AfterValidator(_not_zero)]
TimeOfDay = Annotated[time, BeforeValidator(_time_of_day)]
Who = list[str]
"""Ids of groups or positions."""


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Titled(Strict):
    title: str


def find_id(entries: Mapping[str, Titled], words: str) -> str | None:
    """The id of the entry with this id or title, however it was typed."""
    key = name_key(words)
    by_id = (entry_id for entry_id in entries if name_key(entry_id) == key)
    by_title = (entry_id for entry_id, entry in entries.items() if name_key(entry.title) == key)
    return next(by_id, None) or next(by_title, None)
