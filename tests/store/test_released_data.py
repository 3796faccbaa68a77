"""Data as earlier releases wrote it. Add some for each release that changes a format, and never change any."""

import gzip
import logging
import shutil
from datetime import datetime
from pathlib import Path
from zipfile import ZipFile

import pytest

from bot.centre.exports import archive, archive_check, chain
from bot.plan.loading import beside_plan, bundled_ids, load_plan
from bot.rehearsal.stage import Stage
from store import Notice, Seal
from tests.support.conversation import Conversation
from tests.support.databases import fresh_database
from tests.support.keeping import eocbot

RELEASED = Path(__file__).with_name("released")
FINGERPRINT = "f0816e25fa1cda9044e28aebee0372e509db0fe1c355810947f5c129669ca6e3"
"""Of the community centre's backup and its archive, as the first release printed it."""


def unpacked(name, folder):
    (folder / name).write_bytes(gzip.decompress((RELEASED / f"{name}.gz").read_bytes()))
    return folder / name


@pytest.fixture
def upgraded(tmp_path, monkeypatch, caplog):
    """Upgrades a database that was left at 09:00 with its work in flight, and carries on a few minutes later."""
    opened = []

    def upgrade(name, plan_id, time="09:04"):
        plan, database = load_plan(plan_id), fresh_database(unpacked(name, tmp_path), tmp_path)
        opened.append(database)
        assert database.revision() == name[:4]
        database.migrate()
        now = datetime.fromisoformat(f"2027-02-08T{time}").replace(tzinfo=plan.timezone)
        monkeypatch.setattr("bot.rehearsal.stage.real_clock", lambda: now)
        return Conversation(Stage(plan, database))

    yield upgrade
    for database in opened:
        with database.reading() as session:
            assert chain.verify(session)
        database.close()
    assert not [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]


@pytest.fixture
def ecc(upgraded):
    return upgraded("0004-community-ecc.backup", "community-ecc")


def test_it_opens_whole_and_its_work_goes_on(upgraded):
    eoc = upgraded("0004.db", "tonga-ieoc", "09:01")
    assert "Injured: 2" in eoc.reply("Controller: /now")
    assert "12.50" in eoc.reply("Controller: /cost")
    assert "The wharf is closed" in eoc.reply("Controller: /show D1")
    assert "Vavaʻu wharf is under water" in eoc.reply("Controller: /find under water")
    assert eoc("+ 3h").times("Police Liaison", "Close the wharf road") == ["11:45", "12:00"]


def test_whatever_was_waiting_can_still_be_answered(ecc):
    assert "Briefing at ten" in ecc("DEM: /confirm")["Scribe"]
    assert "What" in ecc.reply("Planning Chief: Scribe")
    assert "you answered YES" in ecc.reply("Provincial Duty Officer: ok D1")
    assert ecc.rows(Notice)[1].document_id == 1
    assert "Boil your water" in ecc("DEM: /approve R14")["Resident"]
    assert "D2" in ecc("Finance Chief: ok D2")["Logistics Chief"]
    warned = ecc("DEM: /approve D3")
    assert "River Flats" in warned["Resident"]
    assert not warned.to("Community Radio"), "it had opted out"


@pytest.mark.slow
def test_whatever_was_chased_is_chased_and_then_ends(ecc):
    heard = ecc("+ 8h")
    assert heard.times("Operations Chief", "Check the pumps") == ["10:00"]
    assert heard.times("Operations Chief", "Sandbag the clinic")[:2] == ["11:45", "12:00"]
    assert heard.times("Safety Officer", "check")[0] == "10:00"
    assert heard.times("Information Officer", "has lapsed") == ["11:00", "15:00"]
    assert "handover D2, so it has lapsed" in ecc("+ 2d")["Logistics Chief"]
    later = ecc("+ 1d")
    assert not later.to("Provincial Duty Officer")
    assert "Sandbag" not in later["Operations Chief"].replace("T1 Sandbag", "")


def test_a_timeline_goes_on_and_its_old_steps_lapse(upgraded):
    coast = upgraded("0004-tanzania-tsunami.backup", "tanzania-tsunami")
    heard = coast("+ 7h")
    assert "Evacuation order" in heard["Deputy Director"]
    assert heard.times("Director", "C11 Evacuation order\nIf one") == ["15:00"]
    assert "EXERCISE" not in repr(heard)
    assert not coast("Director: /approve C11; areas: Pemba").to("Coastal Resident")


def test_the_old_chain_holds_and_what_it_left_out_is_sealed_now(ecc, tmp_path):
    with ecc.stage.engine.reading() as centre, (tmp_path / "new.zip").open("wb") as file:
        assert chain.has_link(centre.session, FINGERPRINT)
        archive.write(centre, centre.incident, file)
    assert FINGERPRINT in [each.link for each in archive_check.verify(tmp_path / "new.zip")]
    assert {each.entry[0] for each in ecc.rows(Seal, Seal.salt.is_not(None))} >= set("PGNTCKV")


def test_its_archive_verifies():
    assert archive_check.verify(RELEASED / "0004-archive.zip")[-1].link == FINGERPRINT


def test_its_backup_restores(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    restored = eocbot("sqlite:///eocbot.db", "restore", str(unpacked("0004-community-ecc.backup", tmp_path)))
    assert "Received: 24. Sent: 85. The logs are intact." in restored


@pytest.mark.slow
@pytest.mark.parametrize("plan_id", bundled_ids())
def test_its_plans_rehearse_with_all_of_its_words_as_a_centres_own_wording(start, tmp_path, plan_id):
    with ZipFile(RELEASED / "0004-plans-and-wording.zip") as files:
        files.extractall(tmp_path)
    shutil.copy(beside_plan(plan_id, "roster.csv"), tmp_path)
    lines = beside_plan(plan_id, "rehearsal.txt").read_text(encoding="utf-8").splitlines()
    script = [line for line in lines if line and not line.startswith(("#", "! warning"))]
    heard = start(tmp_path / f"{plan_id}.yaml", at=None)(*script)
    assert len(heard.deliveries) > len(script) / 2
