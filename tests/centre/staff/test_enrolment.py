import pytest

from bot.delivery.arrivals import JoinLink
from store import Invitation, LogEntry, Person, Received, Sent, Task

DESK = "Communications Manager"
CODE = r"join (\w{4}-\w{4})"


@pytest.fixture
def code(eoc):
    return eoc("Controller: /invite Field Officer").find("Controller", CODE)


def test_sharing_ones_own_number_links_telegram(eoc):
    [greeting] = eoc("555 (telegram): /start").deliveries
    assert greeting.parcel.extras.contact_button
    assert "You are Field Officer" in eoc.sends("555", own_phone="12025550110")["Field Officer", "telegram"]
    assert eoc("Controller: /task field Go").channels("Field Officer") == ["telegram"]


def test_an_unknown_number_links_nobody_and_the_desk_sees_it(eoc):
    assert "12025550199, which is not on the roster" in eoc.sends("555", own_phone="12025550199")[DESK]


@pytest.mark.parametrize(
    ("channel", "typed"), [("telegram", "/start {}"), ("slack", "/eoc join {}"), ("telegram", "{}")]
)
def test_an_invitation_works_once_and_no_log_shows_it(eoc, code, channel, typed):
    heard = eoc(f"555 ({channel}): {typed.format(code.lower())}")
    assert "You are Field Officer" in heard["Field Officer", channel]
    assert "Field Officer is now linked" in heard["Controller"]
    assert not eoc(f"556 ({channel}): /join {code}").to("Field Officer")
    kept = [row.model_dump() for table in (Received, Sent, LogEntry, Invitation) for row in eoc.rows(table)]
    assert code not in str(kept).upper()


def test_the_invitation_has_a_link_once_telegram_has_named_the_bot(eoc):
    eoc.arrives(JoinLink("telegram", "https://t.me/eoc_bot?start="))
    assert eoc("Controller: /invite field").find("Controller", r"https://t.me/eoc_bot\?start=\w{4}-\w{4}")


def test_it_expires(eoc, code):
    heard = eoc("+ 25h", f"555 (telegram): /start {code}")
    assert heard.readers == {"555", "Communications Manager"}
    assert eoc("Controller: /task field Look").channels("Field Officer") == ["sms"]


def test_guesses_are_limited(eoc, code):
    eoc(*(f"555 (telegram): /join X2AA-AAA{letter}" for letter in "ABCDE"))
    assert not eoc(f"555 (telegram): /join {code}").to("Field Officer")
    assert eoc("+ 61m", f"555 (telegram): /join {code}").to("Field Officer")


def test_an_account_that_is_replaced_is_told(eoc):
    code = eoc("Controller: /invite Day Officer").find("Controller", CODE)
    heard = eoc(f"555 (telegram): /join {code}")
    assert "104" in [
        delivery.parcel.address for delivery in heard.to("Day Officer") if "in place of 104" in delivery.text
    ]
    assert "unverified" in eoc("104 (telegram): /now")[DESK]


@pytest.mark.parametrize(
    "line", ["/invite controller", "/roster add Pilot; phone: +12025550150", "/roster remove field"]
)
def test_only_a_controller_changes_the_roster_and_by_sms_only_with_a_code(eoc, line):
    before = [person.model_dump() for person in eoc.rows(Person)]
    eoc(f"Operations Manager: {line}", "Operations Manager: /confirm")
    assert "confirm" in eoc.reply(f"Controller (sms): {line}")
    assert [person.model_dump() for person in eoc.rows(Person)] == before
    assert not eoc.rows(Invitation)


def test_a_person_is_added_and_changed_from_chat(eoc):
    assert "Saved. Pilot +12025550150: Field Officer" in eoc.reply(
        "Controller: /roster add Pilot; phone: +1 202 555 0150; role: field"
    )
    eoc("Controller: /roster change Pilot; name: Harbour Pilot; agency: fire; role: none; deputy for: Fire Liaison")
    assert "Harbour Pilot +12025550150: reserve, Fire, deputy for Fire Liaison" in eoc.reply(
        "Operations Manager: /roster"
    )
    assert eoc("Controller: /task fire Go", "+ 20m").to("Harbour Pilot")


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("add Pilot", "no way to reach"),
        ("add Pilot; phone: +12025550110", "also that of Field Officer"),
        ("add Pilot; phone: +12025550150; role: feild", "Did you mean 'field'?"),
        ("add Pilot; fone: +12025550150", "as a name"),
        ("add day officer; phone: +12025550150", "already on the roster"),
        ("change Day Officer; name: Night Officer", "already on the roster"),
        ("change Day Officer", "fields to change"),
        ("remove officer", "Which one?"),
    ],
)
def test_a_bad_change_is_explained_and_saves_nothing(eoc, line, told):
    before = [person.model_dump() for person in eoc.rows(Person)]
    assert told in eoc.reply(f"Controller: /roster {line}")
    assert [person.model_dump() for person in eoc.rows(Person)] == before


def test_removal_takes_effect_at_once_and_their_task_is_not_forgotten(eoc):
    eoc("Operations Manager: /task police Patrol; by: 10:00", "Police Liaison: ok")
    eoc.confirmed("Controller: /notify police Meet")
    heard = eoc.confirmed("Controller: /roster remove Police Liaison")
    assert "taken you off" in heard["Police Liaison"]
    assert "nobody has it" in heard["Operations Manager"]
    assert "Police Sergeant" in heard["Controller"]
    assert "unverified" in eoc("111 (telegram): done T1")[DESK]
    assert eoc.rows(Task)[0].state == "declined"
    assert not eoc("+ 2h").to("Police Liaison")


def test_the_last_controller_cannot_be_lost(eoc):
    eoc.confirmed("Controller: /roster remove Deputy Controller")
    assert "no controller" in eoc.confirmed("Controller: /roster remove me")["Controller"]
    assert "no controller" in eoc.reply("Controller: /roster change me; role: field")
