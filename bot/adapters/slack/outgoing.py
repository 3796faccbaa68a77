"""Parcels as Block Kit. Every text is `plain_text`, so people's words are shown as typed and ping nobody."""

from typing import Any

from bot.adapters.slack.markup import escape
from bot.delivery.contract import Parcel, Sheet

Block = dict[str, Any]
SHEET = "sheet"


def _plain(text: str, longest: int = 3000) -> Block:
    return {"type": "plain_text", "text": text[:longest], "emoji": False}


def message(parcel: Parcel) -> dict[str, Any]:
    extras = parcel.extras
    blocks: list[Block] = [{"type": "section", "text": _plain(escape(parcel.text))}]
    if extras.status:
        blocks.append({"type": "context", "elements": [_plain(escape(extras.status))]})
    if extras.buttons:
        buttons = [
            {"type": "button", "text": _plain(button.label, 75), "value": button.command, "action_id": f"say-{number}"}
            for number, button in enumerate(extras.buttons)
        ]
        blocks.append({"type": "actions", "elements": buttons})
    # `text` is what a notification shows.
    return {"text": escape(parcel.text), "blocks": blocks}


def modal(sheet: Sheet) -> Block:
    box = {"type": "plain_text_input", "action_id": "text", "multiline": True}
    return {
        "type": "modal",
        "callback_id": SHEET,
        "private_metadata": sheet.command,
        "title": _plain(sheet.title, 24),
        "submit": _plain("OK"),
        "blocks": [
            {"type": "input", "block_id": name, "label": _plain(label, 2000), "element": box, "optional": True}
            for name, label in sheet.questions.items()
        ],
    }
