"""How fast messages are understood."""

import csv
import time
from pathlib import Path

from bot.commands import registry
from bot.plan.loading import load_plan
from bot.plan.schema.sentences import Situation
from bot.understanding.explaining import Reader
from bot.understanding.language import BUILT_IN
from bot.understanding.meaning import LONGEST_TEXT

AWKWARD = (
    "ok ",
    "tell police to ",
    "remind me at ",
    "T1 ",
    "a",
    "👍",
    "yes,",
    "by 9 ",
    "\n",
    "not ",
    "- ",
    ".",
    "; for: ",
    "road closed ",
)


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


async def understanding() -> None:
    plan = load_plan("tonga-ieoc")
    reader = Reader(plan, lambda name: registry.find(plan, name) is not None)

    def took(text: str, situation: Situation, task: str) -> float:
        began = time.perf_counter()
        reader.explain(text, situation, task)
        return 1000 * (time.perf_counter() - began)

    took("The sentences are compiled at their first use", Situation.TASK, "")
    replies = [took(row["text"], Situation(row["situation"]), row["task"]) for row in _rows(BUILT_IN / "en.tests.tsv")]
    texts = [
        (start + piece * length)[:length]
        for start in ("", "remind ")
        for piece in AWKWARD
        for length in (400, 1000, LONGEST_TEXT)
    ]
    slowest = max(took(text, situation, "Close the road") for text in texts for situation in Situation)
    print(f"Understanding a reply: {sum(replies) / len(replies):.1f} ms; the slowest long message: {slowest:.0f} ms")
