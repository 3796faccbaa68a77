"""Rules about the source itself, which keep each rule of the centre in one place."""

import ast
import json
import os
import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import bot.centre
import bot.commands
from bot.centre.core.mechanisms import declared_in
from bot.channels import registered
from bot.old_names import MOVED
from bot.runtime.mechanisms import MODULES

ROOT = Path(__file__).parent.parent
RULES = sorted(
    path for folder in ("centre", "commands", "understanding") for path in (ROOT / "bot" / folder).rglob("*.py")
)
RADIO = """
from bot.channels import Abilities, ChannelType

CHANNEL = ChannelType("radio", "Radio", Abilities(forgeable=True), column="radio", headings="radio", package=__name__)
"""


def places(found):
    return [
        f"{path.name}:{node.lineno}"
        for path in RULES
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if found(node)
    ]


def test_the_centre_names_no_channel():
    def names_one(node):
        word = getattr(node, "id", None) or getattr(node, "attr", None) or getattr(node, "value", None)
        return isinstance(word, str) and word.lower() in registered()

    assert names_one(ast.parse("channel == SMS").body[0].value.comparators[0])
    assert places(names_one) == []


def test_no_rule_tests_a_templates_name():
    def is_template(node):
        return isinstance(node, ast.Attribute) and node.attr == "template"

    def tests_one(node):
        looked_into = isinstance(node, ast.Attribute) and any(
            map(is_template, [node.value, *getattr(node.value, "args", [])[:1]])
        )
        return looked_into or (isinstance(node, ast.Compare) and any(map(is_template, ast.walk(node))))

    assert tests_one(ast.parse("sent.template.startswith").body[0].value)
    assert places(tests_one) == []


def test_every_timer_listener_and_policy_is_registered():
    found = [
        each
        for package in (bot.centre, bot.commands)
        for each in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    declared = {id(each): module.name for module in found for each in declared_in(import_module(module.name))}
    listed = {id(each) for module in MODULES for each in declared_in(module)}
    assert listed
    assert [module for key, module in declared.items() if key not in listed] == []


@pytest.mark.slow
def test_a_fourth_channel_is_one_folder_and_one_line(tmp_path):
    for package in ("bot", "store", "templates"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    folder, table = tmp_path / "bot" / "adapters" / "radio", tmp_path / "bot" / "channels.py"
    folder.mkdir()
    (folder / "__init__.py").write_text(RADIO)
    (folder / "settings.py").write_text("from bot.adapters.settings import SharedSettings as Settings")
    table.write_text(table.read_text().replace('"bot.adapters.sms",', '"bot.adapters.sms", "bot.adapters.radio",'))
    (tmp_path / "roster.csv").write_text("name,role,radio\nController,controller,alpha\nField Officer,field,bravo\n")

    script = (
        "Controller: /task field Look\nField Officer: done T1\nController: /activate full Ana\nController: /confirm\n"
    )
    eocbot = [sys.executable, "-c", "from bot.cli import main; main()", "simulate", "--json"]
    eocbot += ["--plan", "tonga-ieoc", "--roster", "roster.csv"]
    apart = os.environ | {"TMPDIR": str(tmp_path)}
    played = subprocess.run(eocbot, input=script, cwd=tmp_path, env=apart, capture_output=True, encoding="utf-8")
    assert played.returncode == 0, played.stderr
    tasked, done, _, without_code = (json.loads(line)["sent"] for line in played.stdout.splitlines())
    assert {(sent["to"], sent["channel"]) for sent in tasked} == {("Controller", "radio"), ("Field Officer", "radio")}
    assert any("done" in sent["text"].lower() for sent in done if sent["to"] == "Controller")
    assert ["code" in sent["text"] for sent in without_code] == [True]


@pytest.mark.parametrize("old", [old for old in MOVED if ":" not in old])
def test_a_module_is_the_same_by_its_old_name(old):
    assert import_module(old) is import_module(MOVED[old])


@pytest.mark.slow
def test_what_the_first_release_exported_still_imports_in_a_new_process():
    code = """
from bot.adapters.sms import GATEWAYS, Android, Gateway, Kannel, Twilio, named_gateway, open_gateway
from bot.adapters.slack import Slack
from bot.adapters.telegram import Telegram
from bot.centre import post, tasks
from bot.centre.catching_up import meet
from bot.centre.message import Message, Refusal
from bot.commands import FAMILIES, dispatch
from bot.engine import Engine
from bot.errors import Mistake, UserError
from bot.settings import Settings
from bot.wording import RECORD, Medium, Wording

assert Mistake is UserError and callable(tasks.complete) and callable(post.tell)
GATEWAYS["own"] = type("Own", (Kannel,), {"__init__": lambda self, settings, intake: None})
assert named_gateway(Settings(sms_gateway="own")) is GATEWAYS["own"]
assert isinstance(open_gateway(Settings(sms_gateway="own"), print), Gateway)
assert not hasattr(tasks, "nonsense")
"""
    ran = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stderr
