"""The main job, through the real process and all three client libraries."""

from bot.plan.loading import beside_plan
from tests.support.loopback import KANNEL_PASSWORD, SLACK_TOKEN, SMS_SECRET, TELEGRAM_TOKEN

CONTROLLER, DAY, NIGHT, DESK, POLICE, NATIONAL = 101, 104, 105, 109, 111, 117
OPERATIONS, PLANNING, HEALTH = "U103", "U106", "U113"
FIELD, SERGEANT, FIRE = "+12025550110", "+12025550112", "+12025550114"


def test_a_cyclone_with_a_crash_in_the_middle(program, platforms):
    phones = platforms
    assert "16 added" in program("roster", "import", beside_plan("tonga-ieoc", "roster.csv")).stdout
    program.advance_to(9, 0)
    program.start()

    phones.telegram_says(CONTROLLER, "/activate full Cyclone Ana")
    phones.expect(CONTROLLER, "/confirm")
    # The process dies with the call-out half sent, and with a report just taken from the gateway.
    phones.faults[FIRE].append("hang")
    phones.telegram_says(CONTROLLER, "/confirm")
    phones.expect(FIRE, "Cyclone Ana")
    assert phones.sms_says(FIELD, "No water in Vavaʻu", id="kept").status_code == 200
    program.kill()
    phones.telegram_says(DAY, "ok")
    program.start()

    assert phones.expect(FIRE, "Cyclone Ana", count=2).text.startswith("N1")
    for address in (POLICE, HEALTH, FIELD, NATIONAL):
        phones.expect(address, "FULL ACTIVATION for Cyclone Ana")
    phones.expect(DAY, "you answered YES")
    phones.expect(FIELD, "R3 received")
    phones.expect(DESK, "No water in Vavaʻu")
    phones.sms_says(FIELD, "No water in Vavaʻu", id="kept")
    phones.slack_says(HEALTH, "ack N1")
    phones.expect(HEALTH, "you answered YES")

    program.advance(minutes=5)
    phones.expect(POLICE, "Still no answer")
    program.advance(minutes=5)
    phones.expect(SERGEANT, "in place of Police Liaison")
    program.advance(minutes=5)
    missing = phones.expect(CONTROLLER, "Please phone").text
    assert f"Fire Liaison {FIRE}" in missing
    assert "Health Liaison" not in missing

    phones.slack_command(OPERATIONS, "task police Close the wharf road &amp; &lt;!channel&gt;; by: 11:30")
    phones.expect(POLICE, "Close the wharf road & <!channel>")
    phones.telegram_says(POLICE, "ok T1")
    assert "&amp; &lt;!channel&gt;" in phones.expect(OPERATIONS, "acknowledged by Police Liaison").text
    program.advance_to(11, 16)
    phones.expect(POLICE, "is due at 11:30")
    phones.telegram_says(POLICE, "done T1 barriers up")
    phones.expect(OPERATIONS, "barriers up")

    phones.telegram_says(DAY, "/in")
    phones.expect(DAY, "on duty")
    program.advance_to(14, 1)
    phones.expect(HEALTH, "add your part to the SitRep")
    phones.slack_command(HEALTH, "sitrep impacts 12 roofs lost")
    phones.slack_command(PLANNING, "sitrep submit")
    phones.expect(CONTROLLER, "/approve D1")
    phones.telegram_says(CONTROLLER, "/approve D1")
    phones.expect(NATIONAL, "12 roofs lost")

    phones.slack_command(OPERATIONS, 'task "Day Officer" Track the barge')
    phones.telegram_says(DAY, "/log Barge has left")
    phones.expect(DAY, "Logged")
    program.advance_to(17, 31)
    prompt = phones.expect(DAY, "Shift change").text
    assert "Track the barge" in prompt
    assert "Barge has left" in prompt
    phones.telegram_says(DAY, "/handover to Night Officer")
    phones.expect(NIGHT, "ack D2")
    phones.telegram_says(NIGHT, "ack D2")
    phones.expect(DAY, "You are off duty")

    program.process.terminate()
    assert program.process.wait(30) == 0
    received = program.messages("R")
    assert [row["ref"] for row in received] == [f"R{number}" for number in range(1, 17)]
    assert {row["state"] for row in received} == {"handled"}
    assert len(phones.sent(DESK, "No water")) == 1
    for unwanted in (TELEGRAM_TOKEN, SLACK_TOKEN, SMS_SECRET, KANNEL_PASSWORD, "Traceback"):
        assert unwanted not in program.log
