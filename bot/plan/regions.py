"""Countries by their English names, and the country or time zone that a slip was meant to be."""

import re
from functools import cache
from importlib.resources import files
from zoneinfo import available_timezones

import phonenumbers

from bot.plan.names import nearest

_CLOSE_ENOUGH = 0.8
_OTHER_NAMES = {
    "GB": ("UK", "United Kingdom", "Great Britain", "England", "Scotland", "Wales", "Northern Ireland"),
    "US": ("USA", "United States of America"),
    "WS": ("Samoa",),
    "AS": ("American Samoa",),
}


@cache
def country_codes() -> dict[str, str]:
    """By name, for each country that has phone numbers. The table comes with the time zones."""
    table = files("tzdata").joinpath("zoneinfo", "iso3166.tab").read_text(encoding="utf-8")
    codes = {name: code for code, name in re.findall(r"^([A-Z]{2})\t(.+)$", table, re.MULTILINE)}
    codes |= {name: code for code, names in _OTHER_NAMES.items() for name in names}
    return {name: code for name, code in codes.items() if code in phonenumbers.SUPPORTED_REGIONS}


def nearest_country(typed: str) -> str | None:
    """Its name in `country_codes`."""
    return nearest(typed, country_codes(), _CLOSE_ENOUGH)


def nearest_zone(typed: str) -> str | None:
    zones = sorted(zone for zone in available_timezones() if "/" in zone and not zone.startswith("Etc/"))
    by_city = {zone.rpartition("/")[2]: zone for zone in zones}
    city = nearest(typed.rpartition("/")[2], by_city, _CLOSE_ENOUGH)
    return by_city[city] if city else nearest(typed, zones, _CLOSE_ENOUGH)
