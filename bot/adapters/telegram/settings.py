"""The settings of Telegram."""

from pydantic import Field, SecretStr

from bot.adapters.settings import WEB_ADDRESS, SharedSettings


class Settings(SharedSettings):
    telegram_bot_token: SecretStr | None = None
    telegram_api_url: str = Field(default="https://api.telegram.org", pattern=WEB_ADDRESS)
    telegram_rate: float = Field(default=30, gt=0)
