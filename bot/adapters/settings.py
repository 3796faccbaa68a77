"""The settings that every channel shares, and how any setting is read. Each channel's folder adds its own."""

import re
from typing import Any, Self

from pydantic import Field, SecretStr, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.errors import UserError

WEB_ADDRESS = r"^https?://[^\s/]+\S*$"
UNFILLED = "FILL-IN"
"""What `eocbot init` writes for a value that only the centre knows."""


class SharedSettings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, extra="ignore")

    eoc_listen: str = "127.0.0.1:8080"
    eoc_public_url: str | None = Field(default=None, pattern=WEB_ADDRESS)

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
        return (self.eoc_public_url or self.local_url).rstrip("/")

    @property
    def local_url(self) -> str:
        host, port = self.listen
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"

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
