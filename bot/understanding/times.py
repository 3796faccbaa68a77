"""Times as people type them. Anything that could mean two things is not read at all."""

import re
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from bot.plan.durations import read_duration

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()  # noqa: SIM905
_NEAR_DAYS = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1}
_CLOCK = (
    r"(?:[0-9]{1,2}(?:[:.][0-5][0-9])? ?[ap]\.?m\.?|(?:[0-9]{1,2}[:.h]|[0-9]{2})[0-5][0-9](?: ?(?:hrs?|h))?"
    r"|noon|midday|midnight)"
)
_SHAPES = (rf"(?P<clock>{_CLOCK})(?: (?:on )?(?P<day>.+))?", rf"(?P<day>.+?)[ t](?:at )?(?P<clock>{_CLOCK})")
_TRAILING = re.compile(rf"\bby ({_CLOCK}(?: today| tomorrow)?|tomorrow (?:at )?{_CLOCK})[.!]?\s*$", re.IGNORECASE)
FURTHEST = timedelta(days=366)


def read_time(text: str, now: datetime, zone: ZoneInfo, *, past: bool = False) -> datetime | None:
    """A time without a day is the next such time, or with `past` the most recent."""
    text = re.sub(r"^(at|by|on) ", "", " ".join(text.lower().replace(",", " ").split()).rstrip(".!"))
    if text == "now":
        return now
    if len(text) > 60:
        return None
    readings = [found for shape in _SHAPES if (found := re.fullmatch(shape, text))]
    # "1h30" and "1430h" are times of day; only "in" or "ago" could make them lengths.
    if not readings or text.startswith("in ") or text.endswith(" ago"):
        length = read_duration(text.removesuffix(" ago") if past else text.removeprefix("in "))
        return None if length is None or length > FURTHEST else now - length if past else now + length
    moments = (_moment(found["clock"], found["day"], now, zone, past=past) for found in readings)
    return next(filter(None, moments), None)


def _moment(clock: str, day: str | None, now: datetime, zone: ZoneInfo, *, past: bool) -> datetime | None:
    of_day = _time_of_day(clock, evening=day == "tonight")
    if of_day is None:
        return None
    days = _days(day, now.astimezone(zone).date())
    moments = [(datetime.combine(each, time(), zone) + of_day).astimezone(UTC) for each in days]
    moments = [moment for moment in moments if abs(moment - now) <= FURTHEST]
    if day is None or _index(_WEEKDAYS, day) is not None:
        wanted = [moment for moment in moments if (moment <= now if past else moment > now)]
        return (max if past else min)(wanted, default=None)
    # A date that has just gone by is a mistake to point out, not a deadline for next year.
    return min(moments, key=lambda moment: abs(moment - now), default=None)


def trailing_deadline(text: str, now: datetime, zone: ZoneInfo) -> datetime | None:
    """The deadline of a text that ends "by 14:30". Only clock times count: "by 200m" is a distance."""
    found = _TRAILING.search(text[-60:])
    return read_time(found[1], now, zone) if found else None


def _time_of_day(clock: str, *, evening: bool) -> timedelta | None:
    if named := {"noon": 12, "midday": 12, "midnight": 24}.get(clock):
        return timedelta(hours=named)
    digits = re.sub("[^0-9]", "", clock)
    hour, minute = (int(digits[:-2]), int(digits[-2:])) if len(digits) > 2 else (int(digits), 0)
    if half := re.search("[ap]", clock):
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half[0] == "p" else 0)
    if (hour, minute) > (24, 0) or (evening and hour < 12):
        return None
    return timedelta(hours=hour, minutes=minute)


def _days(words: str | None, today: date) -> list[date]:
    """Every day that the words could mean."""
    if words is None:
        return [today + timedelta(days=offset) for offset in (-2, -1, 0, 1)]
    if words in _NEAR_DAYS:
        return [today + timedelta(days=_NEAR_DAYS[words])]
    if (weekday := _index(_WEEKDAYS, words)) is not None:
        return [today + timedelta(days=(weekday - today.weekday()) % 7 + 7 * week) for week in (-2, -1, 0, 1)]
    first, _, others = words.partition(" ")
    if _index(_WEEKDAYS, first) is not None:
        return [day for day in _days(others, today) if day.weekday() == _index(_WEEKDAYS, first)]
    days = []
    for year, month, day in _dates(words, today.year):
        try:
            days.append(date(year, month, day))
        except ValueError:
            continue
    return [day for day in days if abs(day.year - today.year) <= 1]


def _dates(words: str, this_year: int) -> list[tuple[int, int, int]]:
    if iso := re.fullmatch(r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})", words):
        return [(int(iso[1]), int(iso[2]), int(iso[3]))]
    parts = re.fullmatch(r"(\w+)[ /.-](\w+)(?:[ /.-]([0-9]{4}))?", re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", words))
    if parts is None:
        return []
    readings = set()
    for day, month in ((parts[1], parts[2]), (parts[2], parts[1])):
        named = _index(_MONTHS, month)
        number = int(month) if re.fullmatch("[0-9]{1,2}", month) else 0 if named is None else named + 1
        if re.fullmatch("[0-9]{1,2}", day) and 1 <= number <= 12:
            readings.add((number, int(day)))
    years = [int(parts[3])] if parts[3] else [this_year - 1, this_year, this_year + 1]
    # 9/2 is in February in Tonga and in September in Texas.
    return [(year, *reading) for reading in readings for year in years] if len(readings) == 1 else []


def _index(names: list[str], word: str) -> int | None:
    return next((index for index, name in enumerate(names) if len(word) >= 3 and name.startswith(word)), None)
