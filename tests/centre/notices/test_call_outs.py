import pytest

from store import Notice, Received, Sent


def test_nothing_goes_out_before_the_controller_confirms(eoc):
    heard = eoc("Controller: /activate standby Cyclone Ana")
    assert heard.readers == {"Controller"}
    assert "It goes to 13 people" in heard["Controller"]
    assert "Nobody is in: Armed Forces." in heard["Controller"]


def test_an_activation_uses_every_channel_and_leaves_out_reserves(eoc):
    heard = eoc.confirmed("Controller: /activate full Cyclone Ana")
    assert heard.channels("Police Liaison") == ["telegram", "sms"]
    assert heard.channels("Health Liaison") == ["slack", "sms"]
    assert "FULL ACTIVATION for Cyclone Ana" in heard["Field Officer"]
    assert not heard.readers & {"Police Sergeant", "Committee Chair"}


def test_a_plain_notice_uses_the_first_channel_and_an_urgent_one_all(eoc):
    assert eoc.confirmed("Controller: /notify police Meet at 10").channels("Police Liaison") == ["telegram"]
    heard = eoc.confirmed("Controller: /notify URGENT police, health Meet now")
    assert heard.channels("Police Liaison") == ["telegram", "sms"]
    assert "N2 URGENT: Meet now" in heard["Health Liaison"]


def test_the_silent_are_chased_on_time_through_a_restart(eoc):
    eoc.confirmed("Controller: /notify police,health,fire Meet at the wharf")
    eoc("Health Liaison: ok", "+ 2m", "! restart")
    heard = eoc("+ 1h")
    assert heard.readers == {"Police Liaison", "Fire Liaison", "Police Sergeant", "Controller"}
    assert heard.channels("Police Liaison") == ["telegram", "sms"]
    assert heard.times("Police Liaison") == heard.times("Fire Liaison") == ["09:05"]
    assert heard.times("Police Sergeant", "in place of Police Liaison") == ["09:10"]
    assert heard.times("Controller") == ["09:15"]
    assert "Fire Liaison +12025550114" in heard["Controller"]
    assert "Health Liaison" not in heard["Controller"]


def test_the_list_of_the_silent_says_when_there_is_no_deputy_to_call(eoc):
    eoc.confirmed("Controller: /notify fire Meet at the wharf")
    heard = eoc("+ 1h")
    assert heard.times("Controller", "no deputy") == ["09:15"]
    assert "+12025550114" in heard["Controller"]


def test_a_refusal_calls_the_deputy_at_once(eoc):
    eoc.confirmed("Controller: /notify police Meet at the wharf")
    heard = eoc("Police Liaison: no N1 off the island")
    assert "in place of Police Liaison" in heard["Police Sergeant"]
    assert "answered NO: off the island" in heard["Controller"]
    assert "everyone has answered" in eoc("Police Sergeant: ok")["Controller"]
    assert not eoc("+ 1h").readers


def test_show_says_who_has_answered(eoc):
    eoc.confirmed("Controller: /notify police,fire Meet at the wharf")
    eoc("+ 1m", "Police Liaison: Ack N1. on my way")
    shown = eoc.reply("Controller: /show n1")
    assert shown.index("No answer (1 of 2)") < shown.index("Fire Liaison") < shown.index("Yes (1)")
    assert "Police Liaison, 09:01: on my way" in shown


def test_a_stand_down_ends_the_chase_and_names_what_it_cancels(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    heard = eoc.confirmed("Controller: /deactivate It has turned south")
    assert "STAND DOWN from Cyclone Ana" in heard["Fire Liaison"]
    assert "This cancels N1" in heard["Fire Liaison"]
    assert "It has turned south" in heard["Committee Chair"]
    assert not eoc("+ 5h").to("Fire Liaison")
    late = eoc("Fire Liaison: ok N1")
    assert late.readers == {"Fire Liaison"}
    assert "is closed" in late["Fire Liaison"]


def test_a_change_of_mode_keeps_the_name_and_replaces_the_call_out(eoc):
    eoc.confirmed("Controller: /activate standby Cyclone Ana")
    assert "from Standby to Full activation" in eoc.reply("Controller: /activate full")
    assert "FULL ACTIVATION for Cyclone Ana" in eoc("Controller: /confirm")["Field Officer"]
    assert eoc.reply("Field Officer: ok").startswith("N2")
    assert "already at Full activation" in eoc.reply("Controller: /activate full")
    assert "Rename it Cyclone Bela" in eoc.reply("Controller: /activate full Cyclone Bela")


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Day Officer: /activate full Ana", "cannot use /activate"),
        ("Day Officer: /notify staff Hello", "cannot use /notify"),
        ("Controller: /activate ful Ana", "Did you mean full?"),
        ("Controller: /activate Ana", "Choose from: standby, full"),
        ("Controller: /activate full", "the incident's name"),
        ("Controller: /deactivate All over", "No incident is open"),
        ("Controller: /notify polise Meet", "Did you mean police?"),
        ("Controller: /notify fire, polise Meet", "Did you mean police?"),
        ("Controller: /notify fire,navy Meet", 'no group "navy"'),
        ("Controller: /notify police", "Please add the text"),
        ("Controller: /notify met Meet", "Nobody is in Meteorological Service"),
    ],
)
def test_a_bad_call_out_is_explained_and_leaves_nothing_to_confirm(eoc, line, told):
    assert told in eoc.reply(line)
    assert "Nothing waits" in eoc.reply(f"{line.partition(':')[0]}: /confirm")
    assert not eoc.rows(Notice)


def test_a_comma_after_the_last_group_is_not_part_of_the_text(eoc):
    assert (
        "N1: meet at ten, at the wharf"
        in eoc.confirmed("Controller: /notify fire, meet at ten, at the wharf")["Fire Liaison"]
    )


class TestConfirming:
    def test_a_preview_lasts_five_minutes(self, eoc):
        eoc("Controller: /activate full Ana", "+ 301s")
        assert eoc("Controller: /confirm").readers == {"Controller"}

    @pytest.mark.parametrize("word", ["ok", "yes", "no", "/confirm later"])
    def test_no_other_word_confirms(self, eoc, word):
        eoc("Controller: /activate full Ana")
        heard = eoc(f"Controller: {word}")
        assert heard.readers == {"Controller"}
        assert "/confirm" in heard["Controller"]

    def test_it_counts_once_and_only_for_its_sender(self, eoc):
        eoc("Controller: /notify fire Meet", "Deputy Controller: /confirm")
        assert not eoc.rows(Notice)
        eoc("Controller: confirm", "Controller: confirm")
        assert len(eoc.rows(Notice)) == 1

    def test_it_can_be_dropped(self, eoc):
        assert "Dropped: /notify fire Meet" in eoc("Controller: /notify fire Meet", "Controller: /cancel")["Controller"]
        assert "Nothing was cancelled" in eoc("Controller: /confirm", "Controller: /cancel")["Controller"]
        assert not eoc.rows(Notice)

    def test_a_failed_correction_does_not_leave_the_first_attempt_waiting(self, eoc):
        eoc("Controller: /notify fire Wrong words", "Controller: /notify fyre Right words", "Controller: /confirm")
        assert not eoc.rows(Notice)

    def test_a_changed_situation_gets_a_new_preview(self, eoc):
        eoc("Controller: /activate full Ana")
        eoc.confirmed("Deputy Controller: /activate standby Bela")
        heard = eoc("Controller: /confirm")
        assert heard.readers == {"Controller"}
        assert "Bela is open at Standby" in heard["Controller"]

    def test_by_sms_it_needs_the_code_which_no_log_shows(self, eoc):
        code = eoc("Controller (sms): /activate full Ana").find("Controller", r"confirm (\d{4})")
        assert eoc("Controller (sms): confirm", "Controller: /confirm").readers == {"Controller"}
        eoc(f"Controller (sms): the code is {code} I think")
        assert "Ana" in eoc(f"Controller (sms): Confirm {code}.")["Field Officer"]
        for message in [*eoc.rows(Received), *eoc.rows(Sent)]:
            assert code not in f"{message.text} {message.unmasked}".replace("2027", "")

    def test_the_code_alone_is_enough(self, eoc):
        code = eoc("Controller (sms): /notify fire Meet").find("Controller", r"confirm (\d{4})")
        assert "Meet" in eoc(f"Controller (sms): {code}")["Fire Liaison"]

    def test_three_wrong_codes_end_it_and_nine_lock_it(self, eoc):
        for _ in range(3):
            code = eoc("Controller (sms): /notify fire Meet").find("Controller", r"confirm (\d{4})")
            heard = eoc(*(f"Controller (sms): confirm 000{guess}" for guess in range(3)))
            assert "2 tries left" in heard["Controller"]
            assert "Nothing waits" in eoc.reply(f"Controller (sms): confirm {code}")
        assert "Too many" in eoc.confirmed("Controller (sms): /notify fire Meet")["Controller"]
        assert not eoc.rows(Notice)
