import pytest

from store import Task

ROAD = "Operations Manager: /task police Close the wharf road; by: 11:30; at: Pangai"


def test_both_sides_see_what_was_understood(eoc):
    heard = eoc(ROAD)
    assert heard.readers == {"Operations Manager", "Police Liaison"}
    for reader in heard.readers:
        assert "T1" in heard[reader]
        assert "Close the wharf road\nAt: Pangai\nBy: 11:30" in heard[reader]


@pytest.mark.parametrize(
    ("field", "times"), [("", ["09:10", "09:20", "09:30"]), ("; priority: urgent", ["09:02", "09:05", "09:07"])]
)
def test_an_unacknowledged_task_climbs(eoc, field, times):
    eoc(ROAD + field)
    heard = eoc("+ 1h")
    assert heard.channels("Police Liaison") == ["telegram", "sms"]
    assert heard.times("Police Liaison") == times[:1]
    assert heard.times("Police Sergeant") == heard.times("Operations Manager") == times[1:2]
    assert heard.times("Controller") == times[2:]
    assert all("Close the wharf road" in delivery.text for delivery in heard.deliveries)


def test_any_one_member_acknowledges_for_the_group(eoc):
    eoc("Controller: /task logistics Count the tarpaulins")
    assert "acknowledged by Warehouse Officer" in eoc("Warehouse Officer: ok")["Controller"]
    assert not eoc("+ 1h").readers
    assert "already taken by Warehouse Officer" in eoc.reply("Logistics Manager: ok T1")


def test_the_deadline_is_announced_then_chased_hourly_until_done(eoc):
    eoc(ROAD, "Police Liaison: ok")
    heard = eoc("@ 2027-02-08 12:45")
    assert heard.times("Police Liaison", "is due at 11:30") == ["11:15"]
    assert (
        heard.times("Police Liaison", "overdue") == heard.times("Operations Manager", "overdue") == ["11:30", "12:30"]
    )
    assert (
        "DONE, says Police Liaison: barriers up"
        in eoc("Police Liaison (sms): DONE T1 barriers up")["Operations Manager"]
    )
    assert not eoc("+ 2d").readers


def test_a_near_deadline_is_announced_halfway(eoc):
    eoc("Controller: /task fire Go; by: in 10m", "Fire Liaison: ok")
    assert eoc("+ 9m").times("Fire Liaison") == ["09:05"]


def test_a_forgotten_task_asks_for_an_update(eoc):
    eoc("Controller: /task fire Pump out the clinic", "Fire Liaison: ok", "+ 1h")
    assert "update from Fire Liaison: half done" in eoc("Fire Liaison: update T1 half done")["Controller"]
    assert eoc("+ 5h").times("Fire Liaison", "update") == ["14:00"]
    assert "What is the news" in eoc.reply("Fire Liaison: update")


def test_a_declined_task_stays_open_until_it_is_moved(eoc):
    eoc(ROAD)
    assert "/eoc assign T1 WHO" in eoc("Police Liaison: no T1 no car")["Operations Manager"]
    assert "Close the wharf road" in eoc("Operations Manager: /assign T1 fire")["Fire Liaison"]
    assert "not yours" in eoc.reply("Police Liaison: done T1")
    eoc("Fire Liaison: ok")
    assert "STOP work on T1" in eoc("Operations Manager: /withdraw T1 road is open")["Fire Liaison"]
    assert not eoc("+ 1d").readers
    history = eoc.reply("Controller: /show T1")
    for step in ("Police Liaison declined: no car", "gave it to Fire", "withdrew it: road is open"):
        assert step in history


def test_whoever_loses_a_task_is_told(eoc):
    eoc(ROAD, "Police Liaison: ok")
    assert "is now for Fire" in eoc("Controller: /assign T1 fire")["Police Liaison"]


def test_an_answer_to_a_closed_task_touches_nothing_else(eoc):
    eoc(ROAD, "Police Liaison: done T1", "Operations Manager: /task police Open the hall")
    heard = eoc("Police Liaison: ok T1")
    assert heard.readers == {"Police Liaison"}
    assert "already closed" in heard["Police Liaison"]
    assert [task.state for task in eoc.rows(Task)] == ["done", "sent"]


@pytest.mark.parametrize(
    ("who", "may"),
    [
        ("Health Liaison", False),
        ("Logistics Manager", False),
        ("Day Officer", False),
        ("Deputy Controller", True),
        ("Operations Manager", True),
    ],
)
def test_only_the_assignee_the_tasker_or_a_senior_closes_it(eoc, who, may):
    eoc(ROAD, f"{who}: done T1")
    assert (eoc.rows(Task)[0].state == "done") is may


def test_a_bystander_cannot_withdraw_it(eoc):
    eoc(ROAD)
    assert "Only whoever set T1" in eoc.reply("Police Liaison: /withdraw T1")


@pytest.mark.parametrize(
    ("typed", "reader"),
    [
        ("fire Go", "Fire Liaison"),
        ("Warehouse-Officer Go", "Warehouse Officer"),
        ("operations manager: Go", "Operations Manager"),
        ('"night officer" Go', "Night Officer"),
        ("“Night Officer” Go", "Night Officer"),
        ("Police Sergeant Go", "Police Sergeant"),
        ("police, Go", "Police Liaison"),
        ("sergeant Go", "Police Sergeant"),
    ],
)
def test_who_is_a_group_a_position_or_a_name(eoc, typed, reader):
    heard = eoc(f"Controller: /task {typed}")
    assert heard.readers == {"Controller", reader}
    assert eoc.rows(Task)[0].text == "Go"


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Day Officer: /task fire Go", "cannot use /task"),
        ("Logistics Manager: /task fire Go", "only your own function, Logistics"),
        ("Controller: /task polise Go", "Did you mean police?"),
        ('Controller: /task "police" Go', "could be Police Liaison, Police Sergeant"),
        ("Controller: /task met Go", "Nobody on the roster is in"),
        ("Controller: /task fire", "Please add the text"),
        ("Controller: /task fire Go; by: soon", 'cannot read "soon" as a time'),
        ("Controller: /task fire Go; by: today 08:00", "08:00 has already passed"),
        ("Controller: /task fire Go; by: 10:00 or so", 'cannot read "by: 10:00 or so"'),
        ("Controller: /task fire Go; by: 10:00; by: 11:00", "there twice"),
        ("Controller: /task fire Go; at:", 'nothing after "at:"'),
        ("Controller: /task fire Go; priority: purple", "urgent or normal"),
        ("Controller: /assign five fire", "not a reference"),
        ("Controller: /assign R1 fire", "starts with T"),
        ("Controller: /assign T9 fire", "There is no T9"),
    ],
)
def test_a_bad_task_is_explained_and_uses_no_number(eoc, line, told):
    heard = eoc(line)
    assert told in heard[line.partition(":")[0]]
    assert len(heard.readers) == 1
    assert eoc("Controller: /task fire Go").find("Fire Liaison", r"T\d+") == "T1"


@pytest.mark.parametrize(
    ("typed", "text", "due"),
    [
        ("Go by 14:30", "Go by 14:30", "14:30"),
        ("Move the cordon by 200m", "Move the cordon by 200m", None),
        ("Note: bring rope; and tape | BY: 2:30pm", "Note: bring rope; and tape", "14:30"),
        ("Go\\nby: tomorrow 8am\\ntake water", "Go\ntake water", "Tue 9 Feb 08:00"),
        ("Go; by: 0800", "Go", "Tue 9 Feb 08:00"),
    ],
)
def test_fields_and_deadlines(eoc, typed, text, due):
    call = eoc(f"Controller: /task fire {typed}")["Fire Liaison"]
    assert eoc.rows(Task)[0].text == text
    assert f"By: {due}" in call if due else "By:" not in call


def test_by_sms_a_task_for_many_needs_a_code(eoc):
    assert eoc("Controller (sms): /task all Go home").readers == {"Controller"}
    assert "Go home" in eoc.confirmed("Controller (sms): /task all Go home")["Field Officer"]
