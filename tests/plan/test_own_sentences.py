import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.errors import UserError
from store import Task

MANUAL = (Path(__file__).parents[2] / "docs" / "sentences.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]


@pytest.fixture
def taught(edited_plan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def taught(text, language="en", encoding="utf-8"):
        (tmp_path / "wording" / language).mkdir(parents=True)
        (tmp_path / "wording" / language / "sentences.yaml").write_text(text, encoding=encoding)
        return edited_plan()

    return taught


def run(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False).stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_manuals_example_adds_to_the_english_and_can_switch_a_sentence_off(taught, start, encoding):
    plan = taught(EXAMPLE, encoding=encoding)
    assert "has no mistakes" in run("plan", "check", plan)
    eoc = start(plan)
    eoc("Controller: have police go and close the road", "Controller: yes", "Police Liaison: copy that")
    assert eoc.rows(Task)[0].state == "sent"
    eoc("Police Liaison: saddling up")
    assert eoc.rows(Task)[0].state == "taken"


def test_another_language_works_beside_the_english(taught, start):
    eoc = start(taught("contrasts: [mais]\ncues: {ok: [daccord], refuse: [je ne peux pas], commit: [jarrive]}", "fr"))
    eoc("Controller: /task police A", "Controller: /task fire B", "Controller: /task field C")
    eoc("Police Liaison: J'arrive", "Fire Liaison: d'accord mais je ne peux pas", "Field Officer: will do")
    assert [task.state for task in eoc.rows(Task)] == ["taken", "declined", "taken"]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("cue: {}", "Did you mean 'cues'"),
        ("cues: {comit: [go]}", "Did you mean 'commit'"),
        ("cues: {commit: go}", "must be a list"),
        ("cues: {commit: ['(go|come']}", "never closed"),
        ("cues: {commit: [I'm off]}", "no apostrophe"),
        ("cues: {commit: ['<us> go']}", "no list <us>"),
        ("orders: [{means: 'tsak {who}', say: ['poke {who}']}]", "there is no 'tsak'"),
        ("orders: [{means: 'task {whom}', say: ['poke {who}']}]", "has a blank that is none of"),
        ("tests: {call-out: {yes: [no way]}}", "should be taken for yes .call-out., but is taken for no"),
    ],
)
def test_plan_check_names_the_file_and_the_mistake(taught, text, told):
    with pytest.raises(UserError, match=f"(?s)sentences.yaml.*{told}"):
        run("plan", "check", taught(text))


def test_understand_says_what_a_text_is_taken_for_and_by_which_rule(taught):
    shown = run("understand", "gone fishing", "--plan", taught(EXAMPLE))
    assert "After a call-out: no\n    refuse: ... gone fishing" in shown
    assert "With nothing waiting: report" in shown
