"""Slack's events, slash commands, button presses and forms as neutral arrivals."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from bot.adapters.slack import SLACK
from bot.adapters.slack.markup import plain
from bot.adapters.unknown_kinds import spelt_out
from bot.delivery.arrivals import Inbound, Upload

Payload = dict[str, Any]

_HOUSEKEEPING = ("bot_", "channel_", "group_", "message_", "pinned_", "unpinned_", "reminder_", "tombstone", "ekm_")
"""The starts of the subtypes that nobody wrote. Any other, known or not, is someone's message."""
_ABOUT_THE_MESSAGE = {
    *("type", "user", "text", "ts", "event_ts", "thread_ts", "channel", "channel_type", "team", "client_msg_id"),
    *("parent_user_id", "root", "edited", "user_team", "source_team", "user_profile", "subtype", "files"),
}
_KINDS = {"image": "photo", "audio": "voice", "video": "video"}


def _where(channel: str, name: str | None = None) -> Payload:
    direct = channel.startswith("D") or name == "directmessage"
    return {} if direct else {"chat": channel, "chat_title": name or channel}


def read_event(event: Payload, bot_id: str | None) -> Inbound | None:
    if event.get("subtype") == "message_changed":
        message = event["message"]
        # Slack also calls it a change when it adds a link's preview.
        if message.get("text") == event.get("previous_message", {}).get("text"):
            return None
        # Its files came with it the first time.
        change: Payload = {"edited": message.get("edited") or event, "files": []}
        return read_event({**event, "subtype": None, **message, **change}, bot_id)
    said = _said(event, bot_id)
    if said and (edit := event.get("edited")):
        at = datetime.fromtimestamp(float(edit["ts"]), UTC)
        return replace(said, key=f"{said.key}:{edit['ts']}", edited=True, sent_at=at)
    return said


def _said(event: Payload, bot_id: str | None) -> Inbound | None:
    is_housekeeping = (event.get("subtype") or "").startswith(_HOUSEKEEPING)
    if is_housekeeping or event.get("bot_id") or event.get("user") in (None, bot_id):
        return None
    channel, text, thread = event["channel"], event.get("text") or "", event.get("thread_ts")
    where = {} if event.get("channel_type") == "im" else _where(channel)
    mention = re.compile(rf"<@{bot_id}(\|[^>]*)?>[,:]?\s*")
    # "Also send to channel" names the thread's author only inside `root`.
    began_thread = event.get("parent_user_id") or (event.get("root") or {}).get("user") or (None if where else bot_id)
    in_bots_thread = thread not in (None, event["ts"]) and began_thread == bot_id
    if where and not (in_bots_thread or event.get("type") == "app_mention" or mention.search(text)):
        return None
    forwarded = [each for each in event.get("attachments") or [] if each.get("is_share")]
    uploads = tuple(_upload(file) for part in (event, *forwarded) for file in part.get("files") or [])
    # Someone else's "ok" or "/confirm", passed along, is news and not the sender's own word.
    lines = [plain(mention.sub("", text)).strip(), *(f"Fwd: {_forwarded_words(each)}".strip() for each in forwarded)]
    unread = {name: value for name, value in event.items() if name not in _ABOUT_THE_MESSAGE}
    return Inbound(
        SLACK,
        # Not the event's id: a mention can come as two events, and this is the same in both and in every retry.
        key=f"{channel}:{event['ts']}",
        sender=event["user"],
        text="\n".join(filter(None, lines)) or ("" if uploads else _without_words(text, unread)),
        sent_at=datetime.fromtimestamp(float(event["ts"]), UTC),
        platform_id=f"{channel}:{event['ts']}",
        thread=thread,
        replies_to=f"{channel}:{thread}" if in_bots_thread else None,
        uploads=uploads,
        **where,
    )


def _forwarded_words(share: Payload) -> str:
    if share.get("text") or share.get("files"):
        return plain(share.get("text") or "")
    return spelt_out({"message": share})


def _without_words(text: str, unread: Payload) -> str:
    """A bare mention asks for the menu. Anything else is of a kind that the bot does not know."""
    return "menu" if (text and "attachments" not in unread) or not unread else spelt_out(unread)


def _upload(file: Payload) -> Upload:
    media_type = file.get("mimetype") or "application/octet-stream"
    handle = None if file.get("is_external") else file.get("url_private_download") or file.get("url_private")
    kind = _KINDS.get(media_type.partition("/")[0], "file")
    return Upload(kind, handle, file.get("name") or kind, media_type, file.get("size") or 0)


def read_command(command: Payload) -> Inbound:
    return Inbound(
        SLACK,
        key=command["trigger_id"],
        sender=command["user_id"],
        text=f"/eoc {plain(command.get('text') or '')}".strip(),
        sender_name=command.get("user_name") or "",
        ticket=command["trigger_id"],
        **_where(command.get("channel_id") or "D", command.get("channel_name")),
    )


def read_press(body: Payload) -> Inbound:
    action, channel = body["actions"][0], body["channel"]
    return Inbound(
        SLACK,
        key=f"press:{body['user']['id']}:{action['action_ts']}",
        sender=body["user"]["id"],
        text=action["value"],
        sender_name=body["user"].get("username") or "",
        thread=body["message"].get("thread_ts") or body["message"]["ts"],
        replies_to=f"{channel['id']}:{body['message']['ts']}",
        pressed=True,
        ticket=body.get("trigger_id"),
        **_where(channel["id"], channel.get("name")),
    )


def read_sheet(body: Payload) -> Inbound:
    view = body["view"]
    answers = {name: box["text"].get("value") for name, box in view["state"]["values"].items()}
    fields = [f"{name}: {answer or ''}" for name, answer in answers.items()]
    return Inbound(
        SLACK, key=f"sheet:{view['id']}", sender=body["user"]["id"], text="\n".join([view["private_metadata"], *fields])
    )
