"""Times as people type them. Anything that could mean two things is not read at all."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from bot.plan.days import WEEKDAYS
from bot.plan.durations import read_duration
from bot.plan.names import plain_digits

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905

_NEAR_DAYS = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1}
_CLOCK = (
    r"(?:[0-9]{1,2}(?:[:.]?[0-5][0-9])? ?[ap]\.?m\.?|[0-9]{1,2} ?o'?clock"
    r"|(?:[0-9]{1,2}[:.h]|[0-9]{2})[0-5][0-9](?: ?(?:hrs?|h))?"
    r"|noon|midday|midnight)"
)
_SHAPES = (rf"(?P<clock>{_CLOCK})(?: (?:on )?(?P<day>.+))?", rf"(?P<day>.+?)[ t](?:at )?(?P<clock>{_CLOCK})")
_ZONE = re.compile(
    r"(?: |(?<=[0-9]))\(?(?:(?P<utc>utc|gmt|zulu|z)(?: ?(?P<offset>[+-][0-9]{1,2})(?::?(?P<part>[0-5][0-9]))?)?"
    r"|local time|local|lt)\)?(?= |$)"
)
_PARTS_OF_DAY = {
    r" (?:in the |this )?morning\b": "am",
    r" (?:in the |this )?(?:afternoon|evening)\b": "pm",
}
_GOES_ON = re.compile(
    r"[\s,(]*((utc|gmt|zulu|[ecmpha][sd]t|nz[sd]?t|a[ecw][sd]t|[bij]st|ces?t|(?-i:EAT|WAT|CAT|TOT|FJT|[ECMP]T)"
    r"|(eastern|central|pacific|mountain)( time|$)|[ap]\.?m|o'?clock|noon|midnight"
    r"|(on |next |this )?(mon|tues|wednes|thurs|fri|satur|sun)days?|next (week|month|mon|tue|wed|thu|fri|sat|sun)\w*"
    r"|on the [0-9]+(st|nd|rd|th)|tomorrow|tonight|in the (morning|afternoon|evening)|at night|daily|hourly|nightly"
    r"|(every|each) ([0-9]\w*|day|hour|morning|evening|night|week|\w+day)|and (a half|[0-9]+ ?(m|h)\w*))(?![\w'’]))",
    re.IGNORECASE,
)
_BY_A_CLOCK = re.compile(rf"\bby (?=(?:\w+ ){{0,3}}?{_CLOCK}(?![\w]))", re.IGNORECASE)
_EVERY = re.compile(
    r"[\s,]*(?:(?P<named>daily|hourly)|(?:every|each) (?P<length>day|hour|week|[0-9.]+ ?[a-z]+))\b[\s,:]*",
    re.IGNORECASE,
)
_NAMED_LENGTHS = {"daily": "1d", "day": "1d", "hourly": "1h", "hour": "1h", "week": "7d"}
FURTHEST = timedelta(days=366)
DAWN = 6


class UnclearTime(ValueError):
    """It is a time, but could be any of `readings`, or goes on in words that cannot be read."""

    def __init__(self, typed: str, readings: Sequence[datetime] = ()) -> None:
        super().__init__(typed)
        self.typed, self.readings = typed, sorted(readings)


def read_time(text: str, now: datetime, zone: ZoneInfo, *, past: bool = False) -> datetime | None:
    """A time without a day is the next such time, or with `past` the most recent."""
    found = readings(text, now, zone, past=past)
    return found[0] if len(found) == 1 else None


def readings(text: str, now: datetime, zone: ZoneInfo, *, past: bool = False) -> list[datetime]:
    """Every moment that the whole text is likely to mean."""
    text = re.sub(r"^(at|by|on) ", "", " ".join(plain_digits(text).lower().replace(",", " ").split()).rstrip(".!"))
    if text == "now":
        return [now]
    if len(text) > 60:
        return []
    clock_words, its_zone = _without_zone(_with_half_of_day(text), now, zone)
    shapes = [found for shape in _SHAPES if (found := re.fullmatch(shape, clock_words))]
    # "1h30" and "1430h" are times of day; only "in" or "ago" could make them lengths.
    if not shapes or text.startswith("in ") or text.endswith(" ago"):
        length = read_duration(text.removesuffix(" ago") if past else text.removeprefix("in "))
        return [] if length is None or length > FURTHEST else [now - length if past else now + length]
    moments = (_moments(found["clock"], found["day"], now, its_zone, past=past) for found in shapes)
    return next(filter(None, moments), [])


def goes_on(rest: str) -> bool:
    """Whether the words after a time are more of it, which must not be dropped."""
    return bool(_GOES_ON.match(rest[:60]))


def repetition(text: str) -> tuple[timedelta, str] | None:
    """How often, in a text that starts like "every day" or "every 2h"; and the rest of it."""
    found = _EVERY.match(plain_digits(text))
    words = found and (found["named"] or found["length"]).lower()
    every = words and read_duration(_NAMED_LENGTHS.get(words, words))
    return (every, text[found.end() :]) if found and every and not goes_on(text[found.end() :]) else None


def trailing_deadline(text: str, now: datetime, zone: ZoneInfo) -> datetime | None:
    """The deadline of a text that ends "by 14:30". Only clock times count: "by 200m" is a distance.

    Raises UnclearTime.
    """
    ending = plain_digits(text[-70:])
    for by in reversed(list(_BY_A_CLOCK.finditer(ending))):
        typed = ending[by.end() :].strip()
        if len(found := readings(typed, now, zone)) == 1:
            return found[0]
        clock = re.search(_CLOCK, typed, re.IGNORECASE)
        if found or (clock and (goes_on(typed[clock.end() :]) or goes_on(typed))):
            raise UnclearTime(typed, found)
    return None


def next_on_the_clock(clock: str, now: datetime, zone: ZoneInfo) -> datetime | None:
    """For what is soon: "9" and "9:30" are whichever of morning and evening comes first."""
    clock = f"{clock}:00" if clock.isdigit() and len(clock) < 3 else clock
    clock = f"{clock[0]}:{clock[1:]}" if clock.isdigit() and len(clock) == 3 else clock
    halves = [f"{clock}{half}" for half in ("am", "pm") if re.fullmatch(r"[1-9][0-9]?[:.][0-9]{2}", clock)]
    return min((moment for each in (clock, *halves) for moment in readings(each, now, zone)), default=None)


def _with_half_of_day(text: str) -> str:
    for words, half in _PARTS_OF_DAY.items():
        if re.search(words, f" {text}") and (hour := re.search(r"\b[0-9]{1,2}(?:[:.][0-5][0-9])?\b(?! ?[ap]m)", text)):
            if int(re.split("[:.]", hour[0])[0]) <= 12:
                text = text[: hour.end()] + half + re.sub("^ ?o'?clock", "", text[hour.end() :])
            return re.sub(words, "", f" {text}").strip().removeprefix("at ")
        text = re.sub(words, "", f" {text}").strip() if re.search(rf"[0-9] ?{half}", text) else text
    return text


def _without_zone(text: str, now: datetime, zone: ZoneInfo) -> tuple[str, tzinfo]:
    if found := _ZONE.search(text):
        hours, part = int(found["offset"] or 0), int(found["part"] or 0)
        offset = timedelta(hours=hours, minutes=-part if hours < 0 else part)
        if abs(offset) <= timedelta(hours=14):
            return text[: found.start()] + text[found.end() :], timezone(offset) if found["utc"] else zone
    return re.sub(rf" {re.escape(str(now.astimezone(zone).tzname()).lower())}\b", "", text), zone


def _moments(clock: str, day: str | None, now: datetime, zone: tzinfo, *, past: bool) -> list[datetime]:
    if day and day.startswith("next ") and _index(WEEKDAYS, day[5:]) is not None and not past:
        coming = _moment(clock, day[5:], now, zone, past=False)
        if coming is None or (coming.astimezone(zone).date() - now.astimezone(zone).date()).days == 7:
            return [coming] if coming else []
        # Some mean the coming one, and some that of next week.
        return [coming, (coming.astimezone(zone) + timedelta(days=7)).astimezone(UTC)]
    day = day and day.removeprefix("this ")
    twelve_hour = re.fullmatch(r"([1-9])[:.]([0-5][0-9])|([0-9]{1,2}) ?o'?clock", clock)
    if twelve_hour is None or int(hour := twelve_hour[1] or twelve_hour[3]) > 12:
        return list(filter(None, [_moment(clock, day, now, zone, past=past)]))
    early, late = (
        _moment(f"{hour}:{twelve_hour[2] or '00'}{half}", day, now, zone, past=past) for half in ("am", "pm")
    )
    if early is None or late is None:
        return list(filter(None, [early, late])) if day == "tonight" and int(hour) >= DAWN else []
    if day is None and abs(early - now) < abs(late - now):
        return [early]
    if int(hour) < DAWN:
        # At one in the afternoon, 2:30 is not tomorrow before dawn.
        return [late] if day is None else [early, late]
    return [early, late] if day is None else [late if early < now and not past and day == "today" else early]


def _moment(clock: str, day: str | None, now: datetime, zone: tzinfo, *, past: bool) -> datetime | None:
    of_day = _time_of_day(clock, evening=day == "tonight")
    if of_day is None:
        return None
    days = _days(day, now.astimezone(zone).date())
    moments = [(datetime.combine(each, time(), zone) + of_day).astimezone(UTC) for each in days]
    moments = [moment for moment in moments if abs(moment - now) <= FURTHEST]
    if day is None or _index(WEEKDAYS, day) is not None:
        wanted = [moment for moment in moments if (moment <= now if past else moment > now)]
        return (max if past else min)(wanted, default=None)
    # A date that has just gone by is a mistake to point out, not a deadline for next year.
    return min(moments, key=lambda moment: abs(moment - now), default=None)


def _time_of_day(clock: str, *, evening: bool) -> timedelta | None:
    if named := {"noon": 12, "midday": 12, "midnight": 24}.get(clock):
        return timedelta(hours=named)
    digits = re.sub("[^0-9]", "", clock)
    hour, minute = (int(digits[:-2]), int(digits[-2:])) if len(digits) > 2 else (int(digits), 0)
    if half := re.search("[ap](?=[.m])", clock):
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
    if (weekday := _index(WEEKDAYS, words)) is not None:
        return [today + timedelta(days=(weekday - today.weekday()) % 7 + 7 * week) for week in (-2, -1, 0, 1)]
    first, _, others = words.partition(" ")
    if _index(WEEKDAYS, first) is not None:
        return [day for day in _days(others, today) if day.weekday() == _index(WEEKDAYS, first)]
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


def _index(names: Sequence[str], word: str) -> int | None:
    return next((index for index, name in enumerate(names) if len(word) >= 3 and name.startswith(word)), None)
