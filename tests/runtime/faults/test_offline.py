from collections import Counter
from datetime import timedelta

import pytest

from store import Incident
from store.trouble import DATABASE_TROUBLE

DESK = "Communications Manager"


def after(eoc, **length):
    eoc.stage.clock.now += timedelta(**length)
    return eoc("! restart")


def test_each_phone_hears_once_of_each_item_that_was_being_chased(eoc):
    eoc.confirmed("Controller: /activate full Ana")
    eoc("Controller: /task police Patrol; by: 10:00", "Field Officer: /request Fuel", "Field Officer: Tree down")
    eoc("Day Officer: /remind me 10m Read the gauge; every: 10m")
    heard = after(eoc, hours=4)
    buzzes = Counter((each.to, each.channel, each.about) for each in heard.deliveries if each.about)
    assert not [buzz for buzz, count in buzzes.items() if count > 1]
    assert {about for _, _, about in buzzes} >= {"N1", "T1", "T2"}
    assert "Please phone" in heard["Controller"]
    assert "overdue" in heard["Police Liaison"]
    assert "Patrol" in heard["Police Sergeant"]
    assert heard["Day Officer"].count("Read the gauge") == 1
    assert not eoc("+ 4m").readers


@pytest.mark.parametrize("days", [0, 2])
def test_prompts_for_times_long_past_are_dropped_and_the_rhythm_goes_on(active, days):
    active("Day Officer: /in")
    heard = after(active, days=days, hours=12)
    assert "Shift change" not in heard["Day Officer"]
    assert "SitRep" not in heard["Health Liaison"]
    assert heard["Planning Manager"].count("was due at 16:00") == 1
    assert active("+ 9h").times("Day Officer", "Shift change") == ["05:30"]


def test_a_late_report_shows_when_it_was_sent_and_an_old_confirm_does_nothing(eoc):
    sent_at = eoc.stage.clock()
    eoc("Controller: /activate full Ana")
    after(eoc, hours=5)
    assert "Day Officer, 09:00" in eoc.sends("Day Officer", "Tree down", sent_at=sent_at)[DESK]
    for text in ("/confirm", "/activate full Ana", "/confirm"):
        assert eoc.sends("Controller", text, sent_at=sent_at).readers == {"Controller"}
    assert not eoc.rows(Incident)


def test_a_clock_set_back_while_the_bot_was_off_keeps_waits_and_times_of_day(eoc):
    eoc("Controller: /task police Patrol; by: 10:00", "Field Officer: urgent Tree down")
    for _ in range(2):
        after(eoc, hours=0 if eoc.stage.local_time.hour == 6 else -3)
        eoc.stage.engine.mind_clock()
    heard = eoc("+ 20m")
    assert heard.times("Controller", "has not screened")[0] == "06:05"
    assert heard.times("Police Liaison") == ["06:10"]
    assert "T1" in eoc.reply("Police Liaison: ok")
    assert eoc("+ 4h").times("Police Liaison", "overdue") == ["10:00"]


def test_a_damaged_file_is_the_databases_trouble_and_no_messages_fault(eoc):
    database = eoc.stage.database
    database.close()
    sound = database.file.read_bytes()
    for spared in (0, 4096):
        database.file.write_bytes(sound[:spared].ljust(len(sound), b"\xff"))
        with pytest.raises(DATABASE_TROUBLE):
            eoc("Field Officer: Tree down")
        database.close()
