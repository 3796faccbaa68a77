import json
import re
from pathlib import Path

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


def test_the_manifest_asks_for_what_the_adapter_uses_and_no_more():
    source = (ROOT / "bot/adapters/slack/channel.py").read_text()
    scopes_of = {
        "auth_test": set(),
        "views_open": set(),
        "apps_connections_open": set(),
        "is_connected": set(),
        "chat_postMessage": {"chat:write"},
        "chat_update": {"chat:write"},
        "conversations_open": {"im:write"},
        "files_upload_v2": {"files:write"},
    }
    to_hear = {"commands", "app_mentions:read", "im:history", "channels:history", "groups:history", "files:read"}
    needed = to_hear.union(*(scopes_of[method] for method in re.findall(r"client\.(\w+)\(", source)))
    manifest = yaml.safe_load((ROOT / "docs/channels/slack-manifest.yaml").read_text())
    assert set(manifest["oauth_config"]["scopes"]["bot"]) == needed
