"""Look-ups with a short message log and with a long one. These run the engine in this process, with no network."""

import time
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from sqlalchemy import insert
from sqlmodel import col, select

from bench.centre import CONTROLLER, FIRST_OFFICER, PLAN, staff
from bot.centre.core.need_to_know import Sight
from bot.plan.loading import load_plan
from bot.plan.schema import Plan
from bot.rehearsal.stage import Stage
from bot.web import panels
from store import Counter, Database, Received, Sent

SIZES = (10_000, 100_000)
OFFICERS = 40
TRIES = 21


def _fill(stage: Stage, messages: int) -> None:
    """Copies one screened report, and one reply, until the log is this long."""
    with stage.database.transaction() as session:
        for kind in (Received, Sent):
            counter = session.get_one(Counter, kind.letter)
            model: Any = session.exec(select(kind).order_by(col(kind.id).desc())).first()
            row, numbers = model.model_dump(), range(counter.last + 1, messages // 2 + 1)
            own = {"unscreened": False, "escalate_at": None} if kind is Received else {}
            rows = [
                row | own | {"id": n, "key": str(n), "text": f"Water is over the road at house {n}"} for n in numbers
            ]
            session.connection().execute(insert(kind), rows)
            counter.last = numbers[-1]


def _measures(stage: Stage) -> dict[str, Callable[[int], object]]:
    def saying(text: str) -> Callable[[int], object]:
        def say(attempt: int) -> object:
            stage.say("telegram", str(FIRST_OFFICER + attempt), text)
            return stage.collect()[0]

        return say

    def wall(_attempt: int) -> object:
        with stage.engine.reading() as centre:
            return panels.draw(Sight(centre))

    typed = ("ok", "/now", "/tasks", "/find water road", "/find landslide")
    return {text: saying(text) for text in typed} | {"the wall": wall}


def _open(plan: Plan, path: Path, messages: int) -> Stage:
    staff(f"sqlite:///{path}", OFFICERS)
    stage = Stage(plan, Database(f"sqlite:///{path}"))
    for text in ("/activate full Ana", "/confirm", *(f"/task comms Check mast {n}" for n in range(20))):
        stage.say("telegram", str(CONTROLLER), text)
    stage.collect()
    stage.say("telegram", str(FIRST_OFFICER + OFFICERS - 1), "Landslide on the hill")
    stage.collect()
    _fill(stage, messages)
    stage.run_until(stage.clock() + timedelta(minutes=2))
    return stage


async def growth() -> None:
    with TemporaryDirectory(dir=".", prefix=".bench-") as folder:
        # As in a running bot, there is one plan. Caches would compare two equal ones at each look-up.
        plan = load_plan(PLAN)
        stages = [_open(plan, Path(folder, f"{size}.db"), size) for size in SIZES]
        print("Milliseconds with 10,000 and with 100,000 messages:")
        for name in _measures(stages[0]):
            times: list[list[float]] = [[], []]
            for attempt in range(TRIES):
                for stage, its in zip(stages, times, strict=True):
                    began = time.perf_counter()
                    _measures(stage)[name](attempt)
                    its.append((time.perf_counter() - began) * 1000)
            short, long = map(median, times)
            print(f"  {name}: {short:.1f} and {long:.1f}, {long / short:.2f}x")
        for stage in stages:
            stage.database.close()
