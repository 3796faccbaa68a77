import re
from pathlib import Path

import bot
from bot.plan.loading import bundled_ids, load_plan

PLAN = Path(__file__).with_name("saltmarsh") / "plan.yaml"
NEEDED_BY_EVERY_PLAN = {"all", "staff", "stakeholder", "handover"}


def ids(plan):
    parts = (plan.groups, plan.positions, plan.modes, plan.checklists, plan.timelines, plan.boards, plan.forms)
    return {key for part in parts for key in part}


def test_it_has_its_own_name_for_everything():
    bundled = set().union(*(ids(load_plan(plan)) for plan in bundled_ids()))
    assert ids(load_plan(str(PLAN))) & bundled == NEEDED_BY_EVERY_PLAN


def test_no_code_names_a_bundled_plan_but_the_demos_first_choice():
    named = re.compile("|".join(bundled_ids()))
    sources = Path(bot.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if named.search(path.read_text(encoding="utf-8"))] == ["rehearse.py"]


def test_every_mechanism_runs_on_it(rehearse):
    _, heard = rehearse(PLAN)
    assert "RED FLAG for Tanker aground" in heard["Tug Skipper"]
    assert "State of the tide: ebb" in heard["Coastguard Station"]
    assert heard.times("Relief Skipper", "in place of Tug Skipper")[0] == "08:04"
    assert "Double the moorings" in heard["Berthing Master"]
    assert "Test channel 12" in heard["Signaller"]
    assert "boom laid" in heard["Tug Skipper"]
    assert "A second boom" in heard["Coastguard Station"]
    assert "1,250.10" in heard["Berthing Master"]
    assert "is held. Return to berth" in heard["Relief Skipper"]
    assert "08:40" not in heard.times("Port Captain")
    assert heard.times("Berthing Master", "add your part")[0] == "08:50"
    assert "Vessels trapped: 3" in heard["Coastguard Station"]
    assert heard.times("Signaller", "/handover")[-1] == "11:40"
    assert "STAND DOWN" in heard["First Trustee"]


def test_its_menu_offers_only_what_it_has(start):
    menu = start(PLAN).reply("Port Captain: /menu")
    assert "/tide-note" in menu
    assert "/timeline" in menu
    assert "/sitrep" not in menu
    assert "/period" not in menu
