import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bot.commands.registry import FAMILIES

ROOT = Path(__file__).parent.parent
PAGE = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")
SCRIPT = """@ 2027-02-08 09:00
Controller: /lesson Test the generator monthly
Controller: /help lesson
Planning Manager: /fuel stock 400 litres
Planning Manager: /fuel submit
Controller: /approve D1
"""


def test_every_file_that_the_developers_pages_name_exists():
    pages = PAGE + (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    named = re.findall(r"`((?:bot|store|templates|tests|\.ci)/[\w./-]+)`", pages)
    assert named
    assert not [path for path in named if not (ROOT / path).exists()]


def test_no_module_of_commands_is_left_out_of_the_families():
    modules = (ROOT / "bot" / "commands").glob("*.py")
    declaring = {path.stem for path in modules if re.search(r"^@(command|from_plan)\b", path.read_text("utf-8"), re.M)}
    assert declaring == set(FAMILIES)


@pytest.mark.slow
def test_the_command_and_the_form_work_when_pasted_where_the_page_says(tmp_path):
    for package in ("bot", "store", "templates"):
        shutil.copytree(ROOT / package, tmp_path / package)
    for name, example in re.findall(r"`([\w./-]+)`:\n\n```\w+\n(.*?)```", PAGE, re.DOTALL):
        file = tmp_path / name
        text = file.read_text(encoding="utf-8")
        pasted = text.replace("\nforms:\n", f"\nforms:\n{example}") if file.suffix == ".yaml" else f"{text}\n{example}"
        file.write_text(pasted, encoding="utf-8")

    eocbot = [sys.executable, "-c", "from bot.cli import main; main()", "simulate", "--plan", "tonga-ieoc", "--json"]
    apart = os.environ | {"TMPDIR": str(tmp_path)}
    played = subprocess.run(eocbot, input=SCRIPT, cwd=tmp_path, env=apart, capture_output=True, encoding="utf-8")
    assert played.returncode == 0, played.stderr
    _, lesson, explained, _, _, approved = (json.loads(line)["sent"] for line in played.stdout.splitlines())
    assert lesson[0]["text"] == "Lesson logged at 09:00: Test the generator monthly"
    assert "do better next time" in explained[0]["text"]
    assert any("400 litres" in sent["text"] for sent in approved if sent["to"] == "Operations Manager")
