"""Slack's events and slash commands as neutral arrivals."""

import re
from datetime import UTC, datetime
from typing import Any

from bot.adapters.slack.markup import plain
from bot.delivery.contract import SLACK, Inbound

_FROM_PEOPLE = (None, "file_share", "thread_broadcast", "me_message")


def read_event(event: dict[str, Any], bot_id: str | None) -> Inbound | None:
    if event.get("subtype") not in _FROM_PEOPLE or event.get("bot_id") or event.get("user") in (None, bot_id):
        return None
    channel, text, thread = event["channel"], event.get("text") or "", event.get("thread_ts")
    direct = event.get("channel_type") == "im" or channel.startswith("D")
    mention = re.compile(rf"<@{bot_id}(\|[^>]*)?>[,:]?\s*")
    in_bots_thread = bool(thread) and (direct or event.get("parent_user_id") == bot_id)
    if not (direct or in_bots_thread or event["type"] == "app_mention" or mention.search(text)):
        return None
    return Inbound(
        SLACK,
        # Not the event's id: a mention can come as two events, and this is the same in both and in every retry.
        key=f"{channel}:{event['ts']}",
        sender=event["user"],
        text=plain(mention.sub("", text)).strip() or "menu",
        sent_at=datetime.fromtimestamp(float(event["ts"]), UTC),
        chat=None if direct else channel,
        chat_title="" if direct else channel,
        replies_to=f"{channel}:{thread}" if in_bots_thread else None,
    )


def read_command(command: dict[str, Any]) -> Inbound:
    channel = command.get("channel_id") or "D"
    direct = channel.startswith("D") or command.get("channel_name") == "directmessage"
    return Inbound(
        SLACK,
        key=command["trigger_id"],
        sender=command["user_id"],
        text=f"/eoc {plain(command.get('text') or '')}".strip(),
        sender_name=command.get("user_name") or "",
        chat=None if direct else channel,
        chat_title="" if direct else command.get("channel_name") or channel,
    )
