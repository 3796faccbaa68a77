"""Reading each update by itself, so that one in a shape that the library does not know is kept, and blocks no other."""

import logging
from dataclasses import replace
from typing import Any

from telegram import Bot, Update

from bot.adapters.telegram import TELEGRAM, formatted, incoming
from bot.adapters.unknown_kinds import spelt_out
from bot.delivery.arrivals import ANONYMOUS, Arrival, Inbound

log = logging.getLogger(__name__)

Raw = dict[str, Any]

_ENVELOPE = {"message_id", "message_thread_id", "date", "edit_date", "is_topic_message", "from", "chat"}
_ABOUT_THE_MESSAGE = _ENVELOPE | {
    *("reply_to_message", "external_reply", "quote", "reply_markup", "via_bot", "media_group_id", "effect_id"),
    *("sender_chat", "sender_boost_count", "sender_tag", "author_signature", "has_protected_content"),
    *("is_from_offline", "is_automatic_forward", "link_preview_options", "entities"),
}
_READ = {"text", "caption", "photo", "location", "contact", "venue", "sticker", *incoming.FILES}
_HOUSEKEEPING = (
    *("forward_", "migrate_", "new_chat_", "left_chat_", "delete_chat_", "forum_topic_", "video_chat_"),
    *("pinned_message", "message_auto_delete_", "write_access_allowed", "chat_background_set", "connected_website"),
)
"""Nobody wrote these."""


def read(update: Raw, bot: Bot) -> Arrival | None:
    try:
        return _read(update, bot)
    except Exception as error:
        log.warning("An update from Telegram could not be read (%s), and is kept as it came", type(error).__name__)
    try:
        return _parsed(_salvaged(update), bot)
    except Exception:
        return Inbound(TELEGRAM, f"update:{update.get('update_id')}", ANONYMOUS, spelt_out(update))


def _parsed(update: Raw, bot: Bot) -> Arrival | None:
    return incoming.read(Update.de_json(update, bot), bot)


def _messages(update: Raw) -> dict[str, Raw]:
    return {kind: update[kind] for kind in ("message", "edited_message") if kind in update}


def _read(update: Raw, bot: Bot) -> Arrival | None:
    messages = _messages(update)
    arrival = _parsed(update | {kind: _with_words(message) for kind, message in messages.items()}, bot)
    inside = [file for message in messages.values() for file in formatted.files_in(message.get("rich_message"))]
    if inside and isinstance(arrival, Inbound) and not arrival.edited:
        return replace(arrival, uploads=tuple(incoming.upload(field, file) for field, file in inside))
    return arrival


def _with_words(message: Raw) -> Raw:
    """The message, with whatever it holds as its text."""
    if message.keys() & _READ:
        return message
    if "rich_message" in message:
        text = formatted.of_blocks(message["rich_message"]["blocks"]) or spelt_out(_content(message))
    elif "checklist" in message:
        text = formatted.of_checklist(message["checklist"])
    elif "poll" in message:
        text = formatted.of_poll(message["poll"])
    else:
        text = spelt_out(_content(message))
    return {name: value for name, value in message.items() if name not in _content(message)} | {"text": text}


def _content(message: Raw) -> Raw:
    return {
        name: value
        for name, value in message.items()
        if name not in _ABOUT_THE_MESSAGE and not name.startswith(_HOUSEKEEPING)
    }


def _salvaged(update: Raw) -> Raw:
    """Who wrote it and where, with all the rest as text. It is never run as a command."""
    [(kind, message)] = _messages(update).items()
    bare = {name: value for name, value in message.items() if name in _ENVELOPE}
    if isinstance(quoted := message.get("reply_to_message"), dict):
        bare["reply_to_message"] = {name: value for name, value in quoted.items() if name in _ENVELOPE}
    return {"update_id": update["update_id"], kind: bare | {"text": spelt_out(_content(message))}}
