import pytest

from bot.errors import UserError
from bot.plan.roster.importing import import_roster
from bot.plan.roster.reading import read_roster
from store import Person

HEADER = "name,phone,role,agency,groups,telegram,deputy for\n"


@pytest.fixture
def bring_in(eoc, tmp_path):
    def bring_in(text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        with eoc.stage.database.transaction() as session:
            return import_roster(session, eoc.stage.plan, read_roster(tmp_path / "list.csv"))

    return bring_in


def test_titles_spaced_numbers_and_listed_groups_are_understood(eoc, bring_in):
    bring_in(HEADER + 'Harbour Master,+1 (202) 555-0150,LIAISON OFFICER,red cross,"idrmc, met",,\n')
    [person] = eoc.rows(Person, Person.name == "Harbour Master")
    assert (person.phone, person.position, person.agency) == ("+12025550150", "liaison", "redcross")
    assert eoc.confirmed("Controller: /notify met Hello").to("Harbour Master")


def test_importing_again_updates_and_keeps_links(eoc, bring_in):
    done = bring_in("name,phone,telegram\ncontroller,+12025550102,\nDeputy Controller,+12025550101,\n")
    assert (done.added, done.updated) == (0, 2)
    [person] = eoc.rows(Person, Person.telegram == "101")
    assert (person.phone, person.position) == ("+12025550102", "controller")


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("Pilot,1.2026E+10,,,,,", "rounded by a spreadsheet"),
        ("Pilot,+12025550101,,,,,", "also that of Controller"),
        ("Pilot,+12025550150,,,,,", "also that of Harbour Master in row 2"),
        ("harbour master,+12025550151,,,,,", "Each person needs their own"),
        ("Pilot,+12025550151,controler,,,,", "Did you mean 'controller'?"),
        ("Pilot,+12025550151,,,,@pilot,", "not a numeric Telegram id"),
        ("Pilot,+12025550151,,,,,Harbor Master", "Did you mean 'Harbour Master'?"),
        ("Pilot,,,,,,", "no way to reach"),
        (",+12025550151,,,,,", "name is missing"),
        ("Pilot, Harbour,+12025550151,,,,,x", "more cells than columns"),
    ],
)
def test_one_bad_row_imports_nobody_and_is_named(eoc, bring_in, row, told):
    with pytest.raises(UserError, match="row 3") as mistake:
        bring_in(f"{HEADER}Harbour Master,+12025550150,,,,,\n{row}\n")
    assert told in str(mistake.value)
    assert not eoc.rows(Person, Person.name == "Harbour Master")
