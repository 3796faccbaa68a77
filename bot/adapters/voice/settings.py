"""The settings of phone calls."""

from pydantic import Field

from bot.adapters.twilio_account import TwilioSettings


class Settings(TwilioSettings):
    voice_gateway: str | None = None
    voice_from: str | None = None
    voice_lines: int = Field(default=2, gt=0)
    voice_speaker: str = "Polly.Joanna"
