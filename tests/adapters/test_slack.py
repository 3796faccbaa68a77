import json
import re
from pathlib import Path

import pytest
import yaml

from tests.support.loopback import SLACK_BOT, SLACK_TOKEN, refusal

OPERATIONS, HEALTH, DESK = "U103", "U113", 109
IN_CHANNEL = {"channel": "C1", "channel_type": "channel"}
ROOT = Path(__file__).parents[2]


def test_buttons_threads_and_mentions_in_a_bound_channel(bot, platforms):
    platforms.slack_command(OPERATIONS, "bind health", channel_id="C1", channel_name="clinic")
    platforms.faults["C1"].append(refusal(429, {"ok": False, "error": "ratelimited"}, **{"Retry-After": "1"}))
    platforms.telegram_says(101, "/task health Tell <!channel> & *all* :fire:")
    call = platforms.expect("C1", "T1 task")
    section, actions = call.fields["blocks"]
    assert section["text"] == {"type": "plain_text", "text": call.text, "emoji": False}
    assert "Tell &lt;!channel&gt; &amp; *all* :fire:" in call.text

    stamp, action = f"{call.id}.000000", actions["elements"][0] | {"action_ts": "1.1"}
    for _ in range(2):
        platforms.slack_interacts(
            HEALTH, "block_actions", actions=[action], channel={"id": "C1"}, message={"ts": stamp}
        )
    assert platforms.expect("C1", "taken by Health Liaison").fields["thread_ts"] == stamp
    assert "Taken by Health Liaison." in json.dumps(platforms.called("chat.update").fields["blocks"])

    platforms.slack_says(HEALTH, "lunch?", **IN_CHANNEL)
    platforms.slack_says(HEALTH, "ok", thread_ts="5.5", parent_user_id=OPERATIONS, **IN_CHANNEL)
    platforms.slack_says(SLACK_BOT, "T1 task", bot_id="B1")
    for kind in ("message", "app_mention"):
        platforms.slack_says(
            HEALTH,
            f"<@{SLACK_BOT}> call <tel:+12025550150|+1 202 555 0150>",
            type=kind,
            ts="1700000000.1",
            **IN_CHANNEL,
        )
    platforms.slack_says(HEALTH, "done told them", thread_ts=stamp, parent_user_id=SLACK_BOT, **IN_CHANNEL)
    platforms.expect(101, "DONE, says Health Liaison: told them")
    assert [row["text"] for row in bot.messages("R")][2:] == ["/ack T1", "call +1 202 555 0150", "done told them"]


def test_a_form_opens_from_the_plan_and_a_slow_one_offers_the_typed_way(bot, platforms):
    platforms.slack_command(HEALTH, "sitrep fill")
    view = platforms.called("views.open").fields["view"]
    assert [block["label"]["text"] for block in view["blocks"]][:3] == ["Highlights", "Situation overview", "Impacts"]
    values = {block["block_id"]: {"text": {"value": None}} for block in view["blocks"]}
    values["impacts"]["text"]["value"] = "12 roofs lost; note: <2> hurt\nclinic dry"
    platforms.slack_interacts(HEALTH, "view_submission", view=view | {"id": "V1", "state": {"values": values}})
    platforms.telegram_says(101, "/sitrep")
    platforms.expect(101, "IMPACTS\n1. 12 roofs lost; note: <2> hurt\nclinic dry (Health Liaison)")

    platforms.slack_command(OPERATIONS, "sitrep fill", trigger_id="late")
    platforms.expect(OPERATIONS, "/eoc sitrep SECTION TEXT")


def test_files_are_fetched_only_from_slack_and_edits_are_not_run(bot, platforms):
    platforms.files["list.csv"] = b"a,b"
    file = {
        "name": "list.csv",
        "mimetype": "text/csv",
        "size": 3,
        "url_private_download": f"{platforms.url}/file/list.csv",
    }
    platforms.slack_says(HEALTH, "Patient list", subtype="file_share", files=[file], ts="1700000000.1")
    assert platforms.expect(DESK, "R1 file").fields["document"] == b"a,b"
    assert platforms.called("download").fields["Authorization"] == f"Bearer {SLACK_TOKEN}"
    platforms.slack_command(OPERATIONS, "show R1")
    assert platforms.called("upload").fields["content"] == b"a,b"
    assert platforms.called("files.completeUploadExternal").fields["channel_id"] == f"D{OPERATIONS}"

    elsewhere = file | {"url_private_download": file["url_private_download"].replace("127.0.0.1", "localhost")}
    platforms.slack_says(HEALTH, "", subtype="file_share", files=[elsewhere])
    platforms.expect(HEALTH, "not stored in Slack")

    before = {"user": HEALTH, "ts": "1700000000.1", "text": "Patient list"}
    for text in ("Patient list", "/log Patient list"):
        after = before | {"text": text, "edited": {"ts": "1700000009.1"}}
        platforms.slack_says(HEALTH, None, subtype="message_changed", message=after, previous_message=before)
    platforms.expect(HEALTH, "R4, a correction to R1")


def test_socket_mode_acknowledges_only_what_is_stored(rostered, platforms):
    del rostered.settings["SLACK_SIGNING_SECRET"]
    rostered.settings["SLACK_APP_TOKEN"] = "xapp-test"
    rostered.start()
    platforms.envelopes.append(
        {"type": "events_api", "envelope_id": "E1", "payload": platforms.slack_event(HEALTH, "Clinic flooded")}
    )
    assert platforms.called("envelope").fields == {"envelope_id": "E1"}
    assert platforms.slack_says(HEALTH, "forged", secret="").status_code == 404
    rostered.kill()
    assert [row["text"] for row in rostered.messages("R")] == ["Clinic flooded"]


def test_a_forward_an_emoji_a_reply_sent_to_the_channel_and_an_unknown_kind_are_all_heard(bot, platforms):
    platforms.files["roof.jpg"] = b"jpeg"
    file = {"name": "roof.jpg", "mimetype": "image/jpeg", "url_private": f"{platforms.url}/file/roof.jpg"}
    platforms.slack_says(HEALTH, "", attachments=[{"is_share": True, "text": "ok, the roof is off", "files": [file]}])
    platforms.expect(DESK, "Fwd: ok, the roof is off")
    assert platforms.called("sendPhoto").fields["photo"] == b"jpeg"

    platforms.slack_command(OPERATIONS, "bind health", channel_id="C1", channel_name="health")
    platforms.slack_command(OPERATIONS, "task health Open the clinic, at 1:100:2")
    thread = {"channel": "C1", "channel_type": "channel", "thread_ts": f"{platforms.expect('C1', 'T1 task').id}.000000"}
    platforms.expect(HEALTH, "1:100:2")
    platforms.slack_says(HEALTH, ":+1::skin-tone-4:")
    platforms.expect(OPERATIONS, "acknowledged")
    platforms.slack_says(HEALTH, "done", subtype="thread_broadcast", root={"user": "UBOT"}, **thread)
    platforms.expect(OPERATIONS, "DONE, says Health Liaison")

    platforms.slack_says(HEALTH, "has joined", subtype="channel_join")
    platforms.slack_says(HEALTH, "", subtype="hologram", hologram={"words": "Bridge out"})
    platforms.expect(DESK, "[hologram] words: Bridge out")
    assert not platforms.sent(DESK, "has joined")


@pytest.mark.parametrize("lists_conversations", [True, False])
def test_what_was_said_while_the_bot_was_off_is_collected_once_and_in_order(rostered, platforms, lists_conversations):
    if not lists_conversations:
        platforms.scopes.remove("im:read")
    platforms.slack_keeps(HEALTH, "From before the bot began")
    rostered.advance(seconds=5)
    rostered.start()
    platforms.slack_command(OPERATIONS, "bind health", channel_id="C1", channel_name="health")
    platforms.slack_command(OPERATIONS, "task health Open the clinic")
    channel = {"channel": "C1", "channel_type": "channel"}
    post = {"thread_ts": f"{platforms.expect('C1', 'T1 task').id}.000000", "parent_user_id": "UBOT"}
    platforms.slack_says(HEALTH, "Heard live", ts=platforms.slack_keeps(HEALTH, "Heard live")["ts"])
    platforms.expect(DESK, "Heard live")
    rostered.kill()
    platforms.slack_keeps(HEALTH, "ok", **channel, **post)
    platforms.slack_keeps(HEALTH, "Their own chatter", **channel)
    platforms.slack_keeps(HEALTH, "<@UBOT> Clinic flooded", **channel)
    for text in ("One", "Two", "Three"):
        platforms.slack_keeps(HEALTH, text)
    platforms.slack_keeps("USTRANGER", "From a stranger")
    rostered.advance(hours=2)
    rostered.start()
    platforms.expect(OPERATIONS, "acknowledged")
    expected = ["Heard live", "ok", "Clinic flooded", "One", "Two", "Three", *["From a stranger"] * lists_conversations]
    assert [row["text"] for row in rostered.messages("R")][2:] == expected


def test_socket_mode_gets_a_new_address_and_catches_up_after_reconnecting(rostered, platforms):
    rostered.settings |= {"SLACK_APP_TOKEN": "xapp-test", "TEST_QUICK_SLACK": "1"}
    # The first address that the bot is given has gone stale by the time that it connects.
    platforms.faults["socket"].append("stale")
    rostered.start()
    platforms.envelopes.append(
        {"type": "events_api", "envelope_id": "1", "payload": platforms.slack_event(HEALTH, "Up")}
    )
    platforms.expect(HEALTH, "R1 received")
    platforms.slack_keeps(HEALTH, "Clinic flooded")
    platforms.socket_address += 1
    platforms.expect(DESK, "Clinic flooded")


def test_the_manifest_asks_for_what_the_adapter_uses_and_no_more():
    source = "".join(file.read_text() for file in (ROOT / "bot/adapters/slack").glob("*.py"))
    scopes_of = {
        "auth_test": set(),
        "views_open": set(),
        "apps_connections_open": set(),
        "is_connected": set(),
        "conversations_history": set(),
        "conversations_replies": set(),
        "users_conversations": {"im:read"},
        "chat_postMessage": {"chat:write"},
        "chat_update": {"chat:write"},
        "conversations_open": {"im:write"},
        "files_upload_v2": {"files:write"},
    }
    to_hear = {"commands", "app_mentions:read", "im:history", "channels:history", "groups:history", "files:read"}
    needed = to_hear.union(*(scopes_of[method] for method in re.findall(r"client\.(\w+)(?:\(|, \w+=)", source)))
    manifest = yaml.safe_load((ROOT / "docs/channels/slack-manifest.yaml").read_text())
    assert set(manifest["oauth_config"]["scopes"]["bot"]) == needed
