import pytest

PROVINCE = "Provincial Duty Officer"
NOTHING = "No Declaration of a State of Local Emergency is in force"


def submit(ecc, form, fields):
    return ecc(f"DEM: /{form} fill; {fields}", f"DEM: /{form} submit")


@pytest.fixture
def ecc(start):
    """The First Nation's centre, keeping a record of a fire."""
    ecc = start("community-ecc")
    ecc.confirmed("DEM: /activate type-4 Fire")
    return ecc


@pytest.fixture
def asked(ecc):
    submit(ecc, "sole", "reason: Fire is near homes.; area: River Flats")
    return ecc


@pytest.fixture
def declared(asked):
    asked("Chief: /approve D1", f"{PROVINCE}: ok")
    return asked


def test_it_takes_two_different_members_and_no_director(asked):
    assert "cannot approve" in asked.reply("DEM: /approve D1")
    for _ in range(2):
        heard = asked("EMAC Chair: /approve D1")
        assert heard.readers == {"EMAC Chair"}
        assert "someone else's as well, from Chief, EMAC Member" in heard["EMAC Chair"]
    assert "EMAC Chair, EMAC Member (acting in the Chief's absence)" in asked("EMAC Member: /approve D1")[PROVINCE]


def test_an_approval_does_not_carry_over_to_changed_words(asked):
    asked("EMAC Chair: /approve D1", "DEM: /sole edit 2 The whole reserve", "DEM: /sole submit")
    assert not asked("EMAC Member: /approve D1 v2").to(PROVINCE)
    assert "The whole reserve" in asked("EMAC Chair: /approve D1 v2")[PROVINCE]


def test_the_province_is_chased_until_it_confirms(asked):
    assert "Please confirm that you have received this" in asked("Chief: /approve D1")[PROVINCE]
    assert asked("+ 90m").times(PROVINCE, "Please confirm") == ["09:05", "10:05"]
    assert PROVINCE in asked(f"{PROVINCE}: ok")["DEM"]
    assert not asked("+ 3h").to(PROVINCE)


def test_a_province_missing_from_the_roster_is_named(start, edited_plan):
    ecc = start(edited_plan(("receipt: [province]", "receipt: [councillor]"), plan="community-ecc"))
    submit(ecc, "sole", "reason: Fire; area: River Flats")
    assert "must reach Councillor, but nobody there is on the roster" in ecc("Chief: /approve D1")["DEM"]


def test_the_announcement_already_holds_the_area_and_reason(declared):
    assert "in River Flats. Reason: Fire is near homes. While" in declared("DEM: /approve C1")["Resident"]


def test_a_correction_keeps_the_term_and_takes_over_the_chase_and_the_announcement(asked):
    asked("Chief: /approve D1", "+ 1m", "DEM: /correct D1", "DEM: /sole edit 2 North End", "DEM: /sole submit")
    heard = asked("Chief: /approve D2")
    assert "in force until Mon 15 Feb 09:00" in heard["Chief"]
    assert "emergency in North End" in heard["Information Officer"]
    assert not asked("DEM: /approve C1").to("Resident")
    chase = asked("+ 20m")[PROVINCE]
    assert "/show D2" in chase
    assert "/show D1" not in chase


def test_directors_are_warned_a_day_before_it_lapses_and_when_it_does(start):
    ecc = start("community-ecc")
    submit(ecc, "sole", "reason: Fire; area: River Flats")
    ecc("Chief: /approve D1", f"{PROVINCE}: ok")
    warning = ecc("+ 6d")["DEM"]
    for words in ("lapses at Mon 15 Feb 09:00", "/renewal", "/termination"):
        assert words in warning
    assert "LAPSED at 09:00" in ecc("+ 1d")["DEM"]
    assert NOTHING in submit(ecc, "renewal", "reason: Still burning; area: River Flats")["DEM"]


def test_a_renewal_starts_a_new_term(declared):
    declared("+ 1h")
    submit(declared, "renewal", "reason: Still burning; area: River Flats")
    heard = declared("Chief: /approve D2")
    assert "until Mon 15 Feb 10:00.\nD1 Declaration of a State of Local Emergency 1 is replaced" in heard["Chief"]
    assert "emergency in River Flats is renewed" in heard["Information Officer"]
    assert declared.reply("DEM: /now").count("is in force") == 1


def test_a_termination_ends_it_for_good_and_can_be_corrected(declared):
    submit(declared, "renewal", "reason: Still burning; area: River Flats")
    submit(declared, "termination", "reason: The fire is put")
    assert "D1 Declaration of a State of Local Emergency 1 is ended" in declared.reply("Chief: /approve D3")
    assert NOTHING in declared.reply("Chief: /approve D2")
    declared("DEM: /correct D3", "DEM: /termination edit 1 The fire is out", "DEM: /termination submit")
    assert "The fire is out" in declared("Chief: /approve D4")[PROVINCE]
    assert "in force" not in declared.reply("DEM: /now")


def test_a_notice_reaches_the_public_whole_and_only_once_approved(ecc):
    assert "without: area, hazard" in ecc.reply("DEM: /evacalert submit")
    assert not submit(ecc, "evacalert", "area: North End, South End; hazard: Fire is near.").to("Resident")
    heard = ecc("DEM: /approve D1")
    assert heard["Resident"].startswith("EVACUATION ALERT: North End, South End. Fire is near. You may have to leave.")
    assert "/board evacuations: North End; South End." in heard["DEM"]
    submit(ecc, "rescind", "area: south end")
    ecc("DEM: /approve D2")
    board = ecc.reply("DEM: /board evacuations")
    assert "North End: stage alert" in board
    assert "South End: stage rescinded" in board


def test_correcting_the_area_corrects_the_notice_and_the_board(ecc):
    submit(ecc, "evacalert", "area: North End; hazard: Fire")
    ecc("DEM: /approve D1")
    submit(ecc, "mandatory", "area: North End; hazard: Fire")
    ecc("DEM: /approve D2", "DEM: /correct D2", "DEM: /mandatory edit 1 East End", "DEM: /mandatory submit")
    assert ecc("DEM: /approve D3")["Resident"].startswith("CORRECTION. MANDATORY EVACUATION ORDER: East End. Fire.")
    board = ecc.reply("DEM: /board evacuations")
    assert "North End: stage alert" in board
    assert "East End: stage mandatory order" in board


def test_with_no_incident_the_notice_goes_and_the_board_is_said_to_be_left(start):
    ecc = start("community-ecc")
    submit(ecc, "shelter", "area: North End; hazard: Gas leak")
    heard = ecc("DEM: /approve D1")
    assert "SHELTER IN PLACE" in heard["Resident"]
    assert "Evacuations board is not updated" in heard["DEM"]


@pytest.mark.parametrize("naming", ["area: North Ridge", "area: D2"])
def test_a_termination_ends_only_the_declaration_that_it_names(start, naming):
    eoc = start("community-ecc")
    eoc.confirmed("DEM: /activate type-4 Grass fire")
    for number, area in enumerate(["River Flats", "North Ridge"], 1):
        eoc(f"DEM: /sole reason Fire; area: {area}", "DEM: /sole submit", f"Chief: /approve D{number}")
    eoc("DEM: /termination reason Fire")
    assert "does not say which" in eoc.reply("DEM: /termination submit")
    eoc(f"DEM: /termination fill; {naming}", "DEM: /termination submit", "Chief: /approve D3")
    assert [line[:2] for line in eoc.reply("DEM: /now").splitlines() if "is in force" in line] == ["D1"]
