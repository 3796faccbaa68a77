import pytest

from store import Contribution, Document, Notice, Task

DESK = "Communications Manager"
ORDER = "Controller: tell police to close the wharf road by 5pm"


def test_an_order_is_shown_whole_and_leaves_no_trace_until_the_yes(eoc):
    heard = eoc(ORDER)
    assert heard.readers == {"Controller"}
    assert 'Task Police, 1 person, with "close the wharf road by 5pm", by 17:00?' in heard["Controller"]
    assert "T1 task for Police" in eoc("Controller: yes please")["Police Liaison"]
    assert DESK not in eoc("+ 6m").readers


@pytest.mark.parametrize("word", ["no", "never mind"])
def test_an_order_that_is_turned_down_goes_nowhere(eoc, word):
    assert eoc(ORDER, f"Controller: {word}", "+ 6m", "Controller: yes").readers == {"Controller"}
    assert not eoc.rows(Task)


@pytest.mark.parametrize("then", ["+ 6m", "Controller: /now", "Controller: yes but at six"])
def test_an_order_that_is_never_taken_up_reaches_the_desk_and_its_writer_is_told(eoc, then):
    eoc(ORDER)
    heard = eoc(then)
    assert "close the wharf road" in heard[DESK]
    assert "NOT carried out" in heard["Controller"]
    eoc("Controller: yes")
    assert not eoc.rows(Task)


def test_an_offer_has_buttons_that_work_once(eoc):
    [offer] = eoc(ORDER).to("Controller")
    assert "Police Liaison" in eoc.presses("Controller", offer, "Yes").readers
    assert eoc.card(offer) == ("No longer waiting.", [])
    assert "is over" in eoc.presses("Controller", offer, "Yes")["Controller"]
    assert len(eoc.rows(Task)) == 1


@pytest.mark.parametrize(("choice", "states"), [("1", ["sent", "sent"]), ("2", ["taken"]), ("all", ["taken", "sent"])])
def test_a_yes_asks_which_if_something_else_has_come_since(eoc, choice, states):
    eoc("Operations Manager: tell fire to clear the tree", 'Controller: /task "Operations Manager" Call me')
    assert "Which is that yes for?" in eoc.reply("Operations Manager: yes")
    heard = eoc(f"Operations Manager: {choice}")
    assert [task.state for task in eoc.rows(Task)] == states
    assert ("clear the tree" in heard[DESK]) == (choice == "2")


def test_where_there_is_a_preview_only_confirm_takes_it(active):
    assert "Close Cyclone Ana?" in active.reply("Controller: stand down")
    assert "yes is not enough" in active.reply("Controller: yes")
    heard = active("Controller: confirm", "+ 6m")
    assert "Field Officer" in heard.readers
    assert "NOT carried out" not in heard["Controller"]


def test_by_sms_an_order_needs_the_code_that_its_command_needs(eoc):
    code = eoc("Controller (sms): tell everyone that the briefing is at six").find("Controller", r"confirm (\d{4})")
    eoc("Controller (sms): yes", "Controller (sms): confirm")
    assert not eoc.rows(Notice)
    assert "briefing is at six" in eoc(f"Controller (sms): confirm {code}")["Field Officer"]


def test_a_yes_on_another_channel_never_takes_an_order_that_could_be_forged(eoc):
    eoc("Controller (sms): tell police to leave the wharf", "Controller (telegram): yes")
    assert not eoc.rows(Task)


@pytest.mark.parametrize("line", ["Committee Chair: tell police to come here", "Controller: tell them to come here"])
def test_words_that_could_not_run_as_an_order_are_a_report(eoc, line):
    assert "come here" in eoc(line)[DESK]
    eoc(f"{line.partition(':')[0]}: yes")
    assert not eoc.rows(Task)


def test_an_order_that_cannot_be_read_says_why(eoc):
    heard = eoc("Controller: tell police to close the road by next Friday 10:00")
    assert "NOT carried out" in heard["Controller"]
    assert "12 Feb 2027 10:00 or 19 Feb 2027 10:00" in heard["Controller"]


def test_a_bare_need_reaches_the_desk_at_once_and_can_still_become_a_request(eoc):
    assert "40 cots" in eoc("Field Officer: Need 40 cots at the school")[DESK]
    assert "40 cots" in eoc("Field Officer: yes")["Logistics Manager"]


def test_an_order_begun_in_an_exercise_is_never_given_for_real(eoc):
    eoc.confirmed("Controller: /exercise standby Drill")
    eoc("Operations Manager: ok", "Operations Manager: tell fire to flood the hall")
    eoc.confirmed("Controller: /deactivate Over")
    eoc("Operations Manager: yes")
    assert not eoc.rows(Task)


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("who hasn't answered?", "T1 Check the school"),
        ("what's overdue?", "OVERDUE since 09:05"),
        ("who is on duty?", "Day Officer"),
        ("duty", "Day Officer"),
        ("how many in the shelters?", "85"),
    ],
)
def test_questions_about_the_situation_are_answered_within_rank(active, question, answer):
    active("Controller: /task field Check the school; by: 09:05", "Day Officer: /in")
    active("Day Officer: /board shelters Pangai Hall; status: open; occupants: 85", "+ 6m")
    heard = active(f"Controller: {question}")
    assert answer in heard["Controller"]
    assert heard.readers == {"Controller"}
    assert answer not in active.reply(f"Committee Chair: {question}")


class TestSitReps:
    @pytest.fixture
    def asked(self, active):
        active("@ 2027-02-08 14:05")
        return active

    @pytest.mark.parametrize(("word", "sections"), [("yes", ["impacts"]), ("Highlights", ["highlights"]), ("no", [])])
    def test_a_contribution_is_a_report_and_is_offered_for_a_section(self, asked, word, sections):
        assert "12 roofs" in asked("Health Liaison: 12 roofs lost at Hihifo")[DESK]
        asked(f"Health Liaison: {word}")
        assert [(line.section, line.text) for line in asked.rows(Contribution)] == [
            (section, "12 roofs lost at Hihifo") for section in sections
        ]

    def test_nothing_is_offered_before_anyone_is_asked(self, active):
        assert "SitRep" not in active.reply("Health Liaison: 12 roofs lost at Hihifo")

    @pytest.mark.parametrize(
        ("words", "state"), [("looks good", "approved"), ("no, the figures are wrong", "draft"), ("ok", "submitted")]
    )
    def test_an_approvers_words_are_offered_as_what_they_say(self, asked, words, state):
        asked("Planning Manager: /sitrep highlights Winds are easing", "Planning Manager: /sitrep submit")
        asked(f"Controller: {words}")
        assert asked.rows(Document)[0].state == "submitted"
        asked("Controller: yes")
        assert asked.rows(Document)[0].state == state


class TestWithATaskWaiting:
    @pytest.fixture
    def waiting(self, eoc):
        eoc('Controller: /task "Operations Manager" Check fuel')
        return eoc

    @pytest.mark.parametrize("words", ["no, I meant fire", "yes, by 7"])
    def test_more_words_on_an_offer_never_answer_the_task(self, waiting, words):
        waiting("Operations Manager: tell police to close the road")
        assert "Is it for this?" in waiting.reply(f"Operations Manager: {words}")
        assert [task.state for task in waiting.rows(Task)] == ["sent"]

    def test_a_yes_on_another_channel_does_not_either(self, waiting):
        waiting("Operations Manager (sms): tell police to close the road", "Operations Manager (slack): yes")
        assert [task.state for task in waiting.rows(Task)] == ["sent"]

    def test_a_late_yes_is_told_that_its_question_is_over(self, waiting):
        waiting('Controller: /task "Operations Manager" Close the ford', "Operations Manager: ok T2")
        waiting("Operations Manager: ford is closed now", "+ 6m")
        reply = waiting.reply("Operations Manager: yes")
        assert "is over" in reply
        assert 'T1 "Check fuel" still needs your yes or no' in reply
        assert [task.state for task in waiting.rows(Task)] == ["sent", "taken"]

    @pytest.mark.parametrize("words", [["scratch that"], ["yes", "undo"]])
    def test_undo_after_an_order_never_reaches_the_answer_before_it(self, waiting, words):
        waiting("Operations Manager: ok", "Operations Manager: tell police to close the road")
        waiting(*(f"Operations Manager: {word}" for word in words))
        assert waiting.rows(Task)[0].state == "taken"

    @pytest.mark.parametrize(
        "words",
        [
            "Request T1 is no longer needed",
            "request T1 more fuel",
            "Withdraw T1 if the tank is full",
            "withdraw T1 once police arrive",
        ],
    )
    def test_a_sentence_that_starts_like_a_command_with_a_reference_does_not_run(self, waiting, words):
        waiting(f"Controller: {words}")
        assert [task.state for task in waiting.rows(Task)] == ["sent"]


def test_in_a_roll_call_its_caller_hears_of_a_need_and_of_a_no_to_an_offer(eoc):
    eoc.confirmed("Controller: /rollcall field")
    assert "40 tarpaulins" in eoc("Field Officer: we need 40 tarpaulins")["Controller"]
    assert "Controller" in eoc("Field Officer: no").readers


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("tell police not to close the bridge", 'with "Do not close the bridge", with no deadline?'),
        ("tell fire to check the pump by 11", "by 11:00?"),
        ("tell fire to check the pump within 30 mins", "by 09:30?"),
        ("urgent tell fire to check the pump", 'with "urgent check the pump"'),
        ("tell all staff to come in", "Send this?\ncome in\nIt goes to 9 people: Staff."),
        ("tell police the bridge is open", "Send this?\nthe bridge is open"),
        ("remind me at 2 to call the wharf", 'at 14:00: "call the wharf"?'),
        ("go to standby Cyclone Ana", "Open Cyclone Ana at Standby?"),
        ("tell police and fire to go to the wharf", "could not tell whom it is for"),
        ("tell the police chief to call me", "could not tell whom it is for"),
    ],
)
def test_an_order_is_offered_as_it_was_meant_or_not_at_all(eoc, words, offered):
    assert offered in eoc.reply(f"Controller: {words}")


@pytest.mark.parametrize("words", ["this is not a drill, fire at the market", "no duff tell fire to go to the market"])
def test_what_says_that_it_is_real_is_real_in_an_exercise(eoc, words):
    eoc.confirmed("Controller: /exercise standby Drill")
    assert "EXERCISE" not in eoc(f"Controller: {words}", "Controller: yes").find(DESK, "(?s).+")
