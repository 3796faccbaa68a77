"""In each plan, each post's holder is away in turn, and their reserve does all that they would have done."""

import csv
import re

import pytest

from bot.centre.core import people
from bot.commands import registry
from bot.plan.loading import beside_plan, bundled_ids
from bot.plan.schema import STAKEHOLDER
from store import Acting, Incident, Step, StepState
from tests.conftest import bundled

ACTIVATIONS = {
    "tonga-ieoc": "full Storm",
    "hunt-county": "level-1 Storm",
    "sevenoaks": "open Storm",
    "community-ecc": "type-1 Storm; location: North; ecc: nation; safety: Smoke; transport: Road",
    "tanzania-tsunami": "active Storm",
}


def roster_of(plan):
    return list(csv.DictReader(beside_plan(plan, "roster.csv").read_text(encoding="utf-8").splitlines()))


def cases():
    for plan in bundled_ids():
        for place, row in enumerate(roster_of(plan)):
            if row["role"] not in ("", STAKEHOLDER):
                yield pytest.param(plan, row["name"], marks=[pytest.mark.slow] * bool(place))


@pytest.fixture
def with_reserve(start, tmp_path):
    def with_reserve(plan, holder):
        rows = roster_of(plan)
        own = next(row for row in rows if row["name"] == holder)
        # Being someone's deputy is no part of a post, and a list is cut shorter by SMS.
        own["deputy for"] = ""
        telegram = "199" if own["telegram"] or own["slack"] else ""
        rows.append({"name": "Reserve", "phone": "+12025550199", "telegram": telegram, "deputy for": holder})
        with (tmp_path / "roster.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, own)
            writer.writeheader()
            writer.writerows(rows)
        return start(plan, tmp_path / "roster.csv")

    return with_reserve


def run_procedure(eoc, plan, holder, actor):
    """From activation to stand-down, with `actor` doing the holder's part. Returns all that was sent."""
    rows = roster_of(plan)
    own = next(row for row in rows if row["name"] == holder)
    controller = actor if rows[0] is own else rows[0]["name"]
    tasker = next(row["name"] for row in rows[:2] if row is not own)
    heard = eoc.confirmed(f"{controller}: /activate {ACTIVATIONS[plan]}")
    eoc.everyone_answers(heard, "N1")
    sent = [*heard.deliveries]

    def say(*lines):
        for line in lines:
            heard = eoc("+ 5s", line)
            speaker = line.partition(":")[0]
            code = re.search(r"/(?:eoc )?confirm( \d{4})?", heard[speaker])
            sent.extend([*heard.deliveries, *(eoc(f"{speaker}: /confirm{code[1] or ''}").deliveries if code else [])])

    say(f"{actor}: /in", f"{tasker}: /task {own['role']} Count the sandbags", f"{actor}: done T1 forty")
    say(f"{tasker}: /notify {own['role']} Briefing at noon", f"{actor}: ok N2")
    say(f"{actor}: /request Ten torches", f"{controller}: /approve T2", f"{actor}: /checklist")
    say(f"{controller}: /deactivate It has passed")
    return sent


def references(sent, reader):
    return {ref for each in sent if each.to == reader for ref in re.findall(r"\b[CDNT]\d+\b", each.text)}


def powers(eoc, name):
    with eoc.stage.engine.writing() as centre:
        [person] = people.named(centre, name, partly=False)
        return {command.name for command in registry.commands(centre.plan) if command.allows(centre.plan, person)}


@pytest.mark.slow
@pytest.mark.parametrize(("plan", "holder"), list(cases()))
def test_the_procedure_runs_without(with_reserve, plan, holder):
    usual = with_reserve(plan, holder)
    holders_powers = powers(usual, holder)
    as_usual = run_procedure(usual, plan, holder, holder)

    eoc = with_reserve(plan, holder)
    eoc.confirmed(f'Reserve: /acting "{holder}"')
    assert powers(eoc, "Reserve") == holders_powers
    sent = run_procedure(eoc, plan, holder, "Reserve")

    # The stand-down gives the post back, so the steps of closing are the holder's.
    closing = {step.ref for step in eoc.rows(Step) if step.created_at >= eoc.rows(Incident)[0].closed_at}
    assert references(sent, "Reserve") == references(as_usual, holder) - closing >= {"N2"}
    assert references(sent, holder) & closing == references(as_usual, holder) & closing
    assert not [each.text for each in sent if each.to == holder and re.search("sandbags|Briefing at", each.text)]
    assert len(eoc.rows(Step, Step.state == StepState.OPEN)) == len(usual.rows(Step, Step.state == StepState.OPEN))
    assert eoc.rows(Incident)[0].closed_at
    assert eoc.rows(Acting) == []


def test_every_plan_is_in_the_table():
    assert set(ACTIVATIONS) == set(bundled_ids())
    assert all(text.split()[0] in bundled(plan).modes for plan, text in ACTIVATIONS.items())
