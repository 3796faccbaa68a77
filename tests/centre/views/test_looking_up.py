import pytest

from bot.commands import registry
from bot.delivery.segments import segments


def test_now_gives_the_situation(active):
    active("Day Officer: /in", "Controller: /task fire Pump; by: 09:05", "Controller: /task police Patrol", "+ 6m")
    now = active.reply("Planning Manager: /now")
    for fact in (
        "Cyclone Ana: Full activation",
        "13 yes",
        "2 open, 2 not taken, 1 overdue",
        "On duty: Day Officer",
        "SitRep: 16:00",
    ):
        assert fact in now


def test_a_stakeholder_sees_only_what_was_sent_to_them(active):
    active("Controller: /task fire Recover the body")
    assert active.reply("Committee Chair: /now") == "Cyclone Ana: Full activation, open since 09:00."
    assert "Fire Liaison" not in active.reply("Committee Chair: /show N1")
    heard = active(*(f"Committee Chair: {line}" for line in ("/show T1", "/find body", "/show S1", "/show R1")))
    assert "body" not in heard["Committee Chair"]
    assert heard["Committee Chair"].count("not sent to you") == 3


def test_find_needs_every_word_in_any_case_and_takes_wildcards_literally(eoc):
    eoc("Field Officer: ÉCOLE roof 50% gone", "Day Officer: /log école is dry", "Controller: /task fire Check the roof")
    assert len(eoc.reply("Controller: /find école").splitlines()) == 2
    assert eoc.reply("Controller: /find roof école").startswith("R1 ")
    assert len(eoc.reply("Controller: /find %").splitlines()) == 1
    assert "Nothing" in eoc.reply("Controller: /find _")


def test_tasks_lists_what_i_hold_owe_and_set(eoc):
    assert eoc.reply("Logistics Manager: tasks") == "Nothing is open for you."
    eoc("Controller: /task logistics-manager Find fuel", "Logistics Manager: /task warehouse-officer Count drums")
    eoc.confirmed("Controller: /notify logistics Meet")
    listed = eoc.reply("Logistics Manager: Tasks")
    assert listed.index("T1 Find fuel") < listed.index("ok N1 - Meet") < listed.index("T2 Count drums")


@pytest.mark.parametrize(
    ("who", "has", "lacks"),
    [
        ("Controller", "/activate", "/confirm"),
        ("Day Officer", "/log", "/task "),
        ("National Controller", "/report", "/log"),
    ],
)
def test_the_menu_shows_only_what_one_may_do(eoc, who, has, lacks):
    menu = eoc.reply(f"{who}: menu")
    assert has in menu
    assert lacks not in menu


@pytest.mark.slow
def test_every_command_has_help_spelled_for_the_channel(eoc):
    for command in registry.commands(eoc.stage.plan):
        assert eoc("+ 5s", f"Planning Manager: /help {command.name}")["Planning Manager"].startswith(
            f"/eoc {command.usage}\n"
        )
        assert command.summary
    assert "Did you mean /task" in eoc.reply("Controller: /help tsak")
    assert "You are Controller" in eoc.reply("Controller: /start")


def test_by_sms_a_long_reply_gives_its_top_and_the_rest_on_request(eoc):
    eoc(*(f"Controller: /task field Check the house at number {number} of the beach road" for number in range(20)))
    pages = [eoc.reply("Field Officer: tasks")]
    while "Send MORE" in pages[-1]:
        pages.append(eoc.reply("Field Officer: MORE"))
    assert max(map(segments, pages)) <= 4
    assert "".join(pages).count("of the beach road") == 20
    assert "no more" in eoc.reply("Field Officer: more")
