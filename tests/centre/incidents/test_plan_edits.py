"""The plan is edited, and the bot restarted, in the middle of an incident."""

import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.centre.core.need_to_know import Sight
from bot.centre.exports.catalogue import KINDS
from bot.cli import app
from bot.plan.loading import load_plan
from bot.plan.roster.importing import import_roster
from bot.plan.roster.reading import read_roster
from bot.web import panels
from store import Document, Incident, Step, Task

SALTMARSH = Path(__file__).parents[2] / "plan" / "bundled" / "saltmarsh"
PLAN = (
    (SALTMARSH / "plan.yaml").read_text(encoding="utf-8").replace('"04:00", "12:00", ', "")
    + """
  closure: {title: Port closure, lasts: 30h, sections: {why: {title: Why}}}
periods: {longest: 24h}
tasking: {overdue_every: 1d, silence: 1d}
briefings: {to: [staff], schedule: [{every: 1d}]}
"""
)
WHOLES = "red-flag amber tugs quays skipper port-captain tide-note closure berths secure-port radio-checks spill towage"
PARTS = "tide gist vessels state unfinished held"
BARE = """
id: bare
title: Bare
centre: Port Signal Tower
timezone: Europe/Oslo
country: NO
emergency_number: 112
groups: {all: {title: All}, staff: {title: Staff}}
positions:
  port-captain: {title: Port Captain, rank: controller, groups: [staff]}
  stakeholder: {title: Port user, rank: stakeholder}
desk: [staff]
tasking: {overdue_every: 1d, silence: 1d}
modes: {open: {title: Open}}
forms: {handover: {title: Handover, sections: {notes: {title: Notes}}}}
"""


def renamed(text, ids):
    return re.sub(rf"(?<![\w-])({'|'.join(ids.split())})(?![\w-])", r"new-\1", text)


EDITS = {"renamed": renamed(PLAN, WHOLES), "parts renamed": renamed(PLAN, PARTS), "gone": BARE}


@pytest.fixture
def port(start, tmp_path):
    (tmp_path / "plan.yaml").write_text(PLAN, encoding="utf-8")
    port = start(tmp_path / "plan.yaml", SALTMARSH / "roster.csv")
    port.confirmed("Port Captain: /activate red-flag Tanker aground; tide: ebb")
    port.confirmed("Port Captain: /notify tugs Keep off the mole")
    port(
        "Port Captain (#tugs): /bind tugs",
        "Port Captain: /task tugs Stand by the tanker; by: 12:00",
        "Port Captain: /task skipper Sound the channel",
        "Port Captain: /remind tugs 10:00 Check fuel; every: 12h",
        "Port Captain: /timeline spill 09:00",
        "Port Captain: /board berths 4; state: fouled; vessels: 3",
        "Port Captain: /cost 1250 towage Two tugs",
        "Port Captain: /closure why Oil in the basin",
        "Port Captain: /closure submit",
        "Port Captain: /approve D1",
        "Port Captain: /closure why Still oily",
        "Signaller: /in",
        "Signaller: /tide-note gist Slack water at noon",
        "Signaller: /tide-note submit",
        "Signaller: /handover unfinished Log the tanker",
    )
    return port


def edit(port, path, text):
    path.write_text(text, encoding="utf-8")
    port.stage.plan = load_plan(str(path))
    port("! restart")


@pytest.mark.slow
@pytest.mark.parametrize("how", EDITS)
def test_every_record_is_still_shown_exported_and_closed(port, tmp_path, how):
    edit(port, tmp_path / "plan.yaml", EDITS[how])
    if how == "renamed":
        (tmp_path / "roster.csv").write_text("name,role\nPort Captain,new-port-captain\n")
        with port.stage.database.transaction() as session:
            import_roster(session, port.stage.plan, read_roster(tmp_path / "roster.csv"))
    port("+ 2d")

    def captain(text):
        return port.reply(f"Port Captain: {text}")

    for ref, words in {
        "N1": "Tanker aground",
        "N2": "Keep off the mole",
        "T1": "Stand by the tanker",
        "D1": "Oil in the basin",
        "D2": "Still oily",
        "D3": "Slack water at noon",
        "D4": "Log the tanker",
        "C1": "Double the moorings",
        "C2": "Can the slick be held",
    }.items():
        assert words in captain(f"/show {ref}")
    assert "Tanker aground" in captain("/now")
    assert "Towage: 1,250" in captain("/cost")
    assert "Check fuel" in captain("/reminders")
    if how != "gone":
        assert "vessels 3" in captain("/board berths")
        assert "Double the moorings" in captain("/checklist secure-port")
        assert "Count the oiled boats" in captain("/timeline")
        captain("/timeline; arrival: 23:00")
    with port.stage.engine.reading() as centre:
        assert "Stand by the tanker" in panels.draw(Sight(centre))
        papers = {name: repr(kind.make(centre.within(centre.incident))) for name, kind in KINDS.items()}
    for name, words in {"boards": "fouled", "costs": "Two tugs", "checklists": "moorings", "tasks": "channel"}.items():
        assert words in papers[name]
    assert any(delivery.file for delivery in port("Port Captain: /export D1").deliveries)

    port("Tug Skipper: done T1 standing by", "Port Captain (#tugs): /unbind")
    for line in ["/withdraw T2", "done C1", "/decide C2 held", "/confirm", "/reminders stop 1"]:
        captain(line)
    port(f"{'First Trustee' if how == 'parts renamed' else 'Port Captain'}: /reject D3 out of date")
    assert all(task.closed_at for task in port.rows(Task))
    assert all(step.closed_at for step in port.rows(Step)[:2])
    assert port.rows(Document)[2].state == "draft"
    assert "Check fuel" not in captain("/reminders")
    assert "Tug Skipper" in port.confirmed("Port Captain: /deactivate Refloated").readers
    assert port.rows(Incident)[0].closed_at


def test_plan_check_says_what_the_edited_plan_no_longer_describes(port, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EOC_DATABASE_URL", str(port.stage.database.engine.url))

    def check(text):
        Path("plan.yaml").write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, ["plan", "check", "plan.yaml"], catch_exceptions=False).stdout

    def gone(said):
        return set(re.findall(r"'(\S+)' is gone", said))

    assert gone(check(PLAN)) == set()
    assert gone(check(EDITS["parts renamed"])) == {"gist", "vessels", "state", "unfinished"}
    said = check(EDITS["renamed"])
    assert gone(said) == set(WHOLES.split()) - {"amber", "quays", "port-captain"}
    assert "The form 'closure' is gone. Documents: 2." in said
    assert "no position 'port-captain', so these count as stakeholders until given a new role: Port Captain." in said
