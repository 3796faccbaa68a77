"""Slack, by Socket Mode or over HTTP."""

import re

from bot.channels import Abilities, ChannelType
from bot.delivery.splitting import utf16_units
from bot.errors import UserError

SLACK = "slack"


def _escaped_length(text: str) -> int:
    return utf16_units(text) + 4 * sum(map(text.count, "&<>"))


def _read_id(cell: str) -> str:
    if not re.fullmatch("[UW][A-Z0-9]+", cell.upper()):
        raise UserError(f"'{cell}' is not a Slack member id, which looks like U024BE7LH.")
    return cell.upper()


CHANNEL = ChannelType(
    SLACK,
    "Slack",
    Abilities(buttons=True, files=True, group_chats=True),
    fits=lambda text: _escaped_length(text) <= 3000,
    rate=20,
    # Slack keeps every other slash command for itself.
    prefix="/eoc ",
    column="slack",
    headings="slack( member| user)?( ?id)?",
    read_address=_read_id,
    needs=("SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"),
    package=__name__,
)
