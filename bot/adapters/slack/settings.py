"""The settings of Slack."""

from pydantic import Field, SecretStr

from bot.adapters.settings import WEB_ADDRESS, SharedSettings


class Settings(SharedSettings):
    slack_bot_token: SecretStr | None = None
    slack_signing_secret: SecretStr | None = None
    slack_app_token: SecretStr | None = None
    slack_api_url: str = Field(default="https://slack.com/api/", pattern=WEB_ADDRESS)
