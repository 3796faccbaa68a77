"""SMS, through gateways of one small module each."""

from bot.channels import PHONE, Abilities, ChannelType
from bot.delivery.segments import fills_a_segment, segments

SMS = "sms"
MOST_SEGMENTS = 6

CHANNEL = ChannelType(
    SMS,
    "SMS",
    Abilities(forgeable=True, metered=True, receipts=True, retries=True, stop_words=True),
    fits=lambda text: segments(text) <= MOST_SEGMENTS,
    cost=segments,
    may_go_on=fills_a_segment,
    column=PHONE,
    needs=("SMS_GATEWAY",),
    package=__name__,
)
