import pytest


@pytest.fixture
def eoc(start, edited_plan):
    eoc = start(edited_plan(("\nmessages:", "\nchannel_test: {to: [comms, ops-manager], day: wed}\nmessages:")))
    eoc.stage.restart()
    return eoc


def test_the_controllers_hear_nothing_while_every_channel_works(eoc):
    heard = eoc("+ 14d")
    assert heard.readers == {"Communications Manager", "Operations Manager"}
    assert [f"{each.time:%a %H:%M}" for each in heard.to("Operations Manager", "slack")] == ["Wed 10:00"] * 2


def test_they_are_told_once_which_one_failed(eoc):
    eoc.stage.down.add("sms")
    [told] = eoc("+ 7d").to("Controller")
    assert "FAILED.\n- SMS: queued\nPlease" in told.text
