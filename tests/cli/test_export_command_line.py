import os
import pty
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.errors import UserError
from tests.centre.exports.reading import read
from tests.support.process import EOCBOT


@pytest.fixture
def export(eoc, tmp_path, monkeypatch):
    """A centre with one task outside any incident, one in each of two floods, and one in a later exercise."""
    eoc("Controller: /task police Before")
    for command, task in (
        ("activate standby Flood", "First"),
        ("activate standby Flood", "Second"),
        ("exercise standby Drill", "Pretend"),
    ):
        eoc.confirmed(f"Controller: /{command}")
        eoc(f"Controller: /task police {task}")
        eoc.confirmed("Controller: /deactivate Over")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EOC_PLAN", "tonga-ieoc")
    monkeypatch.setenv("EOC_DATABASE_URL", str(eoc.stage.database.engine.url))
    return lambda words: CliRunner().invoke(app, ["export", *words.split()], catch_exceptions=False).stdout_bytes


@pytest.mark.slow
def test_the_incident_is_chosen_by_number_name_or_word(export):
    def tasks(flags):
        return [row["text"] for row in read(export(f"tasks --format csv {flags}"), "csv")]

    assert tasks("") == ["Second"]
    assert tasks("--incident 1") == ["First"]
    assert tasks("--incident DRILL") == ["Pretend"]
    assert tasks("--incident none") == ["Before"]
    assert tasks("--incident all") == ["Before", "First", "Second", "Pretend"]
    assert {row["incident"] for row in read(export("messages"), "csv")} == {"", "Flood", "EXERCISE Drill"}
    for words, told in [
        ("tasks --incident flood", r"More than one .* 1 Flood \(8 Feb 2027 09:00\); 2 Flood"),
        ("tasks --incident 9", r"No incident .* 3 Drill \(exercise"),
        ("boards --incident all", "about one incident"),
        ("after-action --output report.csv", "Choose from: pdf, xlsx, json"),
    ]:
        with pytest.raises(UserError, match=told):
            export(words)


@pytest.mark.slow
def test_a_file_takes_its_format_from_its_name_and_a_terminal_gets_no_binary(export, tmp_path):
    assert export("tasks --output t.XLSX") == b"Wrote t.XLSX: tasks (Flood) as XLSX.\n"
    assert read((tmp_path / "t.XLSX").read_bytes(), "xlsx")["Tasking forms"][0]["text"] == "Second"
    export("roster --output r.csv")
    assert (tmp_path / "r.csv").read_bytes() == b"\xef\xbb\xbf" + export("roster")
    assert export("tasks").startswith(b"%PDF")
    ours, theirs = pty.openpty()
    result = subprocess.run([EOCBOT, "export", "tasks"], stdout=theirs, stderr=subprocess.PIPE, text=True, check=False)
    os.close(ours)
    os.close(theirs)
    assert result.returncode == 1
    assert "Add --output tasks.pdf" in result.stderr


def test_the_kinds_are_listed_without_a_centre():
    assert "ics-213rr" in CliRunner().invoke(app, ["export"]).stdout


def test_help_loads_no_heavy_library():
    code = "import sys, bot.cli; print({'sqlalchemy', 'reportlab', 'openpyxl', 'jinja2'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.slow
def test_with_several_open_a_paper_of_one_incident_must_say_which(export, eoc):
    for command in ("activate standby Storm", "incident new standby Fire"):
        eoc.confirmed(f"Controller: /{command}")
    eoc("Controller: /task police Third; incident: Fire")
    with pytest.raises(UserError, match="I4 Storm, I5 Fire"):
        export("tasks --format csv")
    with pytest.raises(UserError, match="I4 Storm, I5 Fire"):
        CliRunner().invoke(app, ["archive"], catch_exceptions=False)
    assert [row["text"] for row in read(export("tasks --format csv --incident I5"), "csv")] == ["Third"]
    assert all(b"Third" in export(f"{words} --format csv") for words in ("messages", "tasks --incident all"))
