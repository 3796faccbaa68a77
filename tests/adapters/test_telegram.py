import json

from tests.support.loopback import TELEGRAM_BOT, refusal, wait_for

CONTROLLER, DAY, DESK, POLICE = 101, 104, 109, 111
FORUM = {"id": -100, "type": "supergroup", "title": "Station", "is_forum": True}
TOPIC = {"chat": FORUM, "is_topic_message": True, "message_thread_id": 7}


def user(number):
    return {"id": number, "is_bot": False, "first_name": "Someone"}


def error(status, description, **parameters):
    return refusal(
        status, {"ok": False, "error_code": status, "description": description, "parameters": parameters or None}
    )


def test_buttons_and_replies_in_a_forum_topic(bot, platforms):
    assert {
        "command": "task",
        "description": "Give work to a group, a position or a person, and have it chased.",
    } in json.loads(platforms.called("setMyCommands").fields["commands"])
    opening = {
        "message_id": 7,
        "date": 0,
        "chat": FORUM,
        "from": TELEGRAM_BOT,
        "forum_topic_created": {"name": "Ops", "icon_color": 1},
    }
    platforms.telegram_says(POLICE, "ok who has the keys", reply_to_message=opening, **TOPIC)
    platforms.telegram_says(CONTROLLER, "/bind@other_bot fire", **TOPIC)
    platforms.telegram_says(1087968824, "/bind@eoc_bot fire", **TOPIC)
    platforms.telegram_says(CONTROLLER, "/bind@eoc_bot police", **TOPIC)
    platforms.telegram_says(CONTROLLER, "/task police 😀 ask @duty_officer about <b>*this*</b>")

    call = platforms.expect(-100, "T1 task")
    assert "😀 ask @duty_officer about <b>*this*</b>" in call.text
    assert (call.fields["message_thread_id"], call.fields.get("parse_mode")) == ("7", None)
    [mark] = json.loads(call.fields["entities"])
    assert (
        call.text.encode("utf-16-le")[mark["offset"] * 2 :][: mark["length"] * 2].decode("utf-16-le") == "@duty_officer"
    )

    shown = {"message_id": call.id, "date": 1, "from": TELEGRAM_BOT, **TOPIC}
    button = json.loads(call.fields["reply_markup"])["inline_keyboard"][0][0]
    press = {"id": "9", "from": user(POLICE), "chat_instance": "1", "message": shown, "data": button["callback_data"]}
    platforms.telegram_update(callback_query=press)
    assert platforms.called("answerCallbackQuery").fields["callback_query_id"] == "9"
    edits = [platforms.called("editMessageText", count).fields for count in (1, 2)]
    [in_group] = [edit for edit in edits if edit["chat_id"] == "-100"]
    assert (in_group["message_id"], in_group["text"]) == (str(call.id), f"{call.text}\n\nTaken by Police Liaison.")

    platforms.telegram_says(POLICE, "done barriers up", reply_to_message=shown, **TOPIC)
    platforms.expect(CONTROLLER, "DONE, says Police Liaison: barriers up")
    assert [row["from"] for row in bot.messages("R")] == ["unverified", *["Controller"] * 2, *["Police Liaison"] * 2]


def test_photos_locations_edits_forwards_and_contacts(bot, platforms):
    platforms.files["big"] = b"JPEG bytes"
    sizes = [{"file_id": name, "file_unique_id": name, "width": 1, "height": 1} for name in ("small", "big")]
    platforms.telegram_says(DAY, None, photo=sizes, caption="Roof off")
    assert platforms.expect(DESK, "R1 photo").fields["photo"] == b"JPEG bytes"

    live = platforms.telegram_says(DAY, None, location={"latitude": -19.8, "longitude": -174.35})
    platforms.telegram_update(edited_message=live["message"])
    platforms.expect(DESK, "Location: -19.80000, -174.35000")

    command = platforms.telegram_says(CONTROLLER, "/task fire Pump")
    platforms.updates.append(command)
    platforms.telegram_update(edited_message=command["message"] | {"text": "/task police Pump"})
    platforms.expect(CONTROLLER, "a correction to R3")
    platforms.telegram_says(
        CONTROLLER, "/task police Pump", forward_origin={"type": "hidden_user", "date": 0, "sender_user_name": "x"}
    )
    platforms.expect(DESK, "Fwd: /task police Pump")

    card = {"phone_number": "12025550110", "first_name": "Field"}
    platforms.telegram_says(555, None, contact=card | {"user_id": 556})
    assert json.loads(platforms.expect(555, "automatic reply").fields["reply_markup"])["keyboard"][0][0][
        "request_contact"
    ]
    platforms.telegram_says(556, None, contact=card | {"user_id": 556})
    platforms.expect(556, "You are Field Officer")
    assert not platforms.sent(555, "You are")
    assert not platforms.sent(POLICE)
    assert len(bot.messages("R")) == 7


def test_each_refusal_gets_its_own_remedy(bot, platforms):
    platforms.telegram_says(CONTROLLER, "/bind ops", chat={"id": -5, "type": "group", "title": "Ops"})
    platforms.expect(-5, "now gets")
    platforms.faults["-5"].append(error(400, "group chat was upgraded", migrate_to_chat_id=-1005))
    platforms.faults["104"].append(error(429, "Too Many Requests", retry_after=1))
    platforms.faults["105"].append(error(403, "Forbidden: bot was blocked by the user"))
    platforms.telegram_says(CONTROLLER, "/task ops Check the wharf")
    for address in (-1005, 104, "+12025550105"):
        platforms.expect(address, "Check the wharf")
    assert not platforms.sent("+12025550104")
    assert not platforms.sent(105)


def test_a_send_that_hangs_is_repeated_a_bounded_number_of_times_then_goes_by_sms(rostered, platforms):
    rostered.settings["TEST_SEND_SECONDS"] = "1.5"
    rostered.start()
    platforms.faults["111"].extend(["hang"] * 9)
    platforms.telegram_says(CONTROLLER, "/task police Patrol")
    platforms.expect("+12025550111", "T1 task")
    wait_for(lambda: rostered.messages("S")[0]["state"] == "failed", "the send to be given up")
    assert [call.text[:2] for call in platforms.sent(POLICE)] == ["T1"] * 3


def test_a_formatted_message_is_read_whole_and_is_a_command_like_any_other(bot, platforms):
    bold = {"type": "bold", "text": ["Ha", {"type": "italic", "text": "ll"}]}
    item = {"label": "1.", "blocks": [{"type": "paragraph", "text": {"type": "strikethrough", "text": "No power"}}]}
    blocks = [
        {"type": "heading", "text": ["Pangai ", bold], "size": 1},
        {"type": "list", "items": [item]},
        {"type": "table", "cells": [[{"text": "Adults"}, {"text": "40"}], [{"text": "Children"}, {"text": "12"}]]},
        {"type": "photo", "photo": [{"file_id": "roof", "file_unique_id": "1"}], "caption": {"text": "The roof"}},
    ]
    platforms.files["roof"] = b"jpeg"
    platforms.telegram_says(DAY, None, rich_message={"blocks": blocks})
    platforms.expect(DESK, "Pangai Hall\n1. [struck out: No power]\nAdults | 40\nChildren | 12\nThe roof")
    assert platforms.called("sendPhoto").fields["photo"] == b"jpeg"
    platforms.telegram_says(CONTROLLER, None, rich_message={"blocks": [{"text": "/task police Close the road"}]})
    platforms.expect(POLICE, "Close the road")


def test_whatever_else_someone_sends_is_numbered_kept_and_answered_and_blocks_nothing(bot, platforms):
    tasks = [{"id": 1, "text": "Fuel", "completion_date": 5}, {"id": 2, "text": "Radio"}]
    platforms.telegram_says(DAY, None, message_auto_delete_timer_changed={"message_auto_delete_time": 60})
    platforms.telegram_says(DAY, None, checklist={"title": "Kit", "tasks": tasks})
    platforms.telegram_says(DAY, None, poll={"id": "1", "question": "Open the hall?", "options": [{"text": "Yes"}]})
    platforms.telegram_says(DAY, None, hologram={"words": "Bridge out", "depth": 3})
    platforms.telegram_says(DAY, "Road gone", entities=[{"offset": 0}])
    platforms.telegram_update(message={"text": "From nowhere"})
    platforms.telegram_says(DAY, "Behind them all")
    platforms.expect(DAY, "R6 received")
    assert [row["text"] for row in bot.messages("R")][:4] == [
        "[checklist] Kit\n[x] Fuel\n[ ] Radio",
        "[poll] Open the hall?\n- Yes",
        "[hologram] words: Bridge out; depth: 3",
        "[text] Road gone",
    ]
    assert "From nowhere" in bot.messages("R")[4]["text"]
    assert len(platforms.sent(DAY, "received")) == 5


def test_when_several_chats_are_told_to_wait_the_whole_channel_waits_and_sms_stands_in(rostered, platforms):
    rostered.settings["TELEGRAM_RATE"] = "5"
    rostered.start()
    platforms.telegram_says(CONTROLLER, "/activate full Ana")
    platforms.expect(CONTROLLER, "/confirm")
    chats = [str(chat) for chat in range(100, 130)]
    for chat in chats:
        platforms.faults[chat].append(error(429, "Too Many Requests", retry_after=600))
    platforms.telegram_says(CONTROLLER, "/confirm")
    wait_for(lambda: sum(not platforms.faults[chat] for chat in chats) >= 3, "the ban")
    platforms.sms_says("+12025550110", "Tree down")
    platforms.expect("+12025550110", "received")
    rostered.advance(seconds=61)
    platforms.expect("+12025550109", "Telegram has been down")
    assert sum(not platforms.faults[chat] for chat in chats) <= 4
