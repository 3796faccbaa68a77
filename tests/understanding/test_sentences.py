import csv

import pytest

from bot.commands import registry
from bot.plan.loading import load_plan
from bot.plan.schema.sentences import Situation
from bot.understanding.explaining import Reader
from bot.understanding.language import BUILT_IN, languages_of

PLAN = load_plan("tonga-ieoc")
READER = Reader(PLAN, lambda name: registry.find(PLAN, name) is not None)


def outcome(row):
    """What the row would change. A task may be closed after one more yes, but nothing else may need one."""
    situation = Situation(row["situation"])
    found = READER.explain(row["text"].replace("\\n", "\n"), situation, row["task"])
    if row["label"] == "done" and (found.taken_for == "done" or found.may_be_done):
        return "done"
    changes_nothing = {Situation.CALL_OUT: "done", Situation.TAKEN: "yes"}.get(situation)
    return (
        found.taken_for
        if found.taken_for in {"yes", "no", "done"} - {changes_nothing} and not found.is_offered
        else "other"
    )


def test_the_built_in_sentences_pass_their_own_tests():
    sentences = languages_of(PLAN).named("en").sentences
    assert len(sentences.tests) == len(Situation)
    assert list(READER.failed_tests(sentences)) == []


def test_nearly_every_reply_is_understood_and_none_is_acted_on_wrongly():
    with (BUILT_IN / "en.tests.tsv").open(encoding="utf-8") as file:
        rows = [row | {"outcome": outcome(row)} for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]
    answers = [row for row in rows if row["label"] != "other"]
    missed = [row["text"] for row in answers if row["outcome"] == "other"]
    assert [row["text"] for row in rows if row["outcome"] not in ("other", row["label"])] == []
    assert len(answers) > 1000
    assert len(missed) <= 0.02 * len(answers), missed


@pytest.mark.parametrize("text", ["a" + "; for: " * 40 + ";", "remind " + "." * 900 + "x", "tell " + ". " * 400 + "x"])
def test_a_run_of_punctuation_is_not_tried_in_every_possible_way(text):
    assert READER.explain(text, Situation.CALL_OUT).taken_for in ("report", "remind")


@pytest.mark.parametrize("piece", ["ok ", "tell police to ", "T1 ", "a", "👍", "yes,", "by 9 ", "\n"])
def test_the_longest_message_is_read_and_answers_nothing(piece):
    text = ("The sea " + piece * 20_000)[:20_000]
    assert {READER.explain(text, situation).taken_for for situation in Situation} == {"report"}
