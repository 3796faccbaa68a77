import pytest

from bot.centre.exports.records import Records
from bot.centre.exports.roster import roster
from bot.cli.importing import bring_in
from bot.errors import UserError
from bot.formats.printing import as_csv, as_xlsx
from bot.plan.loading import beside_plan
from bot.plan.roster.reading import read_roster
from store import Person

SAMPLE = beside_plan("tonga-ieoc", "roster.csv").read_text(encoding="utf-8")


def without(name):
    return "".join(line for line in SAMPLE.splitlines(keepends=True) if not line.startswith(f"{name},"))


@pytest.fixture
def again(eoc, tmp_path):
    def again(content, **options):
        (tmp_path / "list").write_bytes(content.encode() if isinstance(content, str) else content)
        return "\n".join(bring_in(eoc.stage.engine, read_roster(tmp_path / "list"), **options))

    return again


def test_a_corrected_name_keeps_its_link_and_deputy(eoc, again):
    assert "Controller -> Controler" in again("name,phone\nControler,+12025550101\n")
    [person] = eoc.rows(Person, Person.telegram == "101")
    assert person.name == "Controler"
    assert eoc.rows(Person, Person.deputy_for_id == person.id)


def test_a_number_under_quite_another_name_needs_saying_which_is_meant(eoc, again):
    listed = SAMPLE.replace("Operations Manager,+12025550103,ops-manager,,,,U103", "Pilot,+12025550103,field,,,,")
    listed = listed.replace(",Operations Manager", ",")
    with pytest.raises(UserError, match=r"--rename.*--remove-missing"):
        again(listed)
    assert "Operations Manager -> Pilot" in again(listed, rename=True, dry_run=True)
    assert "Removed: Operations Manager" in again(listed, remove_missing=True)
    [pilot] = eoc.rows(Person, Person.phone == "+12025550103")
    assert (pilot.name, pilot.slack) == ("Pilot", None)


def test_people_are_removed_only_when_asked_and_their_tasks_go_back(eoc, again):
    eoc('Controller: /task "Police Liaison" Close the wharf road')
    eoc("Police Liaison: ack T1")
    listed = without("Police Liaison").replace(",Police Liaison", ",")
    assert "and kept: Police Liaison" in again(listed)
    assert "To be removed: Police Liaison" in again(listed, remove_missing=True, dry_run=True)
    assert not eoc.stage.collect()
    assert "whoever set them: T1" in again(listed, remove_missing=True)
    sent = {delivery.to: delivery.text for delivery in eoc.stage.collect()}
    assert "Police Liaison has left the roster" in sent["Controller"]
    assert "A roster import has taken you off" in sent["Police Liaison"]
    assert "listed again: Police Liaison" in again(SAMPLE)


@pytest.mark.parametrize(
    ("listed", "removing"),
    [("name,phone\nPilot,+12025550150\n", True), ("name,role\nController,field\nDeputy Controller,field\n", False)],
)
def test_the_last_controller_stays(eoc, again, listed, removing):
    before = [person.model_dump() for person in eoc.stage.people()]
    with pytest.raises(UserError, match="no controller"):
        again(listed, remove_missing=removing)
    assert [person.model_dump() for person in eoc.stage.people()] == before


def test_every_fault_is_told_at_once_up_to_a_readable_length(again):
    with pytest.raises(UserError) as mistake:
        again("name,phone,role\n" + "".join(f"Warden {n},12,feild\n" for n in range(500)))
    lines = str(mistake.value).splitlines()
    assert "row 2: '12' is not a whole" in lines[0]
    assert "row 2: the plan has no role 'feild'. Did you mean" in lines[1]
    assert (len(lines), lines[-2].endswith("rows 52-501.")) == (102, True)


@pytest.mark.parametrize("writer", [as_csv, as_xlsx])
def test_an_export_imports_back_unchanged(eoc, again, writer):
    again('name,phone,groups,language\n"=Côte, ""Pilot""",+12025550150,"met, idrmc",Tongan\n')
    eoc.confirmed("Controller: /roster remove Deputy Controller")
    with eoc.stage.engine.reading() as centre:
        exported = writer.write(roster(Records(centre)))
    assert again(exported).endswith(f"0 added, 0 updated, {len(eoc.stage.people())} unchanged.")
