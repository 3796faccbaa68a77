"""Telegram's updates as neutral arrivals."""

import re
from dataclasses import replace
from typing import Any

from telegram import Bot, CallbackQuery, Chat, MaybeInaccessibleMessage, Message, Update, User

from bot.adapters.telegram import TELEGRAM
from bot.delivery.arrivals import ANONYMOUS, Arrival, ChatMoved, Inbound, Upload

KINDS = [Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY]
_SHARED_IDS = {1087968824, 136817688, 777000}
"""Every anonymous admin, and every channel, writes as one of these."""
FILES = {"voice": "voice", "audio": "voice", "video": "video", "video_note": "video", "document": "file"}


def platform_id(chat: int, number: int) -> str:
    """Telegram numbers messages within each chat."""
    return f"{chat}:{number}"


def message_id(message: MaybeInaccessibleMessage) -> str:
    return platform_id(message.chat.id, message.message_id)


def read(update: Update, bot: Bot) -> Arrival | None:
    if update.callback_query:
        return _press(update.callback_query)
    message = update.message or update.edited_message
    if message is None:
        return None
    if message.migrate_to_chat_id:
        return ChatMoved(TELEGRAM, str(message.chat_id), str(message.migrate_to_chat_id))
    if message.migrate_from_chat_id:
        return ChatMoved(TELEGRAM, str(message.migrate_from_chat_id), str(message.chat_id))
    said = _said(message, bot, f"{update.update_id}:{message_id(message)}")
    if said and update.edited_message:
        # A live location is edited every few seconds, with no words.
        edit = replace(said, edited=True, sent_at=message.edit_date, uploads=(), latitude=None, longitude=None)
        return edit if edit.text else None
    return said


def _whence(user: User, message: MaybeInaccessibleMessage | None) -> dict[str, Any]:
    sender = {"sender": ANONYMOUS if user.id in _SHARED_IDS else str(user.id), "sender_name": user.full_name}
    if message is None or message.chat.type == Chat.PRIVATE:
        return sender
    topic = f"/{message.message_thread_id}" if isinstance(message, Message) and message.is_topic_message else ""
    return sender | {"chat": f"{message.chat.id}{topic}", "chat_title": message.chat.title or ""}


def _press(query: CallbackQuery) -> Inbound | None:
    if not query.data:
        return None
    under = message_id(query.message) if query.message else None
    whence = _whence(query.from_user, query.message)
    return Inbound(TELEGRAM, key=f"press:{query.id}", text=query.data, replies_to=under, pressed=True, **whence)


def _said(message: Message, bot: Bot, key: str) -> Inbound | None:
    user, contact, text = message.from_user, message.contact, _words(message)
    command_for = re.match(r"/\w+@(\w+)", text)
    if user is None or (command_for and command_for[1].lower() != bot.username.lower()):
        return None
    quoted = message.reply_to_message
    # Everything in a forum topic looks like a reply to the topic's first message.
    is_reply = quoted and quoted.from_user and quoted.from_user.id == bot.id and not quoted.forum_topic_created
    mention = re.compile(rf"(?<!\w)@{re.escape(bot.username)}\b[,:]?\s*", re.IGNORECASE)
    private = message.chat.type == Chat.PRIVATE
    if not (private or text.startswith("/") or is_reply or mention.search(text)):
        return None
    own = contact is not None and contact.user_id == user.id and private and not message.forward_origin
    inbound = Inbound(
        TELEGRAM,
        key=key,
        text="" if own else mention.sub("", text).strip() or text,
        sent_at=message.date,
        platform_id=message_id(message),
        replies_to=message_id(quoted) if quoted and is_reply else None,
        uploads=_uploads(message),
        latitude=message.location.latitude if message.location else None,
        longitude=message.location.longitude if message.location else None,
        own_phone=contact.phone_number if contact and own else None,
        **_whence(user, message),
    )
    if message.forward_origin:
        # Someone else's "ok" or "/confirm", passed along, is news and not the sender's own word.
        inbound = replace(inbound, text=f"Fwd: {inbound.text}".strip())
    return inbound if inbound.text or inbound.uploads or message.location or own else None


def _words(message: Message) -> str:
    if contact := message.contact:
        return " ".join(filter(None, [contact.first_name, contact.last_name, contact.phone_number]))
    if message.venue:
        return f"{message.venue.title}, {message.venue.address}"
    return message.text or message.caption or ""


def _uploads(message: Message) -> tuple[Upload, ...]:
    if message.photo:
        return (upload("photo", [size.to_dict() for size in message.photo]),)
    for field in FILES:
        if file := getattr(message, field):
            return (upload(field, file.to_dict()),)
    return (Upload("sticker"),) if message.sticker else ()


def upload(field: str, file: Any) -> Upload:
    """`file` is that field of a message, as Telegram sent it."""
    if field == "photo":
        return Upload("photo", file[-1]["file_id"], "photo.jpg", "image/jpeg", file[-1].get("file_size", 0))
    kind = FILES[field]
    name = file.get("file_name") or {"voice": "voice.ogg", "video": "video.mp4"}.get(kind, kind)
    media_type = file.get("mime_type") or "application/octet-stream"
    return Upload(kind, file["file_id"], name, media_type, file.get("file_size", 0))
