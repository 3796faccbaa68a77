import time
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import create_engine
from sqlalchemy.exc import OperationalError

from bot.centre.exports import chat_exports
from bot.delivery.arrivals import Upload
from bot.rehearsal.stage import Stage
from store import Database, Printout, postgres
from store.database import LATEST, REVISIONS
from store.locks import JobLocks
from tests.support.conversation import Conversation
from tests.support.keeping import eocbot, have_a_night, records, write_old

HERE = "sqlite:///eocbot.db"


def test_a_centre_goes_to_sqlite_and_moves_back_whole_and_carries_on(eoc, new):
    have_a_night(eoc)
    url = eoc.stage.database.url
    assert "Wrote" in eocbot(url, "backup", "eocbot.db")
    assert "The logs are intact" in eocbot(HERE, "move", new.url.replace("postgresql:", "postgres:"))
    assert records(url) == records(HERE) == records(new.url)
    assert eocbot(url, "verify") == eocbot(new.url, "verify")
    assert "is not empty" in eocbot(HERE, "move", new.url)

    moved = Conversation(Stage(eoc.stage.plan, new))
    assert "T2" in moved("@ 2027-02-08 09:01", "Controller: /task fire Pump the school")["Fire Liaison"]
    assert eocbot(new.url, "verify").startswith("Intact")


def test_a_restore_waits_for_every_bot_to_stop_and_keeps_what_was_there(eoc):
    have_a_night(eoc)
    url = eoc.stage.database.url
    eocbot(url, "backup", "night.db")
    earlier = records(url)
    eoc("Field Officer: Tree down")
    later = records(url)

    bot = JobLocks(eoc.stage.database)
    bot.heartbeat([])
    assert "already running" in eocbot(url, "restore", "night.db")
    bot.release()
    assert "kept in" in eocbot(url, "restore", "night.db")
    assert records(url) == earlier != later == records("sqlite:///eocbot-before-restore.db")


@pytest.mark.parametrize("old", REVISIONS[:-1])
def test_an_upgrade_is_backed_up_first(new, old):
    write_old(new, old)
    assert "A backup of it is in" in eocbot(new.url, "verify")
    assert new.revision() == LATEST
    with closing(Database.in_file(backup := Path(f"eocbot-version-{old}.db"))) as kept:
        assert kept.revision() == old
    assert "Restored" in eocbot(new.url, "restore", backup)
    assert records(new.url)["channellink"][0].start == "from long ago"


def test_a_password_is_never_shown(new):
    said = eocbot(new.engine.url.set(database="absent", password="hidden").render_as_string(False), "verify")
    assert "Cannot use the database" in said
    assert "hidden" not in said


def test_an_export_that_another_bot_is_printing_holds_up_nothing_and_is_sent_once(eoc):
    engine = eoc.stage.engine
    eoc.stage.say("telegram", "101", "/export messages csv")
    engine.work()
    with engine.reading() as other:
        number = chat_exports.claim(other).received_id
        assert not engine.print_next()
        with engine.writing() as centre:
            assert chat_exports.claim(centre, number) is None
    assert len([delivery for delivery in eoc.stage.collect() if delivery.file]) == 1
    assert not eoc.rows(Printout)


@pytest.fixture
def own_dialect(monkeypatch):
    """Engines that share compiled queries also share their handlers of errors."""
    monkeypatch.setattr(postgres, "create_engine", create_engine)


def test_a_silent_writer_loses_its_turn_and_is_given_longer_when_it_tries_again(own_dialect, new, monkeypatch):
    monkeypatch.setattr(postgres, "WRITER_SILENCE", 1)
    with closing(Database(new.url)) as other, pytest.raises(OperationalError), new.transaction() as silent:
        silent.connection()
        with other.transaction() as waiting:
            waiting.connection()
        silent.connection().exec_driver_sql("SELECT 1")
    with new.transaction() as slow:
        slow.connection()
        time.sleep(1.3)
        assert slow.connection().exec_driver_sql("SELECT 1").scalar() == 1


def test_a_size_past_32_bits_does_not_cost_the_message(eoc):
    assert "over 20 MB" in eoc.sends("Day Officer", uploads=(Upload("video", "handle", size=3 << 30),))["Day Officer"]
