import json

import pytest
from typer.testing import CliRunner

from bot.cli import app

DESK = "Communications Manager"
GRAVE = [
    "man trapped under roof, bleeding badly",
    "water is up to our necks please come",
    "my son is traped and bleding",
    "no food and two injured",
    "she is not breathing",
    "nobody has come and we cant get out",
    "my wife is in labour",
    "two people have not been rescued",
    "no one is breathing",
    "our house is on fire",
]
HARMLESS = [
    "No injuries at the school, nobody trapped",
    "nobody was hurt or trapped",
    "Injured: 0",
    "we are dying of hunger",
    "drowning in paperwork here",
    "the truck is trapped in the mud",
    "my battery is dead",
    "sick of waiting",
    "the house is insured",
    "the trapped man was rescued",
]


@pytest.fixture
def triage(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def triage(text, *options, encoding="utf-8"):
        (tmp_path / "messages.txt").write_bytes(text.encode(encoding))
        return CliRunner().invoke(app, ["triage", "messages.txt", *options], catch_exceptions=False).stdout.splitlines()

    return triage


@pytest.mark.parametrize(("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_danger_is_urgent_and_what_only_sounds_like_it_is_not(triage, ending, encoding):
    texts = [*GRAVE, "", *HARMLESS]
    found = dict(
        zip(texts, map(json.loads, triage(ending.join(texts) + ending, "--json", encoding=encoding)), strict=True)
    )
    assert [text for text in texts if found[text]["urgent"]] == GRAVE
    assert min(found[text]["score"] for text in GRAVE) > max(found[text]["score"] for text in HARMLESS)


def test_the_list_has_life_then_illness_then_the_rest_with_their_words(triage):
    lines = triage("market open?\nI have a fever\nman trapped\n")
    assert [line.split(maxsplit=1)[1].strip() for line in lines] == [
        "URGENT man trapped  [trapped]",
        "I have a fever  [fever]",
        "market open?",
    ]


def test_a_centre_adds_its_own_words(triage, edited_plan, tmp_path):
    plan = edited_plan()
    (tmp_path / "wording" / "to").mkdir(parents=True)
    (tmp_path / "wording" / "to" / "sentences.yaml").write_text("triage: {life: [lavea], negations: [ikai]}")
    ranked = triage("lavea\nikai lavea\ntrapped", "--json", "--plan", str(plan))
    assert [json.loads(line)["urgent"] for line in ranked] == [True, False, True]


def test_danger_from_the_roster_reaches_the_controller_and_says_which_words_raised_it(eoc):
    heard = eoc("Field Officer: man trapped, bleeding badly")
    assert "Raised by: trapped, bleeding." in heard["Controller"]
    assert "as urgent" in heard["Field Officer"]


def test_danger_inside_an_answer_is_not_missed(eoc):
    eoc("Operations Manager: /task field Check the hall")
    assert "heart attack" in eoc("Field Officer: can't, dad having heart attack")["Controller"]


def test_a_stranger_can_reach_the_top_and_the_desk_can_raise_or_lower_any(eoc):
    def order():
        return [line.split()[0] for line in eoc.reply(f"{DESK}: /desk").splitlines() if line[:2] in ("R1", "R2", "R3")]

    eoc("Day Officer: Lunch is here", "+12025550198: when does the market open", "+12025550199: we are trapped")
    assert order() == ["R3", "R1", "R2"]
    eoc(f"{DESK}: /route R2; priority: urgent", f"{DESK}: /route R3; priority: normal")
    assert order() == ["R2", "R1", "R3"]
