"""Telegram's updates as neutral arrivals."""

import re

from telegram import Bot, Message, Update

from bot.delivery.contract import TELEGRAM, Arrival, Inbound

KINDS = [Update.MESSAGE]


def message_id(message: Message) -> str:
    """Telegram numbers messages within each chat."""
    return f"{message.chat_id}:{message.message_id}"


def read(update: Update, bot: Bot) -> list[Arrival]:
    message = update.message
    if message is None or message.from_user is None or not (text := message.text or message.caption):
        return []
    command_for = re.match(r"/\w+@(\w+)", text)
    if command_for and command_for[1].lower() != bot.username.lower():
        return []
    quoted = message.reply_to_message
    replies_to = message_id(quoted) if quoted and quoted.from_user and quoted.from_user.id == bot.id else None
    in_group = message.chat.type != message.chat.PRIVATE
    mention = re.compile(rf"(?<!\w)@{re.escape(bot.username)}\b[,:]?\s*", re.IGNORECASE)
    if in_group and not (text.startswith("/") or replies_to or mention.search(text)):
        return []
    inbound = Inbound(
        TELEGRAM,
        key=f"{update.update_id}:{message_id(message)}",
        sender=str(message.from_user.id),
        text=mention.sub("", text).strip() or text,
        sent_at=message.date,
        sender_name=message.from_user.full_name,
        chat=str(message.chat_id) if in_group else None,
        chat_title=message.chat.title or "",
        replies_to=replies_to,
    )
    return [inbound]
