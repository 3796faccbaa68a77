"""Who is on call. The clock starts on Monday 8 February 2027, at 09:00."""

from datetime import date

import pytest
from openpyxl import Workbook

from bot.cli.importing_rota import bring_in
from bot.errors import UserError
from store import RotaEntry

DAY, NIGHT = "Day Officer", "Night Officer"
WEEKS = f"Week commencing,Operations Officer\n8 Feb 2027,{DAY}\n15 Feb 2027,{NIGHT}\n22 Feb 2027,{DAY}\n"


@pytest.fixture
def take(tmp_path):
    def take(eoc, text, **options):
        (tmp_path / "rota.csv").write_text(text, encoding="utf-8")
        return "\n".join(bring_in(eoc.stage.engine, tmp_path / "rota.csv", **options))

    return take


def tasked(eoc, who="ops-officer", by="Controller"):
    eoc("+ 1s")
    heard = eoc(f"{by}: /task {who} Open the gate")
    eoc(f"{by}: /withdraw {heard.find(by, 'T[0-9]+')}")
    return heard.readers - {by}


def test_a_position_means_whoever_is_on_call_and_any_who_are_signed_in(eoc, take):
    assert tasked(eoc) == {DAY, NIGHT}
    take(eoc, WEEKS)
    assert "You are on call as Operations Officer until Mon 15 Feb 08:00" in eoc("+ 1s")[DAY]
    assert tasked(eoc) == {DAY}
    assert NIGHT in eoc.confirmed("Controller: /notify staff Briefing").readers
    listed = eoc.reply("Field Officer: /oncall")
    assert "on call now: Day Officer" in listed
    assert "Next, from Mon 15 Feb 08:00: Night Officer" in listed

    eoc("@ 2027-02-15 07:59")
    assert tasked(eoc) == {DAY}
    assert eoc("+ 2m").times(NIGHT, "You are on call") == ["08:00"]
    assert tasked(eoc) == {NIGHT}
    eoc(f"{DAY}: /in")
    assert tasked(eoc) == {DAY, NIGHT}


def test_being_on_call_gives_the_positions_powers_for_the_day(eoc, take):
    take(eoc, "Date,Position,Name\n2027-02-08,Controller,Planning Manager\n")
    assert "Open Storm" in eoc.reply("Planning Manager: /activate full Storm")
    eoc("+ 1d")
    assert "cannot use" in eoc.reply("Planning Manager: /activate full Storm")


@pytest.mark.parametrize(("saturday", "sunday"), [("2027-03-27", "2027-03-28"), ("2027-10-30", "2027-10-31")])
def test_it_changes_by_the_wall_clock_when_the_clocks_change(start, take, saturday, sunday):
    eoc = start("sevenoaks", at=f"{saturday} 09:00")
    take(eoc, "Day,Name\nSaturday,Secretary\nSunday,Media Officer\n", position="messenger")
    assert eoc(f"@ {sunday} 12:00").times("Media Officer", "You are on call") == ["08:00"]
    assert tasked(eoc, "messenger", "Coordinator") == {"Media Officer"}


def test_a_gap_is_told_once_and_falls_to_the_whole_position(eoc, take):
    take(eoc, WEEKS.replace(f"15 Feb 2027,{NIGHT}", "15 Feb 2027,TBC"))
    heard = eoc("@ 2027-02-16 09:00")
    eoc.stage.restart()
    assert tasked(eoc) == {DAY, NIGHT}
    assert heard["Controller"].count("The rota has no Operations Officer") == 1
    assert "Mon 15 Feb" in heard["Deputy Controller"]
    assert "rota" not in eoc("@ 2027-02-21 09:00")["Controller"]
    assert eoc("@ 2027-03-20 09:00")["Controller"].count("The rota has no Operations Officer") == 1


def test_a_swap_takes_effect_only_on_the_others_yes_and_outlives_an_import(eoc, take):
    take(eoc, WEEKS)
    assert "Will you be on call in place of Day Officer" in eoc(f'{DAY}: /oncall swap "{NIGHT}" Wednesday')[NIGHT]
    assert "Wed 10 Feb: Day Officer" in eoc.reply("Controller: /oncall ops-officer")
    heard = eoc(f"{NIGHT}: yes")
    assert "Night Officer is now on call" in heard[NIGHT]
    assert DAY in heard.readers
    assert "still stand: 1" in take(eoc, WEEKS)
    eoc("@ 2027-02-10 23:00")
    assert tasked(eoc) == {NIGHT}
    eoc("@ 2027-02-11 08:01")
    assert tasked(eoc) == {DAY}


@pytest.mark.parametrize("lines", [[f"{NIGHT}: no"], [f"{NIGHT}: yes", f"{NIGHT}: undo"], ["+ 2h"]])
def test_a_swap_that_is_not_agreed_changes_nothing(eoc, take, lines):
    take(eoc, WEEKS)
    eoc(f'{DAY}: /oncall swap "{NIGHT}" tonight', *lines)
    assert tasked(eoc) == {DAY}


def test_a_swap_can_be_asked_for_in_plain_words(eoc, take):
    take(eoc, WEEKS)
    assert NIGHT not in eoc(f"{DAY}: swap Wednesday with the {NIGHT}").readers
    assert "Will you be on call in place of Day Officer" in eoc(f"{DAY}: yes")[NIGHT]


def test_a_swap_needs_a_day_that_one_of_the_two_has(eoc, take):
    take(eoc, WEEKS)
    assert "Neither you nor" in eoc.reply(f'{NIGHT}: /oncall swap "Fire Liaison" Friday')
    assert "not one day" in eoc.reply(f'{DAY}: /oncall swap "{NIGHT}" 3/4')


def test_the_days_of_someone_who_leaves_are_a_gap(eoc, take):
    take(eoc, WEEKS)
    assert "Those days are now empty" in eoc.confirmed(f"Controller: /roster remove {DAY}")["Controller"]
    assert tasked(eoc) == {NIGHT}


@pytest.mark.parametrize(
    "text",
    [
        f"Date,Name\n08/02/2027,{DAY}\n09/02/2027,{NIGHT}\n",
        f"Date,Name\n2/8/2027,{DAY}\n2/9/2027,{NIGHT}\n",
        f"\ufeffOn-call rota;\n\nDay;Date;On call;Notes\nMon;8 Feb;{DAY};\nTue;9 Feb;{NIGHT.upper()};swapped\n",
        f"Day\tOperations Officer\nMonday\t{DAY}\nTuesday\t{NIGHT}\n",
        f"From,To,Name\n2027-02-02,2027-02-09,{DAY}\n2027-02-09,2027-02-16,{NIGHT}\n",
        f"W/C,Mon,Tue,Wed\n8 Feb 2027,{DAY},{NIGHT},\n",
        f",Monday,Tuesday\nOperations Officer,{DAY},{NIGHT}\n",
    ],
)
def test_each_layout_gives_the_same_days(eoc, take, text):
    assert f"Mon 08 Feb  {DAY}\n  Tue 09 Feb  {NIGHT}" in take(eoc, text)


def test_a_workbook_with_real_dates(eoc, tmp_path):
    book = Workbook()
    for row in (["Date", "Name"], [date(2027, 2, 8), NIGHT]):
        book.active.append(row)
    book.save(tmp_path / "rota.xlsx")
    bring_in(eoc.stage.engine, tmp_path / "rota.xlsx")
    assert tasked(eoc) == {NIGHT}


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (f"Date,Name\n2027-02-08,{DAY}\n2027-02-09,Nihgt Officer\n", "row 3: 'Nihgt Officer' is not on the roster"),
        (f"Date,Name\n2027-02-30,{DAY}\n", "row 2: '2027-02-30' is not a date"),
        (f"Date,Name\nTue 8 Feb 2027,{DAY}\n", "row 2: 'Tue 8 Feb 2027' is not a date"),
        (f"Date,Name\n2027-02-08,{DAY}\n2027-02-08,{NIGHT}\n", "row 3: row 2 has someone else"),
        (f"Date,Name\n2027-02-08,{DAY}\n2027-02-09,Controller\n", "--position"),
        (f"Date,Role,Name\n2027-02-08,Pilot,{DAY}\n", "no position 'Pilot'"),
        ("Date,Name\n", "names nobody"),
        ("name,phone\nController,+12025550101\n", "must name the columns"),
    ],
)
def test_a_mistake_is_named_and_leaves_the_rota_as_it_was(eoc, take, text, why):
    take(eoc, WEEKS)
    with pytest.raises(UserError) as refused:
        take(eoc, text)
    assert why in str(refused.value)
    assert len(eoc.rows(RotaEntry)) == 21


def test_a_dry_run_changes_and_sends_nothing(eoc, take):
    assert "Nothing was changed" in take(eoc, WEEKS, dry_run=True)
    assert not eoc("+ 8d").deliveries
    assert tasked(eoc) == {DAY, NIGHT}


def test_a_swap_gives_nobody_new_powers_unless_a_controller_agrees(eoc, take):
    take(eoc, WEEKS)
    heard = eoc(f'{DAY}: /oncall swap "Committee Chair" today')
    assert "Committee Chair" not in heard.readers
    assert (
        "Will you be on call" in eoc(f"Controller: /approve {heard.find('Controller', 'R[0-9]+')}")["Committee Chair"]
    )
    assert "Only they can answer" in eoc.reply("Logistics Manager: /ack N1; for: Committee Chair")
    assert "on call now: Day Officer" in eoc.reply("Controller: who is on call tonight?")


def test_faults_past_the_first_hundred_are_counted(eoc, take):
    with pytest.raises(UserError, match="And 5 more faults, in rows 102-106"):
        take(eoc, "Date,Operations Officer\n" + f"soon,{DAY}\n" * 105)
