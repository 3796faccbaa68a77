import re

import pytest

from bot.channels import registered


@pytest.fixture
def eoc(start):
    eoc = start(channels=registered())
    eoc("Controller: /roster add Harbour Master; email: Harbour@Example.org; role: stakeholder; groups: idrmc")
    return eoc


def test_a_command_that_binds_others_needs_its_code(eoc):
    eoc("Controller: /roster change Controller; email: controller@example.org")
    code = re.search(r"reply confirm (\d{4})", eoc.reply("Controller (email): /activate full Cyclone Ana"))[1]
    assert eoc("Controller (email): /confirm").readers == {"Controller"}
    assert "Cyclone Ana" in eoc(f"Controller (email): confirm {code}")["Field Officer"]


def test_a_sitrep_is_one_mail_with_its_pdf_even_for_someone_who_usually_gets_texts(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    long = "The wharf road is under water. " * 40
    eoc(f"Planning Manager: /sitrep overview {long}", "Planning Manager: /sitrep submit")
    heard = eoc("Controller: /approve D1")
    for name in ("Harbour Master", "Committee Chair", "National Controller"):
        [mail] = heard.to(name, "email")
        assert long.strip() in mail.text
        assert mail.file.content.startswith(b"%PDF")
    assert heard.channels("Committee Chair") == ["sms", "email"]


def test_what_follows_a_task_is_threaded_under_it(eoc):
    [first] = eoc('Controller: /task "Harbour Master" Close the wharf road').to("Harbour Master")
    [again] = eoc("+ 10m").to("Harbour Master")
    assert (again.parcel.thread.opening, again.parcel.thread.earlier) == (first.text, (first.parcel.tag,))


def test_a_contact_list_may_have_only_an_address_and_a_useless_one_is_left_out(start, tmp_path):
    (tmp_path / "roster.csv").write_text(
        "Name,Mobile,E-mail Address,Role,Alternate phone\n"
        "Controller,+12025550101,n/a,controller,\n"
        "Fire One,+12025550102,fire@example.org,field,ext 4\n"
        "Fire Two,,Fire Desk <FIRE@example.org>,field,\n"
    )
    assert [person.addresses for person in start(roster=tmp_path / "roster.csv").stage.people()] == [
        {"sms": "+12025550101"},
        {"sms": "+12025550102"},
        {"email": "fire@example.org"},
    ]


def test_a_mistyped_address_is_refused_in_chat(eoc):
    assert "not an e-mail address" in eoc.reply("Controller: /roster add Pilot; phone: +12025550160; email: pilot@")
