"""Settings, from the environment or a `.env` file in the working folder."""

import os
import re
from typing import Any, Self

from pydantic import AliasChoices, Field, SecretStr, ValidationError, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.errors import UserError
from bot.runtime.env_file import read_env

WEB_ADDRESS = r"^https?://[^\s/]+\S*$"
UNFILLED = "FILL-IN"
"""What `eocbot init` writes for a value that only the centre knows."""


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, extra="ignore")

    eoc_plan: str | None = None
    eoc_database_url: SecretStr = SecretStr("sqlite:///eocbot.db")
    eoc_listen: str = "127.0.0.1:8080"
    eoc_public_url: str | None = Field(default=None, pattern=WEB_ADDRESS)

    telegram_bot_token: SecretStr | None = None
    telegram_api_url: str = Field(default="https://api.telegram.org", pattern=WEB_ADDRESS)
    telegram_rate: float = Field(default=30, gt=0)

    slack_bot_token: SecretStr | None = None
    slack_signing_secret: SecretStr | None = None
    slack_app_token: SecretStr | None = None
    slack_api_url: str = Field(default="https://slack.com/api/", pattern=WEB_ADDRESS)

    sms_gateway: str | None = None
    sms_from: str | None = None
    sms_rate: float = Field(default=1, gt=0)
    sms_webhook_secret: SecretStr | None = None

    kannel_url: str | None = Field(default=None, pattern=WEB_ADDRESS)
    kannel_username: str | None = None
    kannel_password: SecretStr | None = None
    kannel_status_url: SecretStr | None = None

    twilio_url: str = Field(
        default="https://api.twilio.com",
        pattern=WEB_ADDRESS,
        validation_alias=AliasChoices("twilio_url", "twilio_api_url"),
    )
    twilio_account_sid: str | None = Field(
        default=None, validation_alias=AliasChoices("twilio_account_sid", "twilio_username")
    )
    twilio_auth_token: SecretStr | None = Field(
        default=None, validation_alias=AliasChoices("twilio_auth_token", "twilio_password")
    )

    android_url: str | None = Field(default=None, pattern=WEB_ADDRESS)
    android_username: str | None = None
    android_password: SecretStr | None = None

    @model_validator(mode="before")
    @classmethod
    def _without_unfilled_addresses(cls, given: dict[str, Any]) -> dict[str, Any]:
        # They would stop even a roster import. An unfilled token stays, as the sign that its channel is wanted.
        return {name: value for name, value in given.items() if not (name.endswith("_url") and value == UNFILLED)}

    @model_validator(mode="after")
    def _listen_has_a_port(self) -> Self:
        match = re.fullmatch(r".+:([0-9]{1,5})", self.eoc_listen)
        if not match or int(match[1]) > 65535:
            raise ValueError("EOC_LISTEN must be an address and a port, like 127.0.0.1:8080")
        return self

    @property
    def listen(self) -> tuple[str, int]:
        host, _, port = self.eoc_listen.rpartition(":")
        return host.strip("[]"), int(port)

    @property
    def public_url(self) -> str:
        """Where others reach the bot. Without the setting, only a gateway on the same machine can."""
        return (self.eoc_public_url or f"http://{self.eoc_listen.replace('0.0.0.0', '127.0.0.1')}").rstrip("/")

    @property
    def secrets(self) -> list[str]:
        return [value.get_secret_value() for _, value in self if isinstance(value, SecretStr)]

    def value(self, name: str) -> str | None:
        value = getattr(self, name.lower())
        text = value.get_secret_value() if isinstance(value, SecretStr) else value
        return None if text == UNFILLED else text

    def need(self, name: str, why: str) -> str:
        """The value of a setting that cannot be left out, given the others."""
        value = self.value(name)
        if value is None:
            raise UserError(f"{name} is not set: {why}. Fill it in, in .env or the environment.")
        return value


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
                text = "this must be a web address, starting with http:// or https://"
            lines.append(": ".join([*(str(name).upper() for name in problem["loc"]), f"{text}."]))
        raise UserError("\n".join(lines)) from None
