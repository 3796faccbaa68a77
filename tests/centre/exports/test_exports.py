import re
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest
from sqlalchemy import event

from bot.centre.exports.catalogue import KINDS
from bot.formats.printing.files import printed
from bot.plan.loading import beside_plan, load_plan
from bot.rehearsal.script import is_silent
from bot.rehearsal.stage import open_stage
from store import LogEntry, Received, Sent
from tests.centre.exports.reading import exported, pick, read, row
from tests.centre.warnings.test_warnings import alert, info
from tests.support.conversation import Conversation

FORMULA = '=HYPERLINK("x") Vavaʻu école Привет'
MORE = f"""
Day Officer: /visitor in Bank Auditor; from: Treasury
Day Officer: /log {FORMULA}
Controller: /focus Restore the water supply
Planning Manager: /iap priorities Water before roads
Planning Manager: /iap safety Keep clear of fallen lines
Planning Manager: /iap submit
Controller: /approve D3
Controller: /focus Reopen the airport
Controller: /task fire Pump out the clinic; by: 17:45
Controller: /task health Count the injured; by: 17:50
Day Officer: /relay Bridge is out; from: Patrol 2; via: radio
Logistics Manager: /cost 0.10 transport Ferry fee
Logistics Manager: /cost 0.20 transport Ferry fee
Day Officer: /board shelters Pangai Hall; occupants: 90
+ 25m
Fire Liaison: done T4 dry
Day Officer: /visitor out Bank Auditor
Controller: /board casualties
"""
EVERY_FILE = [(name, form) for name, kind in KINDS.items() for form in kind.formats]


def centre_after(lines):
    with open_stage(load_plan("tonga-ieoc"), beside_plan("tonga-ieoc", "roster.csv")) as stage:
        eoc = Conversation(stage)
        eoc(*(line for line in lines if not is_silent(line)))
        yield eoc


@pytest.fixture(scope="module")
def played(tmp_path_factory):
    """The Tongan rehearsal, with more done before the stand-down, and a debrief after it."""
    lines = beside_plan("tonga-ieoc", "rehearsal.txt").read_text(encoding="utf-8").splitlines()
    warning = tmp_path_factory.mktemp("alerts") / "rain.xml"
    warning.write_bytes(alert(infos=info("Rain", "Minor")).xml)
    more = [*MORE.splitlines(), f"! warning {warning}"]
    yield from centre_after([*lines[:-2], *more, *lines[-2:], "Day Officer: /debrief well Radios worked"])


@pytest.fixture(scope="module")
def untouched():
    yield from centre_after([])


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "form"), EVERY_FILE)
def test_an_empty_centre_exports_every_kind_in_every_format(untouched, played, kind, form):
    empty = exported(untouched, kind, form)
    if form == "pdf":
        assert "Island EOC" in empty
        assert "Page 1 of" in empty
    elif form == "xlsx":
        assert row(empty["About"], item="centre")["value"] == "Island EOC"
    elif kind in ("roster", "ics-205a"):
        assert len(empty) == 16
    elif isinstance(empty, dict):
        assert not any(part.get("rows") for part in empty["parts"])
    else:
        assert empty == []
        assert exported(played, kind, form)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "words"),
    {
        "messages": "cars still using it",
        "master-log": "D1 SitRep 1 issued",
        "function-logs": FORMULA,
        "duty": "11.15",
        "visitors": "Treasury",
        "roster": "+12025550118",
        "tasks": "barriers up, two officers posted",
        "requests": "left at the church hall",
        "call-outs": "on my way",
        "costs": "1,800.30 TOP",
        "boards": "Shelters open: 1, Occupants: 90",
        "checklists": "1 of 10 done",
        "ics-202": "Water before roads",
        "ics-205a": "Reserve for Police Liaison",
        "ics-211": "+12025550104",
        "ics-213": "T1 done: barriers up",
        "ics-213rr": "Logistics Manager approved it",
        "ics-214": "Barge is sheltering off Lifuka",
        "ics-233": "Pump out the clinic",
        "ics-309": "Bridge is out",
        "after-action": "Radios worked",
    }.items(),
)
def test_each_pdf_holds_what_was_said_in_chat(played, kind, words):
    assert words in exported(played, kind, "pdf")


@pytest.mark.slow
def test_the_message_log_keeps_its_columns_and_misses_nothing(played):
    rows = exported(played, "messages", "csv")
    assert ",".join(rows[0]) == "ref,time,channel,direction,from,to,address,about,sent,state,incident,text"
    assert sorted(r["ref"] for r in rows) == sorted(m.ref for m in [*played.rows(Received), *played.rows(Sent)])
    assert pick(row(rows, ref="R18"), "time", "from") == ["2027-02-08T06:26:00+13:00", "Field Officer"]


@pytest.mark.slow
def test_the_two_logs_together_hold_every_entry_as_stored(played):
    rows = [*exported(played, "master-log", "json"), *exported(played, "function-logs", "json")]
    assert {r["ref"]: r["text"] for r in rows} == {f"L{entry.id}": entry.text for entry in played.rows(LogEntry)}


@pytest.mark.slow
def test_a_would_be_formula_stays_text(played):
    assert row(exported(played, "function-logs", "csv"), text=f"'{FORMULA}")["log"] == "Operations"
    assert row(exported(played, "function-logs", "xlsx")["Function logs"], text=FORMULA)["by"] == "Day Officer"


@pytest.mark.slow
def test_tasks_say_who_set_them_and_whether_they_were_on_time(played):
    rows = exported(played, "tasks", "xlsx")["Tasking forms"]
    assert {r["ref"]: r["timeliness"] for r in rows} == {"T1": "on time", "T2": None, "T4": "late", "T5": "overdue"}
    first = pick(row(rows, ref="T1"), "set by", "owner", "origin", "closed")
    assert first == ["Communications Manager", "Police Liaison", "R18", datetime.fromisoformat("2027-02-08 07:20")]
    assert row(rows, ref="T5")["acknowledged"] is None


@pytest.mark.slow
def test_a_request_fills_the_resource_request_form(played):
    [form] = exported(played, "ics-213rr", "json")
    filled = pick(form, "number", "item and quantity", "delivery place", "requester", "supplier")
    assert filled == ["T3", "40 tarpaulins", "Hihifo", "Field Officer", "Warehouse Officer"]


@pytest.mark.slow
def test_the_call_out_report_says_who_answered_when(played):
    rows = exported(played, "call-outs", "csv")
    police = pick(row(rows, ref="N1", name="Police Liaison"), "channels", "answer", "minutes")
    assert police == ["sms sent, telegram sent, voice no answer", "yes", "16.0"]
    assert pick(row(rows, ref="N1", name="Police Sergeant"), "in place of", "agency") == ["Police Liaison", "Police"]
    assert {r["answer"] for r in rows if r["ref"] == "N2"} == {"not asked"}


@pytest.mark.slow
def test_costs_add_up_exactly(played):
    _, totals = exported(played, "costs", "json")["parts"]
    assert {r["category"]: str(r["amount"]) for r in totals["rows"]} == {"supplies": "1800.00", "transport": "0.30"}


@pytest.mark.slow
def test_a_board_keeps_every_value_it_had(played):
    assert [r["value"] for r in exported(played, "boards", "json") if r["field"] == "occupants"] == [85, 90]


@pytest.mark.slow
def test_nobody_is_named_as_approving_an_objective_set_afterwards(played):
    [form] = exported(played, "ics-202", "json")
    assert pick(form, "objectives", "approved by") == ["Focus 1: Restore the water supply", "Controller"]
    assert form["objectives not yet approved"] == "2. Reopen the airport"
    assert form["operational period"] == "1: 8 Feb 2027 06:10 to 8 Feb 2027 18:00"


@pytest.mark.slow
def test_radio_traffic_is_from_the_station_that_called(played):
    for kind in ("ics-213", "ics-309"):
        sender = row(exported(played, kind, "json"), message="Bridge is out")["from"]
        assert sender.startswith("Patrol 2 by radio, logged by Day Officer")


@pytest.mark.slow
def test_the_after_action_report_counts_answers_and_lateness(played):
    parts = {part["title"]: part for part in exported(played, "after-action", "json")["parts"]}
    police = row(parts["Time to answer by agency"]["rows"], agency="Police")
    assert pick(police, "asked", "answered", "median minutes", "slowest minutes") == [2, 2, 11, 16]
    assert pick(parts["Tasks by result"]["bars"], "on time", "late", "overdue", "open") == [2, 1, 1, 1]
    assert [r["ref"] for r in parts["Late and overdue tasks"]["rows"]] == ["T4", "T5"]
    assert [pick(r, "section", "text") for r in parts["Debrief input"]["rows"]] == [["What went well", "Radios worked"]]


@pytest.mark.slow
def test_a_document_is_found_by_reference_or_by_form(played):
    assert "12 roofs lost at Hihifo" in exported(played, "d1", "pdf")
    assert exported(played, "sitrep", "json") == exported(played, "D1", "json")
    draft = exported(played, "debrief", "pdf")
    assert "DRAFT" in draft
    assert "Radios worked" in draft


@pytest.mark.slow
def test_records_still_print_under_a_plan_that_has_none_of_their_entries(played):
    with played.stage.engine.reading() as centre:
        other = load_plan(str(Path(__file__).parents[2] / "plan" / "bundled" / "saltmarsh" / "plan.yaml"))
        centre = replace(centre, plan=other).within(centre.latest_incident())
        files = {name: printed(kind.make(centre), "json", name).content for name, kind in KINDS.items()}
    assert row(read(files["boards"], "json"), value="90")["row"] == "Pangai Hall"
    assert b"Radios worked" in files["after-action"]
    assert b"ops-officer" in files["duty"]


def test_an_exercise_is_marked_and_left_out_of_real_figures(eoc):
    eoc("Day Officer: /in", "Day Officer: /cost 5 other Tea", "+ 1h")
    eoc.confirmed("Controller: /exercise standby Drill")
    eoc("Day Officer: /cost 700 other Pretend fuel", "+ 30m")
    eoc.confirmed("Controller: /activate standby Flood")
    eoc("Day Officer: /cost 20 other Fuel", "+ 15m", "Day Officer: /out")
    shifts, hours = exported(eoc, "duty", "json")["parts"]
    assert {r["incident"]: str(r["hours"]) for r in shifts["rows"]} == {
        None: "1.00",
        "EXERCISE Drill": "0.50",
        "Flood": "0.25",
    }
    assert hours["rows"][0]["hours"] == Decimal("1.25")
    assert exported(eoc, "costs", "json")["total"] == "20.00 TOP"
    assert pick(exported(eoc, "costs", "json", "drill"), "mark", "total") == ["EXERCISE", "700.00 TOP"]
    with eoc.stage.engine.reading() as centre:
        assert KINDS["costs"].make(centre, everything=True).heading["total, without exercises"] == "25.00 TOP"


def test_longer_logs_take_no_more_queries(active):
    def queries(kind):
        made = []
        with active.stage.engine.reading() as centre:
            event.listen(centre.session, "do_orm_execute", made.append)
            kind.make(centre.within(centre.incident))
        return len(made)

    def work(*names):
        for name in names:
            active(f"{name}: /in", f"{name}: /log Here", f"{name}: Road is out", f"{name}: /request rope")
            active(f"{name}: /cost 1 other Rope", f"{name}: /board casualties {name}; injured: 1")
            active(f'Controller: /task "{name}" Look around')
            active.confirmed(f"Controller: /notify ops Hello {name}")

    active("Controller: done C1")
    work("Day Officer")
    few = {name: queries(kind) for name, kind in KINDS.items()}
    work("Night Officer", "Field Officer", "Planning Manager")
    assert {name: queries(kind) for name, kind in KINDS.items()} == few


def test_the_communications_log_has_one_row_for_a_broadcast(active):
    active.confirmed("Controller: /notify all The wharf is closed")
    active("Controller: /task police Close the road", "Controller: /task fire Pump the clinic")
    rows = exported(active, "ics-309", "csv")
    [notice] = [each for each in rows if each["message"].startswith("N2") and "wharf is closed" in each["message"]]
    assert re.fullmatch(r"([\w ]+, ){5}[\w ]+ and \d+ more", notice["to"])
    for name, words in (("Police Liaison", "Close the road"), ("Fire Liaison", "Pump the clinic")):
        assert [each for each in rows if each["to"] == name and words in each["message"]]


def test_the_after_action_report_summarises_a_sitrep_and_counts_the_steps(active):
    active(*(f"Planning Manager: /sitrep highlights Line {number} {'of words ' * 20}" for number in range(9)))
    active("Day Officer: /board casualties Hihifo; injured: 3", "Planning Manager: /sitrep submit")
    active("Controller: /approve D1", "Controller: done C1", "Controller: no C2 no generator")
    sheets = exported(active, "after-action", "xlsx")
    [sitrep] = sheets["Documents issued"]
    assert sitrep["summary"].startswith("Line 0")
    assert "Injured 3" in sitrep["totals then"]
    assert "Line 8" not in str(sheets)
    assert pick(sheets["Checklists"][0], "steps", "done", "skipped", "not done") == [10, 1, 1, 8]
    assert sheets["Steps that were skipped"][0]["why"] == "no generator"


def test_each_row_of_an_exercises_csv_says_so(eoc):
    eoc.confirmed("Controller: /exercise full Drill")
    eoc("Controller: /task police Close the road")
    assert [each["mark"] for each in exported(eoc, "tasks", "csv")] == ["EXERCISE"]
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("Controller: /task police Close the road")
    assert "EXERCISE" not in str(exported(eoc, "tasks", "csv"))
