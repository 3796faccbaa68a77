"""The settings of SMS and its gateways."""

from pydantic import AliasChoices, Field, SecretStr

from bot.adapters.settings import WEB_ADDRESS, SharedSettings


class Settings(SharedSettings):
    sms_gateway: str | None = None
    sms_from: str | None = None
    sms_rate: float = Field(default=1, gt=0)
    sms_webhook_secret: SecretStr | None = None
    sms_poll: bool | None = None

    kannel_url: str | None = Field(default=None, pattern=WEB_ADDRESS)
    kannel_username: str | None = None
    kannel_password: SecretStr | None = None
    kannel_status_url: SecretStr | None = None
    kannel_receipts_url: str | None = Field(default=None, pattern=WEB_ADDRESS)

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

    @property
    def polls(self) -> bool:
        """Whether the bot asks a gateway for texts, where it can, in place of being called."""
        return not self.eoc_public_url if self.sms_poll is None else self.sms_poll
