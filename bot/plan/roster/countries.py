"""The country that a contact list gives beside a number, by its code, its dialling code or its English name."""

import re
from collections.abc import Iterable
from functools import cache

import phonenumbers

from bot.errors import UserError
from bot.plan.names import name_key
from bot.plan.phones import read_phone, unformatted
from bot.plan.regions import country_codes


@cache
def _by_name() -> dict[str, str]:
    names = {name_key(name.replace("&", "and")): code for name, code in country_codes().items()}
    return names | {code.lower(): code for code in phonenumbers.SUPPORTED_REGIONS}


def _region(country: str) -> str | None:
    if dialled := re.fullmatch(r"(?:\+|00)? ?([1-9][0-9]{0,2})(?:\.0)?", country):
        region: str | None = phonenumbers.region_code_for_country_code(int(dialled[1]))
    else:
        region = _by_name().get(name_key(country[:80].replace("&", "and").replace(".", "")))
    return region if region in phonenumbers.SUPPORTED_REGIONS else None


def in_country(number: str, country: str) -> str:
    """The number in international form. Raises UserError, and never falls back on the plan's country."""
    if "+" in number:
        return number
    region = _region(country)
    if region is None:
        raise UserError(f"'{country[:40]}' is not a known country. Write its code, like US, or the number with its +.")
    whole = read_phone(unformatted(number), region)
    if not (whole and whole.startswith(f"+{phonenumbers.country_code_for_region(region)}")):
        raise UserError(f"'{number[:40]}' is not a whole number in {country}. Write it with its +, like +12025550100.")
    return whole


def one_country(named: Iterable[str]) -> str:
    """Where a row names several that differ, all of them, which is no known country."""
    return " or ".join({_region(name) or name: name for name in named if name}.values())
