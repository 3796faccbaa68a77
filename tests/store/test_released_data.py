"""Databases as earlier releases wrote them. Add one for each release that has a migration, and never change one."""

import gzip
from contextlib import closing
from datetime import datetime
from pathlib import Path

import pytest

from bot.centre.exports import chain
from bot.plan.loading import load_plan
from bot.rehearsal.stage import Stage
from store import Database
from tests.support.conversation import Conversation

RELEASED = sorted(Path(__file__).with_name("released").glob("*.db.gz"))


@pytest.mark.parametrize("frozen", RELEASED, ids=lambda path: path.name)
def test_it_opens_whole_and_its_work_goes_on(frozen, tmp_path, monkeypatch):
    (tmp_path / "old.db").write_bytes(gzip.decompress(frozen.read_bytes()))
    monkeypatch.setattr("bot.rehearsal.stage.real_clock", lambda: datetime.fromisoformat("2027-02-08T09:01+13:00"))
    with closing(Database.in_file(tmp_path / "old.db", durable=False)) as database:
        database.migrate()
        eoc = Conversation(Stage(load_plan("tonga-ieoc"), database))
        assert "Injured: 2" in eoc.reply("Controller: /now")
        assert "12.50" in eoc.reply("Controller: /cost")
        assert "The wharf is closed" in eoc.reply("Controller: /show D1")
        assert "Vavaʻu wharf is under water" in eoc.reply("Controller: /find under water")
        assert eoc("+ 3h").times("Police Liaison", "Close the wharf road") == ["11:45", "12:00"]
        with database.reading() as session:
            assert chain.verify(session)
