import pytest

from bot.commands import registry
from bot.plan.loading import load_plan

SPEAKERS = ["Committee Chair", "Day Officer", "Planning Manager", "Controller"]
"""A stakeholder, an officer, a manager and a controller."""

# Each speaker may use the commands of their row and the rows above it.
FIRST_ALLOWED = [
    "ack no update done undo reply ask report show now tasks confirm cancel due reminders "
    "menu help join more acting incident place",
    "warnings log answers overdue find request withdraw relay "
    "sitrep handover iap tasking ida public allclear debrief correct checklist board "
    "focus cost period in out duty hours shifts visitor command checkin remind wall console export oncall",
    "decision notify rollcall commstest forward task assign route take desk approve reject brief roster bind unbind",
    "activate exercise deactivate passup decide invite erase",
]
NOT_IN_THIS_PLAN = "timeline release"

# Anyone who may look with these commands needs a higher rank to change something with them.
CHANGES = {
    "/checklist start intent": 2,
    "/focus Open the road": 2,
    "/shifts add Night Officer": 2,
    "/checkin field 1h": 2,
    "/remind field 10m Call in": 2,
    "/export messages": 2,
    "/period 18:00": 3,
    "/wall off all": 3,
    "/roster add Pilot; phone: +12025550150": 3,
}


def test_the_table_has_every_command():
    listed = " ".join([*FIRST_ALLOWED, NOT_IN_THIS_PLAN]).split()
    assert sorted(listed) == sorted(command.name for command in registry.commands(load_plan("tonga-ieoc")))


@pytest.mark.slow
@pytest.mark.parametrize("rank", range(len(SPEAKERS)), ids=SPEAKERS)
def test_every_command_against_every_rank(eoc, rank):
    speaker, refused = SPEAKERS[rank], []
    for name in " ".join([*FIRST_ALLOWED, NOT_IN_THIS_PLAN]).split():
        heard = eoc("+ 3s", f"{speaker}: /{name} ?")
        if "Your position cannot use" in heard[speaker]:
            refused.append(name)
            assert heard.readers == {speaker}
    assert refused == " ".join([*FIRST_ALLOWED[rank + 1 :], NOT_IN_THIS_PLAN]).split()


def test_some_commands_need_a_higher_rank_to_change_than_to_look(active):
    for text, lowest in CHANGES.items():
        for rank, speaker in enumerate(SPEAKERS[: lowest + 1]):
            reply = active.reply(f"{speaker}: {text}").lower()
            assert ("only a " in reply or "cannot use" in reply) == (rank < lowest), (speaker, text, reply)


@pytest.mark.slow
def test_a_stranger_can_use_none_of_them(eoc):
    heard = eoc(*(line for name in " ".join(FIRST_ALLOWED).split() for line in ("+ 3s", f"+12025550199: /{name} all")))
    assert heard.readers == {"+12025550199", "Communications Manager"}
    assert len(heard.to("+12025550199")) == 1
