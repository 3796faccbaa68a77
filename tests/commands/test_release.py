"""The plan's `release` covers every route to a group, because the pipeline decides it and no command does."""

import pytest

from bot.centre.core import people, sending
from bot.centre.core.message import Message
from bot.commands import registry, reports
from bot.commands.pipeline.turn import Turn
from bot.plan.schema import Rank
from store import Release, Sent, Task

OUTSIDERS = {"Coastal Resident", "Radio Station"}
SHAPES = [
    "{who} Run",
    "{who} 10m Run",
    "{who} 1h",
    "{own} {who}",
    "T2 Run",
    "T2 3h Run",
    "R1 action {who} Run",
    "R1 info {who} Run",
]


@pytest.fixture
def coast(start):
    return start("tanzania-tsunami")


@pytest.mark.slow
@pytest.mark.parametrize("who", ["public", '"Radio Station"'])
def test_no_command_reaches_an_audience_that_needs_release(coast, who):
    coast("Field Officer: The sea has drawn back", "Duty Officer: /task Field Officer Watch the sea")
    coast(f"Director: /task {who} Stay near a phone", "Director: /confirm")
    coast(*(f"{name}: ok T2" for name in OUTSIDERS))
    # Whoever set a task may write to whoever has it.
    with coast.stage.database.transaction() as session:
        session.get(Task, 2).tasker_id = session.get(Task, 1).tasker_id
    before, held = len(coast.rows(Sent)), set()

    for command in registry.commands(coast.stage.plan):
        if coast.rows(Task, Task.assignee.contains("field"))[-1].closed_at:
            coast("Duty Officer: /task Field Officer Watch the sea")
        own = coast.rows(Task, Task.assignee.contains("field"))[-1].ref
        for shape in SHAPES if command.name not in ("confirm", "cancel") else ():
            if (
                "/confirm"
                in coast("+ 3s", f"Duty Officer: /{command.name} {shape.format(who=who, own=own)}")["Duty Officer"]
            ):
                coast("+ 3s", "Duty Officer: /confirm")
        held |= {release.command.split()[0] for release in coast.rows(Release)}
    coast("+ 3h")

    reached = [sent for sent in coast.rows(Sent, Sent.id > before) if sent.recipient in OUTSIDERS]
    assert [sent.text for sent in reached if sent.kind != "chase" or "Run" in sent.text] == []
    assert held >= {"task", "assign", "route", "remind", "checkin", "update", "done", "withdraw", "due"}
    assert held >= ({"notify", "rollcall", "commstest"} if who == "public" else set())


def test_a_new_command_that_says_nothing_of_release_is_held_all_the_same(coast, monkeypatch):
    @registry.command("shout", usage="shout TEXT", rank=Rank.OFFICER)
    def shout(turn: Turn, text: str):
        sending.tell(turn.centre, people.members(turn.centre, ["public"]), Message("menu/page", text=text, more=False))
        return Message("menu/page", text="Shouted", more=False)

    shout.__module__ = reports.__name__
    monkeypatch.setattr(reports, "shout", shout, raising=False)
    monkeypatch.setattr(registry, "_by_name", registry._by_name.__wrapped__)
    preview = coast("Duty Officer: /shout Go uphill")
    assert preview.readers == {"Duty Officer"}
    assert "Coastal Resident, who would read:\nGo uphill" in preview["Duty Officer"]
    held = coast("Duty Officer: /confirm")
    assert not held.to("Coastal Resident")
    assert coast(f"Director: /approve {held.find('Director', r'R[0-9]+')}")["Coastal Resident"] == "Go uphill"


@pytest.mark.parametrize(
    ("line", "reader"),
    [
        ("/remind public 09:30 Go uphill", "Coastal Resident"),
        ("/task public Go uphill", "Coastal Resident"),
        ("/task media Go uphill", "Radio Station"),
        ("/task all Go uphill", "Radio Station"),
    ],
)
def test_it_is_previewed_then_held_then_sent(coast, line, reader):
    held = coast.confirmed(f"Duty Officer: {line}")
    assert held.readers == {"Duty Officer", "Director", "Deputy Director"}
    assert "Go uphill" in held["Director"]
    assert "Go uphill" in coast(f"Director: /approve {held.find('Director', r'R[0-9]+')}", "+ 31m")[reader]


def test_a_controller_needs_no_release_but_sees_a_preview_of_what_reaches_the_public(coast):
    assert "Go uphill" in coast.confirmed("Director: /task public Go uphill")["Coastal Resident"]
    assert "Go uphill" in coast("Director: /task media Go uphill")["Radio Station"]


def test_a_bare_answer_that_is_held_still_means_its_own_task(coast):
    held = coast.confirmed("Duty Officer: /task media Read the bulletin")
    coast(f"Director: /approve {held.find('Director', r'R[0-9]+')}")
    [news] = coast("Radio Station: ok").to("Duty Officer")
    assert "/confirm" in coast.answers("Duty Officer", news, "update Read it twice")["Duty Officer"]
    held = coast("Duty Officer: /confirm")
    assert "Read it twice" in coast(f"Director: /approve {held.find('Director', r'R[0-9]+')}")["Radio Station"]


def test_one_resident_closes_a_task_at_once_and_their_note_goes_to_no_other(coast):
    coast("Director: /roster add Second Resident; phone: +12025550150; groups: public")
    coast.confirmed("Director: /task public Check on your neighbours")
    heard = coast("Coastal Resident: done T1 the all clear has sounded")
    assert "all clear" in heard["Director"]
    assert "T1" in heard["Second Resident"]
    assert "all clear" not in heard["Second Resident"]


def test_a_draft_that_needs_no_approval_cannot_be_changed_behind_its_release(start, edited_plan):
    form = "\nforms:\n  flash: {title: Flash, no_approval: true, to: [media], sections: {news: {title: News}}}\n"
    coast = start(edited_plan(("\nforms:\n", form), plan="tanzania-tsunami"))
    coast("Duty Officer: /flash news Calm sea")
    held = coast.confirmed("Duty Officer: /flash submit")
    assert "Calm sea" in held["Director"]
    heard = coast("+ 1m", "Duty Officer: /flash news Run", f"Director: /approve {held.find('Director', r'R[0-9]+')}")
    assert "Run" in heard.find("Director", r"(?s)asks you to agree.*")
    assert not heard.to("Radio Station")


def test_by_sms_any_command_that_reaches_many_needs_a_code(active):
    active("Controller: /task all Check your radios")
    assert active("Controller (sms): /withdraw T1").readers == {"Controller"}
    assert len(active.confirmed("Controller (sms): /withdraw T1").readers) > 10


def test_a_step_whose_times_change_while_it_is_held_is_held_again(start, edited_plan):
    plan = edited_plan(("authority: [director]", "authority: [director, duty-officer]"), plan="tanzania-tsunami")
    coast = start(plan)
    coast("Duty Officer: /timeline tsunami 08:55", "Director: /decide C6 confirmed")
    coast("Duty Officer: /approve C11", "Duty Officer: /timeline; arrival: 23:00")
    again = coast("Director: /approve R3")
    assert "23:00" in again["Director"]
    assert not again.to("Coastal Resident")
    assert "23:00" in coast("Director: /approve R3")["Coastal Resident"]


def test_agreeing_to_a_deadline_does_not_release_its_words(coast):
    coast("Field Officer: Bridge is down")
    coast.confirmed('Duty Officer: /route R1 action "Radio Station"')
    coast("Director: /approve R3", "Field Officer: /due T1 13:00 Evacuate", "Duty Officer: /handover to Field Officer")
    heard = coast("Field Officer: ok D1", "Duty Officer: /approve R5")
    assert "Evacuate" in heard["Director"]
    assert not heard.to("Radio Station")


def test_neither_a_deputy_nor_an_outcome_carries_words_past_release(coast):
    coast("Director: /roster change Radio Station; deputy for: District Chair", "Coastal Resident: Water in my street")
    coast.confirmed("Duty Officer: /notify authorities Draft only")
    heard = coast("+ 16m", "Duty Officer: /route R2 action field", "Field Officer: done T1 tell them to go home")
    assert not heard.to("Radio Station")
    assert "done" in heard["Coastal Resident"].lower()
    assert "go home" not in heard["Coastal Resident"]


def test_what_is_overtaken_while_held_is_not_sent_and_can_be_cleared(coast):
    coast.confirmed('Duty Officer: /task "Coastal Resident" Leave; by: 09:30')
    late = coast("+ 50m", "Director: /approve R2")
    assert "out of date" in late["Director"]
    assert not late.to("Coastal Resident")
    assert "REFUSED" in coast("Director: /reject R2 too late")["Duty Officer"]
