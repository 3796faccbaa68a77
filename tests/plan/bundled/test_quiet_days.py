"""Three days on each plan, with a second incident, and people who answer what they are asked."""

import re
from datetime import timedelta

import pytest

from bot.centre.core import people
from bot.plan.loading import bundled_ids
from store import Sent
from tests.plan.bundled.test_anyone_may_be_away import ACTIVATIONS, roster_of
from tests.rehearsal.exercise.cast import Cast, routine_per_shift


def closes_steps(_, found):
    return [f"no {ref} not needed" for ref in dict.fromkeys(re.findall(r"^C\d+", found.string, re.MULTILINE))]


HABITS = {
    r"(N\d+)[: ].*(?:Can you come|Are you available|eply ok)": lambda _, found: [f"ok {found[1]}"],
    r"checklist step": closes_steps,
}


@pytest.mark.slow
@pytest.mark.parametrize("plan", bundled_ids())
def test_nobody_but_the_desk_gets_more_than_ten_routine_messages_in_a_shift_besides_briefings(start, plan):
    eoc, controller = start(plan), roster_of(plan)[0]["name"]
    cast, began = Cast(eoc, HABITS), eoc.stage.local_time
    second = ACTIVATIONS[plan].replace("Storm", "Fire")
    for hours, command in ((0, f"activate {ACTIVATIONS[plan]}"), (24, f"incident new {second}"), (48, "")):
        cast.play(f"@ {began + timedelta(hours=hours):%Y-%m-%d %H:%M}")
        cast.play(f"{controller}: /{command or 'deactivate It is out; incident: Fire'}")
        cast.play(f"{controller}: /confirm")
    cast.play(f"@ {began + timedelta(hours=72):%Y-%m-%d %H:%M}")

    with eoc.stage.engine.reading() as centre:
        desk = {person.name for person in people.desk(centre)}
    briefings = {sent.id for sent in eoc.rows(Sent, Sent.template == "brief/due")}
    others = [each for each in cast.deliveries if each.to not in desk]
    in_all, unscheduled = (
        max(routine_per_shift(eoc, those, began).values(), default=0)
        for those in (others, [each for each in others if each.parcel.sent_id not in briefings])
    )
    print(f"{plan}: {in_all}, or {unscheduled} without the briefings that the plan schedules")
    assert "STAND DOWN from Fire" in repr(cast.heard)
    assert unscheduled <= 10
