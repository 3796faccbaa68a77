import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.script import ScriptDirectory

from store import Database
from store.database import LATEST, MIGRATIONS, REVISIONS
from store.locks import InUse, sole_use
from tests.support.keeping import PHOTO, eocbot, have_a_night, records, write_old

HERE = "sqlite:///eocbot.db"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def centre(empty_database):
    return Path(shutil.copy(empty_database, "eocbot.db"))


def ask(file, statement):
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def test_a_backup_made_during_a_write_restores_every_record_over_a_damaged_database(eoc):
    have_a_night(eoc)
    url = eoc.stage.database.engine.url
    with eoc.stage.database.slow_transaction() as unfinished:
        unfinished.exec_driver_sql("DELETE FROM seal")
        assert "Files: 1." in eocbot(url, "backup", "night?.db")
        unfinished.rollback()
    assert "never overwritten" in eocbot(url, "backup", "night?.db")
    assert [file.name for file in Path().glob("night*")] == ["night?.db"]

    Path("eocbot.db").write_text("damaged")
    said, before = eocbot(HERE, "restore", "night?.db"), records(url)
    queued = sum(sent.state == "queued" for sent in before["sent"])
    assert queued
    assert f"queued messages will go out ({queued})" in said
    assert "The logs are intact" in said
    assert Path("eocbot-before-restore.db").read_text() == "damaged"
    assert records(HERE) == before
    assert before["content"][0].data == PHOTO
    assert len(ask("eocbot.db", "SELECT rowid FROM search('école')")) == 1


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda file: file.unlink(), "No such file"),
        (lambda file: file.write_bytes(b""), "holds no centre"),
        (lambda file: file.write_text("name,phone\n" * 100), "not a sound eocbot backup"),
        (lambda file: file.write_bytes(file.read_bytes()[:100_000]), "not a sound eocbot backup"),
        (lambda file: ask(file, "DROP TABLE visit"), "no such table"),
        (lambda file: ask(file, "UPDATE alembic_version SET version_num = '9999'"), "backup.db was written by a newer"),
    ],
)
def test_a_bad_backup_changes_nothing(centre, spoil, told):
    before = centre.read_bytes()
    spoil(Path(shutil.copy(centre, "backup.db")))
    assert told in eocbot(HERE, "restore", "backup.db")
    assert centre.read_bytes() == before
    assert not list(Path().glob("*before-restore*"))


def test_a_backup_in_the_wrong_folder_makes_no_empty_centre():
    assert "There is no centre" in eocbot(HERE, "backup", "backup.db")
    assert not list(Path().iterdir())


def test_an_older_backup_is_upgraded_as_it_is_restored_and_is_itself_left_alone():
    write_old(Database("sqlite:///old.db", durable=False), REVISIONS[0])
    before = Path("old.db").read_bytes()
    assert "Restored old.db" in eocbot(HERE, "restore", "old.db")
    assert records(HERE)["channellink"][0].start == "from long ago"
    assert Path("old.db").read_bytes() == before


def test_an_upgrade_is_backed_up_first_and_once():
    write_old(Database(HERE, durable=False), old := REVISIONS[-2])
    assert "A backup of it is in" in eocbot(HERE, "verify")
    assert "backup" not in eocbot(HERE, "verify")
    [backup] = Path().glob("eocbot-*")
    assert ask(backup, "SELECT version_num, start FROM alembic_version, channellink") == [(old, "from long ago")]
    assert ask("eocbot.db", "SELECT * FROM alembic_version") == [(LATEST,)]


def test_a_newer_database_is_refused(centre):
    ask(centre, "UPDATE alembic_version SET version_num = '9999'")
    assert "newer eocbot" in eocbot(HERE, "verify")
    assert "newer eocbot" in eocbot(HERE, "backup", "backup.db")


def test_the_highest_number_is_the_latest_migration():
    assert [script.revision for script in ScriptDirectory(str(MIGRATIONS)).walk_revisions()] == REVISIONS[::-1]


def test_a_database_that_is_up_to_date_opens_while_another_writes(centre):
    with closing(Database(HERE)) as other, other.slow_transaction():
        assert eocbot(HERE, "verify").startswith("Intact")


def test_two_first_starts_build_the_tables_once():
    with ThreadPoolExecutor() as pool:
        databases, backups = [Database(HERE, durable=False) for _ in range(2)], []
        list(pool.map(lambda database: database.migrate(first=backups.append), databases))
    assert ([database.revision() for database in databases], backups) == ([LATEST, LATEST], [])
    for database in databases:
        database.close()


def test_nothing_is_restored_under_a_running_bot_by_any_name_for_its_file(centre):
    Path("alias.db").symlink_to(centre)
    with sole_use(Database("sqlite:///alias.db")):
        assert "already running" in eocbot(HERE, "restore", shutil.copy(centre, "backup.db"))
    assert "Restored" in eocbot(HERE, "restore", "backup.db")


def test_a_killed_holder_leaves_no_lock():
    hold = "import sqlite3; c = sqlite3.connect('eocbot.db-lock'); c.execute('BEGIN EXCLUSIVE'); print(); input()"
    with subprocess.Popen([sys.executable, "-uc", hold], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        with pytest.raises(InUse), sole_use(Database(HERE)):
            pass
        holder.kill()
    with sole_use(Database(HERE)):
        pass


@pytest.mark.parametrize(("url", "told"), [("eocbot.db", "not a database address"), ("sqlite:///b.db", "PostgreSQL")])
def test_a_move_goes_only_to_postgresql(centre, url, told):
    assert told in eocbot(HERE, "move", url)
