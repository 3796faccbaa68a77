import hashlib
import io
import sqlite3
import zipfile
from contextlib import closing

import pytest
from pypdf import PdfReader

from bot.centre.exports import archive, archive_check, chain
from bot.centre.exports.catalogue import KINDS
from bot.centre.exports.chain import Broken
from bot.delivery.arrivals import Upload
from bot.errors import UserError
from store import Attachment, Seal
from tests.support.scenes import played_once


@pytest.fixture
@played_once
def played(eoc):
    eoc("Field Officer: Before it began", "Controller: /activate standby Ana", "Controller: /confirm")
    eoc.sends(
        "Day Officer", "=12 roofs lost\nat Hihifo", uploads=(Upload("photo", "h", "../../roof.jpg", "image/jpeg"),)
    )
    eoc.stage.engine.fetched(eoc.rows(Attachment)[0].id, b"a picture")
    eoc(
        "Controller: /decision Schools stay shut",
        "Controller: /cost 12.50 supplies Tape",
        "Day Officer: /log Barge left",
    )
    eoc("Controller: /board casualties Hihifo; injured: 2", "Controller: /board casualties Foa; injured: some")
    eoc("Controller: /sitrep highlights Vavaʻu is dark", "Controller: /sitrep submit")
    eoc("Controller (sms): /approve D1", "Controller: /approve D1", "Controller: /wall")
    return eoc


def verify(eoc):
    with eoc.stage.database.reading() as session:
        return chain.verify(session)


def test_ordinary_work_refusals_and_previews_leave_the_chain_intact(played):
    played("Communications Manager: /route R4 action fire; priority: urgent", "! restart", "+ 1h")
    assert verify(played).number > 100


TAMPERING = {
    "UPDATE received SET text = 'x' WHERE id IN (4, 6)": "^R4 was altered",
    "UPDATE sent SET recipient = 'x' WHERE id = 2": "^S2 was altered",
    "DELETE FROM logentry WHERE id = 2": "^L2 was removed",
    "UPDATE cost SET hundredths = 125000": "^M1 was altered",
    "UPDATE boardentry SET value = '0'": "^B1 was altered",
    "UPDATE document SET issued = 'x'": "^D1 was altered",
    "UPDATE event SET at = '2027-01-01 00:00:00' WHERE id = 1": "^H1 was altered",
    "UPDATE seal SET digest = 'x' WHERE entry = 'R2'": "seal of R2 was altered",
    "DELETE FROM seal WHERE entry = 'R4'; DELETE FROM received WHERE id = 4": "^R4 was removed",
    "DELETE FROM seal WHERE entry = 'M1'; DELETE FROM cost": r"before S\d+ was removed, with its seal",
    "DELETE FROM seal WHERE entry = 'R14'; DELETE FROM received WHERE id = 14": "^R14 was removed",
    "INSERT INTO logentry SELECT 99, book, incident_id, at, person_id, 'x', NULL FROM logentry LIMIT 1": "^L99 has no",
}


@pytest.mark.sqlite
def test_the_first_change_to_the_database_is_named(played):
    database, untouched = sqlite3.connect(played.stage.database.engine.url.database), sqlite3.connect(":memory:")
    database.backup(untouched)
    for sql, told in TAMPERING.items():
        database.executescript(sql)
        with pytest.raises(Broken, match=told):
            verify(played)
        untouched.backup(database)
    database.close()


PRINTED = {
    "UPDATE received SET words = 'Bridge is fine' WHERE words = 'Bridge is out'": r"^R\d+ was altered",
    """UPDATE received SET relay = '{"from": "Patrol 9"}' WHERE words = 'Bridge is out'""": r"^R\d+ was altered",
    "UPDATE received SET words = 'x' WHERE id = 1": "^R1 has no seal",
    "UPDATE received SET chat_title = 'x' WHERE chat_title = 'ops'": r"^R\d+ was altered",
    "UPDATE notice SET text = 'x'": "^N1 was altered",
    "UPDATE task SET place = 'x'": "^T1 was altered",
    "UPDATE step SET text = 'x'": "^C1 was altered",
    "UPDATE focus SET text = 'x'": "^F1 was altered",
    "UPDATE visit SET name = 'x'": "^V1 was altered",
    "UPDATE incident SET reason = 'x'": "^I1 was altered",
    "UPDATE seal SET salt = NULL WHERE entry = 'R2'": "^R2 was altered",
}
UNSEALED = "UPDATE task SET outcome = 'Forged', assignee_title = 'Forged'; UPDATE call SET note = 'Forged'; "
UNSEALED += "UPDATE step SET note = 'Forged'"


@pytest.mark.sqlite
def test_whatever_words_are_printed_are_sealed_or_taken_from_sealed_ones(played):
    played(
        "Day Officer: /relay Bridge is out; from: Patrol 2",
        "Day Officer (#ops): /report Tree down",
        "Controller: /route R4 action police",
        "Police Liaison: done T1 barriers are up",
        "Operations Manager: ok N1 on my way",
        "Controller: /focus Open the road",
        "Controller: /visitor in Inspector",
        "Controller: /checklist start intent",
    )
    played.confirmed("Controller: /deactivate Over")
    with closing(sqlite3.connect(played.stage.database.file)) as database, closing(sqlite3.connect(":memory:")) as kept:
        database.backup(kept)
        for sql, told in PRINTED.items():
            database.executescript(sql)
            with pytest.raises(Broken, match=told):
                verify(played)
            kept.backup(database)
        database.executescript(UNSEALED)
    with played.stage.engine.reading() as centre:
        papers = repr([kind.make(centre.within(centre.latest_incident())) for kind in KINDS.values()])
    assert "barriers are up" in papers
    assert "Forged" not in papers


def test_equal_words_have_unequal_seals_so_that_a_guess_cannot_be_tested(played):
    seals = played.rows(Seal)
    assert len({each.salt for each in seals}) == len(seals)


def test_an_archive_holds_the_incident_and_names_what_is_changed_in_it(played, tmp_path):
    path = tmp_path / "ana.zip"
    with played.stage.engine.reading() as centre, path.open("wb") as file:
        fingerprint = archive.write(centre, centre.incident, file)
    with zipfile.ZipFile(path) as opened:
        files = {name: opened.read(name) for name in opened.namelist()}
    assert archive_check.verify(path)[-1].link == fingerprint
    assert files["attachments/R4-1-roof.jpg"] == b"a picture"
    assert "Vavaʻu is dark" in PdfReader(io.BytesIO(files["documents/D1-SitRep.pdf"])).pages[0].extract_text()
    assert b"/activate standby Ana" in files["logs/messages.csv"]
    assert b"Before it began" not in files["logs/messages.csv"] + files["chain.jsonl"]
    assert f"{hashlib.sha256(b'a picture').hexdigest()}  attachments/R4-1-roof.jpg" in files["SHA256SUMS"].decode()

    def without_line(name, part):
        return b"".join(line for line in files[name].splitlines(keepends=True) if part not in line)

    changes = {
        "R4 was altered in its log": {"logs/messages.csv": files["logs/messages.csv"].replace(b"=12", b"=2", 1)},
        "L2 was removed from its log": {"logs/master-log.csv": without_line("logs/master-log.csv", b"Schools")},
        "M1 was altered": {"chain.jsonl": files["chain.jsonl"].replace(b": 1250,", b": 9250,")},
        "entries after .* were removed": {"chain.jsonl": b"".join(files["chain.jsonl"].splitlines(True)[:-1])},
        "roof.jpg was altered": {"attachments/R4-1-roof.jpg": b"another"},
        "SitRep.pdf was removed": {"documents/D1-SitRep.pdf": None},
        "extra.txt was added": {"extra.txt": b"x"},
    }
    for told, change in changes.items():
        with zipfile.ZipFile(path, "w") as forged:
            for name, content in (files | change).items():
                if content is not None:
                    forged.writestr(name, content)
        with pytest.raises(Broken, match=told):
            archive_check.verify(path)


def test_a_file_that_is_no_archive_is_explained(tmp_path):
    (tmp_path / "notes.zip").write_text("hello")
    with pytest.raises(UserError, match="not a zip file"):
        archive_check.verify(tmp_path / "notes.zip")
