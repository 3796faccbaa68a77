import json
import re
import shlex
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from bot.cli import app
from bot.errors import UserError
from bot.plan.loading import bundled_ids, plan_file

ROOT = Path(__file__).parents[2]
SALTMARSH = ROOT / "tests" / "plan" / "bundled" / "saltmarsh"
PLAN = (SALTMARSH / "plan.yaml").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("EOC_PLAN", "EOC_DATABASE_URL"):
        monkeypatch.delenv(name, raising=False)


def run(line):
    return CliRunner().invoke(app, shlex.split(line), catch_exceptions=False).stdout


def write(*changes, text=PLAN):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    Path("plan.yaml").write_text(text, encoding="utf-8")
    return text


def mistakes():
    with pytest.raises(UserError) as refused:
        run("plan check plan.yaml")
    return str(refused.value).splitlines()


def line_of(text, words):
    return text[: text.index(words)].count("\n") + words.count("\n") + 1


SLIPS = [
    ("centre: Port", "center: Port", "Did you mean 'centre'?"),
    ("rank: manager", "rank: manger", "Did you mean 'manager'?"),
    ("type: number", "type: numbre", "Did you mean 'number'?"),
    ("Europe/Oslo", "oslo", "Did you mean 'Europe/Oslo'?"),
    ("country: NO", "country: Norway", "Did you mean 'NO'?"),
    ("    opens: amber", "    opens: amber\n    opens: red-flag", "already on line"),
    ("    event: leak", "    \tevent: leak", "Indent with spaces"),
    ("emergency_number: 112", "emergency_number:112", "space after the colon"),
    ("{title: Trustees}", "{title:Trustees}", "space after the colon"),
    ("title: Secure the port", "title: First: secure the port", "colon as a new key"),
    ("text: Double the moorings", "text: {centre} doubles the moorings", "leading brace"),
    ("text: Count the oiled boats", "text: Count at {centre} now", "needs quotes"),
    ("    key: berth", "\u00a0\u00a0  key: berth", "no-break space"),
    ("[staff, tugs]", "[staff,\u00a0tugs]", "no-break space"),
    ("    due: 1h", "    due:", "has no value"),
    ("{title: Coastguard}", "{<<: {title: Coastguard}}", "Write the keys out"),
    ("repeat: 2m", "repeat: 5m", "'repeat' (5m) cannot be longer than 'deputies' (4m)"),
    ("{start} is held", "{start is held", "'{start' would be sent as it is"),
    ("{start} is leaving", "{incidnet} is leaving", "Write {incident}"),
    ("desk: [radio-room]", "desk: radio-room", "like [radio-room]"),
    ("to: [coastguard]\n", "to: [coastgard]\n", "Did you mean 'coastguard'?"),
    ("  tide-note:", "  task:", "Give it another id"),
]


@pytest.mark.parametrize(("old", "new", "told"), SLIPS)
def test_each_slip_gets_its_line_and_one_suggestion(old, new, told):
    text = write((old, new))
    [said] = mistakes()
    assert told in said
    assert f"line {line_of(text, new.rstrip())}:" in said


def test_all_the_slips_are_found_in_one_run():
    write(*((old, new) for old, new, _ in SLIPS))
    said = mistakes()
    assert [told for *_, told in SLIPS if not any(told in line for line in said)] == []
    assert len(said) == len(SLIPS)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("# nothing yet\n", "the plan is empty"),
        ("just words", "expected keys and values"),
        ("id: a\ndesk: [staff\ntitle: b\n", "line 2: a bracket or quote"),
        ("id: a\ntitle: é\x0b\n", "line 2: this has an invisible"),
        ("#" * 1_000_001, "limit of 1 MB"),
        ("[" * 900_000, "more than 20 deep"),
        ("a: &a [*a]", "more than 20 deep"),
    ],
    ids=range(7),
)
def test_what_is_no_plan_at_all_is_refused_in_one_line(text, told):
    write(text=text)
    [said] = mistakes()
    assert told in said


def test_the_centres_own_wording_is_checked_with_the_plan():
    write(("centre: Port", "center: Port"))
    Path("wording/en").mkdir(parents=True)
    Path("wording/en/report.j2").write_text("{% block recieved %}Thanks{% endblock %}")
    assert [line.rpartition("mean ")[2] for line in mistakes()] == ["'centre'?", "'received'?"]


def test_messages_are_shown_with_their_cost_and_no_database_is_made(monkeypatch):
    write(("is held.", "is held off Kāpiti Island by {vessel}."))
    monkeypatch.setenv("EOC_PLAN", "plan.yaml")
    said = run("plan check")
    assert "(2 SMS segments; its sender is asked for: vessel; outside GSM-7: ā)" in said
    assert "The leak of 8 Feb 06:00 is held off Kāpiti Island by VESSEL." in said
    assert [path.name for path in Path().iterdir()] == ["plan.yaml"]


def test_gaps_in_the_roster_are_warnings():
    write()
    rows = ["name,phone,role,language", "Signaller,+12025550161,signaller,nb", "Trustee,+12025550162,trustee,"]
    Path("roster.csv").write_text("\n".join(rows))
    said = run("plan check plan.yaml --roster roster.csv")
    for gap in [
        "Nobody is a controller",
        "'skipper' is vacant",
        "'tugs' is empty",
        "Signaller is a key person with only one channel (sms)",
        "has no deputy: only Signaller holds it",
        "needs 2 of trustees; the roster has 1",
        "no wording in 'nb', so these get English: Signaller.",
    ]:
        assert gap in said
    assert "'quays'" not in said


def test_plans_and_wording_are_listed():
    assert [line.split()[0] for line in run("plan list").splitlines()] == bundled_ids()
    assert "report" in run("plan wording").split()
    assert "{% block received %}" in run("plan wording report")
    with pytest.raises(UserError, match="Did you mean 'report'"):
        run("plan wording reprot")


def test_the_published_schema_is_current_and_fits_plans_as_editors_read_them():
    published = (ROOT / "docs" / "plan.schema.json").read_text(encoding="utf-8")
    assert run("plan schema") == published, "run `make docs`"
    validator = Draft202012Validator(json.loads(published))
    texts = [PLAN.replace('"20:00"', "20:00"), *(plan_file(key).read_text(encoding="utf-8") for key in bundled_ids())]
    for text in texts:
        validator.validate(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    for old, new in [("calls:", "cals:"), ("rank: manager", "rank: 3"), ("due: 1h", "due: 60")]:
        assert not validator.is_valid(yaml.safe_load(PLAN.replace(old, new)))


@pytest.mark.slow
def test_the_page_on_writing_a_plan_works_word_for_word():
    page = (ROOT / "docs" / "writing-a-plan.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"Save this as `(.+?)`.*?```\w+\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    checked, rehearsed = map(run, re.findall(r"```sh\neocbot (.*)\n", page))
    assert f"```text\n{checked}```" in page
    assert re.search(r"to North Warden \(sms\)\s+N2: Riverside EOC: the river will peak at 14:00", rehearsed)


def test_each_approval_that_depends_on_one_person_is_named():
    roster = (plan_file("tonga-ieoc").parent / "roster.csv").read_text(encoding="utf-8")
    Path("roster.csv").write_text(roster, encoding="utf-8")
    assert "Only " not in run("plan check tonga-ieoc --roster roster.csv")
    Path("roster.csv").write_text(roster.replace(",deputy-controller,", ",,"), encoding="utf-8")
    said = run("plan check tonga-ieoc --roster roster.csv")
    assert re.search(r"Only Controller can: activate the centre;.* approve 'sitrep'.* Deputy Controller would", said)
    assert "The post 'liaison' of 'fire' has no deputy" in said
    assert "'police' has no deputy" not in said


def test_a_plan_that_lets_every_officer_read_everything_is_warned_of(edited_plan):
    assert "Every officer" not in run("plan check tonga-ieoc")
    said = run(f"plan check {edited_plan(('messages: {visible_to: [staff]}', ''))}")
    assert "Warnings about the plan:\n  Every officer can read everyone's messages" in said
