"""What `init` needs to know, and how each answer is read. A reader raises UserError, with a suggestion."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from zoneinfo import available_timezones

import phonenumbers

from bot.adapters.sms.channel import GATEWAYS
from bot.channels import registered
from bot.errors import UserError
from bot.plan.loading import starting_points
from bot.plan.names import did_you_mean
from bot.plan.regions import country_codes, nearest_country, nearest_zone

GATEWAY_NAMES = sorted(GATEWAYS)
LONGEST_NAME = 100


@dataclass(frozen=True)
class Answers:
    plan: str
    centre: str
    timezone: str
    country: str
    emergency_number: str
    channels: list[str]
    gateway: str | None


def _one_of(known: Collection[str], what: str, text: str) -> str:
    if (word := text.strip().lower()) in known:
        return word
    raise UserError(f"'{text}' is not {what}.{did_you_mean(text, known)}")


def read_plan(text: str) -> str:
    return _one_of(starting_points(), "a bundled plan", text)


def read_gateway(text: str) -> str:
    return _one_of(GATEWAY_NAMES, "an SMS gateway", text)


def read_channels(text: str) -> list[str]:
    words = [word for word in re.split(r"[\s,;+]+", text) if word.lower() not in ("", "and")]
    if not words:
        raise UserError(f"Name at least one channel: {', '.join(registered())}.")
    return [_one_of(registered(), "a channel", word) for word in words]


def read_name(text: str) -> str:
    name = " ".join(text.split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise UserError(f"The centre's name must have 1 to {LONGEST_NAME} letters. It goes into text messages.")
    return name


def read_timezone(text: str) -> str:
    zones = sorted(available_timezones())
    if zone := next((zone for zone in zones if zone.lower() == text.strip().lower().replace(" ", "_")), None):
        return zone
    meant = nearest_zone(text)
    hint = f"Did you mean '{meant}'?" if meant else "Write a region and a city, like America/Chicago."
    raise UserError(f"'{text}' is not a time zone. {hint}")


def read_country(text: str) -> str:
    if (code := text.strip().upper()) in phonenumbers.SUPPORTED_REGIONS:
        return code
    name = nearest_country(text)
    hint = f"Did you mean '{country_codes()[name]}', for {name}?" if name else "Write two letters, like TO or GB."
    raise UserError(f"'{text}' is not a country's code. {hint}")


def read_emergency_number(text: str) -> str:
    if re.search(r"[0-9]{2}", text):
        return " ".join(text.split())
    raise UserError(f"'{text}' is not a phone number. Write the one that the public should call, like 112.")


def usual_emergency_number(country: str, plans_own: str) -> str:
    """The plan's own if it works in this country, else one that does. Empty if none is known."""
    in_north_america = phonenumbers.is_nanpa_country(country)
    numbers = ("911",) if in_north_america else (plans_own, "112", "911")
    metadata = phonenumbers.PhoneMetadata.short_metadata_for_region(country)
    example = metadata.emergency.example_number if metadata and metadata.emergency else None
    return next((number for number in numbers if phonenumbers.is_emergency_number(number, country)), example or "")
