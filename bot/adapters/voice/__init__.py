"""Phone calls, through Twilio. A person's address here is their second phone, which is rung after their first."""

from bot.channels import Abilities, ChannelType

VOICE = "voice"

CHANNEL = ChannelType(
    VOICE,
    "Phone call",
    Abilities(forgeable=True, receipts=True, rings=True),
    column="second phone",
    headings="(second|2nd|secondary|alternate|alternative|backup|night) (phone|telephone|tel|number)( ?(no|number))?",
    is_spare=True,
    needs=("VOICE_GATEWAY", "VOICE_FROM", "TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN", "EOC_PUBLIC_URL"),
    package=__name__,
)
