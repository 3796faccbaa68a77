"""The settings of SMS and its gateways."""

from pydantic import Field, SecretStr

from bot.adapters.settings import WEB_ADDRESS
from bot.adapters.twilio_account import TwilioSettings


class Settings(TwilioSettings):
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

    android_url: str | None = Field(default=None, pattern=WEB_ADDRESS)
    android_username: str | None = None
    android_password: SecretStr | None = None

    http_sms_url: SecretStr | None = None
    http_sms_method: str = "GET"
    http_sms_body: SecretStr | None = None
    http_sms_headers: SecretStr | None = None
    http_sms_username: str | None = None
    http_sms_password: SecretStr | None = None
    http_sms_status_field: str | None = None
    http_sms_accepted: str | None = None
    http_sms_try_again: str | None = None
    http_sms_error_field: str | None = None
    http_sms_sent_id_field: str | None = None
    http_sms_list_field: str | None = None
    http_sms_from_field: str = "from"
    http_sms_text_field: str = "text"
    http_sms_id_field: str = "id"
    http_sms_part_fields: str | None = None

    @property
    def polls(self) -> bool:
        """Whether the bot asks a gateway for texts, where it can, in place of being called."""
        return not self.eoc_public_url if self.sms_poll is None else self.sms_poll
