"""The settings of e-mail."""

from pydantic import Field, SecretStr

from bot.adapters.settings import WEB_ADDRESS, SharedSettings


class Settings(SharedSettings):
    email_from: str | None = None
    email_smtp_url: str | None = None
    email_imap_url: str | None = None
    email_password: SecretStr | None = None
    email_rate: float = Field(default=0.5, gt=0)
    email_ca_file: str | None = None
    email_strict: bool = False

    email_oauth_token_url: str | None = Field(default=None, pattern=WEB_ADDRESS)
    email_oauth_client_id: str | None = None
    email_oauth_client_secret: SecretStr | None = None
    email_oauth_refresh_token: SecretStr | None = None
    email_oauth_scope: str | None = None
