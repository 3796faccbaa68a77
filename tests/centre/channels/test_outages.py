DESK = "Communications Manager"


def test_after_a_minute_another_channel_stands_in_and_the_desk_hears_once_each_way(eoc):
    eoc("! down telegram")
    assert not eoc.confirmed("Operations Manager: /notify police Meet").to("Police Liaison")
    heard = eoc("+ 2m")
    assert heard.channels("Police Liaison") == heard.channels(DESK) == ["sms"]
    assert heard.times("Police Liaison") == heard.times(DESK, "Telegram has been down") == ["09:01"]
    assert "Telegram is DOWN" in eoc.reply("Operations Manager: /now")
    back = eoc("! up telegram")
    assert back.readers == {DESK}
    assert "working again" in back[DESK]


def test_a_short_outage_troubles_nobody(eoc):
    eoc("! down telegram", "Operations Manager: /task police Go", "+ 30s")
    heard = eoc("! up telegram", "+ 5m")
    assert heard.readers == {"Police Liaison"}
    assert heard.channels("Police Liaison") == ["telegram"]


def test_someone_with_no_other_channel_is_reported_and_gets_it_when_it_returns(eoc):
    eoc("! down sms", "Controller: /task fire Pump")
    eoc.confirmed("Controller: /notify field Meet")
    told = eoc("+ 2m")["Controller"]
    assert 'T1 "Pump" cannot be delivered to:\n- Fire Liaison +12025550114' in told
    assert 'N1 "Meet" cannot be delivered to:\n- Field Officer +12025550110' in told
    eoc("+ 20m")
    assert len(eoc("! up sms").to("Field Officer")) == 1


def test_a_call_out_that_never_left_is_not_sent_after_its_stand_down(eoc):
    eoc("! down sms")
    eoc.confirmed("Controller: /activate full Ana")
    eoc.confirmed("Controller: /deactivate False alarm")
    [only] = eoc("! up sms").to("Field Officer")
    assert "STAND DOWN" in only.text
