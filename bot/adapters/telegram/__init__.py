"""Telegram, by long polling."""

import re

from bot.channels import Abilities, ChannelType
from bot.delivery.splitting import utf16_units
from bot.errors import UserError

TELEGRAM = "telegram"


def _read_id(cell: str) -> str:
    if not re.fullmatch("[0-9]+", cell):
        raise UserError(
            f"'{cell}' is not a numeric Telegram id. User names change hands, so they cannot be used. "
            "Leave it empty, and link them with /invite."
        )
    return cell


CHANNEL = ChannelType(
    TELEGRAM,
    "Telegram",
    Abilities(buttons=True, files=True, group_chats=True, shares_number=True),
    fits=lambda text: utf16_units(text) <= 4096,
    rate=30,
    column="telegram",
    headings="telegram( user)?( ?id)?",
    read_address=_read_id,
    needs=("TELEGRAM_BOT_TOKEN",),
    package=__name__,
)
