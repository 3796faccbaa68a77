import pytest
from sqlmodel import SQLModel

from bot.centre.staff import wall_links

LINK = r"/wall/([0-9a-f]{32})\b"


def link(eoc, name, length=""):
    return eoc(f"{name}: /wall {length}").find(name, LINK)


def opens(eoc, token):
    with eoc.stage.engine.reading() as centre:
        return wall_links.opened_by(centre, token) is not None


@pytest.mark.parametrize(("length", "minutes"), [("", 24 * 60), ("90m", 90), ("7d", 7 * 24 * 60)])
def test_a_link_works_until_it_expires(eoc, length, minutes):
    token = link(eoc, "Day Officer", length)
    eoc(f"+ {minutes - 1}m")
    assert opens(eoc, token)
    eoc("+ 1m")
    assert not opens(eoc, token)


@pytest.mark.parametrize("line", ["Day Officer: /wall 8d", "Day Officer: /wall for ever", "Committee Chair: /wall"])
def test_no_link_is_made_for_too_long_or_for_a_stakeholder(eoc, line):
    reply = eoc.reply(line)
    assert reply
    assert "/wall/" not in reply


def test_an_officer_ends_their_own_links_and_only_a_controller_everyones(eoc):
    day, night = link(eoc, "Day Officer"), link(eoc, "Night Officer")
    assert "1 link to the wall ended" in eoc.reply("Day Officer: /wall off")
    eoc("Day Officer: /wall off all")
    assert (opens(eoc, day), opens(eoc, night)) == (False, True)
    eoc("Controller: /wall OFF ALL")
    assert not opens(eoc, night)


def test_a_link_ends_when_its_maker_leaves_the_roster(eoc):
    token = link(eoc, "Night Officer")
    eoc.confirmed('Controller: /roster remove "Night Officer"')
    assert not opens(eoc, token)


def test_a_link_asked_for_in_a_group_comes_privately(eoc):
    heard = eoc("Police Liaison (#cops): /wall")
    assert heard.readers == {"Police Liaison"}
    assert opens(eoc, heard.find("Police Liaison", LINK))


def test_a_link_is_never_kept_found_or_passed_on_even_when_pasted_into_a_report(eoc):
    token = link(eoc, "Day Officer")
    heard = eoc(f"Day Officer: Look at http://rehearsal.invalid/wall/{token} please", "Controller: /find wall")
    assert "Look at" in heard["Communications Manager"]
    assert "Look at" in heard["Controller"]
    assert token not in repr(heard) + eoc.reply("Controller: /show S1")
    with eoc.stage.database.reading() as session:
        stored = repr([session.exec(table.select()).all() for table in SQLModel.metadata.tables.values()])
    assert "Look at" in stored
    assert token not in stored
