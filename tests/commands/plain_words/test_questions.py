from store import Task

DESK = "Communications Manager"


def test_a_question_and_its_reply_go_under_the_tasks_reference(eoc):
    eoc("Controller: /task police Close the road")
    heard = eoc("Police Liaison: which end?")
    assert heard.readers == {"Police Liaison", "Controller"}
    assert "the north end" in eoc("Controller: /reply T1 the north end")["Police Liaison"]
    history = eoc.reply("Controller: /show T1")
    assert "Police Liaison wrote: which end?" in history
    assert "replied to Police Liaison: the north end" in history
    assert eoc.rows(Task)[0].state == "sent"


def test_a_native_reply_to_a_question_goes_back_even_if_it_is_only_yes(eoc):
    eoc("Controller: /task police Close the road")
    [question] = eoc("Police Liaison: both lanes?").to("Controller")
    assert "Controller replies: yes" in eoc.answers("Controller", question, "yes")["Police Liaison"]


def test_a_question_with_danger_in_it_reaches_the_desk_too(eoc):
    eoc("Controller: /task police Close the road")
    assert {"Controller", DESK} <= eoc("Police Liaison: a man is trapped here, shall I stay?").readers


def test_with_several_askers_the_sender_of_a_notice_says_whom_a_reply_is_for(eoc):
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc("Field Officer: can I bring my kids?", "+ 1m", "Fire Liaison: is it for the whole island?", "+ 1m")
    assert eoc("Controller: /reply N1 yes").readers == {"Controller"}
    assert eoc("Controller: 2").readers == {"Controller", "Fire Liaison"}
    assert eoc("Controller: /reply N1 no").readers == {"Controller", "Field Officer"}


def test_only_the_two_sides_can_write_under_a_reference(eoc):
    eoc("Controller: /task police Close the road")
    assert eoc("Fire Liaison: /reply T1 open it").readers == {"Fire Liaison"}
    assert eoc("Controller: /reply T1 hello; to: Fire Liaison").readers == {"Controller"}
