"""Parcels as Telegram's messages. No parse mode is ever set, so people's text is shown as typed."""

import re
from typing import Any

from telegram import (
    Bot,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InputFile,
    KeyboardButton,
    Message,
    MessageEntity,
    ReplyKeyboardMarkup,
)
from telegram.constants import FileSizeLimit, InlineKeyboardButtonLimit, MessageLimit

from bot.delivery.contract import Enclosure, Extras, Parcel
from bot.delivery.splitting import utf16_units

UPLOAD_SECONDS = 50
BUTTONS_IN_A_ROW = 2


async def send(bot: Bot, parcel: Parcel) -> tuple[int, int]:
    """Returns the ids of its chat and of the message."""
    chat, _, topic = parcel.address.partition("/")
    where: dict[str, Any] = {"chat_id": chat, "message_thread_id": int(topic) if topic else None}
    if parcel.enclosure:
        details = {"caption": parcel.text, "disable_notification": parcel.extras.is_copy or None}
        with_file = await _send_file(bot, parcel.enclosure, where | details)
        return with_file.chat_id, with_file.message_id
    # The library's `send_message` would parse all of the answer, and only two ids are needed.
    fields = where | _body(parcel) | {"reply_markup": _buttons(parcel.extras) or _contact(parcel.extras)}
    sent = await bot.do_api_request("sendMessage", fields)
    return sent["chat"]["id"], sent["message_id"]


async def change(bot: Bot, parcel: Parcel, platform_id: str) -> None:
    chat, _, number = platform_id.rpartition(":")
    await bot.edit_message_text(
        chat_id=chat, message_id=int(number), **_body(parcel), reply_markup=_buttons(parcel.extras)
    )


async def _send_file(bot: Bot, file: Enclosure, details: dict[str, Any]) -> Message:
    content = InputFile(file.content, filename=file.name)
    details |= {"write_timeout": UPLOAD_SECONDS, "read_timeout": UPLOAD_SECONDS}
    if file.media_type == "image/jpeg" and len(file.content) < FileSizeLimit.PHOTOSIZE_UPLOAD:
        return await bot.send_photo(photo=content, **details)
    if file.media_type == "audio/ogg":
        return await bot.send_voice(voice=content, **details)
    return await bot.send_document(document=content, **details)


def _body(parcel: Parcel) -> dict[str, Any]:
    text = f"{parcel.text}\n\n{parcel.extras.status}".strip()
    if utf16_units(text) > MessageLimit.MAX_TEXT_LENGTH:
        text = parcel.text
    # Telegram turns any @name into a mention, which pings its owner in a group, unless it is marked as code.
    names = re.finditer(r"(?<!\w)@\w+", text) if parcel.group else ()
    marks = [MessageEntity(MessageEntity.CODE, name.start(), len(name[0])) for name in names]
    return {"text": text, "entities": MessageEntity.adjust_message_entities_to_utf_16(text, marks) or None}


def _buttons(extras: Extras) -> InlineKeyboardMarkup | None:
    keys = [
        InlineKeyboardButton(button.label, callback_data=button.command)
        for button in extras.buttons
        if len(button.command.encode()) <= InlineKeyboardButtonLimit.MAX_CALLBACK_DATA
    ]
    rows = [keys[start : start + BUTTONS_IN_A_ROW] for start in range(0, len(keys), BUTTONS_IN_A_ROW)]
    return InlineKeyboardMarkup(rows) if rows else None


def _contact(extras: Extras) -> ReplyKeyboardMarkup | None:
    if not extras.contact_button:
        return None
    key = KeyboardButton(extras.contact_button, request_contact=True)
    return ReplyKeyboardMarkup([[key]], resize_keyboard=True, one_time_keyboard=True)
