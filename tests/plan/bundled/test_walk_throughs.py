"""The training room's stories, with a trainee who does not only watch."""

from contextlib import ExitStack
from pathlib import Path

import pytest
from sqlmodel import select

from bot.errors import UserError
from bot.plan.loading import bundled_ids
from bot.rehearsal.training.room import Remark, open_room
from store import Incident, Received, ReceivedState, Task, TaskState


@pytest.fixture
def enter():
    with ExitStack() as rooms:
        yield lambda plan="tonga-ieoc": rooms.enter_context(open_room(str(plan), "http://127.0.0.1"))


def rows(room, table, *conditions):
    with room.stage.database.reading() as session:
        return list(session.exec(select(table).where(*conditions)))


def play(room, until=None):
    while suggestion := room.walk.suggestion():
        if until and any(text.startswith(until) for _, text in suggestion.messages):
            return
        assert not suggestion.messages or any(phone in room.in_view for phone, _ in suggestion.messages)
        room.play(room.walk.position)
        assert room.remark is None, suggestion


def press(room, phone, label):
    offered = [(bubble, button) for bubble in room.shown_on(phone) for button in bubble.extras.buttons]
    bubble, button = [(bubble, button) for bubble, button in offered if button.label == label][-1]
    room.press(phone.key, bubble.number, button.command)


@pytest.mark.slow
@pytest.mark.parametrize("plan", bundled_ids())
def test_a_story_reaches_its_end_after_a_report_and_a_task_of_the_trainees_own(enter, plan):
    room = enter(plan)
    controller, group, field = room.in_view
    assert (controller.is_sms, bool(group.chat), field.is_sms) == (False, True, True)
    assert 15 <= len(room.walk.beats) <= 25
    room.say(field.key, "A tree is down")
    room.say(controller.key, f'/task "{group.name}" Count the sandbags')
    play(room)

    spoken = [line for beat in room.walk.beats for line in beat.lines if line.speech]
    assert [message.state for message in rows(room, Received)] == [ReceivedState.HANDLED] * (len(spoken) + 2)
    own, *scripted = rows(room, Task)
    assert (own.text, own.state) == ("Count the sandbags", TaskState.SENT)
    assert {task.state for task in scripted} <= {TaskState.TAKEN, TaskState.DONE}
    assert rows(room, Incident)[0].closed_at
    assert room.shown_on(group)
    assert any(bubble.file and bubble.file.content.startswith(b"%PDF") for bubble in room.network.bubbles) == any(
        "submit" in line.text for line in spoken
    )


@pytest.mark.slow
def test_the_story_does_not_repeat_what_the_trainee_typed_or_pressed(enter):
    room = enter()
    controller, group, _ = room.in_view
    room.say(controller.key, "/activate full cyclone Ana")
    press(room, controller, "Confirm")
    assert room.walk.position == 1
    press(room, group, "Yes")
    room.say(controller.key, "/sitrep impacts The airstrip is flooded")
    play(room, until="/route")
    room.play(room.walk.position)
    position = room.walk.position
    press(room, group, "Acknowledge")
    assert room.walk.position == position + 1
    press(room, group, "Done")
    room.wind_on(120)
    play(room, until="/handover")
    assert not rows(room, Received, Received.state != ReceivedState.HANDLED)
    assert any("airstrip" in bubble.text and "12 roofs" in bubble.text for bubble in room.shown_on(controller))


def test_a_line_whose_item_was_never_made_leaves_the_trainees_alone_and_says_so(enter, edited_plan):
    plan = edited_plan()
    plan.with_name("rehearsal.txt").write_text("Field Officer: /task police Go\nController: /withdraw T1\n")
    room = enter(plan)
    room.say(room.in_view[0].key, "/task police Count the sandbags")
    for position in range(2):
        room.play(position)
        assert room.remark == Remark.MISFIT
    assert [task.state for task in rows(room, Task)] == [TaskState.SENT]


def test_a_sixth_plan_needs_no_code_and_a_second_click_plays_nothing(enter):
    room = enter(Path(__file__).with_name("saltmarsh") / "plan.yaml")
    room.play(0)
    room.play(0)
    assert room.walk.position == 1


def test_the_room_keeps_a_way_to_the_wall_and_explains_what_it_cannot_do(enter):
    room = enter()
    controller, group, _ = room.in_view
    token = room.wall_token()
    room.wind_to_deadline()
    assert room.remark == Remark.NOTHING_DUE
    for _ in range(8):
        room.wind_on(24 * 60)
    assert room.wall_token() == token
    room.say(controller.key, "/wall off all")
    assert room.wall_token() not in (None, token)

    room.say(group.key, "Anyone for tea?")
    assert room.shown_on(group)[-1].unheard
    assert len(rows(room, Received)) == 1
    with pytest.raises(UserError, match="no longer there"):
        room.press(group.key, 0, "/ack N1")
