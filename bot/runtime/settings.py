"""Settings, from the environment or a `.env` file in the working folder."""

import os
import re
from importlib import import_module
from typing import TYPE_CHECKING, Any

from pydantic import AliasChoices, SecretStr, ValidationError, create_model, field_validator

from bot.adapters.settings import WEB_ADDRESS, SharedSettings
from bot.channels import registered
from bot.errors import UserError
from bot.runtime.env_file import read_env

_NO_WEB_ADDRESS = "this must be a web address, starting with http:// or https://"


class CentreSettings(SharedSettings):
    eoc_plan: str | None = None
    eoc_database_url: SecretStr = SecretStr("sqlite:///eocbot.db")
    eoc_heartbeat_url: SecretStr | None = None
    eoc_backup_folder: str | None = None
    eoc_backup_key: str | None = None

    @field_validator("eoc_heartbeat_url")
    @classmethod
    def _is_a_web_address(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not re.match(WEB_ADDRESS, url.get_secret_value()):
            raise ValueError(_NO_WEB_ADDRESS)
        return url


if TYPE_CHECKING:
    Settings = CentreSettings
else:
    _OF_CHANNELS = [import_module(f"{channel.package}.settings").Settings for channel in registered().values()]
    Settings = create_model("Settings", __base__=(CentreSettings, *_OF_CHANNELS))


def _spellings() -> dict[str, str]:
    names: dict[str, str] = {}
    for field, about in Settings.model_fields.items():
        aliases = about.validation_alias.choices if isinstance(about.validation_alias, AliasChoices) else [field]
        names |= {str(alias).upper(): field for alias in aliases}
    return names


NAMES = _spellings()
"""Every name that a setting goes by, and its field."""


def from_environment() -> dict[str, str]:
    """By field. These win over `.env`."""
    return {NAMES[name.upper()]: value for name, value in os.environ.items() if name.upper() in NAMES and value}


def load_settings() -> Settings:
    filed = {NAMES[line.name]: line.value for line in read_env() if line.name in NAMES and line.value}
    given: dict[str, Any] = filed | from_environment()
    try:
        return Settings(**given)
    except ValidationError as invalid:
        lines = []
        for problem in invalid.errors():
            text = problem["msg"].removeprefix("Value error, ")
            if problem["type"] == "string_pattern_mismatch":
                text = _NO_WEB_ADDRESS
            lines.append(": ".join([*(str(name).upper() for name in problem["loc"]), f"{text}."]))
        raise UserError("\n".join(lines)) from None
