"""Days as people write them in a rota or a message."""

import re
from contextlib import suppress
from datetime import date, timedelta

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_IN_FIGURES = re.compile(r"([0-9]{1,4}) ?[/.-] ?([0-9]{1,2})(?: ?[/.-] ?([0-9]{2,4}))?\.?(?:[ t][0-9]{1,2}:.*)?")
_SPREADSHEETS_START = date(1899, 12, 30)


def _among(names: tuple[str, ...] | list[str], word: str) -> int | None:
    return next((place for place, name in enumerate(names) if len(word) >= 3 and name.startswith(word)), None)


def read_weekday(text: str) -> int | None:
    """Monday is 0."""
    return _among(WEEKDAYS, text.strip().lower().removesuffix(" night").rstrip("s."))


def read_date(text: str, today: date, *, day_first: bool) -> date | None:
    """Without a year, the nearest such date. A day of the week beside it must agree."""
    first, _, rest = text.strip().lower().replace(",", " ").partition(" ")
    weekday = read_weekday(first)
    found = _date(" ".join((rest if weekday is not None else f"{first} {rest}").split()), today, day_first=day_first)
    return found if found and weekday in (None, found.weekday()) else None


def _date(text: str, today: date, *, day_first: bool) -> date | None:
    if re.fullmatch(r"[4-6][0-9]{4}(\.0+)?", text):
        return _SPREADSHEETS_START + timedelta(days=int(text[:5]))
    if figures := _IN_FIGURES.fullmatch(text):
        one, two, three = figures.groups()
        if len(one) == 4:
            return _checked(one, two, three or "0", today)
        return _checked(three, *((two, one) if day_first else (one, two)), today)
    words = re.findall(r"[a-z]{3,}|[0-9]+", text)
    numbers = [word for word in words if word.isdecimal()]
    months = [_among(_MONTHS, word) for word in words if word.isalpha()]
    if len(months) != 1 or months[0] is None or not 1 <= len(numbers) <= 2:
        return None
    return _checked(numbers[1] if numbers[1:] else None, str(months[0] + 1), numbers[0], today)


def _checked(year: str | None, month: str, day: str, today: date) -> date | None:
    years = [int(year) + 2000 * (len(year) == 2)] if year else [today.year - 1, today.year, today.year + 1]
    found = []
    for each in years:
        with suppress(ValueError, OverflowError):
            found.append(date(each, int(month), int(day)))
    return min(found, key=lambda each: abs(each - today), default=None)
