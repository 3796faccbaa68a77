import html
import re

import pytest
from sqlalchemy import event

from bot.centre.core.need_to_know import Sight
from bot.web import panels


def drawn(eoc):
    with eoc.stage.engine.reading() as centre:
        return str(panels.draw(Sight(centre)))


def panel(eoc, name):
    part = re.search(rf'<(\w+) id="{name}".*?</\1>', drawn(eoc), re.DOTALL)[0]
    return " ".join(html.unescape(re.sub("<[^>]+>", "", part)).split())


def test_overdue_tasks_come_first_and_then_urgent_ones(active):
    details = ["by: 12:00", "by: 10:00", "priority: urgent", "by: 09:05"]
    active(*(f"Controller: /task police Job; {detail}" for detail in details), "+ 6m")
    assert re.findall(r"T\d(?: [A-Z]{2,})?", panel(active, "tasks")) == ["T4 OVERDUE", "T3 URGENT", "T2", "T1"]
    assert "10:00 T2 Job" in panel(active, "deadlines")
    assert "16:00 SitRep" in panel(active, "deadlines")


def test_boards_focus_duty_checklists_and_channels_are_shown(active):
    active("Day Officer: /board shelters Hall; status: open; occupants: 1200", "Controller: /focus Clear the coast")
    active("Day Officer: /in", "Controller: done C1", "! down slack", "+ 2m")
    assert "Occupants: 1,200" in panel(active, "totals")
    assert "Hall: status open, occupants 1200" in panel(active, "boards")
    assert "1 Clear the coast" in panel(active, "focus")
    assert "Day Officer since 09:00" in panel(active, "duty")
    assert "1 of 10" in panel(active, "checklists")
    assert "Telegram OK Slack DOWN since 09:00" in panel(active, "channels")


def test_an_urgent_report_stays_on_top_until_it_is_screened(eoc):
    eoc("Field Officer: urgent boat adrift", "+12025550199 (sms): hello")
    assert re.search("R1 URGENT .* R2 UNVERIFIED", panel(eoc, "reports"))
    eoc("Communications Manager: /route R1 file")
    assert re.search("R2 .* R1", panel(eoc, "reports"))


def test_a_code_sent_by_a_stranger_is_not_shown(eoc):
    eoc("+12025550199 (sms): confirm 4821")
    assert "confirm" in panel(eoc, "reports")
    assert "4821" not in drawn(eoc)


def test_an_exercise_is_marked_and_its_reports_leave_the_wall_with_it(eoc):
    eoc.confirmed("Controller: /exercise full Drill")
    eoc("Field Officer: The bridge is down", "Field Officer: no duff man hurt")
    assert "EXERCISE" in panel(eoc, "banners")
    assert re.search(r"R4 REAL URGENT .* R3 09:00 .* The bridge is down", panel(eoc, "reports"))
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    assert "man hurt" in drawn(eoc)
    assert not re.search("EXERCISE|The bridge is down", drawn(eoc))


def test_the_wall_says_when_the_bot_has_stopped_working_through_its_messages(eoc):
    eoc.stage.say("sms", "+12025550110", "Anyone there?")
    assert "BEHIND" not in drawn(eoc)
    eoc.stage.clock.now += 2 * panels.BEHIND_AFTER
    assert "BEHIND" in panel(eoc, "banners")


def test_a_strangers_plea_stays_above_whatever_comes_after_it(eoc):
    eoc("+12025550199 (sms): my mother is trapped under the roof")
    eoc(*(f"+130355501{number:02} (sms): when will the power be back" for number in range(25)))
    assert re.match(r"Latest messages 26 unscreened R1 URGENT", panel(eoc, "reports"))


def test_times_of_arrival_are_shown_and_commands_are_not(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("Day Officer: yes 20 min", "Health Liaison: /board casualties Quenby; injured: 1")
    eoc("Controller: /task fire Pump out the clinic", "Fire Liaison: ok T1 there in 10 min")
    assert "DUE 09:20 Day Officer" in panel(eoc, "call-out")
    assert "there at 09:10" in panel(eoc, "tasks")
    assert "Quenby" not in panel(eoc, "call-out")
    eoc("Day Officer: /in")
    assert "DUE" not in panel(eoc, "call-out")


@pytest.mark.sqlite
def test_drawing_the_wall_never_scans_the_message_log(active):
    active.sends("Day Officer", "Here", latitude=-20, longitude=-175)
    plans = []

    def explain(_connection, cursor, statement, parameters, *_):
        plans.extend(row[-1] for row in cursor.connection.execute(f"EXPLAIN QUERY PLAN {statement}", parameters))

    event.listen(active.stage.database.engine, "before_cursor_execute", explain)
    drawn(active)
    on_the_log = [step for step in plans if re.search(r" (received|sent|call|event)\b", step)]
    assert on_the_log
    assert not [step for step in on_the_log if not step.startswith("SEARCH")]
